package ingest

import (
	"errors"
	"slices"
	"strings"
)

const (
	// sampleRows decide what the columns mean.
	sampleRows = 500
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
	*reading
	format string
	use    gridUse
	// delimiter is set if a text might have been split at one that was not quoted.
	delimiter string
	header    []string
	// isHeadless is set if the columns are only numbered, and isRegular if most rows are as wide as
	// the header, so that wider ones are likely to have been split like that.
	isHeadless, isRegular                     bool
	columns                                   [roleCount]int
	order                                     dateOrder
	sample                                    []row
	isPlanned, isOpen, isGuessed, isDescribed bool
	areAxesChecked, areAxesSwapped            bool
	// idsHoldTimes is set for tweet ids, and isHTML for texts in markup.
	idsHoldTimes, isHTML bool
	// serialShift is added to a count of days, in a workbook that counts from 1904.
	serialShift int64
	// isAmbiguous is set once a date could have had its day and month either way.
	isAmbiguous bool
	// marksReposts is set if a column names the originals, so that a typed "RT @" does not count.
	marksReposts bool
	tool         tool
	// isOwn is set for an export of Hubbub's that no spreadsheet has saved since.
	isOwn bool
	// table collects the rows if they have no text.
	table *tableBuilder
	links []string
	err   error
	// refused counts the rows that came after the error.
	refused int
}

// add takes a row, and keeps its cells but not the slice.
func (g *grid) add(cells []string, line int) {
	if !slices.ContainsFunc(cells, func(cell string) bool { return strings.TrimSpace(cell) != "" }) {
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
		g.yielded()
	case len(g.sample) == sampleRows:
		g.plan()
	}
	if g.isPlanned && (!g.isAmbiguous || g.order != unknownOrder || len(g.sample) == maxHeldRows) {
		g.open()
	}
}

func (g *grid) finish() error {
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
	if g.err = g.chooseColumns(); g.err != nil {
		if g.use == anyRows && g.report.Header == nil {
			g.describe()
		}
		return
	}
	g.isPlanned = true
	g.isHTML = mostly(g.values(g.columns[textRole]), func(cell string) bool { return strings.HasPrefix(cell, "<p>") })
	g.marksReposts = len(g.values(g.columns[repostOfRole])) > 0
	if g.tool = toolOf(g.header); g.tool.name != "" {
		g.format = g.tool.name + ", " + g.format
	}
	g.isOwn = slices.Equal(g.header, ownHeader) && len(g.chosen) == 0 &&
		mostly(g.values(g.columns[timeRole]), func(cell string) bool { return strings.HasSuffix(cell, "Z") }) &&
		!areRuined(g.values(0))
	g.checkAxes(g.sample)
	g.planTimes()
	if g.usable() == 0 {
		g.describe()
	}
}

// open converts the rows that were held back.
func (g *grid) open() {
	if g.isAmbiguous && g.order == unknownOrder {
		g.report.IsUnsure = true
		g.warn("the dates do not show whether the day or the month comes first and were read month first; choose the date order if that is wrong")
	}
	if g.columns[textRole] == noColumn {
		g.table = &tableBuilder{}
	}
	g.isOpen = true
	for _, row := range g.sample {
		g.convert(row)
	}
	g.sample = g.sample[:min(len(g.sample), sampleRows)]
}
