package patterns

import "github.com/hubbub/hubbub/app/internal/figure"

// Page is some of a cell's members, in rows.
type Page struct {
	// Number, counted from 0, is less than Count.
	Number, Count int
	// Members are time units or places, and First is how many come before them.
	Members []int
	First   int

	cell          Cell
	box           figure.Rect
	columns, rows int
}

type membersKey struct {
	cell   Cell
	box    figure.Rect
	number int
}

// PageOf lays out a cell's members as large as a box allows. Those that would be too small to read
// go on further pages; a number past the last page gives the last.
func (s *Sheet) PageOf(cell Cell, box figure.Rect, number int) Page {
	const minHeight = 56
	members := s.Contents(cell).Members
	minWidth := max(80, min(120, smallFont.Width(s.Name(cell.Kind, s.Contents(cell).Best))+20))
	maxColumns, maxRows := max(1, int(box.W/minWidth)), max(1, int(box.H/minHeight))
	p := Page{cell: cell, box: box, columns: min(2, maxColumns), rows: 1}
	for p.columns*p.rows < len(members) && (p.columns < maxColumns || p.rows < maxRows) {
		if p.rows == maxRows || p.columns < maxColumns && p.columns*maxRows <= p.rows*maxColumns {
			p.columns++
		} else {
			p.rows++
		}
	}
	size := p.columns * p.rows
	p.Count = max(1, (len(members)+size-1)/size)
	p.Number = max(0, min(number, p.Count-1))
	p.First = p.Number * size
	p.Members = members[p.First:min(p.First+size, len(members))]
	return p
}

func (p Page) card(at int) figure.Rect { return gridBox(p.box, p.columns, p.rows, at).Grow(-2) }

// Mark returns the member at a pixel.
func (p Page) Mark(at figure.Point) Mark {
	for i, member := range p.Members {
		if p.card(i).Contains(at) {
			return markOf(p.cell.Kind, member)
		}
	}
	return Nothing
}

// Members draws the feature image of each member of a page. The most typical has the cell's colour.
func (s *Sheet) Members(f *figure.Figure, p Page) {
	kind, contents := p.cell.Kind, s.Contents(p.cell)
	f.Add(s.members.Get(membersKey{p.cell, p.box, p.Number}, func() []figure.Item {
		var cards figure.Figure
		for i, member := range p.Members {
			frame := figure.Style{Stroke: s.theme.Rule}
			if member == contents.Best {
				frame = figure.Style{Stroke: figure.RGB(contents.Color), Width: 3}
			}
			cards.Rect(p.card(i), frame)
			s.featureImage(&cards, kind, member, s.drawLabel(&cards, p.card(i).Grow(-1), s.Name(kind, member)))
		}
		return cards.Items
	})...)
	for i, member := range p.Members {
		if member == s.Hovered.Objects[kind] {
			f.Rect(p.card(i), figure.Style{Stroke: s.theme.Accent, Width: 2})
		}
	}
}
