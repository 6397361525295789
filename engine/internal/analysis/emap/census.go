package emap

import (
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// Census says where on a map each post lives, for analyses that use regions as places. Its slices
// are shared with the map.
type Census struct {
	// Cities holds each region's keyword, position and outline. Outlines run on into the sea, and
	// are meant to be clipped to Coast.
	Cities []api.City
	Coast  [][]api.Spot

	cityOfPost []int16
}

// Census returns the regions of the whole ground.
func (m *Map) Census() Census {
	census := Census{Coast: m.coast, cityOfPost: m.cityOfPost}
	for i := range m.cities {
		census.Cities = append(census.Cities, m.cities[i].City)
	}
	return census
}

// CityOf returns the index in Cities of a post of the ground, and false if it has no keyword.
func (c Census) CityOf(id corpus.PostID) (int, bool) {
	if len(c.Cities) == 0 {
		return 0, false
	}
	return int(c.cityOfPost[id]), c.cityOfPost[id] >= 0
}
