// Package terms turns the tokens of texts into the terms that labels are made of: phrases are joined,
// variants are merged, and stop words are gone. What it learns depends on the set of posts alone.
package terms

import (
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// ID numbers a term within one Index; 0 is none. The numbers follow the order of arrival, so a tie that
// reaches a result must be broken by Compare.
type ID uint32

// SampleSize is how many distinct texts an Index learns from.
const SampleSize = 16_000

// Options are the user's choices.
type Options struct {
	// Added and Removed are changes to the stop lists.
	Added, Removed []string
	ShowsOffensive bool
	// SingleWords makes each token a term of its own and no word weak, as the papers do.
	SingleWords bool
}

// Index has the terms of each text of one corpus.
type Index struct {
	corpus    *corpus.Corpus
	languages *language.Guesses
	options   Options
	// main has the codes of the main languages, and then "" for all others. A position in it is a slot.
	main     []string
	profiles []*language.Profile
	english  *language.Profile
	grammars []grammar
	// stopEdits is keyed by folded word: true if the user added it, false if they removed it.
	stopEdits map[string]bool

	// spellings numbers the terms by their squashed spellings, and terms is indexed by those numbers.
	spellings *intern.Table
	terms     []term
	// learned counts the terms that the sample had. They come first.
	learned int
	// words is indexed by TermID.
	words   []word
	phrases phraseTrie
	// wordsPerText is the sample's mean.
	wordsPerText float64

	// spans is indexed by TextID.
	spans  []intern.Span
	ofText intern.Arena[ID]

	// examples has the sampled texts that each learned term's name is chosen from.
	examples [][]corpus.TextID
	names    map[ID]string
	past     *Past
	units    []unit
}

type term struct {
	// merged is the term that this spelling counts for, which is often itself.
	merged ID
	// frequency is its share of the running words of the language at large.
	frequency float32
	// example is the text with the highest hash that holds a term which the sample lacks.
	example     corpus.TextID
	exampleHash uint32
	flags       flags
}

type flags uint16

const (
	isEmoji flags = 1 << iota
	isName
	isVague
	// isClassed marks a word whose class a dictionary or German spelling gives, and not only its affixes.
	isClassed
	// isTag marks a term that is used as a tag, if only by some.
	isTag
	isOffensive
	// isHidden and isKept mark what the user added to the stop list, and removed from it. The first
	// also marks a word that tells something only in a name.
	isHidden
	isKept
	startsPhrase
	continuesPhrase
)

// Learn finds the variants and phrases of a sample of posts. Past may be nil.
// Update must follow.
func Learn(c *corpus.Corpus, sample []corpus.PostID, languages *language.Guesses, options Options, past *Past, checkpoint func(done, total int) error) (*Index, error) {
	x := &Index{
		corpus: c, languages: languages, options: options, main: append(languages.Main(), ""), stopEdits: map[string]bool{},
		spellings: intern.New(), terms: []term{{}}, words: make([]word, c.Vocabulary.Len()),
		ofText: intern.NewArena[ID](), names: map[ID]string{}, past: past, english: languages.Profile("en"),
	}
	for _, code := range x.main {
		x.profiles = append(x.profiles, languages.Profile(code))
		x.grammars = append(x.grammars, grammars[code])
	}
	for _, word := range options.Removed {
		x.stopEdits[text.Fold(word)] = false
	}
	for _, word := range options.Added {
		x.stopEdits[text.Fold(word)] = true
	}
	l := &learner{Index: x}
	steps := []func(){func() { l.read(sample) }, l.mergeVariants}
	if !options.SingleWords {
		steps = append(steps, l.mergeTypos, l.markNames, l.markVague, l.markCopies, l.joinPairs, l.joinPairs, l.joinPairs, l.joinTags, l.settlePhrases)
	}
	steps = append(steps, l.finish)
	for done, step := range steps {
		if err := checkpoint(done, len(steps)); err != nil {
			return nil, err
		}
		step()
	}
	return x, nil
}

// Update finds the terms of the texts that are new. After an
// error from checkpoint it can go on later.
func (x *Index) Update(checkpoint func(done, total int) error) error {
	total := x.corpus.TextCount()
	x.words = append(x.words, make([]word, x.corpus.Vocabulary.Len()-len(x.words))...)
	x.spans = slices.Grow(x.spans, total-len(x.spans))
	var found []ID
	for id := corpus.TextID(len(x.spans)); int(id) < total; id++ {
		if id%4096 == 0 {
			if err := checkpoint(int(id), total); err != nil {
				return err
			}
		}
		found = found[:0]
		for _, unit := range x.unitsOf(id) {
			if !unit.isStop {
				found = append(found, x.terms[unit.term].merged)
			}
			if unit.end-unit.start > 1 {
				for _, free := range x.phrases.byTerm[unit.term].freeWords {
					found = append(found, x.terms[free].merged)
				}
			}
		}
		found = withoutRepeats(found)
		x.keepExample(id, found)
		x.spans = append(x.spans, x.ofText.Add(found))
	}
	return nil
}

func (x *Index) keepExample(id corpus.TextID, found []ID) {
	hash := uint32(0)
	for _, rare := range found {
		if int(rare) < x.learned && len(x.examples[rare]) > 0 {
			continue
		}
		if hash == 0 {
			hash = uint32(intern.Hash(x.corpus.Text(id))) | 1
		}
		if t := &x.terms[rare]; hash > t.exampleHash {
			t.example = id
			t.exampleHash = hash
		}
	}
}

// withoutRepeats works in place, and keeps the first use of each term.
func withoutRepeats(found []ID) []ID {
	// A scan finds repeats fastest in a post, but would take quadratic time over a book.
	const maxScanned = 256
	if len(found) > maxScanned {
		seen := map[ID]bool{}
		return slices.DeleteFunc(found, func(id ID) bool {
			isRepeat := seen[id]
			seen[id] = true
			return isRepeat
		})
	}
	kept := found[:0]
	var marks uint64
	for _, id := range found {
		if mark := uint64(1) << (id & 63); marks&mark == 0 || !slices.Contains(kept, id) {
			kept = append(kept, id)
			marks |= mark
		}
	}
	return kept
}

// Corpus returns the corpus that the index is of.
func (x *Index) Corpus() *corpus.Corpus { return x.corpus }

// Len is one more than the highest ID.
func (x *Index) Len() int { return len(x.terms) }

// OfText returns the distinct terms of a text, in the order of their first use.
func (x *Index) OfText(id corpus.TextID) []ID { return x.ofText.At(x.spans[id]) }

// OfPost returns the terms that a post counts for. Those of a repost without words are its parent's.
func (x *Index) OfPost(id corpus.PostID) []ID { return x.OfText(x.corpus.Voices()[id]) }

// Compare orders terms by their spelling.
func (x *Index) Compare(a, b ID) int { return strings.Compare(x.spelling(a), x.spelling(b)) }

func (x *Index) spelling(id ID) string { return x.spellings.String(uint32(id)) }

func (x *Index) has(id ID, wanted flags) bool { return x.terms[id].flags&wanted != 0 }

// IsContentWord reports whether a term may be in a label: the user has not hidden it, and it is no slur
// or obscenity, unless those are wanted.
func (x *Index) IsContentWord(id ID) bool {
	return id != 0 && !x.has(id, isHidden) && (x.options.ShowsOffensive || !x.has(id, isOffensive) || x.has(id, isKept))
}

// IsEmoji reports whether a term is an emoji.
func (x *Index) IsEmoji(id ID) bool { return x.has(id, isEmoji) }

// IsName reports whether a term is mostly written with capitals in the middle of a sentence.
func (x *Index) IsName(id ID) bool { return x.has(id, isName) }
