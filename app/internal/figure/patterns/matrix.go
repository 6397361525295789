package patterns

import (
	"fmt"
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
)

const borderWidth = 2.5

// gridBox returns one of the equal parts of a box, counted row by row.
func gridBox(box figure.Rect, columns, rows, at int) figure.Rect {
	w, h := box.W/float64(columns), box.H/float64(rows)
	return figure.Rect{X: box.X + w*float64(at%columns), Y: box.Y + h*float64(at/columns), W: w, H: h}
}

func (s *Sheet) cellBox(cell Cell, box figure.Rect) figure.Rect {
	return gridBox(box, s.SOM(cell.Kind).Columns, s.SOM(cell.Kind).Rows, cell.Number)
}

// MatrixMark returns the cell with members that Matrix draws at a pixel.
func (s *Sheet) MatrixMark(kind Kind, box figure.Rect, at figure.Point) Mark {
	for _, cell := range s.Filled(kind) {
		if s.cellBox(cell, box).Contains(at) {
			return cell.Mark()
		}
	}
	return Nothing
}

// Matrix draws one of the maps.
func (s *Sheet) Matrix(f *figure.Figure, kind Kind, box figure.Rect) {
	f.Add(s.matrices[kind].Get(box, func() []figure.Item { return s.drawCells(kind, box) })...)
	if focus := s.focused(kind); focus.IsSet {
		for _, cell := range s.Filled(kind) {
			if frame := s.cellBox(cell, box); cell == focus || cell == s.Selected {
				f.Rect(frame.Grow(-1.5), figure.Style{Stroke: s.theme.Accent, Width: 3})
			} else {
				f.Rect(frame, figure.Style{Fill: s.theme.Paper.Alpha(0.35)})
			}
		}
	}
}

func (s *Sheet) drawCells(kind Kind, box figure.Rect) []figure.Item {
	const minSideForImages = 34
	var f figure.Figure
	maxMembers, farthest := 0, math.SmallestNonzeroFloat64
	for _, contents := range s.SOM(kind).Cells {
		maxMembers = max(maxMembers, len(contents.Members))
		for _, row := range contents.Borders {
			farthest = max(farthest, slices.Max(row[:]))
		}
	}
	for number, contents := range s.SOM(kind).Cells {
		cell, color := Cell{kind, number, true}, figure.RGB(contents.Color)
		frame := s.cellBox(cell, box)
		if !s.look.HidesBorders {
			s.drawBorders(&f, frame, contents.Borders, farthest)
		}
		frame = frame.Grow(-min(borderWidth, frame.W/6, frame.H/6))
		if len(contents.Members) == 0 {
			f.Rect(frame, figure.Style{Fill: color.Mix(s.theme.Paper, 0.85)})
			continue
		}
		f.Rect(frame, figure.Style{Fill: color})
		if min(frame.W, frame.H) < minSideForImages {
			continue
		}
		card := frame.Grow(-2.5)
		if !s.look.HidesCounts {
			card = drawCount(&f, card, len(contents.Members), maxMembers)
		}
		s.drawCard(&f, cell, card)
	}
	return f.Items
}

// borderColor takes 0 for equal neighbours, and 1 for the map's most unlike ones.
func (s *Sheet) borderColor(share float64) figure.Color { return s.theme.Paper.Mix(s.theme.Ink, share) }

// drawBorders shades each of eight segments by the distance to the neighbour on that side.
func (s *Sheet) drawBorders(f *figure.Figure, frame figure.Rect, distances [3][3]float64, farthest float64) {
	corner := min(frame.W, frame.H) / 5
	xs := [...]float64{frame.X, frame.X + corner, frame.X + frame.W - corner, frame.X + frame.W}
	ys := [...]float64{frame.Y, frame.Y + corner, frame.Y + frame.H - corner, frame.Y + frame.H}
	for row := range distances {
		for column, distance := range distances[row] {
			if distance > 0 {
				segment := figure.Between(figure.Point{X: xs[column], Y: ys[row]}, figure.Point{X: xs[column+1], Y: ys[row+1]})
				f.Rect(segment, figure.Style{Fill: s.borderColor(distance / farthest)})
			}
		}
	}
}

// drawCount draws the count bar on the cell's colour, which is always light, and returns the room
// that is left.
func drawCount(f *figure.Figure, box figure.Rect, members, maxCount int) figure.Rect {
	const height = 10
	count := figure.Text{
		Text: fmt.Sprint(members), At: figure.Point{X: box.X + box.W, Y: box.Y + 4},
		Font: figure.Font{Size: 9.5, Bold: true}, Align: figure.Right, Color: figure.Light.Ink,
	}
	bar := figure.Rect{X: box.X, Y: box.Y + 2, W: max(0, box.W-count.Font.Width(fmt.Sprint(maxCount))-4), H: 3.5}
	f.Rect(bar, figure.Style{Fill: figure.Light.Paper.Alpha(0.5)})
	bar.W *= float64(members) / float64(maxCount)
	f.Rect(bar, figure.Style{Fill: figure.Light.Ink})
	f.Add(count)
	box.Y, box.H = box.Y+height, box.H-height
	return box
}

