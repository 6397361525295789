package language

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/text"
)

const (
	// maxLanguages lets a set of them be the bits of a uint64.
	maxLanguages = 64
	// UnlistedCost is the cost of a word in a language whose list lacks it.
	UnlistedCost text.Cost = 130
)

// number is an index into a Model's codes. Zero is the unknown language.
type number uint8

// vote is what one word says for one language: how much less it costs there than an unlisted word does.
type vote struct {
	language number
	weight   uint8
}

// Model is a naive Bayes classifier of words. Languages with a script of their own need no list.
type Model struct {
	codes []string
	// listed counts the codes that have lists of words. They come first.
	listed int
	words  *intern.Table
	// ballots has no votes, then those of each of the scripts, then those of each of the words.
	ballots []intern.Span
	votes   intern.Arena[vote]
}

// scripts has the languages that a word votes for by its letters alone, with the likeliest language of each script first.
var scripts = []struct {
	letters *unicode.RangeTable
	codes   string
}{
	{unicode.Han, "zh ja"}, {unicode.Hiragana, "ja"}, {unicode.Katakana, "ja"}, {unicode.Hangul, "ko"}, {unicode.Thai, "th"},
	{unicode.Arabic, "ar fa ur"}, {unicode.Cyrillic, "ru uk bg"}, {unicode.Devanagari, "hi"}, {unicode.Greek, "el"},
	{unicode.Hebrew, "he"}, {unicode.Bengali, "bn"}, {unicode.Tamil, "ta"}, {unicode.Telugu, "te"}, {unicode.Gujarati, "gu"},
	{unicode.Kannada, "kn"}, {unicode.Malayalam, "ml"}, {unicode.Gurmukhi, "pa"}, {unicode.Sinhala, "si"},
	{unicode.Georgian, "ka"}, {unicode.Armenian, "hy"}, {unicode.Ethiopic, "am"}, {unicode.Khmer, "km"},
	{unicode.Lao, "lo"}, {unicode.Myanmar, "my"},
}

func newModel() *Model {
	return &Model{codes: []string{""}, words: intern.New(), ballots: make([]intern.Span, 1+len(scripts)), votes: intern.NewArena[vote]()}
}

// ParseModel reads the ModelAsset.
func ParseModel(packed []byte) (*Model, error) {
	m := newModel()
	const packedBytesPerWord = 4
	m.words.Reserve(len(packed) / packedBytesPerWord)
	ballots := make([][]vote, len(m.ballots), len(m.ballots)+len(packed)/packedBytesPerWord)
	var language number
	err := text.ReadWordList(packed, func(code string, cost text.Cost, word string) {
		if code != m.codes[language] {
			language = m.add(code)
		}
		id, isNew := m.words.Add(word)
		if isNew {
			ballots = append(ballots, nil)
		}
		ballot := &ballots[len(scripts)+int(id)]
		*ballot = append(*ballot, vote{language, uint8(UnlistedCost - min(cost, UnlistedCost))})
	})
	if err != nil {
		return nil, fmt.Errorf("reading the list of languages: %w", err)
	}
	m.listed = len(m.codes)
	// A word in another script outweighs a common English one, since such posts often quote English.
	const scriptWeight, runnerUpWeight = 130, 124
	for i, script := range scripts {
		weight := uint8(scriptWeight)
		for code := range strings.FieldsSeq(script.codes) {
			ballots[1+i] = append(ballots[1+i], vote{m.add(code), weight})
			weight = runnerUpWeight
		}
	}
	// Without pointers, the model costs the garbage collector nothing.
	m.ballots = make([]intern.Span, len(ballots))
	for i, votes := range ballots {
		m.ballots[i] = m.votes.Add(votes)
	}
	if len(m.codes) > maxLanguages {
		return nil, fmt.Errorf("the list of languages has more than %d", maxLanguages)
	}
	return m, nil
}

func (m *Model) add(code string) number {
	if !slices.Contains(m.codes, code) {
		m.codes = append(m.codes, code)
	}
	return m.number(code)
}

func (m *Model) number(code string) number { return number(max(0, slices.Index(m.codes, code))) }

// pseudoCount is how many posts a language is credited with before any are read, by how much it is used online.
func (m *Model) pseudoCount(language int) float64 {
	switch {
	case language >= len(m.codes):
		return 0
	case m.codes[language] == "en":
		return 10
	case strings.Contains("es pt fr de it id tr ar ru ja zh", m.codes[language]):
		return 1
	default:
		return 0.05
	}
}

// HasProfile reports whether a language has a ProfileAsset.
func (m *Model) HasProfile(code string) bool {
	language := m.number(code)
	return language != 0 && int(language) < m.listed
}

// ballotsOf returns the indices of a folded word's ballots, for its script and for itself. Ballot 0 is empty.
func (m *Model) ballotsOf(word string) (byScript, byWord int) {
	first, size := utf8.DecodeRuneInString(word)
	// A lone letter of an alphabet is as often part of an emoticon.
	if first > unicode.MaxLatin1 && (size < len(word) || first >= 0x3040) {
		for i, script := range scripts {
			if unicode.Is(script.letters, first) {
				byScript = 1 + i
				break
			}
		}
	}
	if id, isListed := m.words.Find(word); isListed {
		byWord = len(scripts) + int(id)
	}
	return byScript, byWord
}
