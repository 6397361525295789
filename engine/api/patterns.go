package api

import (
	"fmt"
	"slices"
	"strings"
)

// PatternsRequest asks for the space-in-time and time-in-space maps of a selection or a table.
type PatternsRequest struct {
	returns[Patterns]
	Selection Selection
	// Zone names the time zone whose calendar cuts the units.
	Zone     string
	Settings PatternSettings
	// Plan is that of the E-Map whose regions can serve as places.
	Plan EMapPlan
}

// PatternSettings says how to build the cube and the maps. What is left zero is chosen from the data.
type PatternSettings struct {
	Columns, Rows int
	Unit          TimeUnit
	Places        PlaceSource
	GridKm        float64
	// PlaceColumn names a column of a table.
	PlaceColumn string
	// Values are the attributes: columns of a table, or measures of posts.
	Values []string
	// CountsRows makes a table without Values count its rows, instead of using all its numbers.
	CountsRows bool
	Transform  Transform
	// IsStepwise asks for the paper's training, which alone uses Steps, Radius and Rate.
	IsStepwise   bool
	Steps        int
	Radius, Rate float64
}

// The limits of PatternSettings.
const (
	MaxPatternSide       = 20
	MaxPatternSteps      = 100_000_000
	MinGridKm, MaxGridKm = 0.001, 10_000
)

// Check names the first setting that is out of range.
func (s PatternSettings) Check() error {
	switch {
	case min(s.Columns, s.Rows) < 0 || max(s.Columns, s.Rows) > MaxPatternSide || s.Columns*s.Rows == 1:
		return fmt.Errorf("the size %dx%d needs two cells or more, and at most %d a side", s.Columns, s.Rows, MaxPatternSide)
	case min(s.Unit.Minutes, s.Unit.Months) != 0:
		return fmt.Errorf("a time unit cannot be %d months and %d minutes", s.Unit.Months, s.Unit.Minutes)
	case !slices.Contains([]PlaceSource{"", GridPlaces, AreaPlaces, NamedPlaces, RegionPlaces, ColumnPlaces}, s.Places):
		return fmt.Errorf("there is no kind of place %q", s.Places)
	case s.GridKm != 0 && !(s.GridKm >= MinGridKm && s.GridKm <= MaxGridKm):
		return fmt.Errorf("the grid size %g km is not between %g and %d km", s.GridKm, MinGridKm, MaxGridKm)
	case s.Transform != "" && !slices.Contains(Transforms, s.Transform):
		return fmt.Errorf("the transformation %q is not one of %v", s.Transform, Transforms)
	case s.Steps < 0 || s.Steps > MaxPatternSteps:
		return fmt.Errorf("the number of steps, %d, is not between 1 and %d", s.Steps, MaxPatternSteps)
	case !(s.Radius >= 0 && s.Radius <= MaxPatternSide):
		return fmt.Errorf("the learning radius %g is not between 0 and %d", s.Radius, MaxPatternSide)
	case !(s.Rate >= 0 && s.Rate <= 1):
		return fmt.Errorf("the learning rate %g is not between 0 and 1", s.Rate)
	}
	return nil
}

// The measures of posts. SharePrefix is followed by a term, or any other search.
const (
	PostsMeasure     = "posts"
	AuthorsMeasure   = "authors"
	SentimentMeasure = "sentiment"
	SharePrefix      = "share:"
)

// IsPostMeasure reports whether an attribute can be measured on posts.
func IsPostMeasure(name string) bool {
	return name == PostsMeasure || name == AuthorsMeasure || name == SentimentMeasure || strings.HasPrefix(name, SharePrefix)
}

// PlaceSource says what the places of the cube are.
type PlaceSource string

// The sources of places. An E-Map region is named by its keyword.
const (
	GridPlaces   PlaceSource = "grid"
	AreaPlaces   PlaceSource = "areas"
	NamedPlaces  PlaceSource = "named"
	RegionPlaces PlaceSource = "keywords"
	ColumnPlaces PlaceSource = "column"
)

// Transform is applied to the cube before training.
type Transform string

// The transforms.
const (
	Untransformed Transform = "none"
	PlaceZScore   Transform = "place-zscore"
	Logarithm     Transform = "log"
	ShareOfUnit   Transform = "share"
	Difference    Transform = "difference"
)

// Transforms lists them all.
var Transforms = []Transform{Untransformed, PlaceZScore, Logarithm, ShareOfUnit, Difference}

// Patterns is a cube with its two maps.
type Patterns struct {
	// Explanation says why there are no maps, if there are none.
	Explanation string
	// Notes tell what was left out.
	Notes []string
	// Settings are those in force. Sources, PlaceColumns and OfferedValues are what they could name.
	Settings                    PatternSettings
	Sources                     []PlaceSource
	PlaceColumns, OfferedValues []string
	IsOfTable                   bool
	Zone                        string
	// IsContinued is set when the maps carry on from the last ones, as they do under a feed.
	IsContinued bool

	Places []PatternPlace
	// Plan and Coast are those of the E-Map, for RegionPlaces.
	Plan  EMapPlan
	Coast [][]Spot
	// Grid is the side of a square as a share of the Mercator map's width, for GridPlaces.
	Grid float64
	// Edges are the starts of the time units, and then the end of the last.
	Edges      []int64
	Attributes []string
	// RawValues and Values are the cube before and after the transformation.
	RawValues []float64
	Values    []float32

	// SpaceInTime groups the time units, and TimeInSpace the places.
	SpaceInTime, TimeInSpace SOM
}

