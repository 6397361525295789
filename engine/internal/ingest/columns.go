package ingest

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
)

const (
	noColumn    = -1
	previewRows = 5
)

var errNoTime = errors.New("no column holds a time")

// values returns the cells that are present in a column of the sample's regular rows.
func (g *grid) values(column int) (cells []string) {
	for _, row := range g.sample[:min(len(g.sample), sampleRows)] {
		if column != noColumn && column < len(row.cells) && (!g.isRagged || len(row.cells) <= len(g.header)) {
			if cell := present(row.cells[column]); cell != "" {
				cells = append(cells, cell)
			}
		}
	}
	return cells
}

// mostly reports whether there are cells, and at least half of them pass.
func mostly(cells []string, passes func(string) bool) bool {
	count := 0
	for _, cell := range cells {
		if passes(cell) {
			count++
		}
	}
	return count > 0 && 2*count >= len(cells)
}

func distinct(cells []string) int { return len(slices.Compact(slices.Sorted(slices.Values(cells)))) }

func isTime(cell string) bool {
	_, ok := parseStamp(cell, unknownOrder)
	return ok
}

// isDate is isTime without bare numbers, which could be anything.
func isDate(cell string) bool {
	s, ok := parseStamp(cell, unknownOrder)
	return ok && !s.isNumber
}

func isNumber(cell string) bool {
	_, ok := parseNumber(cell)
	return ok
}

var (
	clockOnly  = regexp.MustCompile(`^\d\d?:\d\d`)
	offsetOnly = regexp.MustCompile(`^[+-]\d\d:?\d\d$`)
	handle     = regexp.MustCompile(`^@?[\pL\d_.-]{2,40}$`)
	timeWord   = regexp.MustCompile(`time|date|created|epoch|year|^ts$`)
)

// areRuined also notices ids that were rounded to a spreadsheet's 15 digits and written in full.
func areRuined(ids []string) bool {
	return mostly(ids, isRuined) || len(ids) > 2 && mostly(ids, func(id string) bool { return len(id) > 17 && strings.HasSuffix(id, "000") })
}

// fits reports whether a column's values allow the role that its name suggests.
func (g *grid) fits(as role, column int) bool {
	cells := g.values(column)
	switch as {
	case idRole:
		if areRuined(cells) {
			g.warn(fmt.Sprintf("a spreadsheet has rounded the ids in column %q, so they are not used", g.header[column]))
			return false
		}
		return len(cells) > 0
	case timeRole:
		return mostly(cells, isTime) && !mostly(cells, isRuined)
	case textRole:
		return len(cells) > 0 && !mostly(cells, isNumber)
	case clockRole:
		return mostly(cells, clockOnly.MatchString)
	case zoneRole:
		return mostly(cells, offsetOnly.MatchString)
	case locationRole:
		return mostly(cells, func(cell string) bool { return locations[cell] != 0 })
	case repostOfRole, replyToRole, quoteOfRole, parentRole:
		return !areRuined(cells)
	}
	return true
}

func (g *grid) isFree(column int) bool { return !slices.Contains(g.columns[:], column) }

// chooseColumns gives out the roles: as the user says, then by name, then by value.
func (g *grid) chooseColumns() error {
	for as := range g.columns {
		g.columns[as] = noColumn
	}
	for as, name := range api.ColumnRoles {
		wanted := g.chosen[name]
		if wanted == "" {
			continue
		}
		g.columns[as] = slices.IndexFunc(g.header, func(name string) bool { return plainName(name) == plainName(wanted) })
		if number, err := strconv.Atoi(wanted); g.columns[as] == noColumn && err == nil && number >= 1 && number <= len(g.header) {
			g.columns[as] = number - 1
		}
		if g.columns[as] == noColumn {
			return fmt.Errorf("there is no column %q for the %s; the columns are %s", wanted, name, g.listColumns())
		}
	}
	g.chooseByName()
	if g.columns[timeRole] == noColumn {
		// Unquoted delimiters in the text may have pushed the time out of its column.
		for i, row := range g.sample {
			g.sample[i].cells = g.rejoin(row.cells)
		}
		g.chooseByName()
	}
	g.preferUnixTime()
	named := g.columns
	if g.use == onlyNamedPosts && (named[timeRole] == noColumn || named[textRole] == noColumn) {
		return errNoTime
	}
	g.chooseByValue()
	g.isGuessed = named[timeRole] != g.columns[timeRole] || named[textRole] != g.columns[textRole]
	if g.columns[timeRole] == noColumn && !g.hasTweetIDs() {
		return fmt.Errorf("%w; choose one from %s", errNoTime, g.listColumns())
	}
	return nil
}

func (g *grid) listColumns() string {
	return fmt.Sprintf("%.300s", strings.Join(g.header, ", "))
}

func (g *grid) hasTweetIDs() bool {
	return mostly(g.values(g.columns[idRole]), func(cell string) bool { return tweetTime(cleanID(cell)) != 0 })
}

func (g *grid) chooseByName() {
	named := map[string]int{}
	for column, name := range slices.Backward(g.header) {
		named[plainName(name)] = column
	}
	for as, names := range roleNames {
		for _, name := range names {
			if column, isThere := named[name]; isThere && g.columns[as] == noColumn && g.isFree(column) && g.fits(role(as), column) {
				g.columns[as] = column
			}
		}
	}
}

