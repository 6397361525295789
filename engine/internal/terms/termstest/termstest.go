// Package termstest builds indexes of terms for the tests of other packages.
package termstest

import (
	"sync"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/terms"
	"github.com/hubbub/hubbub/web"
)

// library reads each of the built-in lists once.
type library struct{ profiles sync.Map }

var (
	builtIn library
	model   = sync.OnceValues(language.Assets(web.Asset).Model)
)

func (l *library) Model() (*language.Model, error) { return model() }

func (l *library) Profile(code string) (*language.Profile, error) {
	load, _ := l.profiles.LoadOrStore(code, sync.OnceValues(func() (*language.Profile, error) { return language.Assets(web.Asset).Profile(code) }))
	return load.(func() (*language.Profile, error))()
}

func goOn(int, int) error { return nil }

// Languages guesses the languages of a corpus. It panics if a built-in list is damaged.
func Languages(c *corpus.Corpus) *language.Guesses {
	guesses, err := language.Learn(c, c.SampleTexts(terms.SampleSize), &builtIn)
	if err == nil {
		err = guesses.LoadProfiles(&builtIn)
	}
	if err != nil {
		panic(err)
	}
	return guesses
}

// Index learns the terms of a corpus.
func Index(c *corpus.Corpus, options terms.Options) *terms.Index {
	index, _ := terms.Learn(c, c.SampleTexts(terms.SampleSize), Languages(c), options, nil, goOn)
	return Updated(index)
}

// Updated has an index take in the posts that its corpus has gained, and returns it.
func Updated(index *terms.Index) *terms.Index {
	_ = index.Update(goOn)
	return index
}
