package sentiment

import (
	"cmp"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// rowsAtOnce is how many posts are scored between two checkpoints.
const rowsAtOnce = 1024

// scores are those of one method for one epoch. Each text is read when it is first asked about, and
// again only if it turns out to be in another language.
type scores struct {
	analysis *Analysis
	method   Method
	models   [len(Languages)]*Model
	guesses  *language.Guesses
	features Features
	byText   []score
	// byPost and modelByPost are filled by scoreAll. All their entries hold if the data is at version.
	byPost      []api.SentimentClass
	modelByPost []uint8
	version     int
}

type score struct {
	class api.SentimentClass
	// model indexes Languages.
	model  uint8
	isRead bool
}

func (a *Analysis) scoresOf(t *task.Task, method Method) (s *scores, err error) {
	s = &a.scores.At(a.Data.Epoch())[method]
	s.analysis = a
	s.method = method
	s.byText = append(s.byText, make([]score, a.Data.Corpus.TextCount()-len(s.byText))...)
	if len(s.byPost) == 0 {
		s.version = a.Data.Version()
	}
	s.guesses, err = a.Data.Languages(t)
	return s, err
}

// scoreAll brings byPost up to date. Pause may let the data change.
func (a *Analysis) scoreAll(t *task.Task, asPublished bool, pause func(done, total int) error) (*scores, error) {
	for {
		s, err := a.scoresOf(t, MethodOf(asPublished))
		if err != nil {
			return nil, err
		}
		rows := a.Data.Corpus.Rows()
		s.byPost = slices.Grow(s.byPost, rows-len(s.byPost))
		s.modelByPost = slices.Grow(s.modelByPost, rows-len(s.modelByPost))
		for end := min(rows, len(s.byPost)+rowsAtOnce); len(s.byPost) < end; {
			found, err := s.of(t, corpus.PostID(len(s.byPost)))
			if err != nil {
				return nil, err
			}
			s.byPost = append(s.byPost, found.class)
			s.modelByPost = append(s.modelByPost, found.model)
		}
		if len(s.byPost) == rows {
			return s, s.revise(t)
		}
		if err := pause(len(s.byPost), rows); err != nil {
			return nil, err
		}
	}
}

// revise follows what later posts change: they may be the parent of an earlier one, or settle its
// language. It reads hardly any text.
func (s *scores) revise(t *task.Task) error {
	version := s.analysis.Data.Version()
	if s.version == version {
		return nil
	}
	for id := range s.byPost {
		found, err := s.of(t, corpus.PostID(id))
		if err == nil && id%rowsAtOnce == 0 {
			err = t.Checkpoint(scoringStage, id, len(s.byPost))
		}
		if err != nil {
			return err
		}
		s.byPost[id] = found.class
		s.modelByPost[id] = found.model
	}
	s.version = version
	return nil
}

// of scores the text that a post speaks with, which is its parent's if it is a repost without words.
func (s *scores) of(t *task.Task, id corpus.PostID) (found score, err error) {
	c := s.analysis.Data.Corpus
	text, code := c.Voices()[id], s.guesses.OfPost(id)
	// A face needs no language.
	model := slices.Index(Languages[:], cmp.Or(code, English))
	if text == 0 || model < 0 || s.method == Bayes && Languages[model] != English || code == "" && c.HasWords(text) {
		return score{}, nil
	}
	known := &s.byText[text]
	if known.isRead && int(known.model) == model {
		return *known, nil
	}
	if s.models[model] == nil {
		if s.models[model], err = s.analysis.model(t, model); err != nil {
			return score{}, err
		}
	}
	s.features.Read(c.Text(text), Languages[model])
	*known = score{s.models[model].Score(&s.features, s.method), uint8(model), true}
	return *known, nil
}

// correction is that of the model which has scored the most of some posts.
func (s *scores) correction(posts []corpus.PostID) Correction {
	var counts [len(Languages)]int
	for _, id := range posts {
		if s.byPost[id] != api.Unscored {
			counts[s.modelByPost[id]]++
		}
	}
	most := slices.Max(counts[:])
	if most == 0 {
		return Correction{}
	}
	return s.models[slices.Index(counts[:], most)].Corrections[s.method]
}
