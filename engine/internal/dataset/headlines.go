package dataset

import (
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/headline"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// Copies returns the index of wordings and copied posts. It serves until the task yields.
func (d *Dataset) Copies(t *task.Task) (*copies.Index, error) {
	index := d.copies.At(d.Epoch())
	return index, index.Update(d.Corpus, t.Stage("Finding copies"))
}

// Headlines returns what chooses headlines and titles. It serves until the task yields.
func (d *Dataset) Headlines(t *task.Task) (*headline.Chooser, error) {
	words, err := d.Terms(t)
	if err != nil {
		return nil, err
	}
	languages, err := d.learnLanguages(t)
	if err != nil {
		return nil, err
	}
	index, err := d.Copies(t)
	if err != nil {
		return nil, err
	}
	chooser := d.chooser.At(d.TermsEpoch())
	if *chooser == nil {
		*chooser = headline.New(d.Corpus, index, words, languages)
	}
	(*chooser).Update()
	return *chooser, nil
}

// Headline returns a post as a headline shows it: as its original, without any "RT @name:".
func (d *Dataset) Headline(id corpus.PostID) api.Post {
	shown := d.Post(id, api.Unscored)
	author, body := headline.Original(d.Corpus, id)
	if body != shown.Text {
		shown.Kind = post.Original.String()
		shown.Parent = ""
	}
	shown.Author, shown.Text = author, body
	return shown
}
