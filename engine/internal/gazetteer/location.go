package gazetteer

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
)

const (
	// minUnqualified is the population that a town needs to be found by its name alone.
	minUnqualified = 100_000
	// dominance is how many times larger a town must be than the next of the same name.
	dominance = 5
	// maxAreaWords is the longest name of an area that is looked for at the end of a location.
	maxAreaWords = 4
)

// Find returns the town that a free-text location names: "town", "town, region" or "town, region,
// country". The commas are optional, but with them the region before a country need not be known.
// It prefers no answer to a doubtful one.
func (g *Gazetteer) Find(location string) (position api.LonLat, isFound bool) {
	location = strings.Map(withoutDotsAndDigits, location)
	town := g.findWithin(strings.Fields(Key(location)), nil)
	if parts := strings.Split(location, ","); town == nil && len(parts) == 3 && !g.IsPlace(g.Lookup(Key(parts[1]))) {
		if country := g.areasNamed(Key(parts[2])); country != nil {
			town = g.dominantTown(Key(parts[0]), [][]PlaceID{country})
		}
	}
	if town == nil {
		return position, false
	}
	return town.Position(), true
}

func withoutDotsAndDigits(r rune) rune {
	if r == '.' || r >= '0' && r <= '9' {
		return -1
	}
	return r
}

// findWithin takes areas off the end of words until the rest names a town that lies in all of them.
// Each element of within holds the areas that one name may stand for.
func (g *Gazetteer) findWithin(words []string, within [][]PlaceID) *Place {
	if town := g.dominantTown(strings.Join(words, " "), within); town != nil {
		return town
	}
	for taken := min(maxAreaWords, len(words)-1); taken > 0 && len(within) < 2; taken-- {
		rest := len(words) - taken
		if areas := g.areasNamed(strings.Join(words[rest:], " ")); areas != nil {
			if town := g.findWithin(words[:rest], append(within, areas)); town != nil {
				return town
			}
		}
	}
	return nil
}

func (g *Gazetteer) areasNamed(key string) (areas []PlaceID) {
	for meaning := range g.Meanings(g.Lookup(key)) {
		if g.Places[meaning.Place].Kind != Town {
			areas = append(areas, meaning.Place)
		}
	}
	return areas
}

// dominantTown returns nil if the name may as well be another town's, or that of an area that is more than the town.
func (g *Gazetteer) dominantTown(key string, within [][]PlaceID) *Place {
	var towns, areas []*Place
	for meaning := range g.Meanings(g.Lookup(key)) {
		place := &g.Places[meaning.Place]
		isOutside := func(areas []PlaceID) bool {
			return !slices.ContainsFunc(areas, func(area PlaceID) bool {
				return area != meaning.Place && (area == place.Country || area == place.Region)
			})
		}
		switch {
		case slices.ContainsFunc(within, isOutside):
		case place.Kind == Town:
			towns = append(towns, place)
		default:
			areas = append(areas, place)
		}
	}
	if len(towns) == 0 {
		return nil
	}
	slices.SortFunc(towns, func(a, b *Place) int { return int(b.Population - a.Population) })
	best := towns[0]
	isRival := func(area *Place) bool {
		isUSState := area.Kind == Region && g.CountryCode(area) == "US"
		return area.Kind == Country || isUSState || area.Population > best.Population && !best.IsSeatOf(area)
	}
	isContested := len(towns) > 1 && best.Population < dominance*towns[1].Population || slices.ContainsFunc(areas, isRival)
	if isContested || len(within) == 0 && best.Population < minUnqualified {
		return nil
	}
	return best
}

// IsSeatOf reports whether a town is what people mean by the name that it shares with a region: Madrid, São Paulo.
func (p *Place) IsSeatOf(region *Place) bool {
	const maxRatio = 12
	return p.Kind == Town && region.Kind == Region && p.Region == region.Region && p.Population >= region.Population/maxRatio
}
