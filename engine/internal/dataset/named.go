package dataset

import (
	"maps"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/geoparse"
	"github.com/hubbub/hubbub/engine/internal/query"
	"github.com/hubbub/hubbub/engine/internal/task"
)

const namingStage = "Finding the places named"

// namedPlaces is the index of one epoch, with the number of outlines and the edits that it was made for.
type namedPlaces struct {
	index    *geoparse.Index
	outlines int
	edits    api.PlaceEdits
}

// PlaceEdits returns the user's corrections to the places named. The map is shared.
func (d *Dataset) PlaceEdits() api.PlaceEdits { return d.placeEdits }

// EditPlaces replaces the user's corrections to the places named, and reports whether they changed.
func (d *Dataset) EditPlaces(edits api.PlaceEdits) bool {
	if maps.Equal(edits, d.placeEdits) {
		return false
	}
	d.placeEdits = maps.Clone(edits)
	d.Touch()
	return true
}

func (d *Dataset) placeIndex(t *task.Task) (*geoparse.Index, error) {
	named := d.named.At(d.epoch)
	if named.index == nil || named.outlines != len(d.Outlines) {
		g, err := d.gazetteer.Get(t, d.loadGazetteer)
		if err != nil {
			return nil, err
		}
		*named = namedPlaces{index: geoparse.NewIndex(g, d.Outlines), outlines: len(d.Outlines)}
	}
	if !maps.Equal(named.edits, d.placeEdits) {
		named.edits = d.placeEdits
		named.index.Correct(d.placeEdits)
	}
	return named.index, nil
}

// NamedPlaces returns the places that the posts name. The index serves until the task yields.
func (d *Dataset) NamedPlaces(t *task.Task) (*geoparse.Index, error) {
	index, err := d.placeIndex(t)
	if err != nil {
		return nil, err
	}
	return index, index.Update(d.Corpus, t.Stage(namingStage))
}

// NamedPlacesYielding is NamedPlaces that lets other requests run while it reads the texts. The data
// may change meanwhile, so a handler calls it before it reads anything.
func (d *Dataset) NamedPlacesYielding(t *task.Task) (*geoparse.Index, error) {
	d.ScanAhead()
	for {
		index, err := d.placeIndex(t)
		if err != nil {
			return nil, err
		}
		read := index.TextsRead()
		if read == d.Corpus.TextCount() {
			return d.NamedPlaces(t)
		}
		if err := d.readPlaces(t, index); err != nil {
			return nil, err
		}
		if err := t.Yield(api.Progress{Stage: namingStage, Done: int64(read), Total: int64(d.Corpus.TextCount())}); err != nil {
			return nil, err
		}
	}
}

func (d *Dataset) findNamed(t *task.Task, search *query.Query) error {
	return search.FindNamed(func(place string) (corpus.Set, error) {
		index, err := d.NamedPlaces(t)
		if err != nil {
			return nil, err
		}
		return index.Search(d.Corpus, place), nil
	})
}
