package emap

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/text"
)

const (
	mostKeywords = 80
	// overallKeywords are chosen for the whole time, since TF-IDF alone slights a steady theme.
	overallKeywords = 12
	// mostHops ends a climb through parents, which bad data can join in a cycle.
	mostHops = 64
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
	terms []text.TermID
	// scores holds its TF-IDF in each period, and load counts the posts whose words it has claimed.
	scores   [periods]float64
	load     float64
	isPinned bool
}

// speaker returns the post whose words id carries: itself, unless it is a plain repost.
func (m *Map) speaker(id corpus.PostID, parents []corpus.PostID) corpus.PostID {
	c := m.corpus
	for range mostHops {
		parent := parents[id]
		if parent == corpus.NoPost || c.Texts[id] != 0 && c.Credited(id) == 0 && c.Texts[id] != c.Texts[parent] {
			break
		}
		id = parent
	}
	return id
}

// textUses lists the ground's texts in the order of their first use.
func (m *Map) textUses() []textUse {
	c := m.corpus
	parents, ordinals := c.Parents(), make([]int32, c.TextCount())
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

// termWeights tells how much each TermID is used.
type termWeights struct {
	// texts counts distinct texts. The others add up their weights.
	texts    labels.Counts
	byPeriod [periods][]float32
	total    []float32
}

func weighTerms(c *corpus.Corpus, uses []textUse) *termWeights {
	size := c.Vocabulary.Len()
	w := &termWeights{texts: labels.Counts{Posts: len(uses), ByTerm: make([]int32, size)}, total: make([]float32, size)}
	for period := range periods {
		w.byPeriod[period] = make([]float32, size)
	}
	for _, use := range uses {
		weight, weights := float32(use.weight()), w.byPeriod[use.period]
		for _, term := range c.TermsOfText(use.text) {
			weights[term] += weight
			w.texts.ByTerm[term]++
		}
	}
	for _, weights := range w.byPeriod {
		for term, weight := range weights {
			w.total[term] += weight
		}
	}
	return w
}

// score is TF-IDF with periods as documents. Nearly every common word occurs in every period, so
// the document frequency is a soft one: the term's whole weight in units of this period's.
func (w *termWeights) score(term text.TermID, period int) float64 {
	weight := float64(w.byPeriod[period][term])
	if weight == 0 {
		return 0
	}
	return weight * math.Log(1+periods*weight/float64(w.total[term]))
}

// rank lists the best terms overall, then each period's best, then each one's second best...
func (w *termWeights) rank(v *text.Vocabulary) []string {
	const textsPerRequiredUse, mostRequiredUses = 50, 3
	required := int32(min(mostRequiredUses, 1+w.texts.Posts/textsPerRequiredUse))
	eligible := labels.Counts{Posts: w.texts.Posts, ByTerm: make([]int32, v.Len())}
	for term, texts := range w.texts.ByTerm {
		if texts >= required && v.Class(text.TermID(term)) != text.Emoji {
			eligible.ByTerm[term] = texts
		}
	}
	var byPeriod [periods][]api.TermWeight
	for period := range periods {
		byPeriod[period] = labels.Best(v, eligible, mostKeywords, func(term text.TermID, _ int32) float64 { return w.score(term, period) })
	}
	ranked := labels.Best(v, eligible, overallKeywords, func(term text.TermID, _ int32) float64 { return float64(w.total[term]) })
	for rank := range mostKeywords {
		for _, terms := range byPeriod {
			if rank < len(terms) {
				ranked = append(ranked, terms[rank])
			}
		}
	}
	return labels.Spellings(ranked)
}

// chooseKeywords founds a city for each pinned word, each city of the past and the best other terms.
func (m *Map) chooseKeywords(uses []textUse, plan api.AtlasPlan) {
	v, weights := m.corpus.Vocabulary, weighTerms(m.corpus, uses)
	founders := map[text.TermID]string{}
	take := func(word string) []text.TermID {
		terms := slices.DeleteFunc(variants(v, word), func(term text.TermID) bool { return founders[term] != "" || weights.texts.ByTerm[term] == 0 })
		for _, term := range terms {
			founders[term] = word
		}
		return terms
	}
	found := func(word string, isPinned bool) {
		if terms := take(word); len(terms) > 0 {
			m.cities = append(m.cities, m.newCity(terms, weights, isPinned))
		}
	}
	for _, word := range plan.Dropped {
		take(word)
	}
	for _, word := range plan.Pinned[:min(len(plan.Pinned), mostKeywords)] {
		found(word, true)
	}
	for _, site := range m.past {
		if term, isKnown := v.Find(site.keyword); isKnown && v.IsTelling(term) {
			found(site.keyword, false)
		}
	}
	// A keyword that is a city already still takes its turn, so that only the best are added.
	chosen, room := map[string]bool{}, m.keywordRoom(len(uses))
	for _, word := range weights.rank(v) {
		if len(chosen) == room {
			break
		}
		found(word, false)
		term, _ := v.Find(word)
		if founder := founders[term]; !slices.Contains(plan.Dropped, founder) {
			chosen[founder] = true
		}
	}
}

// newCity is named as it was in the past, or else after the commonest of terms, without a needless #.
func (m *Map) newCity(terms []text.TermID, weights *termWeights, isPinned bool) city {
	v, texts := m.corpus.Vocabulary, weights.texts.ByTerm
	c := city{keyword: keyword{terms: terms, isPinned: isPinned}}
	c.Keyword = v.Term(slices.MaxFunc(terms, func(a, b text.TermID) int { return cmp.Compare(texts[a], texts[b]) }))
	if plain, isUsed := v.Find(strings.TrimPrefix(c.Keyword, "#")); isUsed && slices.Contains(terms, plain) && v.IsTelling(plain) {
		c.Keyword = v.Term(plain)
	}
	for _, term := range terms {
		if _, isOld := m.past.find(v.Term(term)); isOld {
			c.Keyword = v.Term(term)
		}
		for period := range periods {
			c.scores[period] += weights.score(term, period)
		}
	}
	// The spelling is a view of the corpus, which a layout must not keep alive.
	c.Keyword = strings.Clone(c.Keyword)
	return c
}

// variants returns the terms that share a city with a word: its tag, its plural and its singular.
func variants(v *text.Vocabulary, word string) (terms []text.TermID) {
	const shortestPlural = 5
	word = text.Fold(word)
	stem := text.Bare(word)
	if len(stem) >= shortestPlural {
		stem = strings.TrimSuffix(stem, "s")
	}
	for i, spelling := range []string{word, strings.TrimPrefix(word, "#"), stem, stem + "s", "#" + stem, "#" + stem + "s"} {
		if term, isKnown := v.Find(spelling); isKnown && !slices.Contains(terms, term) && (i == 0 || v.IsTelling(term)) {
			terms = append(terms, term)
		}
	}
	return terms
}
