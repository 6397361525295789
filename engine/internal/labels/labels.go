// Package labels picks the terms that say what a set of posts is about.
package labels

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// Counts tells how many of some posts use each term.
type Counts struct {
	Posts int
	// ByTerm takes a TermID.
	ByTerm []int32
}

// Count counts the terms of posts.
func Count(c *corpus.Corpus, posts []corpus.PostID) Counts {
	return Counts{len(posts), c.CountTerms(posts)}
}

// Frequent returns the most used telling terms.
func Frequent(v *text.Vocabulary, counts Counts, most int) []api.TermWeight {
	return bestBelow(v, counts, most, 1, func(_ text.TermID, uses int32) float64 { return float64(uses) })
}

// Distinctive returns the terms that set part apart from the rest of whole, which must include it.
// A term scores its uses times the log of how much more often it occurs there than elsewhere.
func Distinctive(v *text.Vocabulary, part, whole Counts, most int) []api.TermWeight {
	others := float64(whole.Posts - part.Posts)
	if others <= 0 {
		return Frequent(v, part, most)
	}
	return bestBelow(v, part, most, math.Log(others+2), func(term text.TermID, uses int32) float64 {
		elsewhere := (float64(max(0, whole.ByTerm[term]-uses)) + 1) / (others + 1)
		// A term that is no commoner here cannot score, which spares half of the logarithms.
		if lift := float64(uses) / float64(part.Posts) / elsewhere; lift > 1 {
			return float64(uses) * math.Log(lift)
		}
		return 0
	})
}

// Best returns the telling terms with the highest positive scores. Of spellings that differ only by
// a # or an accent, it keeps the best.
func Best(v *text.Vocabulary, counts Counts, most int, score func(term text.TermID, uses int32) float64) []api.TermWeight {
	return bestBelow(v, counts, most, math.Inf(1), score)
}

// bestBelow is Best for scores of at most ceiling for each use, so that rare terms need no scoring.
func bestBelow(v *text.Vocabulary, counts Counts, most int, ceiling float64, score func(term text.TermID, uses int32) float64) []api.TermWeight {
	if most <= 0 {
		return nil
	}
	room := 3 * most
	var best []api.TermWeight
	least, leastUses := 0.0, int32(1)
	trim := func() {
		slices.SortFunc(best, func(a, b api.TermWeight) int {
			return cmp.Or(cmp.Compare(b.Weight, a.Weight), strings.Compare(a.Term, b.Term))
		})
		if len(best) > room {
			best, least = best[:room], best[room-1].Weight
			leastUses = max(1, int32(least/ceiling))
		}
	}
	for id, uses := range counts.ByTerm {
		term := text.TermID(id)
		if uses < leastUses || !v.IsTelling(term) {
			continue
		}
		if weight := score(term, uses); weight > 0 && weight >= least {
			if best = append(best, api.TermWeight{Term: v.Term(term), Posts: int(uses), Weight: weight}); len(best) > 4*room {
				trim()
			}
		}
	}
	trim()
	seen := map[string]bool{}
	best = slices.DeleteFunc(best, func(term api.TermWeight) bool {
		bare := text.Bare(term.Term)
		isRepeat := seen[bare]
		seen[bare] = true
		return isRepeat
	})
	return best[:min(most, len(best))]
}

// Spellings returns the terms without their weights.
func Spellings(terms []api.TermWeight) []string {
	spellings := make([]string, len(terms))
	for i, term := range terms {
		spellings[i] = term.Term
	}
	return spellings
}
