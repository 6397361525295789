package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cube"
	"github.com/hubbub/hubbub/engine/internal/som"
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

func (e *Engine) patterns(t *task, request api.PatternsRequest) (api.Patterns, error) {
	request.Selection = request.Selection.Without(api.ByPatterns)
	key := fmt.Sprintf("%s %s %#v", request.Selection.Key(), request.Zone, request.Settings)
	return stateOf[memo[api.Patterns]](e).get(e, key, func() (api.Patterns, error) {
		s := request.Settings
		p := api.Patterns{Settings: s, Zone: request.Zone}
		p.IsOfTable = len(e.tables) > 0 &&
			(e.corpus.Count() == 0 || s.Places == api.ColumnPlaces || len(s.Values) > 0)
		find := e.postPatterns
		if p.IsOfTable {
			find = e.tablePatterns
		}
		err := find(t, request.Selection, &p)
		if reason, isUnfit := errors.AsType[unfitData](err); isUnfit {
			p.Explanation, err = string(reason), nil
		}
		return p, err
	})
}

// newCube cuts a span into the reply's units, and returns zeros for its places and attributes.
func newCube(p *api.Patterns, span api.TimeRange) (*cube.Cube, error) {
	zone, err := time.LoadLocation(p.Zone)
	if err != nil {
		return nil, err
	}
	if len(p.Places) < leastObjects {
		return nil, unfitData(fmt.Sprintf("Patterns need at least %d places to compare, and this data has %d. "+
			"Widen the selection, or choose a finer grid or another kind of place.", leastObjects, len(p.Places)))
	}
	p.Edges = cube.Edges(span, p.Settings.Unit, zone, min(mostUnits, mostCubeValues/len(p.Places)/len(p.Attributes)))
	if p.Edges == nil {
		return nil, unfitData(fmt.Sprintf("There are too many time units of %s for %d places. "+
			"Choose a longer unit or a shorter period.", p.Settings.Unit, len(p.Places)))
	}
	if p.Units() < leastObjects {
		return nil, unfitData(fmt.Sprintf("Patterns need at least %d time units to compare, and this data has %d of %s. "+
			"Choose a shorter unit or a longer period.", leastObjects, p.Units(), p.Settings.Unit))
	}
	return cube.New(p.Units(), len(p.Places), len(p.Attributes)), nil
}

var cubeTransforms = map[api.Transform]func(*cube.Cube){
	api.Untransformed: func(*cube.Cube) {},
	api.PlaceZScore:   (*cube.Cube).Standardize,
	api.Logarithm:     (*cube.Cube).Log,
	api.ShareOfUnit:   (*cube.Cube).Share,
	api.Difference:    (*cube.Cube).Difference,
}

// trainPatterns transforms the cube and fills in both maps.
func trainPatterns(t *task, p *api.Patterns, values *cube.Cube) (err error) {
	s := &p.Settings
	s.Columns, s.Rows = cmp.Or(s.Columns, 4), cmp.Or(s.Rows, 3)
	if min(s.Columns, s.Rows) < 1 || max(s.Columns, s.Rows) > api.MostPatternSide || s.Columns*s.Rows < 2 {
		return fmt.Errorf("a map cannot be %d by %d cells", s.Columns, s.Rows)
	}
	transform, isKnown := cubeTransforms[s.Transform]
	if !isKnown {
		return fmt.Errorf("unknown transformation %q", s.Transform)
	}
	transform(values)
	p.Values = make([]float32, len(values.Values))
	for i, value := range values.Values {
		p.Values[i] = float32(value)
	}
	if p.SpaceInTime, err = trainSOM(values.Situations(), s, t.stage("Grouping times")); err != nil {
		return err
	}
	p.TimeInSpace, err = trainSOM(values.Variations(), s, t.stage("Grouping places"))
	return err
}

func trainSOM(objects [][]float64, s *api.PatternSettings, step func(done, total int) error) (api.SOM, error) {
	trained, err := som.Train(objects, s.Columns, s.Rows, step)
	if err != nil {
		return api.SOM{}, err
	}
	fit := trained.Assign(objects)
	if slices.Max(fit.Cells) < 0 {
		return api.SOM{}, unfitData("Every value is missing. Choose other values or a longer time unit.")
	}
	reply := api.SOM{
		Columns: s.Columns, Rows: s.Rows, CellOf: fit.Cells,
		QuantizationError: fit.QuantizationError, TopographicError: fit.TopographicError,
	}
	for at, color := range trained.Colors() {
		cell := api.SOMCell{Color: color, Best: fit.Best[at]}
		for side := range 9 {
			column, row := at%s.Columns+side%3-1, at/s.Columns+side/3-1
			if column >= 0 && column < s.Columns && row >= 0 && row < s.Rows {
				cell.Borders[side/3][side%3] = trained.Distance(at, row*s.Columns+column)
			}
		}
		reply.Cells = append(reply.Cells, cell)
	}
	for object, at := range fit.Cells {
		if at >= 0 {
			reply.Cells[at].Members = append(reply.Cells[at].Members, object)
		}
	}
	return reply, nil
}
