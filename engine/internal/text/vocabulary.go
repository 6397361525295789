package text

import (
	"iter"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// TermID numbers a term. The numbers follow the order of arrival, so a tie that reaches a result
// must be broken by the term's spelling.
type TermID uint32

// Pause stands for punctuation or a link among the tokens of a text. No phrase runs across it.
const Pause TermID = 0

// Vocabulary holds every distinct token but links. Stop words and mentions are in it so that they
// can be searched for.
type Vocabulary struct {
	terms    *intern.Table
	classes  []Class
	initials []byte
	queue    queue
}

// NewVocabulary returns an empty vocabulary.
func NewVocabulary() *Vocabulary {
	return &Vocabulary{terms: intern.New(), classes: []Class{Word}}
}

// Len is one more than the highest TermID.
func (v *Vocabulary) Len() int { return len(v.classes) }

// CanBeToken reports whether a spelling has what all users of a vocabulary rely on for its class.
func CanBeToken(token string, class Class) bool {
	if token == "" || class > Mention {
		return false
	}
	return (class == Tag) == (token[0] == '#') && (class == Mention) == (token[0] == '@') && token != "#" && token != "@"
}

func (v *Vocabulary) describeNew(term string, class Class) {
	v.classes = append(v.classes, class)
	v.initials = append(v.initials, initialOf(term))
}

func initialOf(term string) byte {
	if term[0] == '#' && len(term) > 1 {
		return term[1]
	}
	return term[0]
}

// Alike yields the terms that may begin as a word does once accents are ignored, with or without a #.
func (v *Vocabulary) Alike(word string) iter.Seq[TermID] {
	return func(yield func(TermID) bool) {
		wanted := initialOf(word)
		for id, initial := range v.initials {
			isLatinWithAccent := initial >= 0xC3 && initial <= 0xC9 || initial == 0xE1
			if (initial == wanted || isLatinWithAccent || wanted >= utf8.RuneSelf && initial >= utf8.RuneSelf) && !yield(TermID(id+1)) {
				return
			}
		}
	}
}

// Find returns the number of a folded term.
func (v *Vocabulary) Find(term string) (TermID, bool) {
	id, found := v.terms.Find(term)
	return TermID(id), found
}

// Term returns the spelling.
func (v *Vocabulary) Term(id TermID) string { return v.terms.String(uint32(id)) }

// Class returns the sort of a term.
func (v *Vocabulary) Class(id TermID) Class { return v.classes[id] }
