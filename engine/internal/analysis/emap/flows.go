package emap

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
)

const (
	minRivers, maxRivers, citiesPerRiver = 5, 9, 5
	// These keep one viral post from feeding all the rivers, and one hub from making a tangle of them.
	maxSpringsOfCity, maxCitiesOfBasin = 2, 6
	// soundRiver is how many posts a river needs before it says more than chance would.
	soundRiver = 12
)

// eachFlow visits the pairs of towns between which posts carry the discussion to another city.
func (m *Map) eachFlow(posts []corpus.PostID, visit func(id corpus.PostID, from, to town)) {
	c := m.corpus
	parents := m.corpus.Parents()
	var others []int
	for slot, posts := range m.calendar.split(c, posts) {
		for _, id := range posts {
			parent := parents[id]
			// A repost whose original is not loaded still carries that text, and stands in for it.
			if parent == corpus.NoPost && c.Kinds[id] == post.Repost {
				parent = id
			}
			if parent == corpus.NoPost {
				continue
			}
			from, to := int(m.cityOfPost[parent]), int(m.cityOfPost[id])
			switch {
			case from < 0 || to < 0:
			case from != to:
				visit(id, town{from, m.calendar.slotOf(c.Times[parent])}, town{to, slot})
			case m.areRiversImplied && c.Kinds[id] == post.Repost:
				source := town{from, m.calendar.slotOf(c.Times[parent])}
				others = m.appendNamed(append(others[:0], from), c.Texts[m.speaker(parent, parents)])
				for _, other := range others[1:] {
					visit(id, source, town{other, slot})
				}
			}
		}
	}
}

// appendNamed appends each city whose keyword is in a text, once.
func (m *Map) appendNamed(named []int, said corpus.TextID) []int {
	for _, term := range m.terms.OfText(said) {
		if at := int(m.cityOfTerm[term]); at != nowhere && !slices.Contains(named, at) {
			named = append(named, at)
		}
	}
	return named
}

func (m *Map) countFlows(posts []corpus.PostID) [][]int {
	flows := square[int](len(m.cities))
	m.eachFlow(posts, func(_ corpus.PostID, from, to town) { flows[from.city][to.city]++ })
	// Two words that mostly stand together say one thing, and nothing flows between them.
	for from := range flows {
		for to, count := range flows[from] {
			if a, b := m.cities[from].terms, m.cities[to].terms; count > 0 && len(a) > 0 && len(b) > 0 && m.terms.AreHalves(a[0], b[0]) {
				flows[from][to] = 0
			}
		}
	}
	return flows
}

// riversOf returns the rivers that carry any of posts, with their counts of those.
func (m *Map) riversOf(posts []corpus.PostID) (rivers []api.River) {
	if len(m.rivers) == 0 {
		return nil
	}
	if len(posts) == len(m.ground) && m.version == m.corpus.Version() {
		return m.rivers
	}
	flows := m.countFlows(posts)
	for _, river := range m.rivers {
		river.Reposts = flows[river.From][river.To]
		if river.Reposts > 0 {
			rivers = append(rivers, river)
		}
	}
	return rivers
}

// chooseRivers makes rivers of the heaviest flows, and returns all the flows.
func (m *Map) chooseRivers(rule api.RiverRule) [][]int {
	m.areRiversImplied = rule == api.ImpliedRivers
	flows := m.countFlows(m.ground)
	m.rivers = heaviest(flows)
	if rule != "" || len(m.rivers) >= minRivers && m.rivers[minRivers-1].Reposts >= soundRiver {
		return flows
	}
	const minGain = 3
	m.areRiversImplied = true
	implied := m.countFlows(m.ground)
	if rivers := heaviest(implied); carried(rivers) > minGain*carried(m.rivers) {
		m.rivers = rivers
		return implied
	}
	m.areRiversImplied = false
	return flows
}

func carried(rivers []api.River) (reposts int) {
	for _, river := range rivers {
		reposts += river.Reposts
	}
	return reposts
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
	slices.SortFunc(all, heavierFirst)
	return all
}

func heavierFirst(a, b api.Passage) int {
	return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
}

// heaviest leaves out any flow between cities that rivers join already, since water runs in no circles.
func heaviest(flows [][]int) (rivers []api.River) {
	basins := indices(len(flows))
	sizes := slices.Repeat([]int{1}, len(flows))
	springs := make([]int, len(flows))
	limit := max(minRivers, min(maxRivers, len(flows)/citiesPerRiver))
	for _, flow := range passages(flows) {
		from, to := basins[flow.From], basins[flow.To]
		if len(rivers) < limit && from != to && sizes[from]+sizes[to] <= maxCitiesOfBasin && springs[flow.From] < maxSpringsOfCity {
			springs[flow.From]++
			sizes[from] += sizes[to]
			unite(basins, from, to)
			rivers = append(rivers, api.River{From: flow.From, To: flow.To, Reposts: flow.Count})
		}
	}
	return rivers
}

// unite moves the members of one group to another.
func unite(groups []int, kept, lost int) {
	for i, group := range groups {
		if group == lost {
			groups[i] = kept
		}
	}
}

// ties returns how close each two cities are, from 0 to 1, by reposts and by shared texts. The
// latter is all there is in data without reposts.
func (m *Map) ties(uses []textUse, flows [][]int) [][]float64 {
	ties := square[float64](len(m.cities))
	var named []int
	for _, use := range uses {
		if m.cityOfText[use.text] == nowhere {
			continue
		}
		named = m.appendNamed(named[:0], use.text)
		weight := use.weight()
		for _, a := range named {
			for _, b := range named {
				ties[a][b] += weight
			}
		}
	}
	// An implied flow is no more than a shared text, however often that was reposted.
	repostWeight := 2.0
	if m.areRiversImplied {
		repostWeight = 0.01
	}
	for a := range ties {
		for b := range a {
			shared := ties[a][b] + repostWeight*float64(flows[a][b]+flows[b][a])
			ties[a][b] = min(1, shared/math.Sqrt((1+ties[a][a])*(1+ties[b][b])))
			ties[b][a] = ties[a][b]
		}
	}
	for a := range ties {
		ties[a][a] = 0
	}
	return ties
}
