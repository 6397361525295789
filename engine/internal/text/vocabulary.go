package text

import (
	_ "embed" // for the stop list
	"iter"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// TermID numbers a term. The numbers follow the order of arrival, so a tie that reaches a result
// must be broken by the term's spelling.
type TermID uint32

// Vocabulary holds every distinct token but links. Stop words and mentions are in it so that they
// can be searched for.
type Vocabulary struct {
	terms    *intern.Table
	classes  []Class
	telling  []bool
	initials []byte
	queue    queue
	// overrides holds the user's changes to the stop list: true for added, false for removed.
	overrides map[string]bool
}

// NewVocabulary returns an empty vocabulary with the built-in stop list.
func NewVocabulary() *Vocabulary {
	return &Vocabulary{terms: intern.New(), classes: []Class{Word}, telling: []bool{false}}
}

// Len is one more than the highest TermID.
func (v *Vocabulary) Len() int { return len(v.classes) }

func (v *Vocabulary) describeNew(term string, class Class) {
	v.classes = append(v.classes, class)
	v.initials = append(v.initials, initialOf(term))
	v.telling = append(v.telling, v.tells(term, class))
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

// IsTelling reports whether a term may appear in a label: it is no stop word, mention, bare number
// or lone character.
func (v *Vocabulary) IsTelling(id TermID) bool { return v.telling[id] }

// EditStopList replaces the user's changes to the built-in stop list.
func (v *Vocabulary) EditStopList(added, removed []string) {
	v.overrides = map[string]bool{}
	for _, word := range removed {
		v.overrides[Fold(word)] = false
	}
	for _, word := range added {
		v.overrides[Fold(word)] = true
	}
	for id := 1; id < v.Len(); id++ {
		v.telling[id] = v.tells(v.Term(TermID(id)), v.classes[id])
	}
}

func (v *Vocabulary) tells(term string, class Class) bool {
	word := strings.TrimPrefix(term, "#")
	for _, spelling := range [...]string{term, word} {
		if isStop, isEdited := v.overrides[spelling]; isEdited {
			return !isStop
		}
	}
	if class != Word && class != Tag {
		return class == Emoji
	}
	return utf8.RuneCountInString(word) > 1 && !builtInStopWords()[word] && !isGrammar(word)
}

// isGrammar recognises pairs of hiragana, which are nearly always particles and endings.
func isGrammar(word string) bool {
	return runLength(word, func(r rune) bool { return r >= 0x3041 && r <= 0x309F || r == '_' }) == len(word)
}

//go:embed stopwords.txt
var stopList string

var builtInStopWords = sync.OnceValue(func() map[string]bool {
	words := map[string]bool{}
	for line := range strings.Lines(stopList) {
		if !strings.HasPrefix(line, "#") {
			for word := range strings.FieldsSeq(line) {
				words[word] = true
			}
		}
	}
	return words
})
