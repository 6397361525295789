package engine

import (
	"math/bits"
	"strconv"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// listEntry stands for the posts of one wording, by the earliest that is no repost if there is one.
type listEntry struct {
	post corpus.PostID
	// copies counts them all, and reposts those that are reposts.
	copies, reposts int32
}

// rankedEntries keeps its result, so that scrolling ranks nothing again.
func (e *Engine) rankedEntries(t *task, selection api.Selection, isByReposts bool) ([]listEntry, error) {
	return stateOf[memo[[]listEntry]](e).get(e, strconv.FormatBool(isByReposts)+selection.Key(), func() ([]listEntry, error) {
		posts, err := e.selected(t, selection)
		if err != nil {
			return nil, err
		}
		entries, children := e.foldCopies(posts), e.corpus.Children()
		echo := func(entry listEntry) int32 { return max(children[entry.post], entry.reposts) }
		if isByReposts {
			return rankedBy(entries, echo), nil
		}
		inLabel, err := e.labelOfSelection(t, selection)
		if err != nil {
			return nil, err
		}
		return rankedBy(entries, func(entry listEntry) int32 { return relevance(e.corpus, entry.post, inLabel, echo(entry)) }), nil
	})
}

// labelOfSelection returns 1 by TermID for the terms that set a selection apart from all the posts.
func (e *Engine) labelOfSelection(t *task, selection api.Selection) ([]uint8, error) {
	part, err := e.termCounts(t, selection)
	if err != nil {
		return nil, err
	}
	whole, err := e.termCounts(t, nil)
	if err != nil {
		return nil, err
	}
	vocabulary := e.corpus.Vocabulary
	inLabel := make([]uint8, vocabulary.Len())
	for _, term := range labels.Distinctive(vocabulary, part, whole, labelTerms) {
		id, _ := vocabulary.Find(term.Term)
		inLabel[id] = 1
	}
	return inLabel, nil
}

// relevance is TwitInfo's, the label's terms in a post and half that for a repost, with two guards
// against advertisements, which pack in an event's words: terms stop counting at three, and a link that
// nobody passed on halves the score. Each doubling of its reposts then adds the score once more.
func relevance(c *corpus.Corpus, id corpus.PostID, inLabel []uint8, reposts int32) int32 {
	const mostTerms = 3
	terms := int32(0)
	for _, term := range c.Terms(id) {
		terms += int32(inLabel[term])
	}
	score := min(terms, mostTerms) * int32(max(1, bits.Len32(uint32(reposts))))
	if c.Kinds[id] == post.Repost || reposts == 0 && c.Links[id] != 0 {
		return score
	}
	return 2 * score
}

// foldCopies returns an entry for each wording, in the order of their first use.
func (e *Engine) foldCopies(posts []corpus.PostID) []listEntry {
	c, wordings := e.corpus, e.wordings()
	entries := make([]listEntry, 0, min(len(posts), len(wordings)))
	// placeOf is one more than a wording's position in entries.
	placeOf := make([]int32, len(wordings))
	for _, id := range posts {
		wording, isRepost := wordings[c.Texts[id]], c.Kinds[id] == post.Repost
		if wording == 0 && c.Parents()[id] != corpus.NoPost {
			wording = wordings[c.Texts[c.Parents()[id]]]
		}
		if placeOf[wording] == 0 {
			entries = append(entries, listEntry{post: id})
			placeOf[wording] = int32(len(entries))
		}
		entry := &entries[placeOf[wording]-1]
		if isRepost {
			entry.reposts++
		} else if entry.copies == entry.reposts {
			entry.post = id
		}
		entry.copies++
	}
	return entries
}

type wordingState struct {
	epoch  int
	byText []corpus.TextID
	// first takes a hash of the terms of a text with a link.
	first map[uint64]corpus.TextID
}

// wordings returns, by TextID, one text for all that differ only in their links and mentions, since a
// link shortener gives each copy an address of its own.
func (e *Engine) wordings() []corpus.TextID {
	c, state := e.corpus, stateOf[wordingState](e)
	if state.epoch != e.epoch {
		*state = wordingState{epoch: e.epoch, first: map[uint64]corpus.TextID{}}
	}
	for id := corpus.TextID(len(state.byText)); int(id) < c.TextCount(); id++ {
		wording := id
		if hash := wordingHash(c, id); hash != 0 {
			if wording = state.first[hash]; wording == 0 {
				wording, state.first[hash] = id, id
			}
		}
		state.byText = append(state.byText, wording)
	}
	return state.byText
}

// wordingHash is 0 for a text without a link or without words.
func wordingHash(c *corpus.Corpus, id corpus.TextID) (hash uint64) {
	if !c.TextHasLink(id) {
		return 0
	}
	for _, term := range c.TermsOfText(id) {
		if c.Vocabulary.Class(term) != text.Mention {
			hash = bits.RotateLeft64((hash^uint64(term))*0x9E3779B97F4A7C15, 29)
		}
	}
	return hash
}
