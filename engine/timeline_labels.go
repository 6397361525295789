package engine

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// labelTerms is the length of a label, as in TwitInfo.
const labelTerms = 5

// labelState keeps the term counts of the peaks last labelled, so that under a feed only a peak that
// has grown is counted again.
type labelState struct {
	epoch int
	// tops takes the first post of each.
	tops map[corpus.PostID]countedTop
}

// countedTop is the rise and top of a peak, with the uses of each of its terms.
type countedTop struct {
	posts []corpus.PostID
	terms []text.TermID
	uses  []int32
}

// labelPeaks gives each peak the terms that set its top apart from the rest of a selection, without
// those searched for.
func (e *Engine) labelPeaks(t *task, selection api.Selection, found []api.Peak, tops [][]corpus.PostID) error {
	if len(found) == 0 {
		return nil
	}
	whole, err := e.termCounts(t, selection)
	if err != nil {
		return err
	}
	c, state := e.corpus, stateOf[labelState](e)
	known := state.tops
	if state.epoch != e.epoch {
		known = nil
	}
	*state = labelState{e.epoch, map[corpus.PostID]countedTop{}}
	isSought, byTerm := make([]bool, c.Vocabulary.Len()), make([]int32, c.Vocabulary.Len())
	for _, search := range searchesOf(selection) {
		search.MarkOwnTerms(c, isSought)
	}
	label := func(top countedTop) []string {
		defer clear(byTerm)
		for j, term := range top.terms {
			// One use says nothing about a peak.
			if !isSought[term] && top.uses[j] > 1 {
				byTerm[term] = top.uses[j]
			}
		}
		return labels.Spellings(labels.Distinctive(c.Vocabulary, labels.Counts{Posts: len(top.posts), ByTerm: byTerm}, whole, labelTerms))
	}
	for i, posts := range tops {
		if len(posts) == 0 {
			continue
		}
		top := known[posts[0]]
		if !slices.Equal(top.posts, posts) {
			top = countTop(c, posts, byTerm)
		}
		state.tops[posts[0]] = top
		if found[i].Terms = label(top); len(found[i].Terms) == 0 {
			found[i].Terms = label(countTop(c, parentsOf(c, posts), byTerm))
		}
		if err := t.step("Labelling peaks", i, len(tops)); err != nil {
			return err
		}
	}
	return nil
}

// parentsOf returns what posts repost, once for each, to speak for those without words of their own.
func parentsOf(c *corpus.Corpus, posts []corpus.PostID) (parents []corpus.PostID) {
	for _, id := range posts {
		if parent := c.Parents()[id]; parent != corpus.NoPost {
			parents = append(parents, parent)
		}
	}
	return parents
}

// countTop counts in scratch, which it finds and leaves as zeros.
func countTop(c *corpus.Corpus, posts []corpus.PostID, scratch []int32) countedTop {
	top := countedTop{posts: slices.Clone(posts)}
	for _, id := range posts {
		for _, term := range c.Terms(id) {
			if scratch[term]++; scratch[term] == 1 {
				top.terms = append(top.terms, term)
			}
		}
	}
	top.uses = make([]int32, len(top.terms))
	for i, term := range top.terms {
		top.uses[i], scratch[term] = scratch[term], 0
	}
	return top
}
