package emap

import (
	"cmp"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// settle gives each post to a keyword, and makes cities of the keywords that get any.
func (m *Map) settle(uses []textUse, keywords []keyword) {
	m.cityOfTerm = slices.Repeat([]int16{nowhere}, m.corpus.Vocabulary.Len())
	for i, k := range keywords {
		m.cities = append(m.cities, city{City: api.City{Keyword: k.name}, isPinned: k.isPinned})
		for _, term := range k.terms {
			m.cityOfTerm[term] = int16(i)
		}
	}
	m.settlePosts(m.settleTexts(uses, keywords))
	for i, bySlot := range m.countBySlot(m.ground) {
		m.cities[i].bySlot = bySlot
		for _, count := range bySlot {
			m.cities[i].Posts += count
		}
	}
	m.rankCities()
	m.dateCities()
}

// settleTexts returns the city of each TextID: the keyword with the best TF-IDF when the text first
// appeared. A keyword counts for less as it fills, or the event's own name would swallow the map.
func (m *Map) settleTexts(uses []textUse, keywords []keyword) []int16 {
	cityOfText := slices.Repeat([]int16{nowhere}, m.corpus.TextCount())
	uses = slices.Clone(uses)
	slices.SortStableFunc(uses, func(a, b textUse) int { return cmp.Compare(b.posts, a.posts) })
	loads, fairShare := make([]float64, len(keywords)), float64(len(m.ground))/mostKeywords
	var named []int
	for _, use := range uses {
		if named = appendNamed(named[:0], m.cityOfTerm, m.corpus.TermsOfText(use.text)); len(named) == 0 {
			continue
		}
		claim := func(k int) float64 {
			const pinnedAdvantage = 1e9
			score := keywords[k].scores[use.period] / (1 + loads[k]/fairShare)
			if keywords[k].isPinned {
				return score * pinnedAdvantage
			}
			return score
		}
		best := slices.MaxFunc(named, func(a, b int) int { return cmp.Compare(claim(a), claim(b)) })
		cityOfText[use.text] = int16(best)
		loads[best] += float64(use.posts)
	}
	return cityOfText
}

// settlePosts lets a post without a keyword of its own take that of its nearest ancestor with one.
func (m *Map) settlePosts(cityOfText []int16) {
	c := m.corpus
	parents := c.Parents()
	m.cityOfPost = slices.Repeat([]int16{nowhere}, c.Rows())
	for row := range m.cityOfPost {
		for id, hops := corpus.PostID(row), 0; id != corpus.NoPost && hops < mostHops && m.cityOfPost[row] == nowhere; hops++ {
			id = m.speaker(id, parents)
			m.cityOfPost[row], id = cityOfText[c.Texts[id]], parents[id]
		}
	}
}

// rankCities numbers the cities anew, largest first, without the empty and the negligible.
func (m *Map) rankCities() {
	const negligibleShare = 3000
	order := slices.DeleteFunc(indices(len(m.cities)), func(i int) bool {
		c := &m.cities[i]
		return c.Posts == 0 || !c.isPinned && c.Posts*negligibleShare < len(m.ground)
	})
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(m.cities[b].Posts, m.cities[a].Posts) })
	ranks, ranked := slices.Repeat([]int16{nowhere}, len(m.cities)), make([]city, len(order))
	for rank, i := range order {
		ranks[i], ranked[rank] = int16(rank), m.cities[i]
	}
	m.cities = ranked
	for _, numbers := range [][]int16{m.cityOfTerm, m.cityOfPost} {
		for i, number := range numbers {
			if number != nowhere {
				numbers[i] = ranks[number]
			}
		}
	}
}

func (m *Map) dateCities() {
	seen := make([]int, len(m.cities))
	for rank, id := range m.ground {
		if at := m.cityOfPost[id]; at != nowhere {
			if c := &m.cities[at]; seen[at] == c.Posts/2 {
				c.Time, c.Phase = m.corpus.Times[id], (float64(rank)+0.5)/float64(len(m.ground))
			}
			seen[at]++
		}
	}
}

// eachSettled visits those of posts, which must be in time order, that have a city.
func (m *Map) eachSettled(posts []corpus.PostID, visit func(id corpus.PostID, city, slot int)) {
	slot := 0
	for _, id := range posts {
		if at := m.cityOfPost[id]; at != nowhere {
			slot = m.calendar.advance(slot, m.corpus.Times[id])
			visit(id, int(at), slot)
		}
	}
}

func (m *Map) countBySlot(posts []corpus.PostID) [][slots]int {
	counts := make([][slots]int, len(m.cities))
	m.eachSettled(posts, func(_ corpus.PostID, city, slot int) { counts[city][slot]++ })
	return counts
}
