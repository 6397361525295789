package corpus

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// TextID numbers a distinct text; 0 is the empty one. Reposts and copies share theirs, so whatever
// depends on the words alone is best worked out once for each TextID.
type TextID uint32

type textStore struct {
	bodies *intern.Table
	links  []NameID
	terms  intern.Arena[text.TermID]
	spans  []intern.Span
	// ends is room for readNewTexts.
	ends []int
}

func newTextStore() textStore {
	return textStore{bodies: intern.New(), links: []NameID{0}, terms: intern.NewArena[text.TermID](), spans: []intern.Span{0}}
}

// TextCount is one more than the highest TextID.
func (c *Corpus) TextCount() int { return len(c.texts.links) }

// Text returns a text, without any "RT @name: " prefix.
func (c *Corpus) Text(id TextID) string { return c.texts.bodies.String(uint32(id)) }

// TermsOfText returns the distinct terms of a text, stop words and mentions included, in the order
// of their first use.
func (c *Corpus) TermsOfText(id TextID) []text.TermID {
	return c.texts.terms.At(c.texts.spans[id])
}

// Terms returns the terms of a post's text.
func (c *Corpus) Terms(id PostID) []text.TermID { return c.TermsOfText(c.Texts[id]) }

// readNewTexts finds the terms and links of the texts that have none yet.
func (c *Corpus) readNewTexts() {
	store, vocabulary := &c.texts, c.Vocabulary
	var links []byte
	take := func(token string, class text.Class) {
		if class != text.Link {
			vocabulary.Queue(token, class)
		} else if strings.HasPrefix(token, "http") && strings.Contains(token, ".") {
			links = append(append(links, ' '), token...)
		}
	}
	store.ends = store.ends[:0]
	for id := c.TextCount(); id < store.bodies.Len(); id++ {
		links = c.scratch[:0]
		c.Tokenizer.Each(c.Text(TextID(id)), take)
		c.scratch, store.ends = links, append(store.ends, vocabulary.Queued())
		store.links = append(store.links, c.name(strings.TrimPrefix(intern.View(links), " ")))
	}
	terms, start := vocabulary.Take(), 0
	for _, end := range store.ends {
		store.spans, start = append(store.spans, store.terms.Add(withoutRepeats(terms[start:end]))), end
	}
}

// withoutRepeats works in place, and keeps the first use of each term.
func withoutRepeats(terms []text.TermID) []text.TermID {
	// A scan finds repeats fastest in a post, but would take quadratic time over a book.
	const mostScanned = 256
	if len(terms) > mostScanned {
		seen := map[text.TermID]bool{}
		return slices.DeleteFunc(terms, func(term text.TermID) (isRepeat bool) {
			isRepeat, seen[term] = seen[term], true
			return isRepeat
		})
	}
	kept, marks := terms[:0], uint64(0)
	for _, term := range terms {
		if mark := uint64(1) << (term & 63); marks&mark == 0 || !slices.Contains(kept, term) {
			kept, marks = append(kept, term), marks|mark
		}
	}
	return kept
}

// CountTexts returns, for each TextID, how many of the posts have it.
func (c *Corpus) CountTexts(posts []PostID) []int32 {
	counts := make([]int32, c.TextCount())
	for _, id := range posts {
		counts[c.Texts[id]]++
	}
	return counts
}

// CountTerms returns, for each TermID, how many of the posts use it.
func (c *Corpus) CountTerms(posts []PostID) []int32 {
	counts := make([]int32, c.Vocabulary.Len())
	// Going text by text reads the terms in order and each only once, but has a fixed cost.
	if len(posts) < c.TextCount()/16 {
		for _, id := range posts {
			for _, term := range c.Terms(id) {
				counts[term]++
			}
		}
		return counts
	}
	for id, copies := range c.CountTexts(posts) {
		if copies > 0 {
			for _, term := range c.TermsOfText(TextID(id)) {
				counts[term] += copies
			}
		}
	}
	return counts
}
