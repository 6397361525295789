package emap

import (
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/rank"
	"github.com/hubbub/hubbub/engine/internal/task"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

// Analysis answers the requests of the E-Map.
type Analysis struct {
	Data       *dataset.Dataset
	FeedStatus func() api.FeedStatus
	StoryNames StoryNamer

	// current and latest are keyed by plan. Latest outlasts changes of the data, for a feed to grow from.
	current cache.LRU[string, *Map]
	latest  cache.LRU[string, pastMap]
}

const keptPlans = 3

type pastMap struct {
	built      *Map
	termsEpoch int
	// feedPosts is how many posts the feed had brought.
	feedPosts int
}

// mapOf returns the map of a plan. That of files depends on their posts alone. While a feed adds to
// them, it grows from the one before.
func (a *Analysis) mapOf(t *task.Task, plan api.EMapPlan) (*Map, error) {
	if err := plan.Rivers.Check(); err != nil {
		return nil, err
	}
	key := fmt.Sprintf("%s %q %q %s %d", plan.Ground.Key(), plan.Pinned, plan.Dropped, plan.Rivers, plan.Edition)
	return a.current.At(a.Data.Version()).GetOrCompute(key, func() (*Map, error) {
		ground, err := a.Data.Selected(t, plan.Ground)
		if err != nil {
			return nil, err
		}
		feed := a.FeedStatus()
		a.latest.Size = keptPlans
		last, hasLast := a.latest.Get(key)
		isFed := feed.IsStarted || hasLast && feed.Posts != last.feedPosts
		built, err := a.nextMap(t, ground, plan, last, isFed)
		if err != nil {
			return nil, err
		}
		a.latest.Add(key, pastMap{built, a.Data.TermsEpoch(), feed.Posts})
		return built, nil
	})
}

func (a *Analysis) nextMap(t *task.Task, ground []corpus.PostID, plan api.EMapPlan, last pastMap, isFed bool) (*Map, error) {
	index, err := a.Data.Terms(t)
	if err != nil {
		return nil, err
	}
	// A layout that is empty but not nil starts a map that will grow.
	var past Layout
	if isFed {
		past = Layout{}
	}
	if isFed && last.built != nil {
		if last.termsEpoch == a.Data.TermsEpoch() {
			isExtended := last.built.Extend(ground)
			if isExtended {
				return last.built, nil
			}
		}
		past = last.built.Layout()
	}
	return Build(index, ground, plan, past, t.Stage("Drawing the E-Map"))
}

// EMap draws the selected posts on the map of a plan.
func (a *Analysis) EMap(t *task.Task, request api.EMapRequest) (api.EMap, error) {
	built, err := a.mapOf(t, request.Plan)
	if err != nil {
		return api.EMap{}, err
	}
	posts, err := a.Data.Selected(t, request.Selection)
	if err != nil {
		return api.EMap{}, err
	}
	untimed, err := a.Data.Selected(t, request.Selection.Without(api.ByTime))
	if err != nil {
		return api.EMap{}, err
	}
	byAnyone, err := a.Data.Selected(t, request.Selection.Without(api.ByAuthor))
	if err != nil {
		return api.EMap{}, err
	}
	const mapAuthors, stageAuthors = 20, 2
	reply := built.Show(built.Within(posts), built.Within(untimed))
	reply.Players = a.repostedAuthors(built.Within(byAnyone), mapAuthors)
	reply.Stages = built.Stages(request.Cuts, request.HasStageMaps)
	if request.HasStageMaps {
		for i, stage := range reply.Stages {
			for _, author := range a.repostedAuthors(built.Within(a.Data.Corpus.During(a.Data.Corpus.ByTime(), stage.Span)), stageAuthors) {
				reply.Stages[i].Players = append(reply.Stages[i].Players, author.Author)
			}
		}
	}
	err = a.nameAfterStories(t, request.Plan.Ground, built, &reply)
	return reply, err
}

func (a *Analysis) repostedAuthors(posts []corpus.PostID, limit int) []api.AuthorActivity {
	return slices.DeleteFunc(rank.Authors(a.Data.Corpus, posts, limit), func(author api.AuthorActivity) bool { return author.Reposted == 0 })
}

// Words lists the terms of the cloud over a brushed area.
func (a *Analysis) Words(t *task.Task, request api.EMapWordsRequest) ([]api.TermWeight, error) {
	const maxWords = 40
	index, err := a.Data.Terms(t)
	if err != nil {
		return nil, err
	}
	counts, err := a.Data.TermCounts(t, index, request.Selection)
	if err != nil {
		return nil, err
	}
	return labels.Best(index, counts, maxWords, func(term terms.ID, uses int32) float64 {
		if index.IsEmoji(term) {
			return 0
		}
		return float64(uses)
	}), nil
}

// Census returns the regions of a plan's map.
func (a *Analysis) Census(t *task.Task, plan api.EMapPlan) (Census, error) {
	built, err := a.mapOf(t, plan)
	if err != nil {
		return Census{}, err
	}
	return built.Census(), nil
}

// Pick finds the posts of a city, a town, a river or an area.
func (a *Analysis) Pick(t *task.Task, pick api.EMapPick) (corpus.Set, error) {
	built, err := a.mapOf(t, pick.Plan)
	if err != nil {
		return nil, err
	}
	return built.Picked(pick), nil
}
