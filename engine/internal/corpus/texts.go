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
	// A text's terms are terms[ends[id]:ends[id+1]].
	terms []text.TermID
	ends  []uint32
}

func newTextStore() textStore {
	return textStore{bodies: intern.New(), links: []NameID{0}, ends: []uint32{0, 0}}
}

// TextCount is one more than the highest TextID.
func (c *Corpus) TextCount() int { return len(c.texts.links) }

// Text returns a text, without any "RT @name: " prefix.
func (c *Corpus) Text(id TextID) string { return c.texts.bodies.String(uint32(id)) }

// TermsOfText returns the distinct terms of a text, stop words and mentions included, in the order
// of their first use.
func (c *Corpus) TermsOfText(id TextID) []text.TermID {
	return c.texts.terms[c.texts.ends[id]:c.texts.ends[id+1]]
}

// Terms returns the terms of a post's text.
func (c *Corpus) Terms(id PostID) []text.TermID { return c.TermsOfText(c.Texts[id]) }

func (c *Corpus) addText(body string) TextID {
	store := &c.texts
	id, isNew := store.bodies.Add(body)
	if !isNew {
		return TextID(id)
	}
	start, links := len(store.terms), c.scratch[:0]
	var seen map[text.TermID]bool
	c.Tokenizer.Each(body, func(token string, class text.Class) {
		if class == text.Link {
			if strings.HasPrefix(token, "http") && strings.Contains(token, ".") {
				links = append(append(links, ' '), token...)
			}
			return
		}
		// A scan finds repeats fastest in a post, but would take quadratic time over a book.
		const scanned = 128
		term := c.Vocabulary.Add(token, class)
		own := store.terms[start:]
		if slices.Contains(own[:min(len(own), scanned)], term) {
			return
		}
		if len(own) >= scanned {
			if seen[term] {
				return
			}
			if seen == nil {
				seen = map[text.TermID]bool{}
			}
			seen[term] = true
		}
		store.terms = append(store.terms, term)
	})
	c.scratch = links
	store.ends = append(store.ends, uint32(len(store.terms)))
	store.links = append(store.links, c.name(strings.TrimPrefix(intern.View(links), " ")))
	return TextID(id)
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
