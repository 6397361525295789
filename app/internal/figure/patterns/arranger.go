package patterns

import (
	"math"
	"slices"
	"time"

	"github.com/hubbub/hubbub/app/internal/figure"
)

// rowName names a row by its first unit, as exactly as the row's length needs.
func (s *Sheet) rowName(unit int) string {
	length := s.Settings.Unit.Length()
	if row := length * time.Duration(s.RowLength()); length < day && s.columnLayout() != "" {
		length = min(row, day)
	}
	return s.start(unit).Format(timeLayout(length))
}

func (s *Sheet) arrangerArea(box figure.Rect) figure.Rect {
	const tallestRow, headingHeight = 64, 13
	left, top := smallFont.Width(s.rowName(0))+16, float64(captionHeight)
	if s.columnLayout() != "" {
		top += headingHeight
	}
	return figure.Rect{X: box.X + left, Y: box.Y + top, W: box.W - left - 2, H: min(box.H-top-3, tallestRow*float64(s.calendar.rows))}
}

// Arranger draws the time units in the colours of their cells, or of a previewed place's values.
func (s *Sheet) Arranger(f *figure.Figure, box figure.Rect) {
	const minSeparateSide = 5
	area, place := s.arrangerArea(box), s.previewed(Places)
	color := func(unit, _ int) figure.Color { return s.memberColor(Times, unit) }
	if place == None {
		s.caption(f, box, "Each "+s.Noun(Times)+" in the colour of its cell"+s.zoneWords())
	} else {
		s.caption(f, box, s.Name(Places, place)+": "+s.attributeName(s.shown[0]))
		color = func(unit, _ int) figure.Color { return s.valueColor(unit, place, s.shown[0]) }
	}
	tiles := s.calendar.tiles(area)
	if min(area.W/float64(s.calendar.columns), area.H/float64(s.calendar.rows)) < minSeparateSide {
		s.calendar.mosaic(f, area, 1, color)
	} else {
		for unit, tile := range tiles {
			f.Rect(tile.Grow(-0.4), figure.Style{Fill: color(unit, 0)})
		}
	}
	for _, unit := range []int{s.Moment, s.Hovered.Objects[Times]} {
		if unit != None {
			f.Rect(tiles[unit], figure.Style{Stroke: s.theme.Ink, Width: 1.5})
		}
	}
	s.labelArranger(f, box, area, tiles)
}

func (s *Sheet) labelArranger(f *figure.Figure, box, area figure.Rect, tiles []figure.Rect) {
	c, layout := s.calendar, s.columnLayout()
	// The headings keep an even step that divides the row.
	step := int(math.Ceil((smallFont.Width(s.start(0).Format(layout)) + 8) * float64(c.columns) / max(1, area.W)))
	for step < c.columns && c.columns%step != 0 {
		step++
	}
	var placer figure.Placer
	label := func(item figure.Text) {
		if room := item.Box(); room.X+room.W <= box.X+box.W && room.Y+room.H <= box.Y+box.H && placer.Place(room.Grow(0.2)) {
			f.Add(item)
		}
	}
	isHeaded, rowHeight := make([]bool, c.columns), area.H/float64(c.rows)
	for unit, slot := range c.slots {
		row, column := slot/c.columns, slot%c.columns
		if unit == 0 || row > c.slots[unit-1]/c.columns {
			label(s.note(s.rowName(unit), area.X-5, area.Y+rowHeight*(float64(row)+0.5), figure.Right))
		}
		if layout != "" && column%step == 0 && !isHeaded[column] {
			isHeaded[column] = true
			label(s.note(s.start(unit).Format(layout), tiles[unit].X, area.Y-7, figure.Left))
		}
	}
}

// ArrangerMark returns the time unit that Arranger draws at a pixel.
func (s *Sheet) ArrangerMark(box figure.Rect, at figure.Point) Mark {
	return markOf(Times, slices.IndexFunc(s.calendar.tiles(s.arrangerArea(box)), func(tile figure.Rect) bool { return tile.Contains(at) }))
}
