package copies

import (
	"slices"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/text"
)

const (
	// A wording is pasted if minAccounts post it, or its accounts post it minRepeats times more than once each.
	minAccounts = 10
	minRepeats  = 4
	// A template needs minFilled posts.
	minFilled = 8
	// An account's habits are the words of at least habitShare of its posts. A post is made from them
	// if they are at least minHabits and templateShare of its words.
	habitShare    = 0.4
	minHabits     = 5
	templateShare = 0.6
)

// markPasted marks the wordings that many accounts post, or that a few post again and again.
// Those that begin alike make one group, since feeds pass on a headline with more or less of its article.
func (x *Index) markPasted(c *corpus.Corpus, own []corpus.PostID) {
	var groups [][]corpus.PostID
	var numbers intern.Numbers
	wordingOf := func(id corpus.PostID) int { return int(x.Wording(c.Texts[id])) }
	for _, posts := range buckets(own, x.WordingCount(), minRepeats+1, wordingOf) {
		group := describe(c, posts)
		isRepeated := group.Accounts > 0 && group.Posts-group.Accounts >= minRepeats
		if isRepeated || group.Posts >= minAccounts && (group.Accounts == 0 || group.Accounts >= minAccounts) {
			n := number(&numbers, x.wordings.beginning(c, c.Texts[posts[0]]))
			if int(n) > len(groups) {
				groups = append(groups, nil)
			}
			groups[n-1] = append(groups[n-1], posts...)
		}
	}
	for _, posts := range groups {
		slices.SortFunc(posts, c.Compare)
		x.add(describe(c, posts), posts)
	}
}

// markHabits marks the posts that one account makes mostly of the same words.
func (x *Index) markHabits(c *corpus.Corpus, own []corpus.PostID) {
	// Both are keyed by TermID. LastPost keeps a word that a post repeats from counting twice.
	uses := make([]int32, c.Vocabulary.Len())
	lastPost := make([]corpus.PostID, len(uses))
	authorOf := func(id corpus.PostID) int { return int(c.Authors[id]) }
	for _, posts := range buckets(own, c.AuthorCount(), minFilled, authorOf) {
		for _, id := range posts {
			for _, term := range c.Tokens(c.Texts[id]) {
				if lastPost[term] != id+1 {
					lastPost[term] = id + 1
					uses[term]++
				}
			}
		}
		minUses := max(minFilled, int32(habitShare*float64(len(posts))))
		filled := slices.DeleteFunc(slices.Clone(posts), func(id corpus.PostID) bool {
			return x.IsCopied(id) || !x.isHabitual(c.Tokens(c.Texts[id]), uses, minUses)
		})
		for _, id := range posts {
			for _, term := range c.Tokens(c.Texts[id]) {
				uses[term] = 0
			}
		}
		x.addTemplate(c, filled)
	}
}

func (x *Index) isHabitual(terms []text.TermID, uses []int32, minUses int32) bool {
	const maxTokens = 80
	terms = terms[:min(len(terms), maxTokens)]
	words, habits := 0, 0
	for i, term := range terms {
		if role := x.wordings.roles[term]; role == ignored || role == figure || slices.Contains(terms[:i], term) {
			continue
		}
		words++
		if uses[term] >= minUses {
			habits++
		}
	}
	return habits >= minHabits && float64(habits) >= templateShare*float64(words)
}

// markFrames marks the posts of any accounts that differ only in their figures, such as the reports
// of weather stations.
func (x *Index) markFrames(c *corpus.Corpus, own []corpus.PostID) {
	frameOf := func(id corpus.PostID) int { return int(x.wordings.texts[c.Texts[id]].frame) }
	for _, posts := range buckets(own, x.wordings.frames.Len(), minFilled, frameOf) {
		wordings := map[Wording]bool{}
		for _, id := range posts {
			wordings[x.Wording(c.Texts[id])] = true
		}
		if len(wordings) >= minFilled {
			x.addTemplate(c, slices.DeleteFunc(posts, x.IsCopied))
		}
	}
}

func (x *Index) addTemplate(c *corpus.Corpus, posts []corpus.PostID) {
	if len(posts) >= minFilled {
		group := describe(c, posts)
		group.IsTemplate = true
		x.add(group, posts)
	}
}
