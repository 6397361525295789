package engine

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cube"
)

func init() { handle((*Engine).patterns) }

const (
	// usualUnitCount allows three weeks of hours.
	usualUnitCount = 510
	mostUnits      = 20_000
	mostCubeValues = 4_000_000
	leastObjects   = 3
)

// unfitData says why the data cannot feed the maps. It becomes the reply's explanation.
type unfitData string

func (u unfitData) Error() string { return string(u) }

// patternJob is a reply in the making.
type patternJob struct {
	*task
	api.Patterns
	selection api.Selection
	plan      api.AtlasPlan
	// live is nil unless the maps follow a feed.
	live *livePatterns
}

func (e *Engine) patterns(t *task, request api.PatternsRequest) (api.Patterns, error) {
	if err := request.Settings.Check(); err != nil {
		return api.Patterns{Explanation: fmt.Sprintf("A parameter is wrong: %v.", err)}, nil
	}
	selection := request.Selection.Without(api.ByPatterns)
	key := fmt.Sprintf("%s %s %#v", selection.Key(), request.Zone, request.Settings)
	return stateOf[memo[api.Patterns]](e).get(e, fmt.Sprintf("%s %#v", key, request.Plan), func() (api.Patterns, error) {
		j := &patternJob{task: t, selection: selection, plan: request.Plan}
		j.Settings, j.Zone, j.IsOfTable = request.Settings, request.Zone, e.asksForTable(request.Settings)
		var err error
		if j.IsOfTable {
			err = j.ofTable()
		} else {
			j.live = e.livePatterns(key)
			err = j.ofPosts()
		}
		if reason, isUnfit := errors.AsType[unfitData](err); isUnfit {
			j.Explanation, err = string(reason), nil
		}
		return j.Patterns, err
	})
}

// asksForTable decides between the posts and a table, when both are open.
func (e *Engine) asksForTable(s api.PatternSettings) bool {
	isColumn := func(name string) bool { return !api.IsPostMeasure(name) }
	return len(e.tables) > 0 && (e.corpus.Count() == 0 || s.Places == api.ColumnPlaces || slices.ContainsFunc(s.Values, isColumn))
}

func (j *patternJob) notef(format string, values ...any) {
	j.Notes = append(j.Notes, fmt.Sprintf(format, values...))
}

// newCube cuts a span into units, and returns zeros for the reply's places and attributes. A unit
// that is left to the data is no shorter than spacing, and makes about usualCount parts at most.
func (j *patternJob) newCube(span api.TimeRange, spacing int64, usualCount int) (*cube.Cube, error) {
	zone, err := time.LoadLocation(j.Zone)
	if err != nil {
		return nil, err
	}
	if len(j.Places) < leastObjects {
		return nil, unfitData(fmt.Sprintf("Patterns need at least %d places to compare, and this data has %d. "+
			"Widen the selection, or choose a finer grid or another kind of place.", leastObjects, len(j.Places)))
	}
	unit, most := &j.Settings.Unit, min(mostUnits, mostCubeValues/len(j.Places)/len(j.Attributes))
	if *unit == (api.TimeUnit{}) {
		*unit = j.live.steadyUnit(cube.ChooseUnit(span, spacing, max(1, min(usualCount, most/2))), span)
	}
	if j.Edges = cube.Edges(span, *unit, zone, most); j.Edges == nil {
		return nil, unfitData(fmt.Sprintf("There are too many time units of %s for %d places. "+
			"Choose a longer unit or a shorter period.", *unit, len(j.Places)))
	}
	if j.Units() < leastObjects {
		return nil, unfitData(fmt.Sprintf("Patterns need at least %d time units to compare, and this data has %d of %s. "+
			"Choose a shorter unit or a longer period.", leastObjects, j.Units(), *unit))
	}
	return cube.New(j.Units(), len(j.Places), len(j.Attributes)), nil
}
