package copies

import (
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// Wording numbers the texts that begin with the same words, whatever their links, mentions, tags and
// punctuation; 0 is that of texts without words. The numbers follow the order of arrival.
type Wording int32

// Wording returns that of a text.
func (x *Index) Wording(id corpus.TextID) Wording { return x.wordings.texts[id].wording }

// WordingCount is one more than the highest Wording.
func (x *Index) WordingCount() int { return x.wordings.numbers.Len() }

// IsShort reports whether a text is so short that people come to write it by themselves.
func (x *Index) IsShort(id corpus.TextID) bool { return x.wordings.texts[id].isShort }

// IsCutOff is EndsCutOff for a text of the corpus, which it need not read again.
func (x *Index) IsCutOff(id corpus.TextID) bool { return x.wordings.texts[id].isCutOff }

// EndsCutOff reports whether a text ends as one that a platform has shortened.
func EndsCutOff(body string) bool {
	return strings.HasSuffix(body, "…") || strings.HasSuffix(body, " ...")
}

const (
	// openingWords decide a wording, since platforms cut off the ends of long texts.
	openingWords = 12
	// A text with fewer than minWords, or minContentWords, is short. Without a link it takes
	// minUnlinkedWords to be taken for a copy.
	minWords         = 5
	minContentWords  = 3
	minUnlinkedWords = 9
	// A frame has at least minFrameWords around minFigures.
	minFrameWords = 7
	minFigures    = 2
)

// role is what a term does for a wording.
type role uint8

const (
	ignored role = iota
	// A word is likely to be a content word if it is long. Going by that, copies need no word lists.
	shortWord
	longWord
	figure
	ornament
	// credit is a word by which a post says that it passes on someone else's.
	credit
)

type textFacts struct {
	wording                      Wording
	frame                        int32
	isShort, isCutOff, canBeCopy bool
}

type wordingTable struct {
	// roles is keyed by TermID, and texts by TextID.
	roles []role
	texts []textFacts
	// These number the hashes of terms.
	numbers, frames intern.Numbers
}

func (t *wordingTable) update(c *corpus.Corpus, checkpoint func(done, total int) error) error {
	if t.roles == nil {
		t.numbers.Reserve(c.TextCount())
		t.roles = []role{ignored}
	}
	t.texts = slices.Grow(t.texts, c.TextCount()-len(t.texts))
	for term := len(t.roles); term < c.Vocabulary.Len(); term++ {
		t.roles = append(t.roles, roleOf(c.Vocabulary, text.TermID(term)))
	}
	for id := len(t.texts); id < c.TextCount(); id++ {
		if id%checkpointEvery == 0 {
			if err := checkpoint(id, c.TextCount()); err != nil {
				return err
			}
		}
		t.texts = append(t.texts, t.read(c, corpus.TextID(id)))
	}
	return nil
}

func roleOf(v *text.Vocabulary, term text.TermID) role {
	switch class, spelling := v.Class(term), v.Term(term); {
	case class == text.Mention || spelling == "via":
		return ignored
	case class == text.Tag || class == text.Emoji:
		return ornament
	case spelling == "rt" || spelling == "mt":
		return credit
	case strings.ContainsAny(spelling, "0123456789"):
		return figure
	case utf8.RuneCountInString(spelling) > 3 || len(spelling) > 3 && text.IsUnspaced(spelling):
		return longWord
	}
	return shortWord
}

// opening hashes the first terms of a text.
type opening struct {
	hash  uint64
	terms int
}

func (o *opening) add(term text.TermID) {
	if o.terms < openingWords {
		o.hash = bits.RotateLeft64((o.hash^uint64(term))*0x9E3779B97F4A7C15, 29)
	}
	o.terms++
}

func (t *wordingTable) read(c *corpus.Corpus, id corpus.TextID) textFacts {
	var words, frame, ornaments opening
	contentWords := 0
	givesCredit := strings.HasPrefix(strings.TrimLeft(c.Text(id), `"“`), "@") && !strings.HasPrefix(c.Text(id), "@")
	for _, term := range c.Tokens(id) {
		switch t.roles[term] {
		case shortWord, longWord:
			words.add(term)
			frame.add(term)
			if t.roles[term] == longWord {
				contentWords++
			}
		case figure:
			words.add(term)
		case ornament:
			ornaments.add(term)
		case credit:
			givesCredit = true
		}
	}
	facts := textFacts{isShort: words.terms < minWords || contentWords < minContentWords, isCutOff: EndsCutOff(c.Text(id))}
	isLong := contentWords >= minContentWords && words.terms >= minUnlinkedWords
	isLinked := c.TextHasLink(id) && contentWords > 0 && contentWords+ornaments.terms >= minContentWords
	facts.canBeCopy = !givesCredit && (isLong || isLinked)
	hash := words.hash
	if facts.isShort {
		// Not a sum: the hash of one term is nearly in proportion to its number, so sums would collide.
		hash ^= ornaments.hash
	}
	if hash != 0 {
		facts.wording = Wording(number(&t.numbers, hash))
	}
	if frame.terms >= minFrameWords && words.terms-frame.terms >= minFigures {
		facts.frame = number(&t.frames, frame.hash)
	}
	return facts
}

// beginning hashes fewer words than a wording does.
func (t *wordingTable) beginning(c *corpus.Corpus, id corpus.TextID) uint64 {
	const beginningWords = 8
	var words opening
	for _, term := range c.Tokens(id) {
		if role := t.roles[term]; words.terms < beginningWords && (role == shortWord || role == longWord || role == figure) {
			words.add(term)
		}
	}
	if words.terms < beginningWords {
		return uint64(t.texts[id].wording)
	}
	return words.hash
}

// number counts the distinct hashes from 1.
func number(numbers *intern.Numbers, hash uint64) int32 {
	n, _ := numbers.Add(hash)
	return int32(n)
}
