package ingest

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// readRecord reads a record of any shape.
func (s *jsonStream) readRecord(v value) {
	if !s.readKnown(v) && !s.readWrapper(v) {
		s.others.addRecord(v)
	}
}

// readKnown reports whether it knew the record's shape.
func (s *jsonStream) readKnown(v value) bool {
	switch {
	case len(s.Importer.columns) > 0 && v.text("type") != "Feature":
		return false
	case isTweet(v):
		s.recognise("Twitter API v1.1")
		s.readTweet(v, false)
	case v.has("kind") && v.has("time") && v.has("text") && isOwnKind(v.text("kind")):
		s.recognise("Hubbub posts")
		s.readOwn(v)
	case v.text("type") == "Feature":
		s.readFeature(v)
	default:
		return false
	}
	return true
}

// readWrapper reads the lists of records inside an object that has no text of its own.
func (s *jsonStream) readWrapper(v value) (isWrapper bool) {
	for member := range v.items() {
		if member.text() != "" && slices.Contains(roleNames[textRole], plainName(member.key())) {
			return false
		}
	}
	for member := range v.items() {
		if member.isArray() && member.first().isObject() {
			isWrapper = true
			for item := range member.items() {
				s.readRecord(item)
			}
		}
	}
	return isWrapper
}

func isOwnKind(kind string) bool {
	return kind == post.Original.String() || kinds[kind] != post.Original
}

// readOwn reads a line of "hubbub posts".
func (r *reading) readOwn(v value) {
	p := post.Post{
		ID: v.text("id"), Author: v.text("author"), Text: v.text("text"), Kind: kinds[v.text("kind")],
		Parent: v.text("parent"), Lang: v.text("lang"), Place: v.text("place"), Profile: v.text("profile"),
	}
	p.Time = r.timeOf(v.text("time"), p.ID)
	locateAt(&p, v.get("lat"), v.get("lon"), cmp.Or(locations[v.text("location")], post.AtPoint))
	for link := range v.get("links").items() {
		p.Links = append(p.Links, link.text())
	}
	r.add(p)
}

func locateAt(p *post.Post, lat, lon value, source post.Location) {
	y, hasLat := parseNumber(lat.text())
	x, hasLon := parseNumber(lon.text())
	if hasLat && hasLon {
		locate(p, y, x, source)
	}
}

// recordGrid turns records into rows, with a column for each path of keys.
type recordGrid struct {
	grid
	numbers map[string]int
	cells   []string
}

func (g *recordGrid) addRecord(v value) {
	g.start()
	g.flatten("", v)
	g.end()
}

func (g *recordGrid) start() {
	if g.numbers == nil {
		g.numbers = map[string]int{}
	}
	clear(g.cells)
}

func (g *recordGrid) end() { g.add(g.cells, g.line) }

func (g *recordGrid) flatten(prefix string, v value) {
	for member := range v.items() {
		switch name := prefix + member.key(); {
		case member.isObject():
			g.flatten(name+".", member)
		case member.isArray():
			g.set(name, member.raw())
		default:
			g.set(name, member.text())
		}
	}
}

func (g *recordGrid) set(name, cell string) {
	column, isKnown := g.numbers[name]
	if !isKnown {
		if column = len(g.header); column == maxColumns {
			return
		}
		name = strings.Clone(name)
		g.numbers[name], g.header, g.cells = column, append(g.header, name), append(g.cells, "")
		// A rare field, such as a position, may first appear after the columns were chosen.
		for as, names := range roleNames {
			if g.isPlanned && role(as) > textRole && g.columns[as] == noColumn && slices.Contains(names, plainName(name)) {
				g.columns[as] = column
			}
		}
	}
	g.cells[column] = cell
}
