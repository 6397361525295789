package som

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Schedule holds the parameters of step-wise training. Radius, in cells, and Rate are those of the
// first step; both fall evenly to zero.
type Schedule struct {
	Steps        int
	Radius, Rate float64
}

// PublishedSchedule is that of the paper's traffic maps.
var PublishedSchedule = Schedule{Steps: 300_000, Radius: 2, Rate: 0.02}

// TrainInSteps is the training of the paper. It starts from objects drawn at random, and each step
// draws one more and pulls the cells within the radius of its best cell towards it.
func TrainInSteps(objects [][]float64, shape Shape, schedule Schedule, progress Progress) (*Map, error) {
	const stepsPerReport = 64
	random := rand.New(rand.NewPCG(1, 2010))
	m := &Map{Shape: shape}
	mean := meanOf(objects)
	for range shape.cells() {
		prototype := slices.Clone(mean)
		pull(prototype, objects[random.IntN(len(objects))], 1)
		m.Prototypes = append(m.Prototypes, prototype)
	}
	for step := range schedule.Steps {
		if step%stepsPerReport == 0 {
			if err := progress(step, schedule.Steps); err != nil {
				return nil, err
			}
		}
		object := objects[random.IntN(len(objects))]
		left := 1 - float64(step)/float64(schedule.Steps)
		best, _, _ := m.nearest(object)
		radius := schedule.Radius * left
		for cell, prototype := range m.Prototypes {
			if float64(m.squaredGap(best, cell)) <= radius*radius {
				pull(prototype, object, schedule.Rate*left)
			}
		}
	}
	return m, nil
}

// pull moves a prototype a share of the way to an object.
func pull(prototype, object []float64, share float64) {
	for i, value := range object {
		if !math.IsNaN(value) {
			prototype[i] += share * (value - prototype[i])
		}
	}
}
