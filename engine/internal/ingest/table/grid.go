// Package table turns rows into posts or measurements. It splits delimited text and workbooks,
// flattens JSON records, and works out what each column means.
package table

import (
	"errors"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

const (
	// SampleRows decide what the columns mean.
	SampleRows = 500
	// maxHeldRows may wait for a date that shows whether the day or the month comes first.
	maxHeldRows = 200_000
	maxColumns  = 2000
)

type row struct {
	cells []string
	line  int
}

// gridUse says what a grid may be read as.
type gridUse uint8

const (
	anyRows gridUse = iota
	// onlyNamedPosts needs a time and a text in columns with known names.
	onlyNamedPosts
)

// grid turns rows into posts or a table. It holds back the first rows to learn from them.
type grid struct {
	*record.File
	format string
	use    gridUse
	// delimiter is set if a text might have been split at one that was not quoted.
	delimiter string
	header    []string
	names     []name
	// choices are the user's, by role.
	choices map[string]string
	// isSecondary is set beside a file's main grid, and isNested for replies that stood inside their parents.
	isSecondary, isNested bool
	// isHeadless is set if the columns are only numbered, and isRegular if most rows are as wide as
	// the header, so that wider ones are likely to have been split like that.
	isHeadless, isRegular                     bool
	columns                                   [roleCount]int
	order                                     parse.DateOrder
	sample                                    []row
	isPlanned, isOpen, isGuessed, isDescribed bool
	areAxesChecked, areAxesSwapped            bool
	// isComments is set if the rows are comments, so that "post" in a name means their thread.
	isComments bool
	// isJSONText is set if each text is written as a JSON string.
	isJSONText               bool
	isOfTweets, idsHoldTimes bool
	// serialShift is added to a count of days, in a workbook that counts from 1904.
	serialShift int64
	// isAmbiguous is set once a date could have had its day and month either way.
	isAmbiguous bool
	// marksReposts is set if a column names the originals, so that a typed "RT @" does not count.
	marksReposts bool
	tool         tool
	// own is nil unless the rows are an export of Hubbub's.
	own          *ownColumns
	fieldColumns []int
	// table collects the rows if they have no text.
	table *tableBuilder
	// links and fields are reused from row to row.
	links  []string
	fields []post.Field
	err    error
	// refused counts the rows that came after the error.
	refused int
}

func isBlank(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return strings.TrimSpace(cell) != "" })
}

// add takes a row, and keeps its cells but not the slice.
func (g *grid) add(cells []string, line int) {
	if isBlank(cells) {
		return
	}
	if g.err != nil {
		g.refused++
		return
	}
	cells = cells[:min(len(cells), maxColumns)]
	if g.isOpen {
		g.convert(row{cells, line})
		return
	}
	g.sample = append(g.sample, row{slices.Clone(cells), line})
	switch {
	case g.isPlanned:
		g.learnOrder(cells)
		g.Productive()
	case len(g.sample) == SampleRows:
		g.plan()
	}
	if g.isPlanned && (!g.isAmbiguous || g.order != parse.UnknownOrder || len(g.sample) == maxHeldRows) {
		g.open()
	}
}

// Finish converts the rows that are still held, and returns why the rows could not be read, if so.
func (g *grid) Finish() error {
	if !g.isPlanned && g.err == nil && len(g.sample) > 0 {
		g.plan()
	}
	if g.isPlanned && !g.isOpen {
		g.open()
	}
	if g.table != nil {
		g.addTable()
	}
	return g.err
}

func (g *grid) plan() {
	if g.header == nil {
		g.findHeader()
	}
	if len(g.sample) == 0 {
		g.err = errors.New("there are no rows below the first line")
		return
	}
	g.tool = toolOf(g.header)
	g.err = g.chooseColumns()
	if g.err != nil {
		if g.use == anyRows && g.Report.Header == nil {
			g.describe()
		}
		return
	}
	g.isPlanned = true
	g.isJSONText = g.columns[referencesRole] != noColumn || areJSONStrings(g.values(g.columns[textRole]))
	g.marksReposts = len(g.values(g.columns[repostOfRole])) > 0
	g.isOfTweets = g.areTweets()
	if g.tool.name != "" {
		g.format = g.tool.name + ", " + g.format
	}
	if g.isOwnExport() {
		g.planOwnExport()
	} else if g.columns[textRole] != noColumn {
		g.chooseFields()
	}
	g.checkAxes(g.sample)
	g.planTimes()
	if g.Usable() == 0 {
		g.describe()
	}
}

// open converts the rows that were held back.
func (g *grid) open() {
	if g.isAmbiguous && g.order == parse.UnknownOrder {
		g.Report.IsUnsure = true
		g.Warn("the dates do not show whether the day or the month comes first and were read month first; choose the date order if that is wrong")
	}
	if g.columns[textRole] == noColumn {
		g.table = &tableBuilder{}
	}
	g.isOpen = true
	for _, row := range g.sample {
		g.convert(row)
	}
	g.sample = g.sample[:min(len(g.sample), SampleRows)]
}
