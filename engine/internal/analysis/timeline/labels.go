package timeline

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/task"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

// labelTerms is the length of a label, as in TwitInfo.
const labelTerms = 5

// countedTop is the rise and top of a peak, with the uses of each of its terms.
type countedTop struct {
	posts []corpus.PostID
	index *terms.Index
	terms []terms.ID
	uses  []int32
}

// labelPeaks gives each peak the terms that set its top apart from the rest of a selection, without
// those searched for.
func (a *Analysis) labelPeaks(t *task.Task, selection api.Selection, asPublished bool, found []api.Peak, tops [][]corpus.PostID) error {
	if len(found) == 0 {
		return nil
	}
	index, err := a.Data.TermsFor(t, asPublished)
	if err != nil {
		return err
	}
	whole, err := a.Data.TermCounts(t, index, selection)
	if err != nil {
		return err
	}
	kept := a.tops.At(a.Data.TermsEpoch())
	known := *kept
	*kept = map[corpus.PostID]countedTop{}
	isSought := make([]bool, index.Len())
	byTerm := make([]int32, index.Len())
	for _, search := range a.searchesOf(selection) {
		search.MarkOwnTerms(index, isSought)
	}
	label := func(top countedTop) []api.TermWeight {
		defer clear(byTerm)
		for j, term := range top.terms {
			// One use says nothing about a peak.
			if !isSought[term] && top.uses[j] > 1 {
				byTerm[term] = top.uses[j]
			}
		}
		return labels.Distinctive(index, labels.Counts{Posts: len(top.posts), ByTerm: byTerm}, whole, labelTerms)
	}
	for i, posts := range tops {
		if len(posts) == 0 {
			continue
		}
		top := known[posts[0]]
		if top.index != index || !slices.Equal(top.posts, posts) {
			top = countTop(index, posts, byTerm)
		}
		(*kept)[posts[0]] = top
		best := label(top)
		if len(best) == 0 {
			best = label(countTop(index, parentsOf(index.Corpus(), posts), byTerm))
		}
		found[i].Terms = labels.Keys(best)
		found[i].Names = labels.Names(best)
		if err := t.Checkpoint("Labelling peaks", i, len(tops)); err != nil {
			return err
		}
	}
	return nil
}

// parentsOf returns what posts answer or pass on, once for each, to speak for those that say too little.
func parentsOf(c *corpus.Corpus, posts []corpus.PostID) (parents []corpus.PostID) {
	for _, id := range posts {
		if parent := c.Parents()[id]; parent != corpus.NoPost {
			parents = append(parents, parent)
		}
	}
	return parents
}

// countTop needs a scratch slice of zeros, indexed by terms.ID, and leaves it so.
func countTop(index *terms.Index, posts []corpus.PostID, scratch []int32) countedTop {
	top := countedTop{index: index, posts: slices.Clone(posts)}
	for _, id := range posts {
		for _, term := range index.OfPost(id) {
			scratch[term]++
			if scratch[term] == 1 {
				top.terms = append(top.terms, term)
			}
		}
	}
	top.uses = make([]int32, len(top.terms))
	for i, term := range top.terms {
		top.uses[i] = scratch[term]
		scratch[term] = 0
	}
	return top
}
