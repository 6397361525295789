// Package gazetteer knows towns, regions and countries by their names in many languages, and how
// common each name is as an ordinary word.
package gazetteer

import (
	"iter"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/intern"
)

//go:generate go run ./generate -modules "$NODE_MODULES" -out ../../../web/assets

// Kind is the size of a place.
type Kind uint8

// The kinds.
const (
	Town Kind = iota
	Region
	Country
)

func (k Kind) String() string { return [...]string{"town", "region", "country"}[k] }

// PlaceID is an index of Gazetteer.Places. Zero is no place.
type PlaceID int32

// Place is a town, a region or a country.
type Place struct {
	Name string
	// Country is the country that the place lies in or is, and Region the first-level region.
	Country, Region PlaceID
	Lon, Lat        float32
	// Population is, for a region or country, that of its towns.
	Population int32
	Kind       Kind
}

// Position is a town's centre, or a point inside an area.
func (p *Place) Position() api.LonLat { return api.LonLat{Lon: float64(p.Lon), Lat: float64(p.Lat)} }

// Spelling says how a name stands for a place.
type Spelling uint8

// The spellings.
const (
	// Usual is the English name or the local one.
	Usual Spelling = iota
	// Foreign is the name in another language that is written in Latin letters.
	Foreign
	// Short is an abbreviation that is known everywhere, such as UK or NYC.
	Short
	// Code is an abbreviation that needs a context, such as TX or PH.
	Code
)

// Meaning is a place that a name may stand for.
type Meaning struct {
	Place    PlaceID
	Spelling Spelling
}

// NameID numbers a key: that of a name, of the first words of one, or of a common word. Zero is none.
type NameID uint32

// Usage says what else a name is. Frequencies are in tenths of the Zipf scale: 30 is once in a million words.
type Usage struct {
	// English is the frequency as an ordinary English word, and Other that as a proper name or in another language.
	English, Other uint8
	IsFirstName    bool
	// IsBarred marks a name that must not be read as a place, nor its parts: South America.
	IsBarred bool
}

type name struct {
	Usage
	// isContinued says that a longer name begins with this one.
	isContinued bool
	// first is the head of a list in Gazetteer.meanings.
	first int32
}

type linkedMeaning struct {
	Meaning
	next int32
}

// Gazetteer is not changed after Load. Its tables hold no pointers but the places' names.
type Gazetteer struct {
	// Places has countries first, then regions, then towns.
	Places []Place
	// areas is parallel to the start of Places.
	areas    []area
	keys     *intern.Table
	names    []name
	meanings []linkedMeaning
}

type area struct {
	code   string
	bounds [2]api.LonLat
}

// Lookup returns the number of a key, or zero. A key that starts with # is a large place's name run together.
func (g *Gazetteer) Lookup(key string) NameID {
	id, isFound := g.keys.Find(key)
	if !isFound {
		return 0
	}
	return NameID(id)
}

// NameCount is one more than the highest NameID.
func (g *Gazetteer) NameCount() int { return len(g.names) }

// KeyOf is the inverse of Lookup.
func (g *Gazetteer) KeyOf(id NameID) string { return g.keys.String(uint32(id)) }

// Usage says what else a name is.
func (g *Gazetteer) Usage(id NameID) Usage { return g.names[id].Usage }

// IsPlace reports whether a name has a meaning.
func (g *Gazetteer) IsPlace(id NameID) bool { return g.names[id].first != 0 }

// IsContinued reports whether a longer name begins with these words.
func (g *Gazetteer) IsContinued(id NameID) bool { return g.names[id].isContinued }

// Meanings yields the places that a name may stand for.
func (g *Gazetteer) Meanings(id NameID) iter.Seq[Meaning] {
	return func(yield func(Meaning) bool) {
		for at := g.names[id].first; at != 0; at = g.meanings[at].next {
			if !yield(g.meanings[at].Meaning) {
				return
			}
		}
	}
}

// CountryCode returns the ISO 3166 code of a place's country.
func (g *Gazetteer) CountryCode(p *Place) string { return g.areas[p.Country].code }

// Bounds returns the south-west and north-east corners of the main parts of a country or region.
func (g *Gazetteer) Bounds(id PlaceID) [2]api.LonLat { return g.areas[id].bounds }

// ID returns the name by which workspaces and the file of outlines know a place: US, US/Texas or US/Texas/Waco.
func (g *Gazetteer) ID(p *Place) string {
	switch p.Kind {
	case Country:
		return g.CountryCode(p)
	case Region:
		return g.CountryCode(p) + "/" + p.Name
	}
	return g.CountryCode(p) + "/" + g.Places[p.Region].Name + "/" + p.Name
}

// ByID is the inverse of ID. Of two towns of one name in one region it returns the larger, and for an unknown id zero.
func (g *Gazetteer) ByID(id string) (found PlaceID) {
	parts := strings.SplitN(id, "/", 3)
	for meaning := range g.Meanings(g.Lookup(Key(parts[len(parts)-1]))) {
		place := &g.Places[meaning.Place]
		if strings.HasPrefix(id, g.CountryCode(place)) && g.ID(place) == id && (found == 0 || place.Population > g.Places[found].Population) {
			found = meaning.Place
		}
	}
	return found
}
