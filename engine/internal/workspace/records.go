package workspace

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// The stored types stand apart from package post, so that changing that cannot change the format.

type storedPost struct {
	ID        string   `json:"id,omitempty"`
	Time      int64    `json:"time"`
	Author    string   `json:"author,omitempty"`
	Text      string   `json:"text,omitempty"`
	Kind      string   `json:"kind"`
	Parent    string   `json:"parent,omitempty"`
	Lat       float64  `json:"lat,omitempty"`
	Lon       float64  `json:"lon,omitempty"`
	Location  string   `json:"location,omitempty"`
	Place     string   `json:"place,omitempty"`
	Profile   string   `json:"profile,omitempty"`
	Lang      string   `json:"lang,omitempty"`
	Links     []string `json:"links,omitempty"`
	IsContext bool     `json:"context,omitempty"`
}

var (
	kinds     = map[string]post.Kind{"post": post.Original, "repost": post.Repost, "reply": post.Reply, "quote": post.Quote}
	locations = map[string]post.Location{"": 0, "point": post.AtPoint, "place": post.AtPlace, "profile": post.AtProfile}
)

func storePost(p post.Post) storedPost {
	return storedPost{
		p.ID, p.Time, p.Author, p.Text, p.Kind.String(), p.Parent, p.Lat, p.Lon, p.Location.String(),
		p.Place, p.Profile, p.Lang, p.Links, p.IsContext,
	}
}

func (s storedPost) restore() *post.Post {
	return &post.Post{
		ID: s.ID, Time: s.Time, Author: s.Author, Text: s.Text, Kind: kinds[s.Kind], Parent: s.Parent,
		Lat: s.Lat, Lon: s.Lon, Location: locations[s.Location], Place: s.Place, Profile: s.Profile,
		Lang: s.Lang, Links: s.Links, IsContext: s.IsContext,
	}
}

type table struct {
	Name    string   `json:"name"`
	Times   []int64  `json:"times"`
	Lats    numbers  `json:"lats,omitempty"`
	Lons    numbers  `json:"lons,omitempty"`
	Columns []column `json:"columns"`
}

type column struct {
	Name    string   `json:"name"`
	Cells   []string `json:"cells"`
	Numbers numbers  `json:"numbers,omitempty"`
}

// numbers has null for a missing value, since JSON has no NaN.
type numbers []*float64

func storeNumbers(values []float64) (stored numbers) {
	for _, value := range values {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			stored = append(stored, nil)
		} else {
			stored = append(stored, &value)
		}
	}
	return stored
}

func (n numbers) restore() (values []float64) {
	for _, value := range n {
		if value == nil {
			value = new(math.NaN())
		}
		values = append(values, *value)
	}
	return values
}

func storeTable(t *post.Table) table {
	stored := table{Name: t.Name, Times: t.Times, Lats: storeNumbers(t.Lats), Lons: storeNumbers(t.Lons)}
	for _, c := range t.Columns {
		stored.Columns = append(stored.Columns, column{c.Name, c.Cells, storeNumbers(c.Numbers)})
	}
	return stored
}

func (t table) isRectangular() bool {
	rows := len(t.Times)
	fits := func(optional numbers) bool { return len(optional) == 0 || len(optional) == rows }
	return fits(t.Lats) && len(t.Lons) == len(t.Lats) &&
		!slices.ContainsFunc(t.Columns, func(c column) bool { return len(c.Cells) != rows || !fits(c.Numbers) })
}

func (t table) restore() *post.Table {
	restored := &post.Table{Name: t.Name, Times: t.Times, Lats: t.Lats.restore(), Lons: t.Lons.restore()}
	for _, c := range t.Columns {
		restored.Columns = append(restored.Columns, post.Column{Name: c.Name, Cells: c.Cells, Numbers: c.Numbers.restore()})
	}
	return restored
}
