package emap

import (
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// Hit is what lies under the pointer: a pick without its plan, or else an author's trajectory.
type Hit struct {
	Pick   api.EMapPick
	Author string
	// Count is that of the posts, or of the author's moves.
	Count int
}

// At returns the city, town, route or river at a pixel. A region stands for its city.
func (s Scene) At(pixel figure.Point) (Hit, bool) {
	const slack = 3
	if !s.frame().Contains(pixel) {
		return Hit{}, false
	}
	cities, markers := s.Sheet.Cities, s.markers()
	for _, m := range markers {
		if m.center.Distance(pixel) <= m.radius+slack/2 {
			return cityHit(m.City), true
		}
	}
	labels, _ := s.labels(markers)
	for _, label := range labels {
		if label.Box().Contains(pixel) {
			return cityHit(label.city), true
		}
	}
	for _, route := range slices.Backward(s.tracedRoutes()) {
		if slices.ContainsFunc(route.legs, func(leg []figure.Point) bool { return isNear(leg, pixel, slack) }) {
			return Hit{route.Pick, route.Author, route.Count}, true
		}
	}
	for _, river := range s.shownRivers() {
		if isNear(s.projectLine(river.Course), pixel, slack*s.symbolScale()+1) {
			return Hit{Pick: s.pickOf(river), Count: river.Reposts}, true
		}
	}
	for _, town := range slices.Backward(s.shownTowns()) {
		if s.toScreen(town.At).Distance(pixel) <= s.townRadius(town)+slack/2 {
			return Hit{Pick: api.EMapPick{Keyword: cities[town.City].Keyword, Span: town.Span}, Count: town.Posts}, true
		}
	}
	if at := api.Spot(s.View.ToWorld(pixel)); at.Within(s.Sheet.Coast...) {
		for _, city := range cities {
			if city.Posts > 0 && at.Within(city.Region...) {
				return cityHit(city), true
			}
		}
	}
	return Hit{}, false
}

func cityHit(city api.City) Hit {
	return Hit{Pick: api.EMapPick{Keyword: city.Keyword}, Count: city.Posts}
}
