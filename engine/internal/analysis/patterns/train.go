package patterns

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/patterns/cube"
	"github.com/hubbub/hubbub/engine/internal/analysis/patterns/som"
)

// usualShapes are tried in turn when the size is left to the data. The first also has the side that a
// setting leaves out.
var usualShapes = []som.Shape{{Columns: 4, Rows: 3}, {Columns: 3, Rows: 3}, {Columns: 3, Rows: 2}, {Columns: 2, Rows: 2}, {Columns: 2, Rows: 1}}

var cubeTransforms = map[api.Transform]func(*cube.Cube){
	api.Untransformed: func(*cube.Cube) {},
	api.PlaceZScore:   (*cube.Cube).Standardize,
	api.Logarithm:     (*cube.Cube).Log,
	api.ShareOfUnit:   (*cube.Cube).Share,
	api.Difference:    (*cube.Cube).Difference,
}

// train transforms the cube, by default with usual if it has one attribute, and fills in both maps.
func (j *job) train(values *cube.Cube, usual api.Transform) (err error) {
	s := &j.Settings
	if err := j.labelSquares(); err != nil {
		return err
	}
	if len(j.Attributes) > 1 {
		// Attributes in different units can only be compared once they are standardised.
		usual = api.PlaceZScore
	}
	s.Transform = cmp.Or(s.Transform, usual)
	// A feed's maps keep their size, so that they can carry on.
	isSizeFree := s.Columns == 0 && s.Rows == 0 && j.live == nil
	s.Columns = cmp.Or(s.Columns, usualShapes[0].Columns)
	s.Rows = cmp.Or(s.Rows, usualShapes[0].Rows)
	s.Steps = cmp.Or(s.Steps, som.PublishedSchedule.Steps)
	s.Radius = cmp.Or(s.Radius, som.PublishedSchedule.Radius)
	s.Rate = cmp.Or(s.Rate, som.PublishedSchedule.Rate)
	if s.Columns*s.Rows*max(values.Units, values.Places)*values.Attributes > maxCubeValues {
		return unsuitableDataError(fmt.Sprintf("A map of %d by %d cells is too large for %d places and %d time units. Choose fewer cells or a longer unit.",
			s.Columns, s.Rows, values.Places, values.Units))
	}
	j.RawValues = slices.Clone(values.Values)
	cubeTransforms[s.Transform](values)
	if !slices.ContainsFunc(values.Values, func(value float64) bool { return !math.IsNaN(value) }) {
		return unsuitableDataError("Every value is missing. Choose other attributes or a longer time unit.")
	}
	j.Values = make([]float32, len(values.Values))
	for i, value := range values.Values {
		j.Values[i] = float32(value)
	}
	times, places := j.live.starts(&j.Patterns)
	if j.SpaceInTime, err = trainSOM(values.Situations(), s, isSizeFree, times, j.task.Stage("Grouping times")); err != nil {
		return err
	}
	if j.TimeInSpace, err = trainSOM(values.Variations(), s, isSizeFree, places, j.task.Stage("Grouping places")); err != nil {
		return err
	}
	s.Columns, s.Rows = j.SpaceInTime.Columns, j.SpaceInTime.Rows
	j.IsContinued = times != nil && places != nil && j.live.isLatest
	return j.describeCells()
}

// shapesFor returns the usual shapes that have two objects or more for each cell, or else the smallest.
func shapesFor(objects int, places api.PlaceSource) []som.Shape {
	shapes := usualShapes
	if places == api.GridPlaces {
		// Most squares hold few posts, so more cells would only sort their noise.
		shapes = shapes[1:]
	}
	for len(shapes) > 1 && 2*shapes[0].Columns*shapes[0].Rows > objects {
		shapes = shapes[1:]
	}
	return shapes
}

// trainSOM starts afresh if start is nil.
func trainSOM(objects [][]float64, s *api.PatternSettings, isSizeFree bool, start *somStart, progress som.Progress) (_ api.SOM, err error) {
	var trained *som.Map
	switch shape := (som.Shape{Columns: s.Columns, Rows: s.Rows}); {
	case start != nil:
		trained, err = som.Resume(objects, shape, start.cellOf, start.isLoose, progress)
	case s.IsStepwise:
		trained, err = som.TrainInSteps(objects, shape, som.Schedule{Steps: s.Steps, Radius: s.Radius, Rate: s.Rate}, progress)
	case isSizeFree:
		trained, err = som.TrainGroups(objects, shapesFor(len(objects), s.Places), progress)
	default:
		trained, err = som.Train(objects, shape, progress)
	}
	if err != nil {
		return api.SOM{}, err
	}
	fit := trained.Assign(objects)
	reply := api.SOM{
		Columns: trained.Columns, Rows: trained.Rows, CellOf: fit.Cells,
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
