package geo

import (
	"iter"
	"math"
	"strings"
	"unicode"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/text"
	"github.com/hubbub/hubbub/web/mapdata"
)

const (
	// townReach and cityReach are the kilometres within which a word is taken for a place's name.
	townReach, cityReach = 25, 100
	cityPopulation       = 100_000
)

// PlaceNames tells whether a word names a place nearby. Nearness spares "reading" and "mobile"
// everywhere but in Reading and Mobile.
type PlaceNames struct {
	// regions is keyed by the code of a country or US state.
	regions map[string]string
	squares map[degreeSquare]*square
	// names and codes have the names and the regions of the towns.
	names intern.Arena[byte]
	codes *intern.Table
}

// town is a mapdata.Place without pointers, which the garbage collector would follow for each.
type town struct {
	name       intern.Span
	region     uint32
	at         mapdata.Point
	population int32
}

type degreeSquare struct{ lon, lat int }

type square struct {
	places []town
	// named is made when the square is first asked about.
	named map[string][]town
}

// LoadPlaceNames reads the map files through asset.
func LoadPlaceNames(asset func(name string) ([]byte, error)) (*PlaceNames, error) {
	n := &PlaceNames{regions: map[string]string{}, squares: map[degreeSquare]*square{}, names: intern.NewArena[byte](), codes: intern.New()}
	for _, name := range [...]string{mapdata.RegionsAsset, mapdata.CitiesAsset, mapdata.TownsAsset} {
		packed, err := asset(name)
		if err != nil {
			return nil, err
		}
		places, err := mapdata.ParsePlaces(packed)
		if err != nil {
			return nil, err
		}
		for _, place := range places {
			if name == mapdata.RegionsAsset {
				n.regions[place.Region] = place.Name
			} else {
				n.add(place)
			}
		}
	}
	return n, nil
}

func (n *PlaceNames) add(place mapdata.Place) {
	added := town{name: n.names.Add([]byte(place.Name)), at: place.At, population: int32(place.Population)}
	added.region, _ = n.codes.Add(place.Region)
	key := squareOf(positionOf(added))
	if n.squares[key] == nil {
		n.squares[key] = &square{}
	}
	n.squares[key].places = append(n.squares[key].places, added)
}

func (n *PlaceNames) nameOf(place town) string { return intern.View(n.names.At(place.name)) }

func positionOf(place town) api.LonLat {
	return api.FromMercator(float64(place.at.X), float64(place.at.Y))
}

func squareOf(at api.LonLat) degreeSquare {
	return degreeSquare{(int(math.Floor(at.Lon)) + 360) % 360, int(math.Floor(at.Lat))}
}

// Has reports whether a term names a town near the position, or that town's state or country.
func (n *PlaceNames) Has(term string, at api.LonLat) bool {
	word := strings.Join(nameWords(term), "")
	if word == "" {
		return false
	}
	for s := range n.about(at) {
		for _, place := range n.named(s)[word] {
			if away := Distance(at, positionOf(place)); away <= townReach || away <= cityReach && place.population >= cityPopulation {
				return true
			}
		}
	}
	return false
}

// Town returns the name of a place near the position, or "". A large one counts as nearer than it is.
func (n *PlaceNames) Town(at api.LonLat) (name string) {
	x, y := at.Mercator()
	kilometres := 2 * math.Pi * EarthRadius * math.Cos(at.Lat*math.Pi/180)
	minRemoteness := math.Inf(1)
	for s := range n.about(at) {
		for _, place := range s.places {
			south := (float64(place.at.Y) - y) * kilometres
			if math.Abs(south) > townReach {
				continue
			}
			away := math.Hypot(math.Remainder(float64(place.at.X)-x, 1)*kilometres, south)
			if remoteness := (away + 1) / math.Sqrt(float64(place.population)); away <= townReach && remoteness < minRemoteness {
				name, minRemoteness = n.nameOf(place), remoteness
			}
		}
	}
	return name
}

// about yields a position's square and its neighbours, if they hold places.
func (n *PlaceNames) about(at api.LonLat) iter.Seq[*square] {
	return func(yield func(*square) bool) {
		for i := range 9 {
			if s := n.squares[squareOf(api.LonLat{Lon: at.Lon + float64(i%3-1), Lat: at.Lat + float64(i/3-1)})]; s != nil && !yield(s) {
				return
			}
		}
	}
}

func (n *PlaceNames) named(s *square) map[string][]town {
	if s.named == nil {
		s.named = map[string][]town{}
		for _, place := range s.places {
			for _, spelling := range n.spellings(place) {
				s.named[spelling] = append(s.named[spelling], place)
			}
		}
	}
	return s.named
}

// spellings are the ways that posts write a place: by any word of its name, run together as in a
// tag, by a city's initials, and with or by its region.
func (n *PlaceNames) spellings(place town) []string {
	region := n.codes.String(place.region)
	spellings := nameWords(n.nameOf(place))
	joined := strings.Join(spellings, "")
	code := strings.ToLower(region[max(0, len(region)-2):])
	if place.population >= cityPopulation && len(spellings) > 1 {
		initials := ""
		for _, word := range spellings {
			initials += string([]rune(word)[0])
		}
		spellings = append(spellings, initials)
	}
	spellings = append(spellings, joined, joined+code, code)
	for _, within := range [...]string{region, region[:min(2, len(region))]} {
		words := nameWords(n.regions[within])
		spellings = append(append(spellings, words...), strings.Join(words, ""))
	}
	return spellings
}

func nameWords(name string) []string {
	return strings.FieldsFunc(text.Unaccented(strings.ToLower(name)), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}
