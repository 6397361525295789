package ingest

import (
	"slices"
	"strconv"
	"strings"
)

const (
	// sampleRows decide what the columns mean.
	sampleRows = 500
	// maxHeldRows may wait for a date that shows whether the day or the month comes first.
	maxHeldRows = 200_000
	// maxTitleRows may stand above the header.
	maxTitleRows = 20
	maxColumns   = 2000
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
	// isHeadless is set if the columns are only numbered, and isRagged if the rows' widths vary
	// because of such delimiters.
	isHeadless, isRagged         bool
	columns                      [roleCount]int
	order                        dateOrder
	sample                       []row
	isPlanned, isOpen, isGuessed bool
	// isAmbiguous is set once a date could have had its day and month either way.
	isAmbiguous bool
	// marksReposts is set if a column names the originals, so that a typed "RT @" does not count.
	marksReposts bool
	tool         tool
	// isOwn is set for an export of Hubbub's that no spreadsheet has saved since.
	isOwn bool
	// table collects the rows if they have no text.
	table *tableBuilder
	err   error
}

// add takes a row, and keeps its cells but not the slice.
func (g *grid) add(cells []string, line int) {
	if g.err != nil || !slices.ContainsFunc(cells, func(cell string) bool { return strings.TrimSpace(cell) != "" }) {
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
		return
	}
	if g.err = g.chooseColumns(); g.err != nil {
		if g.use == anyRows && g.report.Header == nil {
			g.describe()
		}
		return
	}
	g.isPlanned, g.order = true, g.dateOrder
	g.marksReposts = len(g.values(g.columns[repostOfRole])) > 0
	if g.tool = toolOf(g.header); g.tool.name != "" {
		g.format = g.tool.name + ", " + g.format
	}
	g.isOwn = slices.Equal(g.header, ownHeader) && len(g.chosen) == 0 &&
		mostly(g.values(g.columns[timeRole]), func(cell string) bool { return strings.HasSuffix(cell, "Z") }) &&
		!areRuined(g.values(0))
	g.checkAxes()
	if g.usable() == 0 {
		g.describe()
	}
	for _, row := range g.sample {
		g.learnOrder(row.cells)
	}
}

// learnOrder looks for proof that the day or the month comes first, in the date or in the id.
func (g *grid) learnOrder(cells []string) {
	for _, order := range [...]dateOrder{unknownOrder, monthFirst, dayFirst} {
		s, _ := parseStamp(g.timeText(cells), order)
		if g.order == unknownOrder {
			g.order = s.order
		}
		if !s.isAmbiguous {
			return
		}
		g.isAmbiguous = true
		if made := tweetTime(cleanID(g.cell(cells, idRole))); g.order == unknownOrder && max(made-s.wall, s.wall-made) < 2*day {
			g.order = order
		}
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

// findHeader takes the header, and any titles above it, out of the sample.
func (g *grid) findHeader() {
	counts, width := map[int]int{}, 0
	for _, row := range g.sample {
		if counts[len(row.cells)]++; counts[len(row.cells)] >= counts[width] {
			width = len(row.cells)
		}
	}
	best, bestScore, firstData := -1, 0, 0
	for i, row := range g.sample[:min(len(g.sample), maxTitleRows)] {
		filled, known, isData := surveyRow(row.cells)
		if isData && 2*filled > width && len(row.cells) >= width {
			firstData = i
			break
		}
		if score := 3*known + filled; !isData && score > bestScore && (known > 1 || 2*filled > width) {
			best, bestScore = i, score
		}
	}
	if best >= 0 {
		for _, name := range g.sample[best].cells {
			g.header = append(g.header, strings.Clone(repaired(strings.TrimSpace(name))))
		}
		g.sample = g.sample[best+1:]
	} else {
		g.isHeadless, g.sample = true, g.sample[firstData:]
		for column := range width {
			g.header = append(g.header, strconv.Itoa(column+1))
		}
	}
	regular := counts[len(g.header)]
	g.isRagged = regular > 1 && 2*regular > len(g.sample)
}

// surveyRow counts a row's filled cells and its known column names.
func surveyRow(cells []string) (filled, known int, isData bool) {
	for _, cell := range cells {
		if cell = strings.TrimSpace(cell); cell == "" {
			continue
		}
		filled++
		isData = isData || isDate(cell) || isNumber(cleanID(cell))
		name := plainName(cell)
		if slices.ContainsFunc(roleNames[:], func(names []string) bool { return slices.Contains(names, name) }) {
			known++
		}
	}
	// Sensors and years make numeric column names, beside a first name that is known.
	return filled, known, isData && known < 2 && !slices.Contains(roleNames[timeRole], plainName(cells[0]))
}
