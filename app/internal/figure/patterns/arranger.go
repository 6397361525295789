package patterns

import (
	"math"
	"time"

	"github.com/hubbub/hubbub/app/internal/figure"
)

// calendar arranges the time units in rows, so that what recurs lines up in columns.
type calendar struct {
	columns, rows int
	// slots has each unit's position, counted row by row.
	slots []int
	// columnLayout writes what the units of a column have in common, if anything.
	columnLayout string
}

func (s *Sheet) calendar() calendar {
	unit := s.Settings.Unit
	// ordinal counts units on the wall clock from a Monday midnight, or from the year 0.
	ordinal := func(at time.Time) int {
		if unit.Months > 0 {
			return (at.Year()*12 + int(at.Month()) - 1) / unit.Months
		}
		const secondsSinceYearOne = 62135596800
		_, offset := at.Zone()
		return int((at.Unix() + int64(offset) + secondsSinceYearOne) / 60 / int64(unit.Minutes))
	}
	c := s.cycle()
	if s.Look.RowLength > 0 {
		c = calendar{columns: s.Look.RowLength}
	}
	first := ordinal(s.start(0))
	first -= first % c.columns
	slot := -1
	for i := range s.Units() {
		// An hour that a clock change repeats pushes the rest along.
		slot = max(slot+1, ordinal(s.start(i))-first)
		c.slots = append(c.slots, slot)
	}
	c.rows = slot/c.columns + 1
	return c
}

// cycle chooses the row that suits the unit: an hour, a day, a week, a year or a decade.
func (s *Sheet) cycle() calendar {
	unit := s.Settings.Unit
	for _, row := range []struct {
		minutes, months int
		layout          string
	}{{60, 0, ":04"}, {1440, 0, "15:04"}, {10080, 0, "Mon"}, {0, 12, "Jan"}, {0, 120, ""}} {
		length, step := row.minutes, unit.Minutes
		if unit.Months > 0 {
			length, step = row.months, unit.Months
		}
		if columns := length / step; length%step == 0 && columns >= 4 && s.Units() <= 3*columns*columns {
			return calendar{columns: columns, columnLayout: row.layout}
		}
	}
	return calendar{columns: int(math.Ceil(math.Sqrt(2 * float64(s.Units()))))}
}

// box returns the part of an area that a unit takes.
func (c calendar) box(area figure.Rect, unit int) figure.Rect {
	w, h := area.W/float64(c.columns), area.H/float64(c.rows)
	return figure.Rect{X: area.X + w*float64(c.slots[unit]%c.columns), Y: area.Y + h*float64(c.slots[unit]/c.columns), W: w, H: h}
}

// mosaic paints a pixel for each unit, in bands one below another.
func (c calendar) mosaic(f *figure.Figure, box figure.Rect, bands int, color func(unit, band int) figure.Color) {
	pixels := make([]byte, 4*c.columns*c.rows*bands)
	for band := range bands {
		for unit, slot := range c.slots {
			paint := color(unit, band)
			copy(pixels[4*(band*c.columns*c.rows+slot):], []byte{paint.R, paint.G, paint.B, paint.A})
		}
	}
	f.Add(figure.Image{Box: box, Columns: c.columns, Rows: c.rows * bands, Pixels: pixels})
}

// oneRow is the calendar of a strip.
func oneRow(units int) calendar {
	c := calendar{columns: units, rows: 1}
	for unit := range units {
		c.slots = append(c.slots, unit)
	}
	return c
}

var smallFont = figure.Font{Size: 10.5}

func (s *Sheet) rowName(c calendar, unit int) string {
	return s.start(unit).Format(timeLayout(s.Settings.Unit.Length() * time.Duration(min(c.columns, 1440))))
}

func (s *Sheet) arrangerArea(c calendar, box figure.Rect) figure.Rect {
	const top, legendHeight = 16, 24
	left := smallFont.Width(s.rowName(c, 0)) + 16
	return figure.Rect{X: box.X + left, Y: box.Y + top, W: box.W - left - 2, H: min(box.H-top-legendHeight, 36*float64(c.rows))}
}

// Arranger draws the time units in the colours of their cells, above the legend of the images.
func (s *Sheet) Arranger(f *figure.Figure, box figure.Rect) {
	s.legend(f, figure.Rect{X: box.X, Y: box.Y + box.H - 16, W: box.W, H: 12})
	if s.Look.ShowsGraph {
		s.graph(f, graphArea(box))
		return
	}
	c, theme := s.calendar(), s.Look.Theme
	area := s.arrangerArea(c, box)
	var placer figure.Placer
	label := func(text string, at figure.Point, align figure.Align) {
		item := figure.Text{Text: text, At: at, Font: smallFont, Align: align, Color: theme.Muted}
		if room := item.Box(); room.X+room.W <= box.X+box.W && placer.Place(room.Grow(0.2)) {
			f.Add(item)
		}
	}
	columnStep := int(math.Ceil(44 * float64(c.columns) / area.W))
	for unit, slot := range c.slots {
		tile := c.box(area, unit)
		if unit == 0 || slot/c.columns != c.slots[unit-1]/c.columns {
			label(s.rowName(c, unit), figure.Point{X: area.X - 6, Y: tile.Center().Y}, figure.Right)
		}
		if unit < c.columns && slot%c.columns%columnStep == 0 && c.columnLayout != "" {
			label(s.start(unit).Format(c.columnLayout), figure.Point{X: tile.X, Y: area.Y - 7}, figure.Left)
		}
		if min(tile.W, tile.H) > 4 {
			tile = tile.Grow(-0.4)
		}
		f.Rect(tile, figure.Style{Fill: s.memberColor(Times, unit)})
	}
	label(s.zone.String(), figure.Point{X: area.X - 6, Y: area.Y - 8}, figure.Right)
}

// UnitAt returns the time unit that Arranger draws at a pixel, or -1.
func (s *Sheet) UnitAt(box figure.Rect, at figure.Point) int {
	c := s.calendar()
	area := s.arrangerArea(c, box)
	if s.Look.ShowsGraph {
		c, area = oneRow(s.Units()), graphArea(box)
	}
	for unit := range c.slots {
		if c.box(area, unit).Contains(at) {
			return unit
		}
	}
	return -1
}
