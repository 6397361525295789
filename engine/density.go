package engine

import (
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/density"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func init() {
	handle(func(e *Engine, t *task, request api.ExtentRequest) (api.Extent, error) {
		posts, err := e.projectedPosts(t, request.Selection)
		extent := density.Bulk(posts.points)
		extent.Approximate = posts.approximate
		return extent, err
	})
	handle(func(e *Engine, t *task, request api.DensityRequest) (api.Density, error) {
		posts, err := e.projectedPosts(t, request.Selection)
		if err != nil {
			return api.Density{}, err
		}
		return density.Render(posts.points, request.Frame, request.IsHeat)
	})
}

// projection holds the posts of a selection that have a position. It is kept, since every pan asks
// for the same posts again.
type projection struct {
	points      []density.Point
	approximate int
}

func (e *Engine) projectedPosts(t *task, selection api.Selection) (projection, error) {
	if err := e.locate(t); err != nil {
		return projection{}, err
	}
	return stateOf[memo[projection]](e).get(e, selection.Key(), func() (projected projection, err error) {
		posts, err := e.selected(t, selection)
		c := e.corpus
		for _, id := range posts {
			if c.Locations[id] == post.Nowhere {
				continue
			}
			if c.Locations[id] != post.AtPoint {
				projected.approximate++
			}
			x, y := api.LonLat{Lon: c.Lons[id], Lat: c.Lats[id]}.Mercator()
			projected.points = append(projected.points, density.Point{X: x, Y: y})
		}
		return projected, err
	})
}
