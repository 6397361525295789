package patterns

import (
	"fmt"
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

func (s *Sheet) cellBox(cell Cell, box figure.Rect) figure.Rect {
	m := s.SOM(cell.Kind)
	w, h := box.W/float64(m.Columns), box.H/float64(m.Rows)
	return figure.Rect{X: box.X + w*float64(cell.Number%m.Columns), Y: box.Y + h*float64(cell.Number/m.Columns), W: w, H: h}
}

// Filled returns the cells of a map that have members.
func (s *Sheet) Filled(kind Kind) (cells []Cell) {
	for number, contents := range s.SOM(kind).Cells {
		if len(contents.Members) > 0 {
			cells = append(cells, Cell{kind, number, true})
		}
	}
	return cells
}

// CellAt returns the cell with members that Matrix draws at a pixel, if there is one.
func (s *Sheet) CellAt(kind Kind, box figure.Rect, at figure.Point) Cell {
	for _, cell := range s.Filled(kind) {
		if s.cellBox(cell, box).Contains(at) {
			return cell
		}
	}
	return Cell{}
}

// Matrix draws one of the maps.
func (s *Sheet) Matrix(f *figure.Figure, kind Kind, box figure.Rect) {
	theme, c := s.Look.Theme, s.calendar()
	mostMembers, farthest := 0, math.SmallestNonzeroFloat64
	for _, contents := range s.SOM(kind).Cells {
		mostMembers = max(mostMembers, len(contents.Members))
		for _, row := range contents.Borders {
			farthest = max(farthest, slices.Max(row[:]))
		}
	}
	for number, contents := range s.SOM(kind).Cells {
		cell, color := Cell{kind, number, true}, figure.RGB(contents.Color)
		frame := s.cellBox(cell, box).Grow(-2)
		if s.Look.ShowsBorders {
			drawBorders(f, frame.Grow(2), contents, farthest)
			frame = frame.Grow(-2)
		}
		if len(contents.Members) == 0 {
			f.Rect(frame, figure.Style{Fill: color.Mix(theme.Paper, 0.85)})
			continue
		}
		f.Rect(frame, figure.Style{Fill: color})
		if frame.W > 44 && frame.H > 44 {
			s.drawContents(f, cell, frame.Grow(-3), c, mostMembers)
		}
		switch cell {
		case s.Look.Selected:
			f.Rect(frame, figure.Style{Stroke: theme.Ink, Width: 3})
		case s.Look.Hovered:
			f.Rect(frame, figure.Style{Stroke: theme.Ink, Width: 1.5})
		}
	}
}

// drawBorders shades each of eight segments by the distance to the neighbour on that side.
func drawBorders(f *figure.Figure, frame figure.Rect, contents api.SOMCell, farthest float64) {
	const corner = 12
	xs := [...]float64{frame.X, frame.X + corner, frame.X + frame.W - corner, frame.X + frame.W}
	ys := [...]float64{frame.Y, frame.Y + corner, frame.Y + frame.H - corner, frame.Y + frame.H}
	for row, distances := range contents.Borders {
		for column, distance := range distances {
			segment := figure.Between(figure.Point{X: xs[column], Y: ys[row]}, figure.Point{X: xs[column+1], Y: ys[row+1]})
			f.Rect(segment, figure.Style{Fill: figure.RGB(0xffffff).Mix(figure.RGB(0), distance/farthest)})
		}
	}
}

// drawContents draws, from the top, a cell's count bar, its images and its caption.
func (s *Sheet) drawContents(f *figure.Figure, cell Cell, box figure.Rect, c calendar, mostMembers int) {
	const header, footer = 11, 15
	theme, contents := s.Look.Theme, s.Contents(cell)
	count := figure.Text{
		Text: fmt.Sprint(len(contents.Members)), At: figure.Point{X: box.X + box.W, Y: box.Y + 4.5},
		Font: figure.Font{Size: 10, Bold: true}, Align: figure.Right, Color: figure.Light.Ink,
	}
	bar := figure.Rect{X: box.X, Y: box.Y + 2, W: box.W - count.Font.Width(fmt.Sprint(mostMembers)) - 4, H: 4}
	f.Rect(bar, figure.Style{Fill: figure.Light.Paper.Alpha(0.5)})
	bar.W *= float64(len(contents.Members)) / float64(mostMembers)
	f.Rect(bar, figure.Style{Fill: figure.Light.Ink})
	card := figure.Rect{X: box.X, Y: box.Y + header, W: box.W, H: box.H - header}
	f.Rect(card, figure.Style{Fill: theme.Paper})
	f.Add(count, figure.Text{
		Text: smallFont.Shorten(s.caption(cell), card.W-6), At: figure.Point{X: card.X + 3, Y: card.Y + card.H - footer/2.0},
		Font: smallFont, Color: theme.Ink,
	})
	feature := figure.Rect{X: card.X + 2, Y: card.Y + 2, W: card.W - 4, H: card.H - footer - 2}
	index := feature
	if !s.Look.HidesFeatures && !s.Look.HidesIndexes {
		feature, index = s.split(feature, cell.Kind)
	}
	if !s.Look.HidesFeatures {
		s.featureImage(f, cell, feature, c)
	}
	if !s.Look.HidesIndexes {
		s.indexImage(f, cell, index, c)
	}
}

// split shares a box between the two images, side by side if that leaves the small map larger.
func (s *Sheet) split(box figure.Rect, kind Kind) (feature, index figure.Rect) {
	const gap = 3
	share := [...]float64{Times: 0.66, Places: 0.42}[kind]
	feature, index = box, box
	if box.W/s.core.W > 1.25*box.H/s.core.H {
		feature.W = (box.W - gap) * share
		index.X, index.W = box.X+feature.W+gap, box.W-gap-feature.W
	} else {
		feature.H = (box.H - gap) * share
		index.Y, index.H = box.Y+feature.H+gap, box.H-gap-feature.H
	}
	return feature, index
}

// featureImage shows the values of a cell's most typical member.
func (s *Sheet) featureImage(f *figure.Figure, cell Cell, box figure.Rect, c calendar) {
	best := s.Contents(cell).Best
	if cell.Kind == Times {
		s.smallMap(f, box, func(place int) figure.Color { return s.valueColor(best, place, s.shownAttribute()) })
		return
	}
	if len(s.Attributes) > 1 {
		c = oneRow(s.Units())
	}
	c.mosaic(f, box, len(s.Attributes), func(unit, attribute int) figure.Color { return s.valueColor(unit, best, attribute) })
}

// indexImage shows when or where a cell's members are.
func (s *Sheet) indexImage(f *figure.Figure, cell Cell, box figure.Rect, c calendar) {
	ink := func(object int) figure.Color {
		if s.CellOf(cell.Kind, object) == cell {
			return s.Look.Theme.Ink
		}
		return s.Look.Theme.Muted.Alpha(0.2)
	}
	if cell.Kind == Places {
		s.smallMap(f, box, ink)
		return
	}
	c.mosaic(f, box, 1, func(unit, _ int) figure.Color { return ink(unit) })
}

var transformWords = map[api.Transform]string{
	api.PlaceZScore: ", z-score", api.Logarithm: ", log", api.ShareOfUnit: ", share", api.Difference: ", change",
}

// legend explains the colours of the feature and index images in one line.
func (s *Sheet) legend(f *figure.Figure, box figure.Rect) {
	theme, attribute, x := s.Look.Theme, s.shownAttribute(), box.X
	write := func(text string) {
		f.Add(figure.Text{Text: text, At: figure.Point{X: x, Y: box.Center().Y}, Font: smallFont, Color: theme.Muted})
		x += smallFont.Width(text) + 5
	}
	swatch := func(color figure.Color) {
		f.Rect(figure.Rect{X: x, Y: box.Y + 1, W: 10, H: box.H - 2}, figure.Style{Fill: color})
		x += 10
	}
	write(fmt.Sprintf("Typical member (%s%s): %.3g", smallFont.Shorten(s.Attributes[attribute], 80), transformWords[s.Settings.Transform], s.ranges[attribute][0]))
	for _, color := range s.scale() {
		swatch(color)
	}
	x += 5
	write(fmt.Sprintf("%.3g   ", s.ranges[attribute][1]))
	swatch(theme.Ink)
	write(" all members")
}
