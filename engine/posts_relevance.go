package engine

import (
	"fmt"
	"math/bits"
	"slices"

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
	// worth is that of the wording's terms.
	worth int32
}

// scoredList is the last list that was ranked. Scrolling scores nothing again, and the next list
// reuses its memory.
type scoredList struct {
	key     string
	entries []listEntry
	scores  []int32
	// tally takes a wording, and is all zeros between lists. Used are the wordings of the entries.
	tally []listEntry
	used  []corpus.TextID
}

func (e *Engine) scoredList(t *task, selection api.Selection, isByReposts bool) (*scoredList, error) {
	list, key := stateOf[scoredList](e), fmt.Sprint(e.dataVersion(), isByReposts, selection.Key())
	if list.key == key {
		return list, nil
	}
	posts, err := e.selected(t, selection)
	var worth []uint8
	if err == nil && !isByReposts {
		worth, err = e.labelOfSelection(t, selection)
	}
	if err != nil {
		return nil, err
	}
	list.foldCopies(e.corpus, e.wordings(), posts, worth)
	children := e.corpus.Children()
	list.key, list.scores = key, slices.Grow(list.scores[:0], len(list.entries))
	for _, entry := range list.entries {
		score := max(children[entry.post], entry.reposts)
		if !isByReposts {
			score = relevance(e.corpus, entry.post, entry.worth, score)
		}
		list.scores = append(list.scores, score)
	}
	return list, nil
}

// A term of the label is worth labelWorth, and each of the next few that break ties is worth 1.
const labelWorth, tieBreakers = 32, 25

// labelOfSelection returns, by TermID, the worth of the terms that set a selection apart from all the posts.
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
	worth := make([]uint8, vocabulary.Len())
	for rank, term := range labels.Distinctive(vocabulary, part, whole, labelTerms+tieBreakers) {
		id, _ := vocabulary.Find(term.Term)
		if vocabulary.Class(id) == text.Mention {
			continue // The posts of one wording differ in these.
		}
		if worth[id] = 1; rank < labelTerms {
			worth[id] = labelWorth
		}
	}
	return worth, nil
}

// relevance is TwitInfo's, the label's terms in a post and half that for a repost, with two guards
// against advertisements, which pack in an event's words: terms stop counting at three, and a link that
// nobody passed on halves the score. Each doubling of its reposts then adds the score once more.
func relevance(c *corpus.Corpus, id corpus.PostID, worth, reposts int32) int32 {
	const mostTerms = 3
	score := min(worth/labelWorth, mostTerms) * int32(max(1, bits.Len32(uint32(reposts))))
	if isHalved := c.Kinds[id] == post.Repost || reposts == 0 && c.Links[id] != 0; !isHalved {
		score *= 2
	}
	return score*labelWorth + worth%labelWorth
}

// foldCopies makes an entry for each wording, in the order of their first use. A repost without words
// has those of its parent. Worth takes a TermID, and may be nil.
func (l *scoredList) foldCopies(c *corpus.Corpus, wordings []corpus.TextID, posts []corpus.PostID, worth []uint8) {
	tally := slices.Grow(l.tally[:0], c.TextCount())[:c.TextCount()]
	used := slices.Grow(l.used[:0], min(len(posts), len(tally)))
	parents, kinds := c.Parents(), c.Kinds
	for _, id := range posts {
		wording := wordings[id]
		if wording == 0 && parents[id] != corpus.NoPost {
			wording = wordings[parents[id]]
		}
		entry := &tally[wording]
		if entry.copies == 0 {
			used, entry.post = append(used, wording), id
		}
		if kinds[id] == post.Repost {
			entry.reposts++
		} else if entry.copies == entry.reposts {
			entry.post = id
		}
		entry.copies++
	}
	if worth != nil {
		addWorth(c, tally, worth)
	}
	l.tally, l.used, l.entries = tally, used, slices.Grow(l.entries[:0], len(used))[:len(used)]
	for i, wording := range used {
		l.entries[i], tally[wording] = tally[wording], listEntry{}
	}
}

// addWorth goes text by text, which reads the terms in the order that they are stored in.
func addWorth(c *corpus.Corpus, tally []listEntry, worth []uint8) {
	for id := range tally {
		if tally[id].copies > 0 {
			sum := int32(0)
			for _, term := range c.TermsOfText(corpus.TextID(id)) {
				sum += int32(worth[term])
			}
			tally[id].worth = sum
		}
	}
}

type wordingState struct {
	epoch          int
	byText, byPost []corpus.TextID
	// first takes a hash of the terms of a text with a link.
	first map[uint64]corpus.TextID
}

// wordings returns, by PostID, one text for all that differ only in their links and mentions, since a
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
	state.byPost = slices.Grow(state.byPost, c.Rows()-len(state.byPost))
	for _, id := range c.Texts[len(state.byPost):] {
		state.byPost = append(state.byPost, state.byText[id])
	}
	return state.byPost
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
