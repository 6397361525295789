package emap

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

const maxRelatives = 6

// Relations returns the largest keywords of those posts that lie in the towns of a pick, between
// the keywords that flow into those towns and the ones that flow out of them.
func (m *Map) Relations(posts []corpus.PostID, pick api.EMapPick) (relations api.Relations) {
	if len(m.cities) == 0 {
		return relations
	}
	picked := m.focusOn(pick)
	sizes := make([]int, len(m.cities))
	for i, bySlot := range m.countBySlot(posts) {
		for slot, count := range bySlot {
			if picked[i][slot] {
				sizes[i] += count
			}
		}
	}
	var middle []int
	middle, relations.Selected = m.column(sizes)
	// Both are indexed by the city in the middle first.
	inflows, outflows := square[int](len(m.cities)), square[int](len(m.cities))
	m.eachFlow(posts, func(_ corpus.PostID, from, to town) {
		if picked.has(to) {
			inflows[to.city][from.city]++
		}
		if picked.has(from) {
			outflows[from.city][to.city]++
		}
	})
	relations.Children, relations.Outflows = m.relatives(middle, outflows)
	relations.Parents, relations.Inflows = m.relatives(middle, inflows)
	for i, flow := range relations.Inflows {
		relations.Inflows[i].From, relations.Inflows[i].To = flow.To, flow.From
	}
	return relations
}

// column returns the cities with the largest sizes.
func (m *Map) column(sizes []int) (cities []int, relatives []api.Relative) {
	cities = m.bestCities(maxRelatives, func(i int) float64 { return float64(sizes[i]) })
	for _, i := range cities {
		relatives = append(relatives, api.Relative{Keyword: m.cities[i].Keyword, Name: m.cities[i].Name, Posts: sizes[i], Phase: m.cities[i].Phase})
	}
	return cities, relatives
}

// relatives returns an outer column, and the passages from the middle one to it.
func (m *Map) relatives(middle []int, flows [][]int) (relatives []api.Relative, joining []api.Passage) {
	sizes := make([]int, len(m.cities))
	for _, i := range middle {
		for other, count := range flows[i] {
			sizes[other] += count
		}
	}
	outer, relatives := m.column(sizes)
	for _, flow := range passages(flows) {
		if from, to := slices.Index(middle, flow.From), slices.Index(outer, flow.To); from >= 0 && to >= 0 {
			joining = append(joining, api.Passage{From: from, To: to, Count: flow.Count})
		}
	}
	return relatives, joining
}
