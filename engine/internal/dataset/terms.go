package dataset

import (
	"cmp"
	"sync"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/task"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

// reading is what was learned from one sample of the posts. Each part is nil until it is asked for.
type reading struct {
	sample []corpus.PostID
	// texts, rows and posts are the corpus's TextCount, Rows and Count when the sample was drawn, or 0 before that.
	texts, rows, posts int
	languages          *language.Guesses
	hasProfiles        bool
	terms, singleWords *terms.Index
	// past is what terms takes over from the index before it, while posts stream in.
	past *terms.Past
}

// wordLists are kept for as long as the dataset.
type wordLists struct {
	model task.Lazy[*language.Model]
	// profiles is keyed by language.
	profiles map[string]*task.Lazy[*language.Profile]
}

// library loads word lists on behalf of one task.
type library struct {
	*wordLists
	task   *task.Task
	assets language.Assets
}

func (l library) Model() (*language.Model, error) { return l.model.Get(l.task, l.assets.Model) }

func (l library) Profile(code string) (*language.Profile, error) {
	if l.profiles == nil {
		l.profiles = map[string]*task.Lazy[*language.Profile]{}
	}
	if l.profiles[code] == nil {
		l.profiles[code] = &task.Lazy[*language.Profile]{}
	}
	return l.profiles[code].Get(l.task, func() (*language.Profile, error) { return l.assets.Profile(code) })
}

// HoldTerms keeps the terms as they are while posts stream in. Under a feed they are relearned whenever the
// texts have grown by half, which is too seldom to make labels flicker. While a file loads they are not,
// unless they came from a mere handful. Once every hold is released, they again depend on the set of posts alone.
func (d *Dataset) HoldTerms(isFeed bool) (release func()) {
	holds := &d.termHolds.files
	if isFeed {
		holds = &d.termHolds.feeds
	}
	*holds++
	return sync.OnceFunc(func() {
		*holds--
		d.Touch()
	})
}

type termHolds struct{ feeds, files int }

// forgetTerms has them learned again when they are next asked for.
func (d *Dataset) forgetTerms() {
	var past *terms.Past
	if d.termHolds.feeds > 0 {
		past = cmp.Or(d.reading.terms.Past(), d.reading.past)
	}
	d.reading = reading{past: past}
	d.termsEpoch++
}

func (d *Dataset) drawSample() {
	c, known := d.Corpus, &d.reading
	isCurrent := known.rows == c.Rows() && known.posts == c.Count() && known.past == nil
	if d.termHolds != (termHolds{}) {
		const handful = 1000
		isCurrent = 2*c.TextCount() <= 3*known.texts || d.termHolds.files > 0 && known.texts > handful
	}
	if known.texts > 0 && isCurrent {
		return
	}
	d.forgetTerms()
	known.sample = c.SampleTexts(terms.SampleSize)
	known.texts = c.TextCount()
	known.rows = c.Rows()
	known.posts = c.Count()
}

// Languages returns the languages of the posts, which serve until the task yields.
func (d *Dataset) Languages(t *task.Task) (*language.Guesses, error) {
	languages, err := d.learnLanguages(t)
	if err != nil {
		return nil, err
	}
	return languages, languages.Update(t.Stage("Guessing languages"))
}

func (d *Dataset) learnLanguages(t *task.Task) (_ *language.Guesses, err error) {
	d.drawSample()
	known := &d.reading
	if known.hasProfiles {
		return known.languages, nil
	}
	lists := library{&d.wordLists, t, d.Host.Asset}
	if known.languages == nil {
		if known.languages, err = language.Learn(d.Corpus, known.sample, lists); err != nil {
			return nil, err
		}
	}
	err = known.languages.LoadProfiles(lists)
	known.hasProfiles = err == nil
	return known.languages, err
}

// Terms returns the terms that labels are made of, which serve until the task yields. The index grows with
// the corpus until TermsEpoch changes.
func (d *Dataset) Terms(t *task.Task) (*terms.Index, error) { return d.TermsFor(t, false) }

// TermsFor is Terms, but gives single words for a method as published.
func (d *Dataset) TermsFor(t *task.Task, asPublished bool) (*terms.Index, error) {
	languages, err := d.learnLanguages(t)
	if err != nil {
		return nil, err
	}
	index, past := &d.reading.terms, d.reading.past
	if asPublished {
		index, past = &d.reading.singleWords, nil
	}
	if *index == nil {
		options := terms.Options{Added: d.StopWords.Added, Removed: d.StopWords.Removed, ShowsOffensive: d.StopWords.ShowsOffensive, SingleWords: asPublished}
		*index, err = terms.Learn(d.Corpus, d.reading.sample, languages, options, past, t.Stage("Finding phrases"))
		if err != nil {
			return nil, err
		}
	}
	return *index, (*index).Update(t.Stage("Reading terms"))
}
