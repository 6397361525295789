// Package patterns draws the two self-organising maps as matrices, and carries their colours to a
// map and a time arranger.
package patterns

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// Kind tells the two maps apart by what they group.
type Kind uint8

// Times is the space-in-time map, and Places the time-in-space map.
const (
	Times Kind = iota
	Places
)

// Cell is a cell of either map. The zero value is none.
type Cell struct {
	Kind   Kind
	Number int
	IsSet  bool
}

// Look is how a sheet is drawn. Only Theme is required.
type Look struct {
	Theme figure.Theme
	// Scale is a key of Scales, and Attribute the one that the small maps show.
	Scale     string
	Attribute int
	// Moment, counted from one, is the time unit whose values colour the map; 0 colours it by cell.
	Moment int
	// ShowsGraph puts the time graph in the place of the arranger.
	ShowsGraph bool
	// RowLength is the number of time units in a row, or 0 to follow the calendar.
	RowLength                                 int
	HidesFeatures, HidesIndexes, ShowsBorders bool
	Hovered, Selected                         Cell
}

// The scales of a Look that names none: one for counts, and one for values around a middle.
const sequentialScale, divergingScale = "Yellow to red", "Blue to red"

// Scales are schemes from ColorBrewer that are safe for colour-blind readers.
var Scales = map[string]figure.Ramp{
	sequentialScale:    ramp(0xffffb2, 0xfed976, 0xfeb24c, 0xfd8d3c, 0xfc4e2a, 0xe31a1c, 0xb10026),
	divergingScale:     ramp(0x4575b4, 0x91bfdb, 0xe0f3f8, 0xffffbf, 0xfee090, 0xfc8d59, 0xd73027),
	"Teal to brown":    ramp(0x01665e, 0x5ab4ac, 0xc7eae5, 0xf5f5f5, 0xf6e8c3, 0xd8b365, 0x8c510a),
	"Purple to orange": ramp(0x542788, 0x998ec3, 0xd8daeb, 0xf7f7f7, 0xfee0b6, 0xf1a340, 0xb35806),
}

func ramp(stops ...uint32) (made figure.Ramp) {
	for _, stop := range stops {
		made = append(made, figure.RGB(stop))
	}
	return made
}

// Sheet is a reply that has maps, made ready for drawing.
type Sheet struct {
	api.Patterns
	Look Look
	// IsOnMap is false when the places are drawn as named tiles.
	IsOnMap bool

	zone   *time.Location
	shapes []shape
	// core holds all the places but the outlying few.
	core figure.Rect
	// ranges has the values at the ends of the colour scale, for each attribute.
	ranges [][2]float64
}

// NewSheet prepares a reply without an Explanation.
func NewSheet(reply api.Patterns, look Look) *Sheet {
	s := &Sheet{Patterns: reply, Look: look, zone: time.UTC}
	if zone, err := time.LoadLocation(reply.Zone); err == nil {
		s.zone = zone
	}
	s.shapePlaces()
	for attribute := range s.Attributes {
		s.ranges = append(s.ranges, s.valueRange(attribute))
	}
	return s
}

// valueRange leaves out the extreme hundredth at each end, unless nothing would be left.
func (s *Sheet) valueRange(attribute int) [2]float64 {
	const sampleSize = 20_000
	var sample []float64
	for i := attribute; i < len(s.Values); i += len(s.Attributes) * (len(s.Values)/sampleSize | 1) {
		if value := float64(s.Values[i]); !math.IsNaN(value) {
			sample = append(sample, value)
		}
	}
	if len(sample) == 0 {
		return [2]float64{}
	}
	slices.Sort(sample)
	cut, last := len(sample)/100, len(sample)-1
	if sample[cut] == sample[last-cut] {
		cut = 0
	}
	return [2]float64{sample[cut], sample[last-cut]}
}

func (s *Sheet) scale() figure.Ramp {
	if s.ranges[s.shownAttribute()][0] == 0 {
		return Scales[cmp.Or(s.Look.Scale, sequentialScale)]
	}
	return Scales[cmp.Or(s.Look.Scale, divergingScale)]
}

func (s *Sheet) shownAttribute() int { return min(s.Look.Attribute, len(s.Attributes)-1) }

func (s *Sheet) valueColor(unit, place, attribute int) figure.Color {
	value, ends := s.Value(unit, place, attribute), s.ranges[attribute]
	if math.IsNaN(value) {
		return s.Look.Theme.Rule
	}
	return s.scale().At((value - ends[0]) / (ends[1] - ends[0]))
}

// SOM returns one of the two maps.
func (s *Sheet) SOM(kind Kind) *api.SOM {
	if kind == Times {
		return &s.SpaceInTime
	}
	return &s.TimeInSpace
}

// CellOf returns the cell of a time unit or a place, and none for -1.
func (s *Sheet) CellOf(kind Kind, object int) Cell {
	if object < 0 || s.SOM(kind).CellOf[object] < 0 {
		return Cell{}
	}
	return Cell{kind, s.SOM(kind).CellOf[object], true}
}

// Contents returns what a cell holds.
func (s *Sheet) Contents(cell Cell) api.SOMCell { return s.SOM(cell.Kind).Cells[cell.Number] }

// memberColor is the colour of an object's cell, faded while another cell of its map has the focus.
func (s *Sheet) memberColor(kind Kind, object int) figure.Color {
	cell := s.CellOf(kind, object)
	if !cell.IsSet {
		return s.Look.Theme.Rule
	}
	color := figure.RGB(s.Contents(cell).Color)
	for _, focus := range []Cell{s.Look.Hovered, s.Look.Selected} {
		if focus == cell {
			break
		}
		if focus.IsSet && focus.Kind == kind {
			return color.Mix(s.Look.Theme.Paper, 0.8)
		}
	}
	return color
}
