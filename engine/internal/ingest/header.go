package ingest

import (
	"slices"
	"strconv"
	"strings"
)

// maxTitleRows may stand above the header.
const maxTitleRows = 50

// findHeader takes the header, and any titles above it, out of the sample.
func (g *grid) findHeader() {
	counts, width := map[int]int{}, 0
	for _, row := range g.sample {
		if counts[len(row.cells)]++; counts[len(row.cells)] >= counts[width] {
			width = len(row.cells)
		}
	}
	best, bestScore, firstData := -1, 0, -1
	for i, row := range g.sample[:min(len(g.sample), maxTitleRows)] {
		filled, known, hasValues := surveyRow(row.cells)
		// Sensors and years make numeric column names, beside a first name that is known.
		isData := hasValues && (firstData >= 0 || known < 2 && !isNameOf(timeRole, row.cells[0]))
		if isData && firstData < 0 && 2*filled > width && len(row.cells) >= width {
			firstData = i
		}
		// Titles such as "Exported, 2024-03-01" look like data, so an evident header may still follow.
		isPossible := firstData < 0 && !isData && (known > 1 || 2*filled > width) || !hasValues && known > 1 && best < 0
		if score := 3*known + filled; isPossible && score > bestScore {
			best, bestScore = i, score
		}
	}
	if best >= 0 {
		g.header, g.sample = columnNames(g.sample[best].cells), g.sample[best+1:]
	} else {
		g.isHeadless, g.header, g.sample = true, columnNames(make([]string, width)), g.sample[max(0, firstData):]
	}
	regular := counts[len(g.header)]
	g.isRegular = regular > 1 && 2*regular > len(g.sample)
}

// columnNames numbers the columns whose names are missing or repeated, so that each can be chosen.
func columnNames(cells []string) []string {
	names, seen := make([]string, len(cells)), map[string]int{}
	for column, cell := range cells {
		name := strings.Clone(repaired(strings.TrimSpace(cell)))
		if seen[name]++; name == "" {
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
		if cell = strings.TrimSpace(cell); cell == "" {
			continue
		}
		filled++
		hasValues = hasValues || isDate(cell) || isNumber(cleanID(cell))
		name := looseName(idRole, cell)
		if len(name) > 1 && slices.ContainsFunc(roleNames[:], func(names []string) bool { return slices.Contains(names, name) }) {
			known++
		}
	}
	return filled, known, hasValues
}
