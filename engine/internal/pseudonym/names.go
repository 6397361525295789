// Package pseudonym makes a copy of the posts that names nobody. Whatever is derived from that copy
// is then safe without knowing of pseudonyms.
//
// It does not make posts anonymous: their wording can still be searched for.
package pseudonym

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// names numbers people in the order met, so that nothing can be worked back from a pseudonym.
// Its maps are keyed by folded handles.
type names struct {
	numbers map[string]int
	// shapes has the handles that can be told from ordinary words without an "@".
	shapes map[string]shape
	// spaced lists, by their first word, the handles that go on past a space or a symbol, longest first.
	spaced map[string][]string
}

type shape uint8

const (
	likeWord shape = iota
	// likeTag is written in CamelCase, as hashtags also are.
	likeTag
	likeHandle
)

func newNames() *names {
	return &names{numbers: map[string]int{}, shapes: map[string]shape{}, spaced: map[string][]string{}}
}

func fold(handle string) string {
	return post.FoldHandle(strings.TrimFunc(strings.TrimPrefix(handle, "@"), isInvisible))
}

// isKnown reports whether a text is someone's handle. People also write "@5" and "@B", and counts
// and flags must not be taken for them.
func (n *names) isKnown(text string) bool {
	const minLetters, minDigits = 3, 7
	isLongEnough := len(text) >= minDigits || len(text) >= minLetters && strings.ContainsFunc(text, unicode.IsLetter)
	return isLongEnough && n.numbers[fold(text)] != 0
}

// person returns the pseudonym of a handle.
func (n *names) person(handle string) string {
	folded := fold(handle)
	if folded == "" {
		return ""
	}
	if n.numbers[folded] == 0 {
		folded = strings.Clone(folded)
		n.numbers[folded] = len(n.numbers) + 1
		n.noteSpaced(folded)
	}
	if seen := shapeOf(handle); seen > n.shapes[folded] {
		n.shapes[folded] = seen
	}
	return "person" + strconv.Itoa(n.numbers[folded])
}

func (n *names) noteSpaced(folded string) {
	// Facebook's names have few first words, and each mention is compared with all that share its own.
	const maxNamesakes = 2000
	first := leadingHandle(folded)
	if first == folded || len(n.spaced[first]) == maxNamesakes {
		return
	}
	at, _ := slices.BinarySearchFunc(n.spaced[first], folded, func(a, b string) int { return len(b) - len(a) })
	n.spaced[first] = slices.Insert(n.spaced[first], at, folded)
}

func shapeOf(handle string) shape {
	const minLength = 4
	first := strings.IndexFunc(handle, unicode.IsLetter)
	switch {
	case len(handle) < minLength || first < 0:
		return likeWord
	case strings.ContainsAny(strings.TrimPrefix(handle, "@"), "_.@0123456789"):
		return likeHandle
	case strings.ContainsFunc(handle, unicode.IsLower) && strings.LastIndexFunc(handle, unicode.IsUpper) > first:
		return likeTag
	}
	return likeWord
}
