package emap

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// Trajectories returns the moves of the authors of posts that touch the towns of a pick.
func (m *Map) Trajectories(posts []corpus.PostID, pick api.EMapPick, filter api.RouteFilter) (routes []api.Route) {
	switch {
	case len(m.cities) == 0:
	case filter.Mode == api.Aggregated:
		routes = m.betweenCities(m.eachMove, posts, pick, filter)
		for i := range routes {
			routes[i].Pick.IsMove = true
		}
	case filter.Mode == api.Individual:
		for _, journey := range m.Journeys(posts, m.Travellers(posts, pick, filter.Least, filter.Most)) {
			route := api.Route{Author: journey.Author, Count: journey.Moves}
			for _, visit := range journey.Visits {
				route.Stops = append(route.Stops, visit.At)
			}
			routes = append(routes, route)
		}
	}
	return routes
}

// Connections returns the flows of posts that touch the towns of a pick.
func (m *Map) Connections(posts []corpus.PostID, pick api.EMapPick, filter api.RouteFilter) []api.Route {
	switch {
	case len(m.cities) == 0:
	case filter.Mode == api.Aggregated:
		return m.betweenCities(m.eachFlow, posts, pick, filter)
	case filter.Mode == api.Individual:
		return m.betweenTowns(posts, pick, filter)
	}
	return nil
}

// crossings is eachFlow or eachMove.
type crossings func(posts []corpus.PostID, visit func(id corpus.PostID, from, to town))

func (m *Map) betweenCities(each crossings, posts []corpus.PostID, pick api.EMapPick, filter api.RouteFilter) (routes []api.Route) {
	picked := m.focusOn(pick)
	counts := square[int](len(m.cities))
	each(posts, func(_ corpus.PostID, from, to town) {
		if picked.has(from) || picked.has(to) {
			counts[from.city][to.city]++
		}
	})
	for _, p := range passages(counts) {
		if p.Count < filter.Least || len(routes) >= filter.Most {
			break
		}
		from, to := &m.cities[p.From], &m.cities[p.To]
		routes = append(routes, api.Route{Stops: []api.Spot{from.At, to.At}, Count: p.Count, Pick: api.EMapPick{Source: from.Keyword, Keyword: to.Keyword}})
	}
	return routes
}

func (m *Map) betweenTowns(posts []corpus.PostID, pick api.EMapPick, filter api.RouteFilter) (routes []api.Route) {
	// A pair of towns is packed into one number, which hashes and sorts quickly.
	const towns = maxCities * slots
	picked := m.focusOn(pick)
	counts := map[int]int{}
	m.eachFlow(posts, func(_ corpus.PostID, from, to town) {
		if picked.has(from) || picked.has(to) {
			counts[(from.city*slots+from.slot)*towns+to.city*slots+to.slot]++
		}
	})
	pairs := make([]api.Passage, 0, len(counts))
	for pair, count := range counts {
		if count >= filter.Least {
			pairs = append(pairs, api.Passage{From: pair / towns, To: pair % towns, Count: count})
		}
	}
	slices.SortFunc(pairs, heavierFirst)
	for _, pair := range pairs[:max(0, min(filter.Most, len(pairs)))] {
		from, to := town{pair.From / slots, pair.From % slots}, town{pair.To / slots, pair.To % slots}
		routes = append(routes, api.Route{Stops: []api.Spot{m.spotOf(from), m.spotOf(to)}, Count: pair.Count, Pick: api.EMapPick{
			Source: m.cities[from.city].Keyword, SourceSpan: m.calendar.span(from.slot, from.slot+1),
			Keyword: m.cities[to.city].Keyword, Span: m.calendar.span(to.slot, to.slot+1),
		}})
	}
	return routes
}
