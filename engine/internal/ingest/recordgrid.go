package ingest

import (
	"slices"
	"strings"
)

// recordGrid turns records into rows, with a column for each path of keys.
type recordGrid struct {
	grid
	numbers map[string]int
	cells   []string
}

func (g *recordGrid) addRecord(v value) {
	g.start()
	g.flatten("", v)
	g.end()
}

func (g *recordGrid) start() {
	if g.numbers == nil {
		g.numbers = map[string]int{}
	}
	clear(g.cells)
}

func (g *recordGrid) end() { g.add(g.cells, g.line) }

func (g *recordGrid) flatten(prefix string, v value) {
	for member := range v.items() {
		switch name := prefix + member.key(); {
		case member.isObject():
			g.flatten(name+".", member)
		case member.isArray():
			g.set(name, member.raw())
		default:
			g.set(name, member.text())
		}
	}
}

func (g *recordGrid) set(name, cell string) {
	column, isKnown := g.numbers[name]
	if !isKnown {
		if column = len(g.header); column == maxColumns {
			return
		}
		name = strings.Clone(name)
		g.numbers[name], g.header, g.cells = column, append(g.header, name), append(g.cells, "")
		// A rare field, such as a position, may first appear after the columns were chosen.
		for as, names := range roleNames {
			if g.isPlanned && role(as) > textRole && g.columns[as] == noColumn && slices.Contains(names, plainName(name)) {
				g.columns[as] = column
			}
		}
	}
	g.cells[column] = cell
}
