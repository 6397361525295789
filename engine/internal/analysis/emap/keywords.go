package emap

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/terms"
	"github.com/hubbub/hubbub/engine/internal/text"
)

const (
	maxKeywords = 80
	// overallKeywords are chosen for the whole time, since TF-IDF alone slights a steady theme.
	overallKeywords = 12
	// maxHops ends a climb through parents, which bad data can join in a cycle.
	maxHops = 64
)

// textUse is a distinct text with the number of posts that say or repeat it, and its first period.
type textUse struct {
	text          corpus.TextID
	posts, period int32
}

// weight grows slowly with repeats, or every word of one viral post would be a keyword.
func (u textUse) weight() float64 {
	if u.posts == 1 {
		return 1
	}
	return 1 + math.Log(float64(u.posts))/2
}

type keyword struct {
	terms []terms.ID
	// token is set instead for a pinned word that is no term, such as a stop word or a mention.
	token text.TermID
	// scores holds its TF-IDF in each period, and load counts the posts whose words it has claimed.
	scores   [periods]float64
	load     float64
	isPinned bool
}

// speaker returns the post whose words id carries: itself, unless it is a plain repost.
func (m *Map) speaker(id corpus.PostID, parents []corpus.PostID) corpus.PostID {
	c := m.corpus
	for range maxHops {
		parent := parents[id]
		if parent == corpus.NoPost || c.Texts[id] != 0 && c.RTAuthor(id) == 0 && c.Texts[id] != c.Texts[parent] && c.Voices()[id] == c.Texts[id] {
			break
		}
		id = parent
	}
	return id
}

// textUses lists the ground's texts in the order of their first use.
func (m *Map) textUses() []textUse {
	c := m.corpus
	parents := c.Parents()
	ordinals := make([]int32, c.TextCount())
	uses := make([]textUse, 0, min(len(m.ground), len(ordinals)))
	for slot, posts := range m.calendar.split(c, m.ground) {
		for _, id := range posts {
			said := c.Texts[m.speaker(id, parents)]
			if ordinals[said] == 0 {
				uses = append(uses, textUse{text: said, period: int32(slot / slotsPerPeriod)})
				ordinals[said] = int32(len(uses))
			}
			uses[ordinals[said]-1].posts++
		}
	}
	return uses
}

// termWeights tells how much each term is used.
type termWeights struct {
	// texts counts distinct texts, and textsByPeriod those that were first used in each period. The
	// others add up their weights.
	texts         labels.Counts
	textsByPeriod [periods]labels.Counts
	byPeriod      [periods][]float32
	total         []float32
}

func weighTerms(index *terms.Index, uses []textUse) *termWeights {
	size := index.Len()
	w := &termWeights{texts: labels.Counts{Posts: len(uses), ByTerm: make([]int32, size)}, total: make([]float32, size)}
	for period := range periods {
		w.byPeriod[period] = make([]float32, size)
		w.textsByPeriod[period].ByTerm = make([]int32, size)
	}
	for _, use := range uses {
		weight := float32(use.weight())
		weights, texts := w.byPeriod[use.period], &w.textsByPeriod[use.period]
		texts.Posts++
		for _, term := range index.OfText(use.text) {
			weights[term] += weight
			texts.ByTerm[term]++
		}
	}
	for period, weights := range w.byPeriod {
		for term, weight := range weights {
			w.total[term] += weight
			w.texts.ByTerm[term] += w.textsByPeriod[period].ByTerm[term]
		}
	}
	return w
}

// score is TF-IDF with periods as documents. Nearly every common word occurs in every period, so
// the document frequency is a soft one: the term's whole weight in units of this period's.
func (w *termWeights) score(term terms.ID, period int) float64 {
	weight := float64(w.byPeriod[period][term])
	if weight == 0 {
		return 0
	}
	return weight * math.Log(1+periods*weight/float64(w.total[term]))
}

// minTexts is how many distinct texts a term needs to found a city. A name or a phrase says something even
// if few use it. A noun must be clear of chance, and any other word far more so.
func (w *termWeights) minTexts(index *terms.Index, term terms.ID) int {
	const textsPerUse, maxOfName, maxOfWord, maxOfDoubtful = 50, 4, 10, 40
	share := 1 + w.texts.Posts/textsPerUse
	switch {
	case index.IsName(term) || index.WordsOf(term) != nil:
		return min(share, maxOfName)
	case index.IsVague(term):
		return min(3*share-2, maxOfDoubtful)
	case index.IsDoubtful(term):
		return min(share*3/2, maxOfDoubtful)
	default:
		return min(share, maxOfWord)
	}
}

