package ingest

import "strings"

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
		g.put(prefix+member.key(), member)
	}
}

func (g *recordGrid) put(name string, v value) {
	switch {
	case v.isObject() && !v.isTypedScalar():
		g.flatten(name+".", v)
	case v.isArray():
		g.set(name, v.raw())
	default:
		g.set(name, v.text())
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
		for as := authorRole; g.isPlanned && as < clockRole; as++ {
			if g.columns[as] == noColumn && g.choice(as) == "" && isNameOf(as, name) {
				g.columns[as] = column
			}
		}
	}
	g.cells[column] = cell
}

// skipAll accounts for the records when none of their fields holds a time.
func (g *recordGrid) skipAll() {
	for _, row := range g.sample {
		g.line = row.line
		g.skip(noTime)
	}
	for range g.refused {
		g.skip(noTime)
	}
}
