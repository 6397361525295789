package emap

import (
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// resolvedScope is an api.EMapScope, looked up.
type resolvedScope struct {
	built *Map
	posts []corpus.PostID
	pick  api.EMapPick
}

func (a *Analysis) scopeOf(t *task.Task, asked api.EMapScope) (scope resolvedScope, err error) {
	if scope.built, err = a.mapOf(t, asked.Plan); err != nil {
		return scope, err
	}
	clause, _ := asked.Selection.Clause(api.ByEMap)
	scope.pick, _ = api.PickOf[api.EMapPick](clause.Filter)
	posts, err := a.Data.Selected(t, asked.Selection.Without(api.ByEMap))
	scope.posts = scope.built.Within(posts)
	return scope, err
}

// Routes traces the trajectories and connections of a scope.
func (a *Analysis) Routes(t *task.Task, request api.EMapRoutesRequest) (api.Routes, error) {
	scope, err := a.scopeOf(t, request.Scope)
	if err != nil {
		return api.Routes{}, err
	}
	return api.Routes{
		Trajectories: scope.built.Trajectories(scope.posts, scope.pick, request.Trajectories),
		Connections:  scope.built.Connections(scope.posts, scope.pick, request.Connections),
	}, nil
}

// Journeys follows authors from city to city.
func (a *Analysis) Journeys(t *task.Task, request api.EMapJourneysRequest) ([]api.Journey, error) {
	const maxTravellers = 20
	scope, err := a.scopeOf(t, request.Scope)
	if err != nil {
		return nil, err
	}
	if len(request.Authors) == 0 {
		request.Authors = scope.built.Travellers(scope.posts, scope.pick, 1, maxTravellers)
	}
	return scope.built.Journeys(scope.posts, request.Authors), nil
}

// Relations finds the keywords that lead to the selected ones and follow from them.
func (a *Analysis) Relations(t *task.Task, request api.EMapRelationsRequest) (api.Relations, error) {
	scope, err := a.scopeOf(t, request.Scope)
	if err != nil {
		return api.Relations{}, err
	}
	return scope.built.Relations(scope.posts, scope.pick), nil
}
