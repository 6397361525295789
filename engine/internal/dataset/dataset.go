// Package dataset holds what the user has loaded, and finds the posts of a selection. Every analysis
// reads it, and none may use it without holding the engine's lock.
package dataset

import (
	"cmp"
	"errors"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/engine/internal/headline"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/task"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// Host is what the dataset and the analyses need from the engine's surroundings. Only Assist may be nil.
type Host struct {
	// Asset returns a file of web/assets. It waits for the network: call it through a task.Lazy.
	Asset func(name string) ([]byte, error)
	// Yield lets a single-threaded host handle its events.
	Yield func()
	// IsMemoryShort reports whether there is no room for that many more bytes.
	IsMemoryShort func(toCome int) bool
	// Assist is as in engine.Host.
	Assist func(job []byte) ([]byte, error)
}

// Dataset is the posts, tables and outlines. Three numbers tell a cache when it is out of date:
// Version, Epoch and TermsEpoch. None of them ever goes back.
type Dataset struct {
	Host Host
	// Picks has a finder for each kind of pick.
	Picks []PickFinder

	// Corpus is replaced at each new Epoch, so it must be read again after a task has yielded.
	Corpus *corpus.Corpus
	// Whoever changes Tables or Outlines calls Touch.
	Tables   []*post.Table
	Outlines []api.Outline
	// StopWords is changed by EditStopList.
	StopWords api.StopWords
	// LexiconErr is why Chinese, Japanese or Thai could not be split into words, if it could not.
	LexiconErr error

	// edits counts the changes that the corpus's own version does not.
	edits      int
	epoch      int
	termsEpoch int

	sets       cache.LRU[string, corpus.Set]
	lists      cache.LRU[string, []corpus.PostID]
	termCounts cache.LRU[string, labels.Counts]
	reading    reading
	termHolds  termHolds
	wordLists  wordLists
	gazetteer  task.Lazy[*gazetteer.Gazetteer]
	places     cache.Versioned[placeLookup]
	named      cache.Versioned[namedPlaces]
	placeEdits api.PlaceEdits
	copies     cache.Versioned[copies.Index]
	chooser    cache.Versioned[*headline.Chooser]
	scans      scans
}

// New returns an empty dataset.
func New(host Host) *Dataset {
	d := &Dataset{Host: host, Corpus: corpus.New(nil)}
	d.Clear()
	return d
}

// Version changes whenever an answer might.
func (d *Dataset) Version() int { return d.edits + d.Corpus.Version() }

// Epoch changes when posts, texts, terms and authors are numbered anew. Within one epoch the corpus
// only grows and deletes, so what is kept by row can be brought up to date.
func (d *Dataset) Epoch() int { return d.epoch }

// TermsEpoch changes when terms are numbered anew: with Epoch, when the stop list is edited, and when they
// are relearned. Read it after Terms.
func (d *Dataset) TermsEpoch() int { return d.termsEpoch }

// Touch records a change outside the corpus, such as a new table.
func (d *Dataset) Touch() { d.edits++ }

// Clear forgets the data, and any failure to load a word list. It keeps the user's stop words.
func (d *Dataset) Clear() {
	d.Tables = nil
	d.Outlines = nil
	d.placeEdits = nil
	d.LexiconErr = nil
	d.replaceCorpus(corpus.New(&text.Tokenizer{LoadLexicon: d.loadLexicon}))
}

// EmptyCorpus forgets the posts alone, and keeps the word lists loaded.
func (d *Dataset) EmptyCorpus() { d.replaceCorpus(d.Corpus.Emptied()) }

// Join adds the posts of another corpus, which the caller must not change afterwards. It returns how many were repeats.
func (d *Dataset) Join(other *corpus.Corpus) (repeats int) {
	if d.Corpus.IsUnused() {
		d.replaceCorpus(other)
		return 0
	}
	return d.Corpus.AddAll(other)
}

// Compact frees the memory of deleted posts, and starts a new epoch.
func (d *Dataset) Compact(t *task.Task) error {
	compacted, err := d.Corpus.Compacted(t.Stage("Freeing memory"))
	if err != nil {
		return err
	}
	d.replaceCorpus(compacted)
	return nil
}

func (d *Dataset) replaceCorpus(next *corpus.Corpus) {
	d.edits = d.Version()
	d.Corpus = next
	d.epoch++
	d.EditStopList(d.StopWords)
	d.scans.abandon()
	// These would be dropped at their next use. Doing it now frees their memory.
	d.sets.Clear()
	d.lists.Clear()
	d.termCounts.Clear()
	d.places = cache.Versioned[placeLookup]{}
	d.named = cache.Versioned[namedPlaces]{}
	d.copies = cache.Versioned[copies.Index]{}
	d.chooser = cache.Versioned[*headline.Chooser]{}
}

// EditStopList replaces the user's changes to the built-in stop list.
func (d *Dataset) EditStopList(changes api.StopWords) {
	d.StopWords = changes
	d.forgetTerms()
	d.Touch()
}

var parsedLexicons cache.Parsed[*text.Lexicon]

func (d *Dataset) loadLexicon(asset string) (lexicon *text.Lexicon) {
	packed, err := d.Host.Asset(asset)
	if err == nil {
		lexicon, err = parsedLexicons.Get(func() (*text.Lexicon, error) { return text.ParseLexicon(packed) }, packed)
	}
	d.LexiconErr = cmp.Or(d.LexiconErr, err)
	return lexicon
}

// ErrMemoryShort is why no more posts are taken in.
var ErrMemoryShort = errors.New("memory is nearly full (to open a part of a large file, filter it first: hubbub posts FILE --query ... --from ... > part.jsonl)")

// ViewBytes is the memory that all the views together come to need for each of Corpus.Items.
const ViewBytes = 170

// IsMemoryShort reports that no more posts should be taken in, if the views are to have room.
func (d *Dataset) IsMemoryShort() bool { return d.Host.IsMemoryShort(ViewBytes * d.Corpus.Items()) }
