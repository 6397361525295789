// Package export writes posts in the formats that other tools read.
package export

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/jsonline"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// record is the form that hubbub posts promises. A post's counts, attributes and fields follow it.
type record struct {
	ID        string   `json:"id"`
	Time      string   `json:"time"`
	Author    string   `json:"author"`
	Text      string   `json:"text"`
	Kind      string   `json:"kind"`
	Parent    string   `json:"parent,omitempty"`
	Lat       *float64 `json:"lat,omitempty"`
	Lon       *float64 `json:"lon,omitempty"`
	Location  string   `json:"location,omitempty"`
	Lang      string   `json:"lang,omitempty"`
	Language  string   `json:"language,omitempty"`
	Links     []string `json:"links"`
	Sentiment string   `json:"sentiment,omitempty"`
}

func recordOf(p api.Post) record {
	r := record{
		ID: p.ID, Time: time.UnixMilli(p.Time).UTC().Format(time.RFC3339Nano), Author: p.Author, Text: p.Text,
		Kind: p.Kind, Parent: p.Parent, Location: p.Location, Lang: p.Lang, Language: p.Language, Links: append([]string{}, p.Links...),
	}
	if p.Location != "" {
		r.Lat, r.Lon = &p.Position.Lat, &p.Position.Lon
	}
	if p.Mood != api.Unscored {
		r.Sentiment = p.Mood.String()
	}
	return r
}

func writeObject(to io.Writer, line *jsonline.Object, p api.Post) error {
	line.Start(recordOf(p))
	for _, count := range p.Counts {
		line.Int(count.Metric, count.Value)
	}
	for _, attribute := range p.Attributes {
		line.String(attribute.Name, attribute.Value)
	}
	if len(p.Fields) > 0 {
		line.Open("fields")
		for _, field := range p.Fields {
			line.String(field.Name, field.Value)
		}
		line.Close()
	}
	return line.End(to)
}

// JSONLines writes one post a line.
func JSONLines(to io.Writer, posts iter.Seq[api.Post]) error {
	var line jsonline.Object
	for p := range posts {
		if err := writeObject(to, &line, p); err != nil {
			return err
		}
	}
	return nil
}

// GeoJSON writes a point for each post that has a position.
func GeoJSON(to io.Writer, posts iter.Seq[api.Post]) error {
	const feature = `%s{"type":"Feature","geometry":{"type":"Point","coordinates":[%s,%s]},"properties":`
	_, err := io.WriteString(to, `{"type":"FeatureCollection","features":[`)
	var line jsonline.Object
	opening, closing := "\n", "]}\n"
	for p := range posts {
		if err == nil && p.Location != "" {
			_, err = fmt.Fprintf(to, feature, opening, degrees(&p.Position.Lon), degrees(&p.Position.Lat))
			err = cmp.Or(err, writeObject(to, &line, p))
			opening, closing = "},", "}]}\n"
		}
	}
	_, closingErr := io.WriteString(to, closing)
	return cmp.Or(err, closingErr)
}

func degrees(value *float64) string {
	if value == nil {
		return ""
	}
	return strconv.FormatFloat(*value, 'f', -1, 64)
}

var recordColumns = strings.Fields("id time author text kind parent lat lon location lang links sentiment")

// detailColumns are those of the counts and the attributes.
func detailColumns() []string {
	names := slices.Clone(post.MetricNames[:])
	for _, attribute := range post.Attributes {
		names = append(names, attribute.Name)
	}
	return names
}

var reservedColumns = slices.Concat(recordColumns, detailColumns(), []string{"language"})

// fieldPrefix sets a field's column apart where its bare name would be read as something else.
const fieldPrefix = "field:"

// details yields a post's counts, attributes and fields under the names of their columns.
func details(p api.Post) iter.Seq2[string, string] {
	return func(yield func(column, value string) bool) {
		for _, count := range p.Counts {
			if !yield(count.Metric, strconv.FormatInt(count.Value, 10)) {
				return
			}
		}
		for _, attribute := range p.Attributes {
			if !yield(attribute.Name, attribute.Value) {
				return
			}
		}
		for _, field := range p.Fields {
			if slices.Contains(reservedColumns, field.Name) || strings.HasPrefix(field.Name, fieldPrefix) {
				field.Name = fieldPrefix + field.Name
			}
			if !yield(field.Name, field.Value) {
				return
			}
		}
	}
}

// csvHeader lists only the counts, attributes and fields that some post has.
func csvHeader(posts iter.Seq[api.Post]) []string {
	isUsed := map[string]bool{}
	for p := range posts {
		for column := range details(p) {
			isUsed[column] = true
		}
	}
	header := slices.Clone(recordColumns)
	for _, column := range detailColumns() {
		if isUsed[column] {
			header = append(header, column)
			delete(isUsed, column)
		}
	}
	return append(header, slices.Sorted(maps.Keys(isUsed))...)
}

// CSV writes one post a row. It goes through the posts twice, first for the header.
func CSV(to io.Writer, posts iter.Seq[api.Post]) error {
	header := csvHeader(posts)
	places := map[string]int{}
	for place, column := range header {
		places[column] = place
	}
	return Table(to, func(yield func([]string) bool) {
		if !yield(header) {
			return
		}
		for p := range posts {
			r := recordOf(p)
			row := make([]string, len(header))
			copy(row, []string{
				r.ID, r.Time, r.Author, r.Text, r.Kind, r.Parent, degrees(r.Lat), degrees(r.Lon),
				r.Location, r.Lang, strings.Join(r.Links, " "), r.Sentiment,
			})
			for column, value := range details(p) {
				row[places[column]] = value
			}
			if !yield(row) {
				return
			}
		}
	})
}
