package api

// PatternsRequest asks for the space-in-time and time-in-space maps of a selection or a table.
type PatternsRequest struct {
	returns[Patterns]
	Selection Selection
	// Zone names the time zone whose calendar cuts the units.
	Zone     string
	Settings PatternSettings
}

// PatternSettings says how to build the cube and the maps. What is left zero is chosen from the data.
type PatternSettings struct {
	Columns, Rows int
	Unit          TimeUnit
	Places        PlaceSource
	GridKm        float64
	// PlaceColumn and Values name columns of a table. CountsRows asks for row counts instead of values.
	PlaceColumn string
	Values      []string
	CountsRows  bool
	Transform   Transform
}

// MostPatternSide limits the columns and the rows of a map.
const MostPatternSide = 20

// PlaceSource says what the places of the cube are.
type PlaceSource string

// The sources of places.
const (
	GridPlaces    PlaceSource = "grid"
	AreaPlaces    PlaceSource = "areas"
	KeywordPlaces PlaceSource = "keywords"
	ColumnPlaces  PlaceSource = "column"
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
	// Settings are those in force, and Sources and NumberColumns what else they could name.
	Settings      PatternSettings
	Sources       []PlaceSource
	NumberColumns []string
	IsOfTable     bool
	Zone          string

	Places []PatternPlace
	// Grid is the side of a square as a share of the Mercator map's width, for GridPlaces.
	Grid float64
	// Edges are the starts of the time units, and then the end of the last.
	Edges      []int64
	Attributes []string
	// Values are the transformed cube, for Value to read.
	Values []float32

	// SpaceInTime groups the time units, and TimeInSpace the places.
	SpaceInTime, TimeInSpace SOM
}

// Units is the number of time units.
func (p *Patterns) Units() int { return max(0, len(p.Edges)-1) }

// Value returns one value of the cube, or NaN if it is missing.
func (p *Patterns) Value(unit, place, attribute int) float64 {
	return float64(p.Values[(unit*len(p.Places)+place)*len(p.Attributes)+attribute])
}

// PatternPlace is a place of the cube.
type PatternPlace struct {
	Name string
	// Rings is an outline, or one ring of one position for a point, or empty for a place off the map.
	Rings [][]LonLat
	// Square is the column and row in the grid, for GridPlaces.
	Square [2]int32
}

// SOM is a trained self-organising map. Its objects are time units or places, by number.
type SOM struct {
	Columns, Rows                       int
	QuantizationError, TopographicError float64
	// Cells go row by row.
	Cells []SOMCell
	// CellOf has each object's cell, or -1 for one without values.
	CellOf []int
}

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
}

// PatternPick is the posts of a cell. One of Edges, Squares, Areas and Keywords is set.
type PatternPick struct {
	// Edges has the start and the end of each run of time units, in order.
	Edges    []int64    `json:"edges,omitempty"`
	Grid     float64    `json:"grid,omitempty"`
	Squares  [][2]int32 `json:"squares,omitempty"`
	Areas    []string   `json:"areas,omitempty"`
	Keywords []string   `json:"keywords,omitempty"`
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
	pick := PatternPick{Grid: p.Grid}
	for _, place := range places {
		switch p.Settings.Places {
		case GridPlaces:
			pick.Squares = append(pick.Squares, p.Places[place].Square)
		case KeywordPlaces:
			pick.Keywords = append(pick.Keywords, p.Places[place].Name)
		default:
			pick.Areas = append(pick.Areas, p.Places[place].Name)
		}
	}
	return pick
}