// rank lists the best terms overall, then each period's best, then each one's second best... None is a
// part of another.
func (w *termWeights) rank(index *terms.Index) []labels.Scored {
	// The commonest terms always suffice, or a map on which no word stands out would be empty.
	sufficient := (int(slices.Max(w.texts.ByTerm)) + 1) / 2
	best := func(counts labels.Counts, limit int, score func(terms.ID) float64) []labels.Scored {
		return labels.Rank(index, counts, limit, func(term terms.ID, uses int32) float64 {
			if int(w.texts.ByTerm[term]) < min(w.minTexts(index, term), sufficient) || index.IsEmoji(term) {
				return 0
			}
			return score(term) * labels.Appeal(index, term) * index.Strength(term, int(uses), counts.Posts)
		})
	}
	var byPeriod [periods][]labels.Scored
	for period := range periods {
		byPeriod[period] = best(w.textsByPeriod[period], maxKeywords, func(term terms.ID) float64 { return w.score(term, period) })
	}
	ranked := best(w.texts, overallKeywords, func(term terms.ID) float64 { return float64(w.total[term]) })
	for rank := range maxKeywords {
		for _, scored := range byPeriod {
			if rank < len(scored) {
				ranked = append(ranked, scored[rank])
			}
		}
	}
	// A phrase is measured against its parts over the whole time.
	for i := range ranked {
		ranked[i].Score = float64(w.total[ranked[i].Term])
	}
	return labels.Whole(index, ranked, 2*maxKeywords)
}

// chooseKeywords founds a city for each pinned word, each city of the past and the best other terms.
func (m *Map) chooseKeywords(uses []textUse, plan api.EMapPlan) {
	weights := weighTerms(m.terms, uses)
	isDropped := map[terms.ID]bool{}
	for _, word := range plan.Dropped {
		term, _ := m.terms.Find(word)
		isDropped[term] = true
	}
	var founded []terms.ID
	isNew := func(term terms.ID) bool {
		return weights.texts.ByTerm[term] > 0 && !slices.ContainsFunc(founded, func(old terms.ID) bool { return m.terms.Overlap(old, term) })
	}
	hasUses := func(word string) bool {
		term, _ := m.terms.Find(word)
		return weights.texts.ByTerm[term] > 0
	}
	found := func(key string, members []terms.ID, isPinned bool) {
		founded = append(founded, members...)
		m.cities = append(m.cities, m.newCity(key, members, weights, isPinned))
	}
	for _, word := range plan.Pinned[:min(len(plan.Pinned), maxKeywords)] {
		members := slices.DeleteFunc(m.terms.Holding(word), func(term terms.ID) bool {
			return weights.texts.ByTerm[term] == 0 || isDropped[term] || slices.Contains(founded, term)
		})
		if len(members) > 0 {
			found(text.Fold(word), members, true)
		} else if token, isUsed := m.corpus.Vocabulary.Find(text.Fold(word)); isUsed && !hasUses(word) {
			m.cities = append(m.cities, city{City: api.City{Keyword: text.Fold(word), Name: word}, keyword: keyword{token: token, isPinned: true}})
			m.hasPinnedTokens = true
		}
	}
	for _, site := range m.past {
		if term, _ := m.terms.Find(site.keyword); m.terms.IsContentWord(term) && !isDropped[term] && isNew(term) {
			found(site.keyword, []terms.ID{term}, false)
		}
	}
	// A keyword that is a city already still takes its turn, so that only the best are added.
	ranked := slices.DeleteFunc(weights.rank(m.terms), func(scored labels.Scored) bool { return isDropped[scored.Term] })
	for _, scored := range ranked[:min(len(ranked), m.keywordRoom(len(uses)))] {
		if isNew(scored.Term) {
			found(m.terms.Key(scored.Term), []terms.ID{scored.Term}, false)
		}
	}
}

// newCity is named after the first of its terms, unless it is a pinned word that only phrases hold.
func (m *Map) newCity(key string, members []terms.ID, weights *termWeights, isPinned bool) city {
	c := city{keyword: keyword{terms: members, isPinned: isPinned}}
	c.Keyword = key
	c.Name = key
	if term, _ := m.terms.Find(key); term == members[0] {
		c.Name = m.terms.Name(term)
	}
	for _, term := range members {
		// A text goes to its most telling keyword, and not to a common word that its copies have made large.
		const minStrength = 0.3
		strength := max(minStrength, m.terms.Strength(term, int(weights.texts.ByTerm[term]), weights.texts.Posts))
		for period := range periods {
			c.scores[period] += weights.score(term, period) * labels.Appeal(m.terms, term) * strength
		}
	}
	return c
}
