// Package gazetteer finds the town that a free-text location names. It prefers no answer to a
// doubtful one.
package gazetteer

import (
	"slices"
	"strings"
	"unicode"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/text"
	"github.com/hubbub/hubbub/web/mapdata"
)

const (
	// leastUnqualified is the population that a town needs to be found by its name alone.
	leastUnqualified = 100_000
	// dominance is how many times larger a town must be than the next of the same name.
	dominance = 5
	// mostRegionWords is the longest name of a region that is looked for at the end of a location.
	mostRegionWords = 3
)

// Gazetteer looks names up without regard to case, accents and punctuation.
type Gazetteer struct {
	places map[string][]*mapdata.Place
	// regions gives the codes that a name may stand for: "ca" is Canada and California.
	regions map[string][]string
}

// The everyday names that the files lack.
var (
	regionAliases = map[string]string{
		"usa": "US", "united states of america": "US", "uk": "GB", "england": "GB", "scotland": "GB", "wales": "GB",
		"northern ireland": "GB", "uae": "AE", "the netherlands": "NL", "holland": "NL",
		// Canadians and Australians name the province and not the country.
		"ontario": "CA", "on": "CA", "british columbia": "CA", "bc": "CA", "alberta": "CA", "ab": "CA", "qc": "CA",
		"manitoba": "CA", "saskatchewan": "CA", "nova scotia": "CA",
		"new south wales": "AU", "nsw": "AU", "queensland": "AU", "qld": "AU", "western australia": "AU", "south australia": "AU",
	}
	placeAliases = map[string]string{
		"nyc": "new york city", "new york ny": "new york city", "new york new york": "new york city",
	}
)

// Load reads the map files through asset. It calls pause every few milliseconds of work.
func Load(asset func(name string) ([]byte, error), pause func()) (*Gazetteer, error) {
	var lists [3][]mapdata.Place
	for i, name := range [...]string{mapdata.RegionsAsset, mapdata.CitiesAsset, mapdata.TownsAsset} {
		packed, err := asset(name)
		if err == nil {
			lists[i], err = mapdata.ParsePlaces(packed)
		}
		if err != nil {
			return nil, err
		}
	}
	g := &Gazetteer{places: make(map[string][]*mapdata.Place, len(lists[1])+len(lists[2])), regions: map[string][]string{}}
	for name, code := range regionAliases {
		g.regions[name] = []string{code}
	}
	for _, region := range lists[0] {
		for _, name := range []string{normalize(region.Name), strings.ToLower(region.Region[len(region.Region)-2:])} {
			g.regions[name] = append(g.regions[name], region.Region)
		}
	}
	for _, places := range lists[1:] {
		for i := range places {
			name := normalize(places[i].Name)
			g.places[name] = append(g.places[name], &places[i])
			if i%8192 == 0 {
				pause()
			}
		}
	}
	return g, nil
}

// Find reads "town", "town, region" or "town, region, country". The commas are optional,
// but with them the region before a country need not be known.
func (g *Gazetteer) Find(location string) (position api.LonLat, isFound bool) {
	place := g.find(strings.Fields(normalize(location)), nil)
	if parts := strings.Split(location, ","); place == nil && len(parts) == 3 && g.isOnlyProvince(normalize(parts[1])) {
		if country := g.regions[normalize(parts[2])]; country != nil && g.regions[normalize(parts[0])] == nil {
			place = dominant(g.places[normalize(parts[0])], [][]string{country})
		}
	}
	if place == nil {
		return position, false
	}
	return api.FromMercator(float64(place.At.X), float64(place.At.Y)), true
}

// isOnlyProvince reports whether a name may be skipped: a known region would contradict the town,
// and a known town would make the location a list, or its first part a neighbourhood.
func (g *Gazetteer) isOnlyProvince(name string) bool {
	return g.regions[name] == nil && g.places[name] == nil
}

// find takes regions off the end of words until the rest names a town that lies in all of them.
func (g *Gazetteer) find(words []string, within [][]string) *mapdata.Place {
	name := strings.Join(words, " ")
	if alias, isKnown := placeAliases[name]; isKnown {
		name = alias
	}
	// A region's name alone means the region, and before a country only a state can be meant.
	if codes := g.regions[name]; codes == nil || len(within) > 0 && !slices.ContainsFunc(codes, func(code string) bool { return isStateIn(code, within[0]) }) {
		if place := dominant(g.places[name], within); place != nil {
			return place
		}
	}
	for taken := min(mostRegionWords, len(words)-1); taken > 0 && len(within) < 2; taken-- {
		rest := len(words) - taken
		if codes := g.regions[strings.Join(words[rest:], " ")]; codes != nil {
			if place := g.find(words[:rest], append(within, codes)); place != nil {
				return place
			}
		}
	}
	return nil
}

func isStateIn(code string, countries []string) bool {
	return len(code) > 2 && slices.Contains(countries, code[:2])
}

func dominant(namesakes []*mapdata.Place, within [][]string) (best *mapdata.Place) {
	runnerUp := 0
	for _, place := range namesakes {
		isOutside := func(codes []string) bool {
			return !slices.Contains(codes, place.Region) && !isStateIn(place.Region, codes)
		}
		if slices.ContainsFunc(within, isOutside) {
			continue
		}
		if best == nil || place.Population > best.Population {
			best, place = place, best
		}
		if place != nil {
			runnerUp = max(runnerUp, place.Population)
		}
	}
	if best == nil || best.Population < dominance*runnerUp || len(within) == 0 && best.Population < leastUnqualified {
		return nil
	}
	return best
}

func normalize(name string) string {
	name = text.Unaccented(strings.ToLower(strings.ReplaceAll(name, ".", "")))
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) }), " ")
}
