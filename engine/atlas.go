package engine

import (
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/emap"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/text"
)

func init() {
	handle((*Engine).drawAtlas)
	handle((*Engine).traceRoutes)
	handle((*Engine).traceJourneys)
	handle((*Engine).relateKeywords)
	handle(func(e *Engine, t *task, request api.AtlasWordsRequest) ([]api.TermWeight, error) {
		const mostWords = 40
		counts, err := e.termCounts(t, request.Selection)
		if err != nil {
			return nil, err
		}
		v := e.corpus.Vocabulary
		return labels.Best(v, counts, mostWords, func(term text.TermID, uses int32) float64 {
			if v.Class(term) == text.Emoji {
				return 0
			}
			return float64(uses)
		}), nil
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

type atlasState struct {
	current memo[*emap.Map]
	// latest holds the last map of each of a few plans, newest last, for a feed to grow.
	latest []pastAtlas
}

type pastAtlas struct {
	key   string
	built *emap.Map
	// epoch is the engine's, and fed the number of posts that the feed had brought.
	epoch, fed int
}

// atlas returns the map of a plan. That of files depends on their posts alone. While a feed adds to
// them, it grows from the one before.
func (e *Engine) atlas(t *task, plan api.AtlasPlan) (*emap.Map, error) {
	if err := plan.Rivers.Check(); err != nil {
		return nil, err
	}
	state := stateOf[atlasState](e)
	key := fmt.Sprintf("%s %q %q %s %d", plan.Ground.Key(), plan.Pinned, plan.Dropped, plan.Rivers, plan.Edition)
	return state.current.get(e, key, func() (*emap.Map, error) {
		ground, err := e.selected(t, plan.Ground)
		if err != nil {
			return nil, err
		}
		feed := e.feedStatus()
		hasKey, last := func(past pastAtlas) bool { return past.key == key }, pastAtlas{fed: feed.Posts}
		if at := slices.IndexFunc(state.latest, hasKey); at >= 0 {
			last = state.latest[at]
		}
		built, err := e.nextAtlas(t, ground, plan, last, feed.IsStarted || feed.Posts != last.fed)
		if err == nil {
			const keptPlans = 3
			others := slices.DeleteFunc(state.latest, hasKey)
			state.latest = append(slices.Delete(others, 0, max(0, len(others)+1-keptPlans)), pastAtlas{key, built, e.epoch, feed.Posts})
		}
		return built, err
	})
}

func (e *Engine) nextAtlas(t *task, ground []corpus.PostID, plan api.AtlasPlan, last pastAtlas, isFed bool) (*emap.Map, error) {
	var past emap.Layout
	switch {
	case !isFed:
	case last.built == nil:
		past = emap.Layout{}
	case last.epoch == e.epoch && last.built.Extend(ground):
		return last.built, nil
	default:
		past = last.built.Layout()
	}
	return emap.Build(e.corpus, ground, plan, past, t.stage("Drawing the E-Map"))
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
	untimed, err := e.selected(t, request.Selection.Without(api.ByTime))
	if err != nil {
		return api.Atlas{}, err
	}
	byAnyone, err := e.selected(t, request.Selection.Without(api.ByAuthor))
	if err != nil {
		return api.Atlas{}, err
	}
	const mapPlayers, stagePlayers = 20, 2
	atlas := built.Show(built.Within(posts), built.Within(untimed))
	atlas.Players, atlas.Stages = e.repostedPlayers(built.Within(byAnyone), mapPlayers), built.Stages(request.Cuts, request.HasStageMaps)
	if request.HasStageMaps {
		for i, stage := range atlas.Stages {
			for _, player := range e.repostedPlayers(built.Within(e.corpus.During(e.corpus.ByTime(), stage.Span)), stagePlayers) {
				atlas.Stages[i].Players = append(atlas.Stages[i].Players, player.Author)
			}
		}
	}
	return atlas, nil
}

func (e *Engine) repostedPlayers(posts []corpus.PostID, places int) []api.Player {
	return slices.DeleteFunc(keyPlayers(e.corpus, posts, places), func(player api.Player) bool { return player.Reposted == 0 })
}
