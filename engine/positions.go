package engine

import (
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/density"
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/engine/internal/post"
)

type positionState struct {
	epoch  int
	finder *corpus.NameQuestion[foundPlace]
	// looked is how many rows the finder has been asked about.
	looked int
	points []density.Point
}

type foundPlace struct {
	api.LonLat
	isFound bool
}

func (e *Engine) positions() *positionState {
	state := stateOf[positionState](e)
	if state.epoch != e.epoch {
		*state = positionState{epoch: e.epoch}
	}
	return state
}

func (e *Engine) loadGazetteer() (*gazetteer.Gazetteer, error) {
	towns, err := gazetteer.Load(e.host.Asset, e.yield)
	if err != nil {
		return nil, fmt.Errorf("loading the place names: %w", err)
	}
	return towns, nil
}

func (e *Engine) placeFinder() (*corpus.NameQuestion[foundPlace], error) {
	state := e.positions()
	if state.finder == nil {
		towns, err := stateOf[onDemand[gazetteer.Gazetteer]](e).get(e.loadGazetteer)
		if err != nil {
			return nil, err
		}
		state.finder = corpus.NewNameQuestion(func(name string) (place foundPlace) {
			place.LonLat, place.isFound = towns.Find(name)
			return place
		})
	}
	return state.finder, nil
}

// awaitGazetteer does the slow part of locate while other requests go on. The data may change
// meanwhile, so a handler calls it first.
func (e *Engine) awaitGazetteer(t *task) error {
	const rowsAtOnce = 2048
	if !e.corpus.NeedsLocating() {
		return nil
	}
	if err := stateOf[onDemand[gazetteer.Gazetteer]](e).await(t, e.loadGazetteer); err != nil {
		return err
	}
	for e.positions().looked < e.corpus.Rows() {
		finder, err := e.placeFinder()
		if err != nil {
			return err
		}
		c, state := e.corpus, e.positions()
		for end := min(c.Rows(), state.looked+rowsAtOnce); state.looked < end; state.looked++ {
			if id := corpus.PostID(state.looked); c.Locations[id] == post.Nowhere && !finder.Of(c, c.Places[id]).isFound {
				finder.Of(c, c.Profile(id))
			}
		}
		if err := t.share(api.Progress{Stage: "Placing posts", Done: int64(state.looked), Total: int64(c.Rows())}); err != nil {
			return err
		}
	}
	return nil
}

// locate gives approximate positions to the posts that name a place. Call it before reading any
// position that is not an exact point.
func (e *Engine) locate(t *task) error {
	if !e.corpus.NeedsLocating() {
		return nil
	}
	finder, err := e.placeFinder()
	if err != nil {
		return err
	}
	e.corpus.Locate(func(name corpus.NameID) (lat, lon float64, found bool) {
		place := finder.Of(e.corpus, name)
		return place.Lat, place.Lon, place.isFound
	})
	return t.ctx.Err()
}

// mapPoints locates the posts and returns their Mercator positions by PostID. That of a post whose
// location is Nowhere means nothing.
func (e *Engine) mapPoints(t *task) ([]density.Point, error) {
	if err := e.locate(t); err != nil {
		return nil, err
	}
	c, state := e.corpus, e.positions()
	state.points = slices.Grow(state.points, c.Rows()-len(state.points))
	for id := len(state.points); id < c.Rows(); id++ {
		var point density.Point
		if c.Locations[id] != post.Nowhere {
			point = density.PointAt(api.LonLat{Lon: c.Lons[id], Lat: c.Lats[id]})
		}
		state.points = append(state.points, point)
	}
	return state.points, nil
}
