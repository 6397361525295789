package table

import (
	"math"
	"regexp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
)

// TimeWord matches the plain names that may have to do with time.
var TimeWord = regexp.MustCompile(`time|date|created|epoch|year|^ts$`)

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

// chooseByValue finds the time and the text whatever their names, and more in a table without names.
func (g *grid) chooseByValue() {
	g.guess(timeRole, func(column int, cells []string) float64 {
		n := g.names[column]
		if n.has(cAuthor | cID) {
			return 0
		}
		isUnix := func(cell string) bool {
			return (len(cell) == 10 || len(cell) == 13) && cell[0] == '1' && parse.IsTime(cell)
		}
		isLikely := TimeWord.MatchString(n.plain) && parse.Mostly(cells, parse.IsTime) || g.isHeadless && parse.Mostly(cells, isUnix)
		return max(scoreIf(parse.Mostly(cells, parse.IsDate), 2), scoreIf(isLikely, 1)) / (1 + scoreIf(n.has(cCollected), 2))
	})
	g.guess(clockRole, func(column int, cells []string) float64 {
		return scoreIf(column == g.columns[timeRole]+1 && strings.Contains(cells[0], ":") && g.fits(clockRole, column, cells), 1)
	})
	g.guess(textRole, func(_ int, cells []string) float64 {
		size := 0
		for _, cell := range cells {
			size += len(cell)
		}
		isProse := func(cell string) bool {
			return (strings.Count(cell, " ") >= 2 || len(cell) > len([]rune(cell))+12) && cell[0] != '{' && !isStructure(cell) && !parse.IsDate(cell)
		}
		return scoreIf(parse.Mostly(cells, isProse) && variety(cells) > 0.2, float64(size))
	})
	if !g.isHeadless {
		g.guess(authorRole, func(column int, cells []string) float64 {
			isMarked := func(cell string) bool { return cell[0] == '@' && handle.MatchString(cell) }
			return scoreIf(g.names[column].concepts == 0 && share(cells, isMarked) > 0.9 && g.filled(cells) > 0.9, 1)
		})
		return
	}
	for _, as := range []role{latRole, lonRole} {
		g.guess(as, func(_ int, cells []string) float64 {
			return scoreIf(parse.Mostly(cells, func(cell string) bool {
				number, ok := parse.Degrees(cell)
				return ok && math.Abs(number) <= 180 && strings.ContainsAny(cell[:max(0, len(cell)-3)], ".,")
			}), 1)
		})
	}
	g.guess(idRole, func(column int, cells []string) float64 {
		isLong := parse.Mostly(cells, func(cell string) bool { return len(cell) >= 16 })
		isCounter := column < g.columns[timeRole] && variety(cells) >= 0.5
		return scoreIf(parse.Mostly(cells, parse.IsDigits) && (isLong || isCounter) && !parse.AreRoundedIDs(cells), float64(len(cells[0])*maxColumns+column))
	})
	g.guess(authorRole, func(_ int, cells []string) float64 {
		count := float64(parse.Distinct(cells))
		return scoreIf(parse.Mostly(cells, handle.MatchString), count) - scoreIf(parse.Mostly(cells, parse.IsDigits), count)/2
	})
}