// Units is the number of time units.
func (p *Patterns) Units() int { return max(0, len(p.Edges)-1) }

// Nouns returns the words for one time unit and for one place.
func (p *Patterns) Nouns() (unit, place string) {
	count, unit := p.Settings.Unit.Split()
	if count != 1 {
		unit = "period"
	}
	switch p.Settings.Places {
	case GridPlaces:
		return unit, "square"
	case AreaPlaces:
		return unit, "area"
	case RegionPlaces:
		return unit, "keyword"
	}
	return unit, "place"
}

// Value returns one value that the maps were trained on, or NaN if it is missing.
func (p *Patterns) Value(unit, place, attribute int) float64 {
	return float64(p.Values[p.index(unit, place, attribute)])
}

// RawValue returns one value as it was measured, or NaN if it is missing.
func (p *Patterns) RawValue(unit, place, attribute int) float64 {
	return p.RawValues[p.index(unit, place, attribute)]
}

func (p *Patterns) index(unit, place, attribute int) int {
	return (unit*len(p.Places)+place)*len(p.Attributes) + attribute
}

// PatternPlace is a place of the cube.
type PatternPlace struct {
	Name string
	// ID is the NamedPlace.ID, for NamedPlaces.
	ID string
	// Rings is an outline, or one ring of one position for a point, or empty for a place off the map.
	Rings [][]LonLat
	// Square is the column and row in the grid, for GridPlaces.
	Square [2]int32
	// Label is what readers call it, where that is not Name: a keyword as it is written, or for a square
	// "Buffalo" or "20 km south of Buffalo".
	Label string
	// Region is the outline on the E-Map, for RegionPlaces. It must be clipped to the coast.
	Region [][]Spot
}

// SOM is a trained self-organising map. Its objects are time units or places, by number.
type SOM struct {
	Columns, Rows                       int
	QuantizationError, TopographicError float64
	// Cells go row by row.
	Cells []SOMCell
	// CellOf has each object's cell, or -1 for one without values.
	CellOf []int
	// Findings has one for each cell with members: in order of time if the cells are stages, and else
	// the most striking first.
	Findings []Finding
}

// Finding says in plain words what the members of a cell have in common.
type Finding struct {
	Cell int
	// Subject names the members, as in "Nights, 02:00 to 06:00". Claim is the rest, as in "quiet everywhere".
	Subject, Claim string
	// IsMain is set for the few most striking of a map.
	IsMain bool
}

// String returns the whole sentence.
func (f Finding) String() string { return f.Subject + ": " + f.Claim + "." }

// SOMCell is a group of like objects.
type SOMCell struct {
	// Color is 0xRRGGBB.
	Color   uint32
	Members []int
	// Best is the member nearest to the prototype, or -1.
	Best int
	// Borders are the distances to the prototypes around, row by row, and 0 where there is none.
	Borders [3][3]float64
	// Terms set the cell's posts apart from the rest.
	Terms []string
	// Names are the Terms as people write them.
	Names []string
}

// PatternPick is the posts of a cell. One of Edges, Squares, Areas, Named and Keywords is set.
type PatternPick struct {
	// Edges has the start and the end of each run of time units, in order.
	Edges    []int64    `json:"edges,omitempty"`
	Grid     float64    `json:"grid,omitempty"`
	Squares  [][2]int32 `json:"squares,omitempty"`
	Areas    []string   `json:"areas,omitempty"`
	Named    []string   `json:"named,omitempty"`
	Keywords []string   `json:"keywords,omitempty"`
	// Plan is that of the E-Map whose regions Keywords names.
	Plan EMapPlan `json:"plan,omitzero"`
}

// PickKind implements Pickable.
func (PatternPick) PickKind() string { return "pattern" }

// PickUnits describes the posts of some time units, which must be in order.
func (p *Patterns) PickUnits(units []int) (pick PatternPick) {
	for i, unit := range units {
		if i > 0 && units[i-1] == unit-1 {
			pick.Edges[len(pick.Edges)-1] = p.Edges[unit+1]
		} else {
			pick.Edges = append(pick.Edges, p.Edges[unit], p.Edges[unit+1])
		}
	}
	return pick
}

// PickPlaces describes the posts of some places.
func (p *Patterns) PickPlaces(places []int) PatternPick {
	pick := PatternPick{Grid: p.Grid, Plan: p.Plan}
	for _, place := range places {
		switch p.Settings.Places {
		case GridPlaces:
			pick.Squares = append(pick.Squares, p.Places[place].Square)
		case NamedPlaces:
			pick.Named = append(pick.Named, p.Places[place].ID)
		case RegionPlaces:
			pick.Keywords = append(pick.Keywords, p.Places[place].Name)
		default:
			pick.Areas = append(pick.Areas, p.Places[place].Name)
		}
	}
	return pick
}
