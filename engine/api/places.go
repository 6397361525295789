package api

import "strings"

// PlacesRequest asks for the places that the selected posts name. That is not where they were written.
type PlacesRequest struct {
	returns[Places]
	Selection Selection
	// Most limits the reply to the most named; 0 is no limit.
	Most int
	// Terms is how many unusual terms each of the most named places gets.
	Terms       int
	WithMembers bool
}

// Places has the most named place first.
type Places struct {
	Places []NamedPlace
	// Placed counts the posts that name any place, of Posts selected.
	Placed, Posts int
}

// TellsMoreThan reports whether a map of the places named says more than one of where the same
// posts came from. A profile's town says far less than an exact point.
func (p Places) TellsMoreThan(posted Extent) bool {
	return p.Placed > 2*(posted.Located-posted.Approximate)+posted.Approximate/10
}

// MayTellLess reports whether the places named could tell more than the positions of some posts, if
// each named one. If not, the gazetteer need not be loaded.
func (e Extent) MayTellLess(posts int) bool { return Places{Placed: posts}.TellsMoreThan(e) }

// PlaceKind is the size of a named place.
type PlaceKind string

// The kinds.
const (
	TownKind    PlaceKind = "town"
	RegionKind  PlaceKind = "region"
	CountryKind PlaceKind = "country"
)

// NamedPlace is a place of the gazetteer, or of the user's GeoJSON.
type NamedPlace struct {
	// ID is stored in workspaces. It is like US, US/Texas or US/Texas/Waco.
	ID   string
	Name string
	Kind PlaceKind
	// Country is the ISO 3166 code, and Within names the region and the country that the place lies in.
	Country, Within string
	// Position is a town's centre, or a point inside an area.
	Position LonLat
	// Bounds holds the south-west and north-east corners of an area's main parts.
	Bounds [2]LonLat
	// IsOwn marks a place of the user's GeoJSON.
	IsOwn bool
	// Rings is set for an area of the user's own. The others are in mapdata.AreasAsset.
	Rings [][]LonLat
	Posts int
	// Terms are more common in the place's selected posts than in the posts of all places and times.
	Terms []TermWeight
	// Members are the ids of its posts, in time order.
	Members []string
}

// PlaceLensRequest asks what the selected posts that name a place in an area are about.
type PlaceLensRequest struct {
	returns[Lens]
	Selection Selection
	Area      []LonLat
	Most      int
}

// NamesakesRequest asks for the other places that the names of a place could mean, the likeliest first.
type NamesakesRequest struct {
	returns[[]NamedPlace]
	ID string
}

// PlacesKey is the key of PlaceEdits in PageState.Settings.
const PlacesKey = "places"

// PlaceEdits holds the user's corrections, keyed by the ID of the wrong place. The value is the ID of
// the right one, or empty for a place that is struck out.
type PlaceEdits map[string]string

// PlaceEdits returns the saved corrections.
func (s PageState) PlaceEdits() PlaceEdits { return setting[PlaceEdits](s, PlacesKey) }

// With returns a copy in which all that now stands for one place stands for another, or for none.
func (e PlaceEdits) With(wrong, right string) PlaceEdits {
	edits := PlaceEdits{wrong: right}
	for from, to := range e {
		if to == wrong {
			to = right
		}
		if from != wrong {
			edits[from] = to
		}
	}
	delete(edits, right)
	return edits
}

// PlaceName returns a place's name from its ID, with its region if it has one.
func PlaceName(id string) string {
	parts := strings.SplitN(id, "/", 3)
	if len(parts) == 3 && parts[1] != "" {
		return parts[2] + ", " + parts[1]
	}
	return parts[len(parts)-1]
}

// EditPlacesRequest replaces the corrections. The reply says whether they differ from those before.
type EditPlacesRequest struct {
	returns[bool]
	Edits PlaceEdits
}

// PlacePick is the posts that name one place, or any place that lies wholly inside Area.
type PlacePick struct {
	ID   string   `json:"id,omitempty"`
	Area []LonLat `json:"area,omitempty"`
	// Term narrows them to those that use it.
	Term string `json:"term,omitempty"`
}

// PickKind implements Pickable.
func (PlacePick) PickKind() string { return "place" }
