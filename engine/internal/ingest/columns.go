package ingest

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
)

const noColumn = -1

var errNoTime = errors.New("no column holds a time")

// values returns the cells that are present in a column of the sample's regular rows.
func (g *grid) values(column int) (cells []string) {
	for _, row := range g.sample[:min(len(g.sample), sampleRows)] {
		if column != noColumn && column < len(row.cells) && (!g.isRegular || len(row.cells) <= len(g.header)) {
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
	yesOrNo  = regexp.MustCompile(`^(\pL+|0|1)$`)
	handle   = regexp.MustCompile(`^@?[\pL\d_.-]{2,40}$`)
	timeWord = regexp.MustCompile(`time|date|created|epoch|year|^ts$`)
)

// fits reports whether a column's values allow the role that its name suggests.
func (g *grid) fits(as role, column int) bool {
	cells := g.values(column)
	switch as {
	case idRole:
		if areRuined(cells) {
			g.warn(fmt.Sprintf("a spreadsheet has rounded the ids in column %q, so they are not used", g.header[column]))
			g.columns[ruinedIDRole] = column
			return false
		}
		return len(cells) > 0 && g.namesOneTextEach(column)
	case timeRole:
		return mostly(cells, isTime) && !mostly(cells, isRoundedTime)
	case textRole:
		return len(cells) > 0 && !mostly(cells, isNumber)
	case clockRole:
		return mostly(cells, func(cell string) bool { _, ok := parseClock(cell); return ok })
	case zoneRole:
		return mostly(cells, func(cell string) bool { _, ok := parseZone(cell); return ok })
	case isRepostRole, isReplyRole, isQuoteRole:
		return !slices.ContainsFunc(cells, func(cell string) bool { return !yesOrNo.MatchString(cell) })
	case otherTextRole:
		return g.choice(textRole) == "" && g.columns[textRole] != noColumn && (len(cells) == 0 || g.fits(textRole, column))
	case monthRole:
		return mostly(g.values(g.columns[timeRole]), func(cell string) bool { return len(cell) == 4 })
	case dayRole, hourRole, minuteRole, secondRole:
		return g.columns[as-1] != noColumn
	case locationRole:
		return mostly(cells, func(cell string) bool { return locations[cell] != 0 })
	case repostOfRole, replyToRole, quoteOfRole, parentRole:
		// An id that is visibly ruined is dropped later, and still shows what kind of post this is.
		return !areRuined(cells) || mostly(cells, isRuined)
	case roughTimeRole:
		return mostly(cells, isRoundedTime)
	}
	return true
}

// namesOneTextEach reports whether rows with the same id have the same text. If many do not, the
// ids are those of authors or threads, and merging by them would lose posts.
func (g *grid) namesOneTextEach(column int) bool {
	const comparedBytes = 20
	texts, conflicts := map[string]string{}, 0
	for _, row := range g.sample {
		if text := g.cell(row.cells, textRole); column < len(row.cells) && present(row.cells[column]) != "" {
			text = text[:min(len(text), comparedBytes)]
			if known, isKnown := texts[row.cells[column]]; !isKnown {
				texts[row.cells[column]] = text
			} else if known != text {
				conflicts++
			}
		}
	}
	if conflicts < 3 || 10*conflicts < len(g.sample) {
		return true
	}
	g.warn(fmt.Sprintf("different posts share the values in column %q, so they are not used as ids", g.header[column]))
	return false
}

func (g *grid) isFree(column int) bool { return !slices.Contains(g.columns[:], column) }

// choice returns what the user said about a role. Those that stand in for one follow it.
func (g *grid) choice(as role) string {
	switch as {
	case latLonRole, lonLatRole:
		as = latRole
	case repostOfRole:
		as = parentRole
	}
	if int(as) >= len(api.ColumnRoles) {
		return ""
	}
	return g.chosen[api.ColumnRoles[as]]
}

// columnNamed finds a column by its name, by its name in another spelling, or by its number.
func (g *grid) columnNamed(wanted string) int {
	column := slices.Index(g.header, wanted)
	if column == noColumn {
		column = slices.IndexFunc(g.header, func(name string) bool { return plainName(name) == plainName(wanted) })
	}
	if number, err := strconv.Atoi(wanted); column == noColumn && err == nil && number >= 1 && number <= len(g.header) {
		return number - 1
	}
	return column
}

// chooseColumns gives out the roles: as the user says, then by name, then by value.
func (g *grid) chooseColumns() error {
	for as := range g.columns {
		g.columns[as] = noColumn
	}
	for as, name := range api.ColumnRoles {
		wanted := g.chosen[name]
		if wanted == "" || wanted == api.NoColumn {
			continue
		}
		if g.columns[as] = g.columnNamed(wanted); g.columns[as] == noColumn {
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
	if g.columns[timeRole] == noColumn && g.columns[textRole] == noColumn && len(g.header) == 1 {
		return errors.New("there are only tweet ids in it; fetch the posts first, with a tool such as twarc")
	}
	if mostly(g.values(g.columns[timeRole]), isRoundedTime) {
		g.warn(fmt.Sprintf("a spreadsheet has rounded the times in column %q, so they may be hours out", g.header[g.columns[timeRole]]))
	}
	return nil
}

func (g *grid) listColumns() string {
	return fmt.Sprintf("%.300s", strings.Join(g.header, ", "))
}

func (g *grid) hasTweetIDs() bool {
	return mostly(g.values(g.columns[idRole]), func(cell string) bool { return tweetTime(cleanID(cell)) != 0 }) ||
		mostly(g.values(g.columns[addressRole]), func(cell string) bool { return tweetTime(idInLink(cell)) != 0 })
}

func (g *grid) chooseByName() {
	plain := map[string]int{}
	for column, name := range slices.Backward(g.header) {
		plain[plainName(name)] = column
	}
	// The text comes first, since it shows whether a column can be the id.
	g.chooseAmong(textRole, plain)
	for as := range roleCount {
		g.chooseAmong(as, plain)
	}
	for _, as := range []role{textRole, timeRole, clockRole, idRole, authorRole, latRole, lonRole} {
		if g.columns[as] == noColumn {
			loose := map[string]int{}
			for column, name := range slices.Backward(g.header) {
				if short := looseName(as, name); short != plainName(name) {
					loose[short] = column
				}
			}
			g.chooseAmong(as, loose)
		}
	}
	// Mapping programs write X and Y, which in a table of measurements could be anything.
	x, hasX := plain["x"]
	y, hasY := plain["y"]
	if hasX && hasY && g.columns[textRole] != noColumn && g.columns[latRole] == noColumn && g.choice(latRole) == "" && g.isFree(x) && g.isFree(y) {
		g.columns[lonRole], g.columns[latRole] = x, y
	}
}

// chooseAmong gives an open role to the first of its names that a fitting column has.
func (g *grid) chooseAmong(as role, named map[string]int) {
	for _, name := range roleNames[as] {
		if column, isThere := named[name]; isThere && g.columns[as] == noColumn && g.choice(as) == "" && g.isFree(column) && g.fits(as, column) {
			g.columns[as] = column
		}
	}
}

// guess gives a role that is still open to the free column with the best score above zero.
func (g *grid) guess(as role, score func(column int, cells []string) float64) {
	if g.columns[as] != noColumn || g.choice(as) != "" {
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
		if isAboutAuthor(name) {
			return 0
		}
		isUnix := func(cell string) bool { return (len(cell) == 10 || len(cell) == 13) && cell[0] == '1' && isTime(cell) }
		isLikely := timeWord.MatchString(name) && mostly(cells, isTime) || g.isHeadless && mostly(cells, isUnix)
		return max(scoreIf(mostly(cells, isDate), 2), scoreIf(isLikely, 1))
	})
	g.guess(clockRole, func(column int, cells []string) float64 {
		return scoreIf(column == g.columns[timeRole]+1 && strings.Contains(cells[0], ":") && g.fits(clockRole, column), 1)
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
	for _, as := range []role{latRole, lonRole} {
		g.guess(as, func(_ int, cells []string) float64 {
			return scoreIf(mostly(cells, func(cell string) bool {
				number, ok := parseDegrees(cell)
				return ok && math.Abs(number) <= 180 && strings.ContainsAny(cell[:max(0, len(cell)-3)], ".,")
			}), 1)
		})
	}
	g.guess(idRole, func(column int, cells []string) float64 {
		isLong := mostly(cells, func(cell string) bool { return len(cell) >= 16 })
		isSerial := column < g.columns[timeRole] && 2*distinct(cells) >= len(cells)
		return scoreIf(mostly(cells, isDigits) && (isLong || isSerial) && !areRuined(cells), len(cells[0])*maxColumns+column)
	})
	g.guess(authorRole, func(_ int, cells []string) float64 {
		return scoreIf(mostly(cells, handle.MatchString), distinct(cells)) - scoreIf(mostly(cells, isDigits), distinct(cells))/2
	})
}
