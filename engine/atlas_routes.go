package engine

import (
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/emap"
)

// atlasScope is an api.AtlasScope, looked up.
type atlasScope struct {
	built *emap.Map
	posts []corpus.PostID
	pick  api.AtlasPick
}

func (e *Engine) scopeOf(t *task, asked api.AtlasScope) (scope atlasScope, err error) {
	if scope.built, err = e.atlas(t, asked.Plan); err != nil {
		return scope, err
	}
	clause, _ := asked.Selection.Clause(api.ByAtlas)
	scope.pick, _ = api.PickOf[api.AtlasPick](clause.Filter)
	posts, err := e.selected(t, asked.Selection.Without(api.ByAtlas))
	scope.posts = scope.built.Within(posts)
	return scope, err
}

func (e *Engine) traceRoutes(t *task, request api.AtlasRoutesRequest) (api.Routes, error) {
	scope, err := e.scopeOf(t, request.Scope)
	if err != nil {
		return api.Routes{}, err
	}
	return api.Routes{
		Trajectories: scope.built.Trajectories(scope.posts, scope.pick, request.Trajectories),
		Connections:  scope.built.Connections(scope.posts, scope.pick, request.Connections),
	}, nil
}

func (e *Engine) traceJourneys(t *task, request api.AtlasJourneysRequest) ([]api.Journey, error) {
	const mostTravellers = 20
	scope, err := e.scopeOf(t, request.Scope)
	if err != nil {
		return nil, err
	}
	if len(request.Authors) == 0 {
		request.Authors = scope.built.Travellers(scope.posts, scope.pick, 1, mostTravellers)
	}
	return scope.built.Journeys(scope.posts, request.Authors), nil
}

func (e *Engine) relateKeywords(t *task, request api.AtlasRelationsRequest) (api.Relations, error) {
	scope, err := e.scopeOf(t, request.Scope)
	if err != nil {
		return api.Relations{}, err
	}
	return scope.built.Relations(scope.posts, scope.pick), nil
}
