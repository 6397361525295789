// Package labels picks the terms that say what a set of posts is about.
package labels

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

// Counts tells how many of some posts use each term.
type Counts struct {
	Posts int
	// ByTerm is indexed by terms.ID.
	ByTerm []int32
}

// Count counts the terms of posts.
func Count(x *terms.Index, posts []corpus.PostID) Counts {
	c := x.Corpus()
	counts := Counts{len(posts), make([]int32, x.Len())}
	// Going text by text reads the terms in order and each only once, but has a fixed cost.
	if len(posts) < c.TextCount()/16 {
		for _, id := range posts {
			for _, term := range x.OfPost(id) {
				counts.ByTerm[term]++
			}
		}
		return counts
	}
	voices, copies := c.Voices(), make([]int32, c.TextCount())
	for _, id := range posts {
		copies[voices[id]]++
	}
	for id, count := range copies {
		if count > 0 {
			for _, term := range x.OfText(corpus.TextID(id)) {
				counts.ByTerm[term] += count
			}
		}
	}
	return counts
}

// Frequent returns the most used terms that are fit for a label.
func Frequent(x *terms.Index, counts Counts, limit int) []api.TermWeight {
	return describe(x, counts, Whole(x, bestBelow(x, counts, 3*limit, 1, func(_ terms.ID, uses int32) float64 { return float64(uses) }), limit))
}

// Distinctive returns the terms that set part apart from the rest of whole, which must include it.
// A term scores its uses times the log of how much more often it occurs there than elsewhere.
func Distinctive(x *terms.Index, part, whole Counts, limit int) []api.TermWeight {
	others := float64(whole.Posts - part.Posts)
	if others <= 0 {
		return Frequent(x, part, limit)
	}
	candidates := bestBelow(x, part, 3*limit, math.Log(others+2), func(term terms.ID, uses int32) float64 {
		elsewhere := (float64(max(0, whole.ByTerm[term]-uses)) + 1) / (others + 1)
		// A term that is no commoner here cannot score, which spares half of the logarithms.
		if lift := float64(uses) / float64(part.Posts) / elsewhere; lift > 1 {
			return float64(uses) * math.Log(lift) * Appeal(x, term)
		}
		return 0
	})
	return describe(x, part, Whole(x, candidates, limit))
}

// Appeal, at most 1, favours names and things over the verbs and adjectives around them.
func Appeal(x *terms.Index, term terms.ID) float64 {
	if x.IsVague(term) {
		return 0.4
	}
	return 1
}

// Best returns the terms with the highest positive scores that are fit for a label.
func Best(x *terms.Index, counts Counts, limit int, score func(term terms.ID, uses int32) float64) []api.TermWeight {
	return describe(x, counts, Whole(x, Rank(x, counts, 3*limit, score), limit))
}

// Scored is a term with its score.
type Scored struct {
	Term  terms.ID
	Score float64
}

// Rank lists the content words with the highest positive scores, without those that are weak among the
// counted posts. Some may be parts of others.
func Rank(x *terms.Index, counts Counts, limit int, score func(term terms.ID, uses int32) float64) []Scored {
	return bestBelow(x, counts, limit, math.Inf(1), score)
}

// bestBelow is Rank for scores of at most ceiling for each use, so that rare terms need no scoring.
func bestBelow(x *terms.Index, counts Counts, limit int, ceiling float64, score func(term terms.ID, uses int32) float64) []Scored {
	if limit <= 0 {
		return nil
	}
	var best []Scored
	minScore := 0.0
	minUses := int32(1)
	trim := func() {
		sortByScore(x, best)
		if len(best) > limit {
			best = best[:limit]
			minScore = best[limit-1].Score
			minUses = max(1, int32(minScore/ceiling))
		}
	}
	for id, uses := range counts.ByTerm {
		term := terms.ID(id)
		if uses < minUses || !x.IsContentWord(term) || x.IsWeak(term, int(uses), counts.Posts) {
			continue
		}
		if found := score(term, uses); found > 0 && found >= minScore {
			best = append(best, Scored{term, found})
			if len(best) > 4*limit {
				trim()
			}
		}
	}
	trim()
	return best
}

func sortByScore(x *terms.Index, scored []Scored) {
	slices.SortFunc(scored, func(a, b Scored) int {
		if a.Score != b.Score {
			return cmp.Compare(b.Score, a.Score)
		}
		return x.Compare(a.Term, b.Term)
	})
}

// Whole takes up to limit of ranked terms, so that none is a part of another. A word gives its place to
// a phrase that holds it, unless it is far commoner on its own. It is left out if the other half of that
// phrase was taken.
func Whole(x *terms.Index, ranked []Scored, limit int) (chosen []Scored) {
	const minShare, minShareOfName, minShareOverPlainWord = 0.55, 0.35, 0.15
	isFree := func(candidate Scored) bool {
		return !slices.ContainsFunc(chosen, func(other Scored) bool { return x.Overlap(candidate.Term, other.Term) })
	}
	for _, candidate := range ranked {
		if len(chosen) == limit {
			break
		}
		if !isFree(candidate) {
			continue
		}
		best, isHalf := candidate, false
		for _, longer := range ranked {
			share := minShare
			if x.IsName(longer.Term) && x.IsName(candidate.Term) {
				share = minShareOfName
			} else if x.IsName(longer.Term) {
				share = minShareOverPlainWord
			}
			if longer.Score < min(share, minShareOfName)*candidate.Score || longer.Term == candidate.Term || !x.IsPhraseWith(longer.Term, candidate.Term) {
				continue
			}
			if !isFree(longer) {
				isHalf = !x.IsName(candidate.Term) || x.IsName(longer.Term)
			} else if longer.Score >= share*candidate.Score {
				best, isHalf = longer, false
				break
			}
		}
		if !isHalf {
			chosen = append(chosen, best)
		}
	}
	return chosen
}

func describe(x *terms.Index, counts Counts, chosen []Scored) (described []api.TermWeight) {
	sortByScore(x, chosen)
	for _, scored := range chosen {
		described = append(described, api.TermWeight{
			Term: x.Key(scored.Term), Name: x.Name(scored.Term), Posts: int(counts.ByTerm[scored.Term]), Weight: scored.Score,
		})
	}
	return described
}

// Keys returns the terms in lower case.
func Keys(label []api.TermWeight) []string {
	keys := make([]string, len(label))
	for i, term := range label {
		keys[i] = term.Term
	}
	return keys
}

// Names returns the terms as they are written.
func Names(label []api.TermWeight) []string {
	names := make([]string, len(label))
	for i, term := range label {
		names[i] = term.Name
	}
	return names
}
