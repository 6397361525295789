package emap

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

const (
	fewestRivers, mostRivers = 5, 9
	// mostRiversOfCity keeps one hub from taking them all.
	mostRiversOfCity = 3
)

// eachFlow visits the pairs of cities between which a post carries the discussion.
func (m *Map) eachFlow(id, parent corpus.PostID, visit func(from, to int)) {
	if parent == corpus.NoPost || m.cityOfPost[parent] == nowhere || m.cityOfPost[id] == nowhere {
		return
	}
	from, to := int(m.cityOfPost[parent]), int(m.cityOfPost[id])
	if from != to {
		visit(from, to)
	} else if m.areRiversImplied {
		for _, other := range appendNamed([]int{from}, m.cityOfTerm, m.corpus.Terms(parent))[1:] {
			visit(from, other)
		}
	}
}

func (m *Map) countFlows(posts []corpus.PostID) [][]int {
	flows, parents := square[int](len(m.cities)), m.corpus.Parents()
	for _, id := range posts {
		m.eachFlow(id, parents[id], func(from, to int) { flows[from][to]++ })
	}
	return flows
}

// chooseRivers makes rivers of the heaviest flows, and returns all the flows.
func (m *Map) chooseRivers() [][]int {
	flows := m.countFlows(m.ground)
	if m.rivers = heaviest(flows); len(m.rivers) >= fewestRivers {
		return flows
	}
	m.areRiversImplied = true
	implied := m.countFlows(m.ground)
	if rivers := heaviest(implied); len(rivers) > len(m.rivers) {
		m.rivers = rivers
		return implied
	}
	m.areRiversImplied = false
	return flows
}

// countMoves counts how often an author's next post is in another city.
func (m *Map) countMoves(posts []corpus.PostID) [][]int {
	moves, lastCity := square[int](len(m.cities)), slices.Repeat([]int16{nowhere}, m.corpus.AuthorCount())
	m.eachSettled(posts, func(id corpus.PostID, city, _ int) {
		author := m.corpus.Authors[id]
		if from := int(lastCity[author]); author != 0 && from != nowhere && from != city {
			moves[from][city]++
		}
		lastCity[author] = int16(city)
	})
	return moves
}

// passages lists the counts between cities, largest first.
func passages(counts [][]int) (all []api.Passage) {
	for from, row := range counts {
		for to, count := range row {
			if count > 0 {
				all = append(all, api.Passage{From: from, To: to, Count: count})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b api.Passage) int { return cmp.Compare(b.Count, a.Count) })
	return all
}

// heaviest keeps only the stronger direction between two cities.
func heaviest(flows [][]int) (rivers []api.River) {
	touching := make([]int, len(flows))
	for _, flow := range passages(flows) {
		if back := flows[flow.To][flow.From]; flow.Count < back || flow.Count == back && flow.From > flow.To {
			continue
		}
		river := api.River{From: flow.From, To: flow.To, Reposts: flow.Count}
		if len(rivers) < mostRivers && max(touching[river.From], touching[river.To]) < mostRiversOfCity {
			touching[river.From]++
			touching[river.To]++
			rivers = append(rivers, river)
		}
	}
	return rivers
}

// ties returns how close each two cities are, from 0 to 1, by reposts and by shared texts. The
// latter is all there is in data without reposts.
func (m *Map) ties(uses []textUse, flows [][]int) [][]float64 {
	ties := square[float64](len(m.cities))
	var named []int
	for _, use := range uses {
		named = appendNamed(named[:0], m.cityOfTerm, m.corpus.TermsOfText(use.text))
		weight := use.weight()
		for _, a := range named {
			for _, b := range named {
				ties[a][b] += weight
			}
		}
	}
	for a := range ties {
		for b := range a {
			const repostWeight = 2
			shared := ties[a][b] + repostWeight*float64(flows[a][b]+flows[b][a])
			ties[a][b] = min(1, shared/math.Sqrt((1+ties[a][a])*(1+ties[b][b])))
			ties[b][a] = ties[a][b]
		}
	}
	return ties
}