// preferUnixTime replaces a time that has no zone with a Unix time for the same moments.
func (g *grid) preferUnixTime() {
	if g.chosen["time"] != "" || g.columns[timeRole] == noColumn {
		return
	}
	for column, name := range g.header {
		if !slices.Contains(roleNames[timeRole], plainName(name)) {
			continue
		}
		agreeing := 0
		for _, row := range g.sample {
			if written, ok := parseStamp(g.cell(row.cells, timeRole), unknownOrder); ok && !written.hasZone && column < len(row.cells) {
				unix, _ := parseStamp(row.cells[column], unknownOrder)
				if unix.isNumber && unix.hasZone && (written.isAmbiguous || max(unix.wall-written.wall, written.wall-unix.wall) < 2*day) {
					agreeing++
				}
			}
		}
		if 10*agreeing > 9*len(g.sample) {
			g.columns[timeRole] = column
			return
		}
	}
}

// guess gives a role that is still open to the free column with the best score above zero.
func (g *grid) guess(as role, score func(column int, cells []string) float64) {
	if g.columns[as] != noColumn {
		return
	}
	best, bestScore := noColumn, 0.0
	for column := range g.header {
		if cells := g.values(column); g.isFree(column) && len(cells) > 0 {
			if s := score(column, cells); s > bestScore {
				best, bestScore = column, s
			}
		}
	}
	g.columns[as] = best
}

func scoreIf(holds bool, score int) float64 {
	if holds {
		return float64(score)
	}
	return 0
}

func (g *grid) chooseByValue() {
	g.guess(timeRole, func(column int, cells []string) float64 {
		name := plainName(g.header[column])
		if strings.HasPrefix(name, "user") || strings.HasPrefix(name, "author") {
			return 0
		}
		isUnix := func(cell string) bool { return (len(cell) == 10 || len(cell) == 13) && cell[0] == '1' && isTime(cell) }
		isLikely := timeWord.MatchString(name) && mostly(cells, isTime) || g.isHeadless && mostly(cells, isUnix)
		return max(scoreIf(mostly(cells, isDate), 2), scoreIf(isLikely, 1))
	})
	g.guess(textRole, func(_ int, cells []string) float64 {
		isProse := func(cell string) bool {
			return (strings.Count(cell, " ") >= 2 || len(cell) > len([]rune(cell))+12) && cell[0] != '{' && !isDate(cell)
		}
		return scoreIf(mostly(cells, isProse) && 5*distinct(cells) > len(cells), len(strings.Join(cells, "")))
	})
	if !g.isHeadless {
		return
	}
	for as, limit := range []float64{90, 180} {
		g.guess(latRole+role(as), func(_ int, cells []string) float64 {
			return scoreIf(mostly(cells, func(cell string) bool {
				number, ok := parseNumber(cell)
				return ok && math.Abs(number) <= limit && strings.ContainsAny(cell[:max(0, len(cell)-3)], ".,")
			}), 1)
		})
	}
	g.guess(idRole, func(column int, cells []string) float64 {
		isLong := mostly(cells, func(cell string) bool { return len(cell) >= 16 })
		isSerial := column < g.columns[timeRole] && distinct(cells) == len(cells)
		return scoreIf(mostly(cells, isDigits) && (isLong || isSerial), len(cells[0])*maxColumns+column)
	})
	g.guess(authorRole, func(_ int, cells []string) float64 {
		return scoreIf(mostly(cells, handle.MatchString), distinct(cells))
	})
}

// checkAxes exchanges latitude and longitude if only that makes the values possible.
func (g *grid) checkAxes() {
	lat, lon := &g.columns[latRole], &g.columns[lonRole]
	isBeyondPole := func(cell string) bool {
		number, _ := parseNumber(cell)
		return math.Abs(number) > 90 && math.Abs(number) <= 180
	}
	if *lat != noColumn && *lon != noColumn && mostly(g.values(*lat), isBeyondPole) && !slices.ContainsFunc(g.values(*lon), isBeyondPole) {
		*lat, *lon = *lon, *lat
		g.warn("the latitudes lie beyond the poles, so latitude and longitude were exchanged")
	}
}

// describe puts the choice of columns in the report.
func (g *grid) describe() {
	g.report.Header, g.report.Columns, g.report.Preview = g.header, map[string]string{}, nil
	g.report.IsUnsure = g.isGuessed || g.err != nil
	for _, row := range g.sample[:min(len(g.sample), previewRows)] {
		shown := make([]string, len(g.header))
		copy(shown, g.rejoin(slices.Clone(row.cells)))
		for i, cell := range shown {
			shown[i] = fmt.Sprintf("%.120s", repaired(cell))
		}
		g.report.Preview = append(g.report.Preview, shown)
	}
	var chosen []string
	for as, name := range api.ColumnRoles {
		column := g.columns[as]
		if role(as) == parentRole && column == noColumn {
			column = g.columns[repostOfRole]
		}
		if column != noColumn {
			g.report.Columns[name] = g.header[column]
			chosen = append(chosen, name+"="+cmp.Or(g.header[column], strconv.Itoa(column+1)))
		}
	}
	if g.isHeadless && g.err == nil {
		g.warn("there is no header, so the columns were chosen by their values: " + strings.Join(chosen, ", "))
	}
}
