package api

import (
	"encoding/json"
	"math"
	"slices"
)

// Selection is the posts that satisfy every clause. Its methods return copies.
type Selection []Clause

// Clause is one removable condition. A selection holds at most one for each owner.
type Clause struct {
	Owner  Owner  `json:"owner"`
	Label  string `json:"label"`
	Filter Filter `json:"filter"`
}

// Owner names the control that sets a clause. A view is filtered by every clause but its own.
type Owner string

// The owners of clauses.
const (
	ByEvent     Owner = "event"
	ByTime      Owner = "time"
	BySearch    Owner = "search"
	ByBounds    Owner = "bounds"
	ByArea      Owner = "area"
	ByAnomaly   Owner = "anomaly"
	ByNamed     Owner = "named"
	ByEMap      Owner = "atlas"
	ByPatterns  Owner = "patterns"
	ByAuthor    Owner = "author"
	BySentiment Owner = "mood"
)

// Filter is a condition on posts. All of the fields that are set must hold.
type Filter struct {
	Time  TimeRange `json:"time,omitzero"`
	Query string    `json:"query,omitempty"`
	// Area is a polygon with straight edges on the Mercator map. Longitudes may run past ±180.
	Area []LonLat `json:"area,omitempty"`
	Pick Pick     `json:"pick,omitzero"`
	All  []Filter `json:"all,omitempty"`
	Any  []Filter `json:"any,omitempty"`
	None []Filter `json:"none,omitempty"`
}

// Pick is something chosen in one view, such as a town or a SOM cell. It is described by value and
// never by row numbers, so that it survives new posts and a saved workspace.
type Pick struct {
	Kind string `json:"kind"`
	Spec string `json:"spec"`
}

// Pickable is a description of picked posts. Its kind is stored in workspaces and never changes.
type Pickable interface{ PickKind() string }

// Picked returns the filter for a pick.
func Picked(what Pickable) Filter {
	spec, err := json.Marshal(what)
	if err != nil {
		panic(err) // Picks are plain data; only a programming error gets here.
	}
	return Filter{Pick: Pick{Kind: what.PickKind(), Spec: string(spec)}}
}

// PickOf returns the description inside a filter, if it is of type P.
func PickOf[P Pickable](filter Filter) (what P, ok bool) {
	if filter.Pick.Kind != what.PickKind() {
		return what, false
	}
	err := json.Unmarshal([]byte(filter.Pick.Spec), &what)
	return what, err == nil
}

// TimeRange includes From and excludes To. The zero value stands for all time.
type TimeRange struct {
	From int64 `json:"from"`
	To   int64 `json:"to"`
}

// Always is wider than any post's time, yet exact in JSON and safe to subtract.
var Always = TimeRange{From: -1 << 52, To: 1 << 52}

// IsZero reports whether the range is unset.
func (r TimeRange) IsZero() bool { return r == TimeRange{} }

// Contains reports whether the range holds the time.
func (r TimeRange) Contains(time int64) bool { return r.IsZero() || r.From <= time && time < r.To }

// Duration is the length in milliseconds.
func (r TimeRange) Duration() int64 { return r.To - r.From }

// LonLat is a position in degrees.
type LonLat struct {
	Lon float64 `json:"lon"`
	Lat float64 `json:"lat"`
}

// mercatorLimit is the latitude at which the world map is square.
const mercatorLimit = 85.0511287798

// Mercator projects onto the unit square, with north at y = 0.
func (p LonLat) Mercator() (x, y float64) {
	sine := math.Sin(max(-mercatorLimit, min(mercatorLimit, p.Lat)) * math.Pi / 180)
	return p.Lon/360 + 0.5, 0.5 - math.Log((1+sine)/(1-sine))/(4*math.Pi)
}

// FromMercator is the inverse of LonLat.Mercator.
func FromMercator(x, y float64) LonLat {
	return LonLat{Lon: (x - 0.5) * 360, Lat: math.Atan(math.Sinh((0.5-y)*2*math.Pi)) * 180 / math.Pi}
}

// Box returns the polygon for a bounding box. A west beyond east crosses the date line.
func Box(west, south, east, north float64) []LonLat {
	if west > east {
		east += 360
	}
	return []LonLat{{west, south}, {east, south}, {east, north}, {west, north}}
}

// Outline is a named shape from the user's GeoJSON.
type Outline struct {
	Name string `json:"name"`
	// Aliases are its other text properties, any of which a table may use as the name.
	Aliases []string `json:"aliases,omitempty"`
	// Rings enclose the area by the even-odd rule, or are open lines when IsLine is set. A point is a line of one position.
	Rings  [][]LonLat `json:"rings"`
	IsLine bool       `json:"is_line,omitempty"`
}

// With sets a clause, replacing the owner's earlier one.
func (s Selection) With(clause Clause) Selection { return append(s.Without(clause.Owner), clause) }

// Without drops the clauses of these owners.
func (s Selection) Without(owners ...Owner) Selection {
	return slices.DeleteFunc(slices.Clone(s), func(c Clause) bool { return slices.Contains(owners, c.Owner) })
}

// Clause returns an owner's clause.
func (s Selection) Clause(owner Owner) (Clause, bool) {
	for _, clause := range s {
		if clause.Owner == owner {
			return clause, true
		}
	}
	return Clause{}, false
}

// Time returns the brushed range, or the zero range.
func (s Selection) Time() TimeRange {
	clause, _ := s.Clause(ByTime)
	return clause.Filter.Time
}

// Filter joins the clauses into one condition.
func (s Selection) Filter() Filter {
	var joined Filter
	for _, clause := range s {
		joined.All = append(joined.All, clause.Filter)
	}
	return joined
}

// Key is equal for selections that have the same conditions in the same order.
func (s Selection) Key() string { return s.Filter().Key() }

// Key is equal for equal filters.
func (f Filter) Key() string {
	key, _ := json.Marshal(f)
	return string(key)
}
