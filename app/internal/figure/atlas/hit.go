package atlas

import (
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// Hit is a city, town or river under the pointer. The pick has no plan.
type Hit struct {
	Pick  api.AtlasPick
	Posts int
}

// At returns what lies at a pixel. A region stands for its city.
func (s Scene) At(pixel figure.Point) (Hit, bool) {
	const slack = 3
	if !s.frame().Contains(pixel) {
		return Hit{}, false
	}
	cities, markers := s.Atlas.Cities, s.markers()
	for _, m := range markers {
		if m.center.Distance(pixel) <= m.radius+slack {
			return cityHit(m.City), true
		}
	}
	for _, label := range s.labels(markers) {
		if label.Box().Contains(pixel) {
			return cityHit(label.city), true
		}
	}
	for _, river := range s.shownRivers() {
		if slices.ContainsFunc(river.Course, func(at api.Spot) bool { return s.toScreen(at).Distance(pixel) <= 2*slack }) {
			return Hit{api.AtlasPick{Source: cities[river.From].Keyword, Keyword: cities[river.To].Keyword}, river.Reposts}, true
		}
	}
	towns := s.shownTowns()
	for _, town := range slices.Backward(towns) {
		if s.toScreen(town.At).Distance(pixel) <= s.townRadius(town, towns[0])+1 {
			return Hit{api.AtlasPick{Keyword: cities[town.City].Keyword, Span: town.Span}, town.Posts}, true
		}
	}
	if at := api.Spot(s.View.ToWorld(pixel)); at.Within(s.Atlas.Coast...) {
		for _, city := range cities {
			if city.Posts > 0 && at.Within(city.Region...) {
				return cityHit(city), true
			}
		}
	}
	return Hit{}, false
}

func cityHit(city api.City) Hit { return Hit{api.AtlasPick{Keyword: city.Keyword}, city.Posts} }
