package dataset

import (
	"fmt"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// placeLookup remembers what the gazetteer said of each name, for one epoch.
type placeLookup struct {
	names *corpus.NameCache[foundPlace]
	// rowsDone is how many rows LocateYielding has looked up.
	rowsDone int
}

type foundPlace struct {
	api.LonLat
	isFound bool
}

func (d *Dataset) loadGazetteer() (*gazetteer.Gazetteer, error) {
	towns, err := gazetteer.Load(d.Host.Asset, d.Host.Yield)
	if err != nil {
		return nil, fmt.Errorf("loading the place names: %w", err)
	}
	return towns, nil
}

func (d *Dataset) placeLookup(t *task.Task) (*placeLookup, error) {
	lookup := d.places.At(d.epoch)
	if lookup.names == nil {
		towns, err := d.gazetteer.Get(t, d.loadGazetteer)
		if err != nil {
			return nil, err
		}
		lookup.names = corpus.NewNameCache(func(name string) (place foundPlace) {
			place.LonLat, place.isFound = towns.Find(name)
			return place
		})
	}
	return lookup, nil
}

// Locate gives approximate positions to the posts that name a place. Call it before reading any
// position that is not an exact point.
func (d *Dataset) Locate(t *task.Task) error {
	if !d.Corpus.NeedsLocating() {
		return nil
	}
	lookup, err := d.placeLookup(t)
	if err != nil {
		return err
	}
	d.Corpus.Locate(func(name corpus.NameID) (lat, lon float64, found bool) {
		place := lookup.names.Of(d.Corpus, name)
		return place.Lat, place.Lon, place.isFound
	})
	return t.Err()
}

// LocateYielding is Locate that lets other requests run. The data may change meanwhile, so a handler
// calls it before it reads anything.
func (d *Dataset) LocateYielding(t *task.Task) error {
	const rowsAtOnce = 2048
	for d.Corpus.NeedsLocating() {
		lookup, err := d.placeLookup(t)
		if err != nil {
			return err
		}
		c := d.Corpus
		for end := min(c.Rows(), lookup.rowsDone+rowsAtOnce); lookup.rowsDone < end; lookup.rowsDone++ {
			id := corpus.PostID(lookup.rowsDone)
			if c.Locations[id] == post.Nowhere && !lookup.names.Of(c, c.Place(id)).isFound {
				lookup.names.Of(c, c.Profile(id))
			}
		}
		if lookup.rowsDone == c.Rows() {
			break
		}
		if err := t.Yield(api.Progress{Stage: "Placing posts", Done: int64(lookup.rowsDone), Total: int64(c.Rows())}); err != nil {
			return err
		}
	}
	return d.Locate(t)
}
