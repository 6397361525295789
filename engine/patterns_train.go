package engine

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cube"
	"github.com/hubbub/hubbub/engine/internal/som"
)

var (
	usualShape = som.Shape{Columns: 4, Rows: 3}
	// paperSchedule is that of the paper's traffic maps.
	paperSchedule = som.Schedule{Steps: 300_000, Radius: 2, Rate: 0.02}
)

var cubeTransforms = map[api.Transform]func(*cube.Cube){
	api.Untransformed: func(*cube.Cube) {},
	api.PlaceZScore:   (*cube.Cube).Standardize,
	api.Logarithm:     (*cube.Cube).Log,
	api.ShareOfUnit:   (*cube.Cube).Share,
	api.Difference:    (*cube.Cube).Difference,
}

// train transforms the cube, by default with usual if it has one attribute, and fills in both maps.
func (j *patternJob) train(values *cube.Cube, usual api.Transform) (err error) {
	s := &j.Settings
	if len(j.Attributes) > 1 {
		// Attributes in different units can only be compared once they are standardised.
		usual = api.PlaceZScore
	}
	s.Transform, s.Columns, s.Rows = cmp.Or(s.Transform, usual), cmp.Or(s.Columns, usualShape.Columns), cmp.Or(s.Rows, usualShape.Rows)
	s.Steps, s.Radius, s.Rate = cmp.Or(s.Steps, paperSchedule.Steps), cmp.Or(s.Radius, paperSchedule.Radius), cmp.Or(s.Rate, paperSchedule.Rate)
	if s.Columns*s.Rows*max(values.Units, values.Places)*values.Attributes > mostCubeValues {
		return unfitData(fmt.Sprintf("A map of %d by %d cells is too large for %d places and %d time units. Choose fewer cells or a longer unit.",
			s.Columns, s.Rows, values.Places, values.Units))
	}
	j.RawValues = slices.Clone(values.Values)
	cubeTransforms[s.Transform](values)
	if !slices.ContainsFunc(values.Values, func(value float64) bool { return !math.IsNaN(value) }) {
		return unfitData("Every value is missing. Choose other attributes or a longer time unit.")
	}
	j.Values = make([]float32, len(values.Values))
	for i, value := range values.Values {
		j.Values[i] = float32(value)
	}
	times, places := j.live.starts(&j.Patterns)
	if j.SpaceInTime, err = trainSOM(values.Situations(), s, times, j.stage("Grouping times")); err != nil {
		return err
	}
	j.TimeInSpace, err = trainSOM(values.Variations(), s, places, j.stage("Grouping places"))
	j.IsContinued = times != nil && places != nil && j.live.isLatest
	return err
}

// trainSOM starts afresh if start is nil.
func trainSOM(objects [][]float64, s *api.PatternSettings, start *somStart, progress som.Progress) (_ api.SOM, err error) {
	var trained *som.Map
	switch shape := (som.Shape{Columns: s.Columns, Rows: s.Rows}); {
	case start != nil:
		trained, err = som.Resume(objects, shape, start.cellOf, start.isLoose, progress)
	case s.IsStepwise:
		trained, err = som.TrainInSteps(objects, shape, som.Schedule{Steps: s.Steps, Radius: s.Radius, Rate: s.Rate}, progress)
	default:
		trained, err = som.Train(objects, shape, progress)
	}
	if err != nil {
		return api.SOM{}, err
	}
	fit := trained.Assign(objects)
	reply := api.SOM{
		Columns: s.Columns, Rows: s.Rows, CellOf: fit.Cells,
		QuantizationError: fit.QuantizationError, TopographicError: fit.TopographicError,
	}
	for cell, color := range trained.Colors() {
		if start != nil {
			color = som.Drift(start.cells[cell].Color, color)
		}
		reply.Cells = append(reply.Cells, api.SOMCell{Color: color, Best: fit.Best[cell], Borders: trained.Borders(cell)})
	}
	for object, cell := range fit.Cells {
		if cell >= 0 {
			reply.Cells[cell].Members = append(reply.Cells[cell].Members, object)
		}
	}
	return reply, nil
}
