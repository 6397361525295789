// Package patterns groups times and places on self-organising maps, after Andrienko and others,
// "Space-in-Time and Time-in-Space Self-Organizing Maps" (2010).
package patterns

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/patterns/cube"
	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/task"
	"github.com/hubbub/hubbub/web/mapdata"
)

const (
	// usualUnitCount allows three weeks of hours.
	usualUnitCount = 510
	maxUnits       = 20_000
	maxCubeValues  = 4_000_000
	minObjects     = 3
)

// Analysis answers the request for patterns.
type Analysis struct {
	Data       *dataset.Dataset
	Scorer     dataset.Scorer
	FeedStatus func() api.FeedStatus
	// Regions returns those of a plan's E-Map.
	Regions func(*task.Task, api.EMapPlan) (Regions, error)

	cities     task.Lazy[[]mapdata.Place]
	replies    cache.LRU[string, api.Patterns]
	postPlaces rowPlaces
	outlines   task.Lazy[mapdata.Areas]
	// live is keyed by request, and latestLive is the one that was used last.
	live       cache.LRU[string, *liveMaps]
	latestLive *liveMaps
}

// Regions are the places of posts that have no positions.
type Regions struct {
	Cities []api.City
	Coast  [][]api.Spot
	// CityOf returns an index in Cities, and false for a post without a keyword.
	CityOf func(corpus.PostID) (int, bool)
}

// unsuitableDataError says why the data cannot feed the maps. It becomes the reply's explanation.
type unsuitableDataError string

func (u unsuitableDataError) Error() string { return string(u) }

// job is a reply in the making.
type job struct {
	api.Patterns
	task      *task.Task
	analysis  *Analysis
	data      *dataset.Dataset
	selection api.Selection
	plan      api.EMapPlan
	// live is nil unless the maps follow a feed.
	live *liveMaps
}

// Patterns trains the two maps of a selection or a table.
func (a *Analysis) Patterns(t *task.Task, request api.PatternsRequest) (api.Patterns, error) {
	if err := request.Settings.Check(); err != nil {
		return api.Patterns{Explanation: fmt.Sprintf("A parameter is wrong: %v.", err)}, nil
	}
	selection := request.Selection.Without(api.ByPatterns)
	key := fmt.Sprintf("%s %s %#v", selection.Key(), request.Zone, request.Settings)
	return a.replies.At(a.Data.Version()).GetOrCompute(fmt.Sprintf("%s %#v", key, request.Plan), func() (api.Patterns, error) {
		j := &job{task: t, analysis: a, data: a.Data, selection: selection, plan: request.Plan}
		j.Settings = request.Settings
		j.Zone = request.Zone
		j.IsOfTable = a.asksForTable(request.Settings)
		var err error
		if j.IsOfTable {
			err = j.ofTable()
		} else {
			j.live = a.liveMapsOf(key)
			err = j.ofPosts()
		}
		if reason, isUnsuitable := errors.AsType[unsuitableDataError](err); isUnsuitable {
			j.Explanation = string(reason)
			return j.Patterns, nil
		}
		return j.Patterns, err
	})
}

// asksForTable decides between the posts and a table, when both are open.
func (a *Analysis) asksForTable(s api.PatternSettings) bool {
	isColumn := func(name string) bool { return !api.IsPostMeasure(name) }
	return len(a.Data.Tables) > 0 && (a.Data.Corpus.Count() == 0 || s.Places == api.ColumnPlaces || slices.ContainsFunc(s.Values, isColumn))
}

func (j *job) notef(format string, values ...any) {
	j.Notes = append(j.Notes, fmt.Sprintf(format, values...))
}

// newCube cuts a span into units, and returns zeros for the reply's places and attributes. A unit
// that is left to the data is no shorter than spacing, and makes about usualCount parts at most.
func (j *job) newCube(span api.TimeRange, spacing int64, usualCount int) (*cube.Cube, error) {
	zone, err := time.LoadLocation(j.Zone)
	if err != nil {
		return nil, err
	}
	if len(j.Places) < minObjects {
		return nil, unsuitableDataError(fmt.Sprintf("Patterns need at least %d places to compare, and this data has %d. "+
			"Widen the selection, or choose a finer grid or another kind of place.", minObjects, len(j.Places)))
	}
	unit := &j.Settings.Unit
	limit := min(maxUnits, maxCubeValues/len(j.Places)/len(j.Attributes))
	if *unit == (api.TimeUnit{}) {
		*unit = j.live.steadyUnit(cube.ChooseUnit(span, spacing, max(1, min(usualCount, limit/2))), span)
	}
	j.Edges = cube.Edges(span, *unit, zone, limit)
	if j.Edges == nil {
		return nil, unsuitableDataError(fmt.Sprintf("There are too many time units of %s for %d places. "+
			"Choose a longer unit or a shorter period.", *unit, len(j.Places)))
	}
	if j.Units() < minObjects {
		return nil, unsuitableDataError(fmt.Sprintf("Patterns need at least %d time units to compare, and this data has %d of %s. "+
			"Choose a shorter unit or a longer period.", minObjects, j.Units(), *unit))
	}
	return cube.New(j.Units(), len(j.Places), len(j.Attributes)), nil
}
