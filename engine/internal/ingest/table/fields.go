package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/post"
)

const (
	maxDefaultFields = 8
	// maxCategories bounds the values of a column whose name does not say that it is a category,
	// and maxCodes those of one that holds numbers.
	maxCategories, maxCodes = 50, 8
	maxCategorySize         = 60
)

// chooseFields keeps the columns that the user asked for, and the likeliest short categories.
func (g *grid) chooseFields() {
	var skipped, defaults []int
	for _, wanted := range g.SkipFields {
		skipped = append(skipped, g.columnNamed(wanted))
	}
	scores := make([]int, len(g.names))
	for column := range g.names {
		if g.isFree(column) && !g.isHeadless {
			scores[column] = g.categoryScore(column)
		}
		if scores[column] > 0 {
			defaults = append(defaults, column)
		}
	}
	slices.SortStableFunc(defaults, func(a, b int) int { return cmp.Compare(scores[b], scores[a]) })
	g.fieldColumns = slices.DeleteFunc(defaults[:min(len(defaults), maxDefaultFields)], func(column int) bool { return slices.Contains(skipped, column) })
	for _, wanted := range g.Fields {
		if column := g.columnNamed(wanted); column != noColumn {
			g.fieldColumns = append(g.fieldColumns, column)
			g.FoundField(wanted)
		}
	}
	slices.Sort(g.fieldColumns)
	g.fieldColumns = slices.Compact(g.fieldColumns)
	for _, column := range g.fieldColumns {
		g.NoteField(g.header[column])
	}
}

// categoryScore is above 0 for a column of short values that recur.
func (g *grid) categoryScore(column int) int {
	const technical = cID | cURL | cTime | cCreated | cPublished | cCollected | cCount | cLikes | cShares | cReplies | cViews | cScore |
		cParent | cReplyTo | cRepost | cQuote | cAttached | cHandle | cLat | cLon | cLang | cText | cSummary
	n, cells := g.names[column], g.values(column)
	isNamed := n.has(cCategory|cChannel) && !n.endsUnknown
	isShort := func(cell string) bool {
		return utf8.RuneCountInString(cell) <= maxCategorySize && !isStructure(cell) && cell[0] != '[' && !strings.Contains(cell, "://") && !parse.IsDate(cell)
	}
	isUnnamed := parse.IsDigits(g.header[column])
	if len(cells) == 0 || isUnnamed || n.has(technical) || n.isListed(idRole) || share(cells, isShort) < 0.95 || !isNamed && (n.has(cAuthor|cName) || strings.ContainsAny(g.header[column], "./")) {
		return 0
	}
	count := parse.Distinct(cells)
	recurs := 2*count <= len(cells) || count < len(cells) && len(cells) < 20
	switch {
	case parse.Mostly(cells, parse.IsNumber):
		isCode := func(cell string) bool { return len(strings.TrimSuffix(cell, ".0")) <= 2 }
		if count > maxCodes && !isNamed || count == 1 || !recurs && len(cells) >= 20 || share(cells, isCode) < 1 {
			return 0
		}
		if isNamed {
			return 4
		}
		return int(scoreIf(recurs, 2))
	case parse.Mostly(cells, isBoolean):
		return int(scoreIf(count > 1 && recurs, 2))
	case isNamed && (recurs || len(cells) < 20 || n.unknown == 0 && variety(cells) < 0.9):
		return 4 + min(count, 2)
	case !recurs || count > maxCategories:
		return 0
	case count == 1:
		// The rows may be sorted by it.
		return int(scoreIf(len(g.sample) >= SampleRows, 1))
	}
	return 3
}

// fieldsOf returns a row's fields. The next call reuses the slice.
func (g *grid) fieldsOf(cells []string) []post.Field {
	g.fields = g.fields[:0]
	for _, column := range g.fieldColumns {
		if cell := cellAt(cells, column); cell != "" {
			g.fields = append(g.fields, post.Field{Name: g.header[column], Value: parse.Redecode(cell)})
		}
	}
	return g.fields
}
