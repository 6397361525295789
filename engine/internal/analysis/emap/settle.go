package emap

import (
	"cmp"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/corpus"
)

const (
	// unsettled marks a text or post whose city has not been looked for.
	unsettled = -2
	// negligibleShare is the fraction of the posts, one in so many, below which no city is founded.
	negligibleShare = 1500
)

// settle gives each post to a keyword, and keeps the cities that get enough of them.
func (m *Map) settle(uses []textUse) {
	// The most repeated texts choose first. Most texts are used once, and need no sorting.
	repeated := slices.DeleteFunc(slices.Clone(uses), func(use textUse) bool { return use.posts == 1 })
	slices.SortStableFunc(repeated, func(a, b textUse) int { return cmp.Compare(b.posts, a.posts) })
	m.cityOfText = slices.Repeat([]int16{unsettled}, m.corpus.TextCount())
	m.cityOfTerm = slices.Repeat([]int16{nowhere}, m.terms.Len())
	for i := range m.cities {
		for _, term := range m.cities[i].terms {
			m.cityOfTerm[term] = int16(i)
		}
	}
	m.settleTexts(repeated)
	m.settleTexts(uses)
	m.renumber(m.viableCities())
	m.settleTexts(uses)
	m.settlePosts()
	m.renumber(m.bestCities(len(m.cities), func(i int) float64 { return float64(m.cities[i].Posts) }))
}

// settleTexts finds a city for each of the texts that has none yet.
func (m *Map) settleTexts(uses []textUse) {
	for _, use := range uses {
		if m.cityOfText[use.text] != unsettled {
			continue
		}
		best := m.claimant(use.text, int(use.period))
		m.cityOfText[use.text] = best
		if best != nowhere {
			m.cities[best].load += float64(use.posts)
		}
	}
}

// claimant returns the keyword of a text that has the best TF-IDF in a period. A keyword counts for
// less as it fills, or the event's own name would swallow the map.
func (m *Map) claimant(said corpus.TextID, period int) int16 {
	const pinnedAdvantage = 1e9
	if m.hasPinnedTokens {
		holdsToken := func(c city) bool { return c.token != 0 && slices.Contains(m.corpus.Tokens(said), c.token) }
		if at := slices.IndexFunc(m.cities, holdsToken); at >= 0 {
			return int16(at)
		}
	}
	best := int16(nowhere)
	bestClaim := -1.0
	fairShare := float64(m.surveyed) / maxKeywords
	for _, term := range m.terms.OfText(said) {
		at := m.cityOfTerm[term]
		if at == nowhere {
			continue
		}
		k := &m.cities[at].keyword
		claim := k.scores[period] / (1 + k.load/fairShare)
		if k.isPinned {
			claim *= pinnedAdvantage
		}
		if claim > bestClaim {
			best, bestClaim = at, claim
		}
	}
	return best
}

// viableCities lists those worth keeping. One that is on the map already is slow to give way.
func (m *Map) viableCities() []int {
	const incumbency = 3
	scores := make([]float64, len(m.cities))
	for i := range m.cities {
		c := &m.cities[i]
		switch _, isOld := m.past.find(c.Keyword); {
		case c.isPinned:
			scores[i] = float64(incumbency * (len(m.ground) + 1))
		case isOld:
			scores[i] = incumbency * c.load
		case c.load*negligibleShare >= float64(len(m.ground)):
			scores[i] = c.load
		}
	}
	return m.bestCities(maxCities, func(i int) float64 { return scores[i] })
}

// renumber keeps only some cities, in a new order. The texts of the others must be settled again.
func (m *Map) renumber(order []int) {
	numbers := slices.Repeat([]int16{unsettled}, len(m.cities))
	kept := make([]city, len(order))
	for number, i := range order {
		numbers[i] = int16(number)
		kept[number] = m.cities[i]
	}
	m.cities = kept
	for _, column := range [][]int16{m.cityOfText, m.cityOfPost} {
		for i, number := range column {
			if number >= 0 {
				column[i] = numbers[number]
			}
		}
	}
	for term, number := range m.cityOfTerm {
		if number != nowhere {
			m.cityOfTerm[term] = max(nowhere, numbers[number])
		}
	}
}

// settlePosts finds a city for each new post of the ground and its parent, and counts them all.
func (m *Map) settlePosts() {
	c := m.corpus
	parents := c.Parents()
	m.cityOfTerm = padded(m.cityOfTerm, m.terms.Len(), nowhere)
	m.cityOfText = padded(m.cityOfText, c.TextCount(), unsettled)
	m.cityOfPost = padded(m.cityOfPost, c.Rows(), unsettled)
	counts := make([][slots]int, len(m.cities))
	for slot, posts := range m.calendar.split(c, m.ground) {
		for _, id := range posts {
			if m.cityOfPost[id] == unsettled {
				if parent := parents[id]; parent != corpus.NoPost {
					m.cityOfPost[parent] = m.findCity(parent, parents, slot/slotsPerPeriod)
				}
				m.cityOfPost[id] = m.findCity(id, parents, slot/slotsPerPeriod)
			}
			if at := m.cityOfPost[id]; at >= 0 {
				counts[at][slot]++
			}
		}
	}
	for i := range m.cities {
		m.cities[i].count(counts[i])
	}
}

func padded(column []int16, length int, filler int16) []int16 {
	return append(column, slices.Repeat([]int16{filler}, length-len(column))...)
}

// findCity lets a post without a keyword of its own take that of its nearest ancestor with one.
func (m *Map) findCity(id corpus.PostID, parents []corpus.PostID, period int) int16 {
	for hops := 0; id != corpus.NoPost && hops < maxHops; hops++ {
		if known := m.cityOfPost[id]; known != unsettled {
			return known
		}
		id = m.speaker(id, parents)
		said := m.corpus.Texts[id]
		if m.cityOfText[said] == unsettled {
			m.cityOfText[said] = m.claimant(said, period)
		}
		if found := m.cityOfText[said]; found != nowhere {
			return found
		}
		id = parents[id]
	}
	return nowhere
}

// count sets a city's size and dates.
func (c *city) count(bySlot [slots]int) {
	c.bySlot, c.Posts = bySlot, 0
	for _, posts := range bySlot {
		c.Posts += posts
	}
	earlier := 0
	for slot, posts := range bySlot {
		if posts > 0 && 10*earlier < c.Posts {
			c.Debut = phase(slot, slot+1)
		}
		if posts > 0 && 2*earlier < c.Posts {
			c.Phase = phase(slot, slot+1)
		}
		earlier += posts
	}
}

// eachSettled visits those of posts that have a city.
func (m *Map) eachSettled(posts []corpus.PostID, visit func(id corpus.PostID, at town)) {
	for slot, posts := range m.calendar.split(m.corpus, posts) {
		for _, id := range posts {
			if at := m.cityOfPost[id]; at >= 0 {
				visit(id, town{int(at), slot})
			}
		}
	}
}

func (m *Map) countBySlot(posts []corpus.PostID) [][slots]int {
	counts := make([][slots]int, len(m.cities))
	if len(posts) == len(m.ground) {
		for i := range m.cities {
			counts[i] = m.cities[i].bySlot
		}
		return counts
	}
	m.eachSettled(posts, func(_ corpus.PostID, at town) { counts[at.city][at.slot]++ })
	return counts
}
