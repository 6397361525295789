package density

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// Analysis answers the requests of the Map, other than for anomalies.
type Analysis struct {
	Data   *dataset.Dataset
	Scorer dataset.Scorer
	// ScoreAll returns every post's sentiment, by PostID. It yields.
	ScoreAll func(t *task.Task, asPublished bool) ([]api.SentimentClass, error)

	points cache.Versioned[[]Point]
}

// Extent finds where the bulk of a selection lies.
func (a *Analysis) Extent(t *task.Task, request api.ExtentRequest) (api.Extent, error) {
	posts, err := a.postsOnTheMap(t, request.Selection)
	return Bulk(posts), err
}

// Density draws a selection as dots or heat.
func (a *Analysis) Density(t *task.Task, request api.DensityRequest) (api.Density, error) {
	posts, err := a.postsOnTheMap(t, request.Selection)
	if err != nil {
		return api.Density{}, err
	}
	return Render(posts, request.Frame, request.IsHeat)
}

// Lens lists the commonest terms in a circle.
func (a *Analysis) Lens(t *task.Task, request api.LensRequest) (api.Lens, error) {
	posts, err := a.postsOnTheMap(t, request.Selection)
	if err != nil {
		return api.Lens{}, err
	}
	index, err := a.Data.Terms(t)
	if err != nil {
		return api.Lens{}, err
	}
	inside := Beneath(posts, request.X, request.Y, request.Radius)
	return api.Lens{Posts: len(inside), Terms: labels.Frequent(index, labels.Count(index, inside), request.Most)}, nil
}

// Volume counts a selection between times, for the Map's slider.
func (a *Analysis) Volume(t *task.Task, request api.VolumeRequest) (api.Volume, error) {
	posts, err := a.Data.Selected(t, request.Selection)
	volume := api.Volume{Edges: request.Edges}
	for i := 1; i < len(request.Edges); i++ {
		during := a.Data.Corpus.During(posts, api.TimeRange{From: request.Edges[i-1], To: request.Edges[i]})
		volume.Counts = append(volume.Counts, len(during))
	}
	return volume, err
}

func (a *Analysis) postsOnTheMap(t *task.Task, selection api.Selection) (Posts, error) {
	if err := a.Data.LocateYielding(t); err != nil {
		return Posts{}, err
	}
	points, err := a.mapPoints(t)
	if err != nil {
		return Posts{}, err
	}
	ids, err := a.Data.Selected(t, selection)
	return Posts{IDs: ids, Points: points, Locations: a.Data.Corpus.Locations}, err
}

// mapPoints locates the posts and returns their Mercator positions by PostID. That of a post whose
// location is Nowhere means nothing.
func (a *Analysis) mapPoints(t *task.Task) ([]Point, error) {
	if err := a.Data.Locate(t); err != nil {
		return nil, err
	}
	c := a.Data.Corpus
	kept := a.points.At(a.Data.Epoch())
	points := slices.Grow(*kept, c.Rows()-len(*kept))
	for id := len(points); id < c.Rows(); id++ {
		var point Point
		if c.Locations[id] != post.Nowhere {
			point = PointAt(api.LonLat{Lon: c.Lons[id], Lat: c.Lats[id]})
		}
		points = append(points, point)
	}
	*kept = points
	return points, nil
}
