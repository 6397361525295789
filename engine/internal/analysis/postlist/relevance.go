package postlist

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/task"
	"github.com/hubbub/hubbub/engine/internal/terms"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// listEntry stands for the posts of one canonical text, by the earliest that is no repost if there is one.
type listEntry struct {
	post corpus.PostID
	// copies counts them all, and reposts those that are reposts.
	copies, reposts int32
	// termScore is the sum over the terms of that text.
	termScore int32
}

// scoredList is the last list that was ranked. Scrolling scores nothing again, and the next list
// reuses its memory.
type scoredList struct {
	key     string
	entries []listEntry
	scores  []int32
	// numbers is indexed by canonical text, and has one more than the index of its entry, or 0.
	numbers []int32
}

func (a *Analysis) scoredList(t *task.Task, selection api.Selection, isByReposts bool) (*scoredList, error) {
	list := &a.list
	key := fmt.Sprint(a.Data.Version(), isByReposts, selection.Key())
	if list.key == key {
		return list, nil
	}
	posts, err := a.Data.Selected(t, selection)
	var termScore *labelScores
	if err == nil && !isByReposts {
		termScore, err = a.termScores(t, selection)
	}
	if err != nil {
		return nil, err
	}
	list.foldCopies(a.Data.Corpus, a.canonicalTexts(), posts, termScore)
	children := a.Data.Corpus.Children()
	list.key = ""
	list.scores = slices.Grow(list.scores[:0], len(list.entries))
	for _, entry := range list.entries {
		score := max(children[entry.post], entry.reposts)
		if !isByReposts {
			score = relevance(a.Data.Corpus, entry.post, entry.termScore, score)
		}
		list.scores = append(list.scores, score)
	}
	if !isByReposts {
		if err := a.raiseLead(t, list); err != nil {
			return nil, err
		}
	}
	list.key = key
	return list, nil
}

const (
	// labelTerms is the length of a label, as in TwitInfo. Each of its terms scores labelTermScore.
	labelTerms     = 5
	labelTermScore = 32
	// tieBreakers is how many of the next terms score 1.
	tieBreakers = 25
)

// labelScores has the scores of the terms that set a selection apart from all the posts.
type labelScores struct {
	index *terms.Index
	// byTerm is indexed by terms.ID.
	byTerm []uint8
}

func (a *Analysis) termScores(t *task.Task, selection api.Selection) (*labelScores, error) {
	index, err := a.Data.Terms(t)
	if err != nil {
		return nil, err
	}
	part, err := a.Data.TermCounts(t, index, selection)
	if err != nil {
		return nil, err
	}
	whole, err := a.Data.TermCounts(t, index, nil)
	if err != nil {
		return nil, err
	}
	scores := &labelScores{index, make([]uint8, index.Len())}
	for rank, term := range labels.Distinctive(index, part, whole, labelTerms+tieBreakers) {
		id, _ := index.Find(term.Term)
		scores.byTerm[id] = 1
		if rank < labelTerms {
			scores.byTerm[id] = labelTermScore
		}
	}
	return scores, nil
}

// relevance is TwitInfo's, the label's terms in a post and half that for a repost, with two guards
// against advertisements, which pack in an event's words: terms stop counting at three, and a link that
// nobody passed on halves the score. Each doubling of its reposts then adds the score once more.
func relevance(c *corpus.Corpus, id corpus.PostID, termScore, reposts int32) int32 {
	const maxTerms = 3
	score := min(termScore/labelTermScore, maxTerms) * int32(max(1, bits.Len32(uint32(reposts))))
	if isHalved := c.Kinds[id] == post.Repost || reposts == 0 && c.Links[id] != 0; !isHalved {
		score *= 2
	}
	return score*labelTermScore + termScore%labelTermScore
}

// foldCopies makes an entry for each canonical text, in the order of their first use. A repost without words
// has those of its parent. TermScore is indexed by TermID, and may be nil.
func (l *scoredList) foldCopies(c *corpus.Corpus, canonicalTexts []corpus.TextID, posts []corpus.PostID, termScore *labelScores) {
	numbers := append(l.numbers[:0], make([]int32, c.TextCount())...)
	entries := slices.Grow(l.entries[:0], min(len(posts), len(numbers)))
	parents := c.Parents()
	for _, id := range posts {
		canonical := canonicalTexts[c.Texts[id]]
		if canonical == 0 && parents[id] != corpus.NoPost {
			canonical = canonicalTexts[c.Texts[parents[id]]]
		}
		if numbers[canonical] == 0 {
			entries = append(entries, listEntry{post: id})
			numbers[canonical] = int32(len(entries))
		}
		entry := &entries[numbers[canonical]-1]
		if c.Kinds[id] == post.Repost {
			entry.reposts++
		} else if entry.copies == entry.reposts {
			entry.post = id
		}
		entry.copies++
	}
	l.numbers = numbers
	l.entries = entries
	if termScore != nil {
		l.addTermScores(termScore)
	}
}

// addTermScores goes text by text, which reads the terms in the order that they are stored in.
func (l *scoredList) addTermScores(scores *labelScores) {
	for id, number := range l.numbers {
		if number > 0 {
			sum := int32(0)
			for _, term := range scores.index.OfText(corpus.TextID(id)) {
				sum += int32(scores.byTerm[term])
			}
			l.entries[number-1].termScore = sum
		}
	}
}

type canonicalIndex struct {
	byText []corpus.TextID
	// first has the first text with a link for each hash of terms.
	first intern.Map[uint64, corpus.TextID]
}

// canonicalTexts returns, by TextID, one text for all that differ only in their links and mentions, since a
// link shortener gives each copy an address of its own.
func (a *Analysis) canonicalTexts() []corpus.TextID {
	c := a.Data.Corpus
	index := a.canonical.At(a.Data.Epoch())
	index.byText = slices.Grow(index.byText, c.TextCount()-len(index.byText))
	for id := corpus.TextID(len(index.byText)); int(id) < c.TextCount(); id++ {
		canonical := id
		if hash := termsHash(c, id); hash != 0 {
			first := index.first.At(hash)
			*first = cmp.Or(*first, id)
			canonical = *first
		}
		index.byText = append(index.byText, canonical)
	}
	return index.byText
}

// termsHash is 0 for a text without a link or without words.
func termsHash(c *corpus.Corpus, id corpus.TextID) (hash uint64) {
	if !c.TextHasLink(id) {
		return 0
	}
	for _, term := range c.Tokens(id) {
		if term != text.Pause && c.Vocabulary.Class(term) != text.Mention {
			hash = bits.RotateLeft64((hash^uint64(term))*0x9E3779B97F4A7C15, 29)
		}
	}
	return hash
}
