package geoparse

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/engine/internal/geo"
)

// ownPlace is a named feature of the user's GeoJSON.
type ownPlace struct {
	name string
	at   api.LonLat
	// rings and bounds are zero for a point or a line.
	rings  [][]api.LonLat
	bounds [2]api.LonLat
}

func ownPlaceOf(outline api.Outline) ownPlace {
	own := ownPlace{name: outline.Name}
	corners := slices.Concat(outline.Rings...)
	if len(corners) == 0 {
		return ownPlace{}
	}
	if outline.IsLine || len(corners) < 3 {
		own.at = corners[len(corners)/2]
		return own
	}
	low, high := corners[0], corners[0]
	for _, corner := range corners {
		low = api.LonLat{Lon: min(low.Lon, corner.Lon), Lat: min(low.Lat, corner.Lat)}
		high = api.LonLat{Lon: max(high.Lon, corner.Lon), Lat: max(high.Lat, corner.Lat)}
	}
	own.rings = outline.Rings
	own.bounds = [2]api.LonLat{low, high}
	own.at = api.LonLat{Lon: (low.Lon + high.Lon) / 2, Lat: (low.Lat + high.Lat) / 2}
	return own
}

// addOwn skips a place that the gazetteer has already, and a name that is a mere number or letter.
func (l *lexicon) addOwn(own ownPlace) {
	const minLetters = 3
	key := gazetteer.Key(own.name)
	if len(strings.Trim(key, "0123456789 ")) < minLetters || l.hasAlready(key, own) {
		return
	}
	town := l.nearestTown(own.at)
	place := gazetteer.Place{Name: own.name, Country: town.Country, Region: town.Region, Lon: float32(own.at.Lon), Lat: float32(own.at.Lat)}
	if own.rings != nil {
		place.Kind = gazetteer.Region
	}
	id := PlaceID(len(l.Places) + len(l.own))
	l.own = append(l.own, own)
	l.ownPlaces = append(l.ownPlaces, place)
	for _, spelling := range [...]string{key, "#" + strings.ReplaceAll(key, " ", "")} {
		name := l.internOwn(spelling)
		l.ownMeanings[name] = append(l.ownMeanings[name], id)
	}
	for i := range len(key) {
		if key[i] == ' ' {
			l.ownContinued[l.internOwn(key[:i])] = true
		}
	}
}

func (l *lexicon) hasAlready(key string, own ownPlace) bool {
	if l.ownMeanings[l.lookup(key)] != nil {
		return true
	}
	size := geo.Distance(own.bounds[0], own.bounds[1])
	for meaning := range l.Meanings(l.Lookup(key)) {
		place := l.place(meaning.Place)
		if (place.Kind != gazetteer.Town) == (size > 0) && geo.Distance(place.Position(), own.at) < max(2, size/2) {
			return true
		}
	}
	return false
}

func (l *lexicon) internOwn(key string) gazetteer.NameID {
	if l.lookup(key) == 0 {
		l.ownKeys[key] = gazetteer.NameID(l.NameCount() + len(l.ownKeys))
	}
	return l.lookup(key)
}

// nearestTown returns the largest town about a position, or the zero place far from any.
func (l *lexicon) nearestTown(at api.LonLat) *gazetteer.Place {
	return l.place(l.townNear(cellOf(at.Lon, at.Lat)))
}

// townNear returns the largest town in a cell, or failing that in one beside it.
func (l *lexicon) townNear(at cell) PlaceID {
	if l.largestTowns == nil {
		l.largestTowns = make([]PlaceID, cellCount)
		for id := range l.Places {
			place := &l.Places[id]
			largest := &l.largestTowns[cellOf(float64(place.Lon), float64(place.Lat))]
			if place.Kind == gazetteer.Town && place.Population > l.Places[*largest].Population {
				*largest = PlaceID(id)
			}
		}
	}
	for _, near := range at.withNeighbours() {
		if town := l.largestTowns[near]; town != 0 {
			return town
		}
	}
	return 0
}
