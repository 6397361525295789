package engine

import (
	"fmt"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/emap"
	"github.com/hubbub/hubbub/engine/internal/labels"
)

func init() {
	handle((*Engine).drawAtlas)
	handle(func(e *Engine, t *task, request api.AtlasWordsRequest) ([]api.TermWeight, error) {
		const mostWords = 40
		counts, err := e.termCounts(t, request.Selection)
		if err != nil {
			return nil, err
		}
		return labels.Frequent(e.corpus.Vocabulary, counts, mostWords), nil
	})
	handlePick(func(e *Engine, t *task, pick api.AtlasPick) (corpus.Set, error) {
		built, err := e.atlas(t, pick.Plan)
		if err != nil {
			return nil, err
		}
		return built.Picked(pick), nil
	})
	handlePick(func(e *Engine, _ *task, pick api.PlayerPick) (corpus.Set, error) {
		c := e.corpus
		author, isKnown := c.FindAuthor(pick.Author)
		return c.Where(func(id corpus.PostID) bool {
			return isKnown && (c.Authors[id] == author || c.RepostedAuthor(id) == author)
		}), nil
	})
}

func (e *Engine) atlas(t *task, plan api.AtlasPlan) (*emap.Map, error) {
	key := fmt.Sprintf("%s %q %q", plan.Ground.Key(), plan.Pinned, plan.Dropped)
	return stateOf[memo[*emap.Map]](e).get(e, key, func() (*emap.Map, error) {
		ground, err := e.selected(t, plan.Ground)
		if err != nil {
			return nil, err
		}
		return emap.Build(e.corpus, ground, plan, t.stage("Drawing the E-Map"))
	})
}

func (e *Engine) drawAtlas(t *task, request api.AtlasRequest) (api.Atlas, error) {
	built, err := e.atlas(t, request.Plan)
	if err != nil {
		return api.Atlas{}, err
	}
	posts, err := e.selected(t, request.Selection)
	if err != nil {
		return api.Atlas{}, err
	}
	return built.Show(posts), nil
}
