// Package engine holds the data and answers the requests of package api. The page runs it in a Web
// Worker and the command line runs it natively, so both give the same answers.
package engine

import (
	"context"
	"reflect"
	"sync/atomic"
	_ "time/tzdata" // Browsers and Windows have no zone files.

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// Host is what the engine needs from its surroundings. Only Asset is required.
type Host struct {
	// Asset returns a file of web/assets.
	Asset func(name string) ([]byte, error)
	// Yield lets a single-threaded host handle its events during long work.
	Yield func()
	// IsMemoryShort reports that no more posts should be taken in, if the views are to get that many bytes.
	IsMemoryShort func(toCome int) bool
	// Listen opens a websocket and passes on its frames until it closes or ctx ends. An error that
	// wraps errors.ErrUnsupported means that trying again cannot help.
	Listen func(ctx context.Context, address, protocol string, opened func(), frame func([]byte)) error
}

// Engine is safe for concurrent use. Requests take turns, in the order of their arrival.
type Engine struct {
	host Host
	// turn holds a token while a task owns everything below.
	turn chan struct{}
	// version is the last value of dataVersion that a finished or pausing task saw.
	version atomic.Int64

	corpus    *corpus.Corpus
	tables    []*post.Table
	outlines  []api.Outline
	stopWords api.StopWords
	// epoch changes when rows and terms are numbered anew or the stop list changes. Within one
	// epoch the corpus only grows and deletes, so derived state can be brought up to date.
	epoch int
	// edits counts the changes that the corpus's own version does not.
	edits  int
	states map[reflect.Type]any
	// lexiconFault is why Chinese could not be split into words, if it could not.
	lexiconFault error
}

// New returns an engine without data.
func New(host Host) *Engine {
	e := &Engine{host: host, turn: make(chan struct{}, 1), corpus: corpus.New(nil)}
	e.clear()
	return e
}

// Version changes whenever an answer might. It does not wait for a turn.
func (e *Engine) Version() int { return int(e.version.Load()) }

func (e *Engine) dataVersion() int { return e.edits + e.corpus.Version() }

// touch records a change outside the corpus, such as a new table.
func (e *Engine) touch() { e.edits++ }

// clear forgets the data and all that was derived from it.
func (e *Engine) clear() {
	e.tables, e.outlines, e.states, e.lexiconFault = nil, nil, map[reflect.Type]any{}, nil
	e.replaceCorpus(corpus.New(&text.Tokenizer{LoadLexicon: e.loadLexicon}))
}

// emptyCorpus forgets the posts alone, and keeps the lexicon and the models loaded.
func (e *Engine) emptyCorpus() { e.replaceCorpus(corpus.New(e.corpus.Tokenizer)) }

// replaceCorpus starts a new epoch.
func (e *Engine) replaceCorpus(next *corpus.Corpus) {
	e.edits = e.dataVersion()
	e.corpus = next
	e.editStopList(e.stopWords)
}

func (e *Engine) editStopList(changes api.StopWords) {
	e.stopWords = changes
	e.corpus.Vocabulary.EditStopList(changes.Added, changes.Removed)
	e.epoch++
	e.touch()
}

func (e *Engine) loadLexicon() (lexicon *text.Lexicon) {
	packed, err := e.host.Asset(text.LexiconAsset)
	if err == nil {
		lexicon, err = text.ParseLexicon(packed)
	}
	e.lexiconFault = err
	return lexicon
}

// stateOf returns the engine's one value of type T, in which an analysis keeps what it has derived.
// It starts as the zero value and lasts until the data is cleared.
func stateOf[T any](e *Engine) *T {
	key := reflect.TypeFor[T]()
	if e.states[key] == nil {
		e.states[key] = new(T)
	}
	return e.states[key].(*T)
}
