package engine

import (
	"fmt"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
)

// locate gives approximate positions to the posts that name a place. Call it before reading any
// position that is not an exact point.
func (e *Engine) locate(t *task) error {
	if !e.corpus.NeedsLocating() {
		return nil
	}
	towns := stateOf[*gazetteer.Gazetteer](e)
	if *towns == nil {
		var err error
		if *towns, err = gazetteer.Load(e.host.Asset); err != nil {
			return fmt.Errorf("loading the place names: %w", err)
		}
	}
	type answer struct {
		position api.LonLat
		isFound  bool
	}
	answers := map[corpus.NameID]answer{}
	e.corpus.Locate(func(name corpus.NameID) (lat, lon float64, found bool) {
		known, isAsked := answers[name]
		if !isAsked {
			known.position, known.isFound = (*towns).Find(e.corpus.Name(name))
			answers[name] = known
		}
		return known.position.Lat, known.position.Lon, known.isFound
	})
	return t.ctx.Err()
}
