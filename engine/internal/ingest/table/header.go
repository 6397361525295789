package table

import (
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
)

// maxTitleRows may stand above the header.
const maxTitleRows = 50

// findHeader takes the header, and any titles above it, out of the sample.
func (g *grid) findHeader() {
	counts, width := map[int]int{}, 0
	for _, row := range g.sample {
		counts[len(row.cells)]++
		if counts[len(row.cells)] >= counts[width] {
			width = len(row.cells)
		}
	}
	best, bestScore, firstData := -1, 0, -1
	for i, row := range g.sample[:min(len(g.sample), maxTitleRows)] {
		filled, known, hasValues := surveyRow(row.cells)
		// Sensors and years make numeric column names, beside a first name that is known.
		isData := hasValues && (firstData >= 0 || known < 2 && !NamesTime(row.cells[0]))
		if isData && firstData < 0 && 2*filled > width && len(row.cells) >= width {
			firstData = i
		}
		// Titles such as "Exported, 2024-03-01" look like data, so an evident header may still follow.
		isPossible := firstData < 0 && !isData && (known > 1 || 2*filled > width) || !hasValues && known > 1 && best < 0
		if score := 3*known + filled; isPossible && score > bestScore {
			best = i
			bestScore = score
		}
	}
	if best >= 0 {
		g.header = columnNames(g.sample[best].cells)
		g.sample = g.sample[best+1:]
	} else {
		g.isHeadless = true
		g.header = columnNames(make([]string, width))
		g.sample = g.sample[max(0, firstData):]
	}
	regular := counts[len(g.header)]
	g.isRegular = regular > 1 && 2*regular > len(g.sample)
}

// columnNames numbers the columns whose names are missing or repeated, so that each can be chosen.
func columnNames(cells []string) []string {
	names, seen := make([]string, len(cells)), map[string]int{}
	for column, cell := range cells {
		name := strings.Clone(parse.ValidUTF8(strings.TrimSpace(cell)))
		seen[name]++
		if name == "" {
			name = strconv.Itoa(column + 1)
		} else if seen[name] > 1 {
			name += " (" + strconv.Itoa(seen[name]) + ")"
		}
		names[column] = name
	}
	return names
}

// surveyRow counts a row's filled cells and its known column names, and looks for dates and numbers.
func surveyRow(cells []string) (filled, known int, hasValues bool) {
	for _, cell := range cells {
		cell = strings.TrimSpace(cell)
		if cell == "" {
			continue
		}
		filled++
		hasValues = hasValues || parse.IsDate(cell) || parse.IsNumber(parse.CleanID(cell))
		if readName(cell).isKnown() {
			known++
		}
	}
	return filled, known, hasValues
}