// drawCard draws a cell's images between its heading and its caption.
func (s *Sheet) drawCard(f *figure.Figure, cell Cell, card figure.Rect) {
	f.Rect(card, figure.Style{Fill: s.theme.Paper})
	card = s.drawHeading(f, card, s.Finding(cell).Subject)
	feature := s.drawLabel(f, card, s.summary(cell))
	index := feature
	if !s.look.HidesFeatures && !s.look.HidesIndexes {
		feature, index = s.split(feature, cell.Kind)
	}
	if !s.look.HidesFeatures {
		s.featureImage(f, cell.Kind, s.Contents(cell).Best, feature)
	}
	if !s.look.HidesIndexes {
		s.indexImage(f, cell, index)
	}
}

// drawHeading writes up to three lines at the top of a card, as its height allows, and returns the room below.
func (s *Sheet) drawHeading(f *figure.Figure, card figure.Rect, text string) figure.Rect {
	const padding, heightPerLine, maxLines = 3, 36, 3
	font := figure.Font{Size: max(10, min(13, card.W/14)), Bold: true}
	count, lineHeight := min(maxLines, int(card.H/heightPerLine)), font.Size*1.2
	if count == 0 {
		return card
	}
	// Every card keeps the same room, so that the images of a row line up.
	count = min(count, int(math.Ceil(28*font.Size/card.W)))
	for i, line := range font.Wrap(text, card.W-2*padding, count) {
		f.Add(figure.Text{Text: line, At: figure.Point{X: card.X + padding, Y: card.Y + padding + lineHeight*(float64(i)+0.5)}, Font: font, Color: s.theme.Ink})
	}
	used := padding + lineHeight*float64(count)
	return figure.Rect{X: card.X, Y: card.Y + used, W: card.W, H: card.H - used}
}

// drawLabel writes at the foot of a card that is tall enough, and returns the room above.
func (s *Sheet) drawLabel(f *figure.Figure, card figure.Rect, text string) figure.Rect {
	const height = 12
	room := card.Grow(-1.5)
	if room.H > 2*height {
		room.H -= height
		label := s.note(smallFont.Shorten(text, room.W-2), room.X+1, room.Y+room.H+height/2+1, figure.Left)
		label.Color = s.theme.Ink
		f.Add(label)
	}
	return room
}

// split shares a box between the two images, side by side if that leaves the small map larger.
func (s *Sheet) split(box figure.Rect, kind Kind) (feature, index figure.Rect) {
	const gap = 3
	share := [...]float64{Times: 0.68, Places: 0.5}[kind]
	feature, index = box, box
	if box.W/s.core.W > box.H/s.core.H {
		feature.W = (box.W - gap) * share
		index.X, index.W = box.X+feature.W+gap, box.W-gap-feature.W
	} else {
		feature.H = (box.H - gap) * share
		index.Y, index.H = box.Y+feature.H+gap, box.H-gap-feature.H
	}
	return feature, index
}

// featureImage shows the values of a time unit as a small map, or of a place as a temporal mosaic.
func (s *Sheet) featureImage(f *figure.Figure, kind Kind, object int, box figure.Rect) {
	if kind == Times {
		if len(s.shown) == 1 {
			// The pale end of a scale would vanish on the paper.
			f.Rect(box, figure.Style{Fill: s.theme.Sea})
		}
		s.smallMap(f, box, len(s.shown) > 1, func(place, attribute int) figure.Color {
			if attribute == None {
				return s.placeColor(object, place)
			}
			return s.valueColor(object, place, attribute)
		})
		return
	}
	c := s.calendar
	if len(s.shown) > 1 && s.look.RowLength == 0 {
		c = oneRow(s.Units())
	}
	c.mosaic(f, box, len(s.shown), func(unit, band int) figure.Color { return s.valueColor(unit, object, s.shown[band]) })
}

// indexImage shows when or where a cell's members are.
func (s *Sheet) indexImage(f *figure.Figure, cell Cell, box figure.Rect) {
	ink := func(object, _ int) figure.Color {
		if s.CellOf(cell.Kind, object) == cell {
			return s.theme.Ink
		}
		return s.groundColor()
	}
	if cell.Kind == Places {
		s.smallMap(f, box, false, ink)
	} else {
		s.calendar.mosaic(f, box, 1, ink)
	}
}
