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
	mostKeywords = 72
	// overallKeywords are chosen for the whole time, since TF-IDF alone slights a steady theme.
	overallKeywords = 12
	// mostHops ends a climb through parents, which bad data can join in a cycle.
	mostHops = 64
)

// textUse is a distinct text with the number of posts that say or repeat it, and its first period.
type textUse struct {
	text          corpus.TextID
	posts, period int
}

// weight grows slowly with repeats, or every word of one viral post would be a keyword.
func (u textUse) weight() float64 { return 1 + math.Log(float64(u.posts))/2 }

type keyword struct {
	name  string
	terms []text.TermID
	// scores holds its TF-IDF in each period.
	scores   [periods]float64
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
func (m *Map) textUses() (uses []textUse) {
	c, slot := m.corpus, 0
	parents, ordinals := c.Parents(), make([]int32, c.TextCount())
	for _, id := range m.ground {
		slot = m.calendar.advance(slot, c.Times[id])
		said := c.Texts[m.speaker(id, parents)]
		if ordinals[said] == 0 {
			uses = append(uses, textUse{text: said, period: slot / slotsPerPeriod})
			ordinals[said] = int32(len(uses))
		}
		uses[ordinals[said]-1].posts++
	}
	return uses
}

// termWeights holds the weight of the texts that use each TermID, in each period.
type termWeights [][periods]float32

func (w termWeights) total(term text.TermID) (sum float64) {
	for _, weight := range w[term] {
		sum += float64(weight)
	}
	return sum
}

// score is TF-IDF with periods as documents. Nearly every common word occurs in every period, so
// the document frequency is a soft one: the term's whole weight in units of this period's.
func (w termWeights) score(term text.TermID, period int) float64 {
	weight := float64(w[term][period])
	if weight == 0 {
		return 0
	}
	return weight * math.Log(1+periods*weight/w.total(term))
}

func chooseKeywords(c *corpus.Corpus, uses []textUse, plan api.AtlasPlan) (keywords []keyword) {
	v := c.Vocabulary
	weights, texts := make(termWeights, v.Len()), labels.Counts{Posts: len(uses), ByTerm: make([]int32, v.Len())}
	for _, use := range uses {
		weight := float32(use.weight())
		for _, term := range c.TermsOfText(use.text) {
			weights[term][use.period] += weight
			texts.ByTerm[term]++
		}
	}
	isTaken := make([]bool, v.Len())
	take := func(word string) (terms []text.TermID) {
		terms = slices.DeleteFunc(variants(v, word), func(term text.TermID) bool { return isTaken[term] || texts.ByTerm[term] == 0 })
		for _, term := range terms {
			isTaken[term] = true
		}
		return terms
	}
	for _, word := range plan.Dropped {
		take(word)
	}
	for i, word := range slices.Concat(plan.Pinned, rankTerms(v, texts, weights)) {
		terms := take(word)
		if len(terms) == 0 || len(keywords) == mostKeywords {
			continue
		}
		commonest := slices.MaxFunc(terms, func(a, b text.TermID) int { return cmp.Compare(texts.ByTerm[a], texts.ByTerm[b]) })
		chosen := keyword{name: v.Term(commonest), terms: terms, isPinned: i < len(plan.Pinned)}
		if plain, isUsed := v.Find(strings.TrimPrefix(chosen.name, "#")); isUsed && slices.Contains(terms, plain) && v.IsTelling(plain) {
			chosen.name = v.Term(plain)
		}
		for period := range periods {
			for _, term := range terms {
				chosen.scores[period] += weights.score(term, period)
			}
		}
		keywords = append(keywords, chosen)
	}
	return keywords
}

// rankTerms lists the best terms overall, then each period's best, then each one's second best...
func rankTerms(v *text.Vocabulary, texts labels.Counts, weights termWeights) []string {
	const textsPerRequiredUse, mostRequiredUses = 50, 3
	required := int32(min(mostRequiredUses, 1+texts.Posts/textsPerRequiredUse))
	best := func(most int, score func(text.TermID) float64) []string {
		return labels.Spellings(labels.Best(v, texts, most, func(term text.TermID, uses int32) float64 {
			if uses < required || v.Class(term) == text.Emoji {
				return 0
			}
			return score(term)
		}))
	}
	var byPeriod [periods][]string
	for period := range periods {
		byPeriod[period] = best(mostKeywords, func(term text.TermID) float64 { return weights.score(term, period) })
	}
	ranked := best(overallKeywords, weights.total)
	for rank := range mostKeywords {
		for _, terms := range byPeriod {
			if rank < len(terms) {
				ranked = append(ranked, terms[rank])
			}
		}
	}
	return ranked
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
