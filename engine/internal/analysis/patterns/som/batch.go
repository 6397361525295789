package som

import "math"

const (
	epochs = 20
	// lastRadius, in cells, is so small that a prototype is the mean of its own members.
	lastRadius = 0.2
	// ownRadius reaches no other cell at all. With lastRadius an empty cell becomes a copy of its
	// neighbour, and may take over the neighbour's members.
	ownRadius = 0.1
)

// Train fits a map of at least two cells to vectors of one length. It trains in batches from the
// principal plane, so it needs no seed.
func Train(objects [][]float64, shape Shape, progress Progress) (*Map, error) {
	return train(objects, shape, goal{math.Sqrt, shape.cells()}, progress)
}

// TrainGroups is Train with the first of some shapes that leaves at most a quarter of its cells to a
// single object each, or else with the last. It weighs errors by their squares, so that cells are not
// spent on telling apart many objects that are nearly equal, such as hours with hardly a post.
func TrainGroups(objects [][]float64, shapes []Shape, progress Progress) (m *Map, err error) {
	for _, shape := range shapes {
		maxLone := shape.cells() / 4
		m, err = train(objects, shape, goal{func(squared float64) float64 { return squared }, maxLone}, progress)
		if err != nil || m.Assign(objects).loneCells() <= maxLone {
			break
		}
	}
	return m, err
}

func train(objects [][]float64, shape Shape, aim goal, progress Progress) (*Map, error) {
	m := &Map{Shape: shape}
	run := &training{objects: objects, progress: progress, stages: epochs + relocations}
	m.spanPrincipalPlane(objects)
	run.anneal(m, max(1, float64(max(shape.Columns, shape.Rows))/3), lastRadius, epochs)
	run.relocate(m, aim)
	return m, run.err
}

// Resume trains on from the cells that objects had on an earlier map, so that the map keeps its
// orientation. A new object has the cell -1. Since only the cells are carried over, the vectors may
// have changed in length. With isLoose the cells may also regroup among their neighbours, which
// restores the order of a map whose data has changed much.
func Resume(objects [][]float64, shape Shape, cells []int, isLoose bool, progress Progress) (*Map, error) {
	radius, rounds := ownRadius, 2
	if isLoose {
		radius = 0.6
		rounds = epochs / 2
	}
	m := &Map{Shape: shape}
	run := &training{objects: objects, progress: progress, stages: rounds}
	m.Prototypes = matrix(shape.cells(), len(objects[0]))
	// The wide passes give a value to the cells that are far from any member.
	for _, reach := range []float64{float64(max(shape.Columns, shape.Rows)), 1, ownRadius} {
		run.average(m, cells, reach)
	}
	run.anneal(m, radius, ownRadius, rounds)
	return m, run.err
}

// training is one run. Once it has an error, its methods return early.
type training struct {
	objects       [][]float64
	progress      Progress
	stage, stages int
	err           error
}

func (t *training) isStopped() bool {
	if t.err == nil {
		t.err = t.progress(t.stage, t.stages)
	}
	return t.err != nil
}

// anneal runs two or more batches while the neighbourhood shrinks.
func (t *training) anneal(m *Map, from, to float64, rounds int) {
	for round := range rounds {
		t.batch(m, from*math.Pow(to/from, float64(round)/float64(rounds-1)))
		t.stage++
	}
}

func (t *training) batch(m *Map, radius float64) {
	const objectsPerReport = 32
	cells := make([]int, len(t.objects))
	for i, object := range t.objects {
		if i%objectsPerReport == 0 && t.isStopped() {
			return
		}
		cells[i], _, _ = m.nearest(object)
	}
	t.average(m, cells, radius)
}

// average moves each prototype to the mean of all objects, weighted by how near their cells are.
func (t *training) average(m *Map, cells []int, radius float64) {
	length := len(t.objects[0])
	sums, counts := matrix(m.cells(), length), matrix(m.cells(), length)
	for i, cell := range cells {
		if cell < 0 {
			continue
		}
		sum, count := sums[cell], counts[cell]
		for j, value := range t.objects[i] {
			if !math.IsNaN(value) {
				sum[j] += value
				count[j]++
			}
		}
	}
	sum, count := make([]float64, length), make([]float64, length)
	for cell, prototype := range m.Prototypes {
		if t.isStopped() {
			return
		}
		clear(sum)
		clear(count)
		for other := range sums {
			if weight := math.Exp(-float64(m.squaredGap(cell, other)) / (2 * radius * radius)); weight > 1e-6 {
				addScaled(sum, sums[other], weight)
				addScaled(count, counts[other], weight)
			}
		}
		for j := range prototype {
			if count[j] > 0 {
				prototype[j] = sum[j] / count[j]
			}
		}
	}
}
