package ingest

import (
	"cmp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// Hubbub's own exports are read word for word: their text is already decoded and their kinds are right.

var ownHeader = strings.Fields("id time author text kind parent lat lon location lang links sentiment")

func isOwn(v value) bool {
	kind := v.text("kind")
	return (kind == post.Original.String() || kinds[kind] != post.Original) && v.has("time") && v.has("text")
}

func (r *reading) readOwn(v value) {
	var links []string
	for link := range v.get("links").items() {
		links = append(links, link.text())
	}
	r.addOwn(func(name string) string { return v.text(name) }, links)
}

func (g *grid) readOwnRow(cells []string) {
	field := func(name string) string {
		for column, cell := range cells[:min(len(cells), len(ownHeader))] {
			if ownHeader[column] == name {
				// The export puts an apostrophe before whatever a spreadsheet would change.
				return strings.TrimPrefix(repaired(cell), "'")
			}
		}
		return ""
	}
	g.recognise("Hubbub posts")
	g.addOwn(field, strings.Fields(field("links")))
}

func (r *reading) addOwn(field func(name string) string, links []string) {
	p := post.Post{
		ID: field("id"), Author: field("author"), Text: field("text"), Kind: kinds[field("kind")],
		Parent: field("parent"), Lang: field("lang"), Links: links,
	}
	p.Time = r.timeOf(field("time"), p.ID)
	locateAt(&p, field("lat"), field("lon"), cmp.Or(locations[field("location")], post.AtPoint))
	r.add(p)
}
