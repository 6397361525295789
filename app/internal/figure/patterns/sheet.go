// Package patterns draws the two self-organising maps as matrices, and carries their colours to a
// map, a time arranger and a time graph.
package patterns

import (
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

// Kinds lists both.
var Kinds = [...]Kind{Times, Places}

// Cell is a cell of either map. The zero value is none.
type Cell struct {
	Kind   Kind
	Number int
	IsSet  bool
}

// Look holds the user's choices of how to draw. What is left zero is chosen from the data.
type Look struct {
	// Scale is one of ScaleNames.
	Scale string `json:"scale,omitempty"`
	// Attribute is the one to show. Without it there are mosaics, and the graph takes the first.
	Attribute     string `json:"attribute,omitempty"`
	MosaicColumns int    `json:"mosaic_columns,omitempty"`
	// RowLength is the number of time units in a row, and Indent moves the first row to the right.
	RowLength int `json:"row_length,omitempty"`
	Indent    int `json:"indent,omitempty"`

	HidesFeatures bool `json:"hides_features,omitempty"`
	HidesIndexes  bool `json:"hides_indexes,omitempty"`
	HidesCounts   bool `json:"hides_counts,omitempty"`
	HidesBorders  bool `json:"hides_borders,omitempty"`

	Graph GraphStyle `json:"graph,omitempty"`
	// GraphsChange plots the change from the unit before, without training on it.
	GraphsChange bool `json:"graphs_change,omitempty"`
}

// Sheet is a reply that has maps, made ready for drawing.
type Sheet struct {
	api.Patterns
	Focus

	zone *time.Location
	layout
	// ranges has the values at the ends of the colour scale, for each attribute.
	ranges [][2]float64

	look     Look
	theme    figure.Theme
	calendar calendar
	// shown holds the attributes that the images show.
	shown []int
	scale figure.Ramp
	// The rest is kept from one frame to the next, since a moving pointer changes none of it.
	matrices [len(Kinds)]figure.Cached[figure.Rect, []figure.Item]
	members  figure.Cached[membersKey, []figure.Item]
	plot     figure.Cached[figure.Rect, *plot]
	stencils map[stencilKey]*stencil
}

// NewSheet prepares a reply without an Explanation.
func NewSheet(reply api.Patterns, look Look, theme figure.Theme) *Sheet {
	s := &Sheet{Patterns: reply, Focus: Focus{Hovered: Nothing, Moment: None}, zone: time.UTC}
	if zone, err := time.LoadLocation(reply.Zone); err == nil {
		s.zone = zone
	}
	s.layout = layOut(&reply)
	s.ranges = s.valueRanges()
	s.SetLook(look, theme)
	return s
}

// SetLook costs nothing if neither has changed.
func (s *Sheet) SetLook(look Look, theme figure.Theme) {
	if look == s.look && theme == s.theme {
		return
	}
	*s = Sheet{Patterns: s.Patterns, Focus: s.Focus, zone: s.zone, layout: s.layout, ranges: s.ranges, look: look, theme: theme}
	for attribute, name := range s.Attributes {
		if name == look.Attribute || !slices.Contains(s.Attributes, look.Attribute) {
			s.shown = append(s.shown, attribute)
		}
	}
	s.calendar = s.arrange()
	s.scale = s.chosenScale()
	s.stencils = map[stencilKey]*stencil{}
}

// SOM returns one of the two maps.
func (s *Sheet) SOM(kind Kind) *api.SOM {
	if kind == Times {
		return &s.SpaceInTime
	}
	return &s.TimeInSpace
}

// CellOf returns the cell of a time unit or a place, if it has one.
func (s *Sheet) CellOf(kind Kind, object int) Cell {
	if object == None || s.SOM(kind).CellOf[object] < 0 {
		return Cell{}
	}
	return Cell{kind, s.SOM(kind).CellOf[object], true}
}

// Contents returns what a cell holds.
func (s *Sheet) Contents(cell Cell) *api.SOMCell { return &s.SOM(cell.Kind).Cells[cell.Number] }

// IsFilled reports whether a cell, which may be from an earlier sheet, exists and has members.
func (s *Sheet) IsFilled(cell Cell) bool {
	return cell.IsSet && cell.Number < len(s.SOM(cell.Kind).Cells) && len(s.Contents(cell).Members) > 0
}

// Filled returns the cells of a map that have members.
func (s *Sheet) Filled(kind Kind) (cells []Cell) {
	for number := range s.SOM(kind).Cells {
		if cell := (Cell{kind, number, true}); s.IsFilled(cell) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// Filter describes a cell's posts.
func (s *Sheet) Filter(cell Cell) api.Filter {
	if cell.Kind == Times {
		return api.Picked(s.PickUnits(s.Contents(cell).Members))
	}
	return api.Picked(s.PickPlaces(s.Contents(cell).Members))
}

var smallFont = figure.Font{Size: 10.5}

func (s *Sheet) note(text string, x, y float64, align figure.Align) figure.Text {
	return figure.Text{Text: text, At: figure.Point{X: x, Y: y}, Font: smallFont, Align: align, Color: s.theme.Muted}
}

// captionHeight is the line at the top of a display that says what its colours stand for.
const captionHeight = 15

func (s *Sheet) caption(f *figure.Figure, box figure.Rect, text string) {
	f.Add(s.note(smallFont.Shorten(text, box.W-2), box.X+1, box.Y+captionHeight/2-1, figure.Left))
}
