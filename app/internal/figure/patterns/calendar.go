package patterns

import (
	"math"
	"time"

	"github.com/hubbub/hubbub/app/internal/figure"
)

// MaxRowLength limits Look.RowLength.
const MaxRowLength = 2000

// calendar arranges the time units in rows, so that what recurs lines up in columns.
type calendar struct {
	columns, rows int
	// slots has each unit's position, counted row by row. The units that a clock change repeats
	// share slots, and those that it skips leave some empty.
	slots []int
	// uses counts the units of each slot.
	uses []uint8
}

// cycles are the natural rows, with the layout that writes what a column has in common.
var cycles = []struct {
	minutes, months int
	layout          string
}{{60, 0, ":04"}, {1440, 0, "15:04"}, {10080, 0, "Mon"}, {0, 12, "Jan"}, {0, 120, ""}}

func (s *Sheet) arrange() calendar {
	c := calendar{columns: min(s.look.RowLength, MaxRowLength)}
	if c.columns <= 0 {
		c.columns = s.naturalRowLength()
	}
	first := s.ordinal(s.start(0))
	for unit := range s.Units() {
		first = min(first, s.ordinal(s.start(unit)))
	}
	indent := (first%c.columns + max(0, s.look.Indent)%c.columns) % c.columns
	for unit := range s.Units() {
		slot := s.ordinal(s.start(unit)) - first + indent
		c.slots = append(c.slots, slot)
		c.rows = max(c.rows, slot/c.columns+1)
	}
	c.uses = make([]uint8, c.columns*c.rows)
	for _, slot := range c.slots {
		c.uses[slot]++
	}
	return c
}

// ordinal counts units on the wall clock, from a Monday midnight or from the year 0.
func (s *Sheet) ordinal(at time.Time) int {
	const secondsSinceYearOne = 62135596800
	unit := s.Settings.Unit
	if unit.Months > 0 {
		return (at.Year()*12 + int(at.Month()) - 1) / unit.Months
	}
	_, offset := at.Zone()
	return int((at.Unix() + int64(offset) + secondsSinceYearOne) / 60 / int64(unit.Minutes))
}

// naturalRowLength is the first cycle that makes no tall, thin calendar.
func (s *Sheet) naturalRowLength() int {
	unit := s.Settings.Unit
	for _, cycle := range cycles {
		length, step := cycle.minutes, unit.Minutes
		if unit.Months > 0 {
			length, step = cycle.months, unit.Months
		}
		if columns := length / step; length%step == 0 && columns >= 4 && s.Units() <= 3*columns*columns {
			return columns
		}
	}
	return int(math.Ceil(math.Sqrt(2 * float64(s.Units()))))
}

// RowLength returns the number of time units in a row.
func (s *Sheet) RowLength() int { return s.calendar.columns }

// columnLayout is empty unless a row is a cycle.
func (s *Sheet) columnLayout() string {
	for _, cycle := range cycles {
		if unit := s.Settings.Unit; unit.Minutes*s.RowLength() == cycle.minutes && unit.Months*s.RowLength() == cycle.months {
			return cycle.layout
		}
	}
	return ""
}

// oneRow is the calendar of a strip.
func oneRow(units int) calendar {
	c := calendar{columns: units, rows: 1}
	for unit := range units {
		c.slots = append(c.slots, unit)
	}
	return c
}

// mosaic paints a pixel for each unit, in bands one below another.
func (c calendar) mosaic(f *figure.Figure, box figure.Rect, bands int, color func(unit, band int) figure.Color) {
	image := newImage(box, c.columns, c.rows*bands)
	for band := range bands {
		for unit, slot := range c.slots {
			setPixel(image, band*c.columns*c.rows+slot, color(unit, band))
		}
	}
	f.Add(image)
}

// tiles returns the part of an area that each unit takes.
func (c calendar) tiles(area figure.Rect) []figure.Rect {
	w, h := area.W/float64(c.columns), area.H/float64(c.rows)
	tiles, taken := make([]figure.Rect, len(c.slots)), make([]uint8, len(c.uses))
	for unit, slot := range c.slots {
		part := h / float64(c.uses[slot])
		tiles[unit] = figure.Rect{X: area.X + w*float64(slot%c.columns), Y: area.Y + h*float64(slot/c.columns) + part*float64(taken[slot]), W: w, H: part}
		taken[slot]++
	}
	return tiles
}
