package engine

import (
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/density"
	"github.com/hubbub/hubbub/engine/internal/labels"
)

func init() {
	handle(func(e *Engine, t *task, request api.ExtentRequest) (api.Extent, error) {
		posts, err := e.postsOnTheMap(t, request.Selection)
		return density.Bulk(posts), err
	})
	handle(func(e *Engine, t *task, request api.DensityRequest) (api.Density, error) {
		posts, err := e.postsOnTheMap(t, request.Selection)
		if err != nil {
			return api.Density{}, err
		}
		return density.Render(posts, request.Frame, request.IsHeat)
	})
	handle(func(e *Engine, t *task, request api.LensRequest) (api.Lens, error) {
		posts, err := e.postsOnTheMap(t, request.Selection)
		inside := density.Beneath(posts, request.X, request.Y, request.Radius)
		return api.Lens{Posts: len(inside), Terms: labels.Frequent(e.corpus.Vocabulary, labels.Count(e.corpus, inside), request.Most)}, err
	})
	handle(func(e *Engine, t *task, request api.VolumeRequest) (api.Volume, error) {
		posts, err := e.selected(t, request.Selection)
		volume := api.Volume{Edges: request.Edges}
		for i := 1; i < len(request.Edges); i++ {
			volume.Counts = append(volume.Counts, len(e.corpus.During(posts, api.TimeRange{From: request.Edges[i-1], To: request.Edges[i]})))
		}
		return volume, err
	})
}

func (e *Engine) postsOnTheMap(t *task, selection api.Selection) (density.Posts, error) {
	if err := e.awaitGazetteer(t); err != nil {
		return density.Posts{}, err
	}
	points, err := e.mapPoints(t)
	if err != nil {
		return density.Posts{}, err
	}
	ids, err := e.selected(t, selection)
	return density.Posts{IDs: ids, Points: points, Locations: e.corpus.Locations}, err
}
