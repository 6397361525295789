// Package export writes posts in the formats that other tools read.
package export

import (
	"cmp"
	"encoding/json"
	"io"
	"iter"
	"strconv"
	"strings"
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

// record is the form that hubbub posts promises.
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
	Links     []string `json:"links"`
	Sentiment string   `json:"sentiment,omitempty"`
}

func recordOf(p api.Post) record {
	r := record{
		ID: p.ID, Time: time.UnixMilli(p.Time).UTC().Format(time.RFC3339Nano), Author: p.Author, Text: p.Text,
		Kind: p.Kind, Parent: p.Parent, Location: p.Location, Lang: p.Lang, Links: append([]string{}, p.Links...),
	}
	if p.Location != "" {
		r.Lat, r.Lon = &p.Position.Lat, &p.Position.Lon
	}
	if p.Mood != api.Unscored {
		r.Sentiment = p.Mood.String()
	}
	return r
}

// JSONLines writes one post a line.
func JSONLines(to io.Writer, posts iter.Seq[api.Post]) error {
	lines := json.NewEncoder(to)
	lines.SetEscapeHTML(false)
	for p := range posts {
		if err := lines.Encode(recordOf(p)); err != nil {
			return err
		}
	}
	return nil
}

// GeoJSON writes a point for each post that has a position.
func GeoJSON(to io.Writer, posts iter.Seq[api.Post]) error {
	_, err := io.WriteString(to, `{"type":"FeatureCollection","features":[`)
	features, separator := json.NewEncoder(to), "\n"
	for p := range posts {
		if err == nil && p.Location != "" {
			_, err = io.WriteString(to, separator)
			geometry := map[string]any{"type": "Point", "coordinates": []float64{p.Position.Lon, p.Position.Lat}}
			err, separator = cmp.Or(err, features.Encode(map[string]any{"type": "Feature", "geometry": geometry, "properties": recordOf(p)})), ","
		}
	}
	_, closing := io.WriteString(to, "]}\n")
	return cmp.Or(err, closing)
}

// CSV writes one post a row.
func CSV(to io.Writer, posts iter.Seq[api.Post]) error {
	degrees := func(value *float64) string {
		if value == nil {
			return ""
		}
		return strconv.FormatFloat(*value, 'f', -1, 64)
	}
	return Table(to, func(yield func([]string) bool) {
		if !yield(strings.Fields("id time author text kind parent lat lon location lang links sentiment")) {
			return
		}
		for p := range posts {
			r := recordOf(p)
			if !yield([]string{
				r.ID, r.Time, r.Author, r.Text, r.Kind, r.Parent, degrees(r.Lat), degrees(r.Lon),
				r.Location, r.Lang, strings.Join(r.Links, " "), r.Sentiment,
			}) {
				return
			}
		}
	})
}
