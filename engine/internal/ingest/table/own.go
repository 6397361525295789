package table

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/csvguard"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// Hubbub's own exports are read word for word: their text is already decoded and their kinds are right.

// ownHeader begins every export. The counts, the attributes and the fields follow.
var ownHeader = strings.Fields("id time author text kind parent lat lon location lang links sentiment")

// ownFieldPrefix stands before the name of a field that would be taken for one of the other columns.
const ownFieldPrefix = "field:"

// ownColumns takes the keys of an export to their columns, and lists the columns of its fields.
type ownColumns struct {
	byKey  map[string]int
	fields []int
	names  []string
}

// isOwnExport recognises an export that no spreadsheet has saved since.
func (g *grid) isOwnExport() bool {
	return slices.Equal(g.header[:min(len(g.header), len(ownHeader))], ownHeader) && len(g.Columns) == 0 &&
		parse.Mostly(g.values(1), func(cell string) bool { return strings.HasSuffix(cell, "Z") }) && !parse.AreRoundedIDs(g.values(0))
}

func (g *grid) planOwnExport() {
	g.own = &ownColumns{byKey: map[string]int{}}
	for column, written := range g.header {
		if column < len(ownHeader) || record.IsOwnKey(written) {
			g.own.byKey[written] = column
			continue
		}
		g.own.fields = append(g.own.fields, column)
		g.own.names = append(g.own.names, strings.TrimPrefix(ownCell(g.header, column), ownFieldPrefix))
	}
}

// ownCell drops the apostrophes that the export puts before whatever a spreadsheet would change.
func ownCell(cells []string, column int) string {
	if column >= len(cells) {
		return ""
	}
	return csvguard.Unguard(parse.ValidUTF8(cells[column]))
}

func (g *grid) readOwnRow(cells []string) {
	value := func(key string) string {
		if column, isThere := g.own.byKey[key]; isThere {
			return ownCell(cells, column)
		}
		return ""
	}
	g.fields = g.fields[:0]
	for i, column := range g.own.fields {
		g.fields = g.AppendField(g.fields, g.own.names[i], ownCell(cells, column))
	}
	g.Recognise("Hubbub posts")
	g.AddOwn(value, post.Post{Links: strings.Fields(value("links")), Fields: g.fields})
}
