package emap

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// StoryNamer names each of count parts of the ground after a story. PartOf returns the part of a post,
// or a negative number.
type StoryNamer func(t *task.Task, ground api.Selection, count int, partOf func(corpus.PostID) int) ([]api.StoryName, error)

// nameAfterStories names the continents and stages of a reply, by the whole ground so that no name
// changes with the selection.
func (a *Analysis) nameAfterStories(t *task.Task, ground api.Selection, built *Map, reply *api.EMap) (err error) {
	census := built.Census()
	landmasses := 0
	for _, city := range census.Cities {
		landmasses = max(landmasses, city.Landmass+1)
	}
	reply.Continents, err = a.StoryNames(t, ground, landmasses, func(id corpus.PostID) int {
		if city, isPlaced := census.CityOf(id); isPlaced {
			return census.Cities[city].Landmass
		}
		return nowhere
	})
	if err != nil {
		return err
	}
	times := a.Data.Corpus.Times
	names, err := a.StoryNames(t, ground, len(reply.Stages), func(id corpus.PostID) int {
		return slices.IndexFunc(reply.Stages, func(stage api.Stage) bool { return stage.Span.Contains(times[id]) })
	})
	for i, name := range names {
		reply.Stages[i].Name = name
	}
	return err
}
