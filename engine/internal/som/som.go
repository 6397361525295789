// Package som trains rectangular self-organising maps (Kohonen), as used by Andrienko et al. (2010).
// NaN stands for a missing value, which is left out of distances and updates.
package som

import "math"

// Map is a grid of prototypes, numbered row by row.
type Map struct {
	Columns, Rows int
	Prototypes    [][]float64
}

const (
	epochs = 20
	// lastRadius, in cells, is so small that a prototype is the mean of its own members.
	lastRadius = 0.2
)

// Train fits a map of at least two cells to vectors of one length. It trains in batches from the
// principal plane, so it needs no seed. An error from step ends it.
func Train(objects [][]float64, columns, rows int, step func(done, total int) error) (*Map, error) {
	m := &Map{Columns: columns, Rows: rows}
	m.spanPrincipalPlane(objects)
	firstRadius := max(1, float64(max(columns, rows))/3)
	for epoch := range epochs {
		if err := step(epoch, epochs+relocations); err != nil {
			return nil, err
		}
		m.batch(objects, firstRadius*math.Pow(lastRadius/firstRadius, float64(epoch)/(epochs-1)))
	}
	err := m.relocate(objects, func(done int) error { return step(epochs+done, epochs+relocations) })
	return m, err
}

func (m *Map) batch(objects [][]float64, radius float64) {
	sums, counts := matrix(len(m.Prototypes), len(objects[0])), matrix(len(m.Prototypes), len(objects[0]))
	for _, object := range objects {
		cell, _, _ := m.nearest(object)
		sum, count := sums[cell], counts[cell]
		for i, value := range object {
			if !math.IsNaN(value) {
				sum[i] += value
				count[i]++
			}
		}
	}
	m.update(sums, counts, radius)
}

// update moves each prototype to the mean of all objects, weighted by how near their cells are.
func (m *Map) update(sums, counts [][]float64, radius float64) {
	sum, count := make([]float64, len(sums[0])), make([]float64, len(sums[0]))
	for cell, prototype := range m.Prototypes {
		clear(sum)
		clear(count)
		for other := range sums {
			across, down := m.offset(cell, other)
			weight := math.Exp(-float64(across*across+down*down) / (2 * radius * radius))
			if weight > 1e-6 {
				addScaled(sum, sums[other], weight)
				addScaled(count, counts[other], weight)
			}
		}
		for i := range prototype {
			if count[i] > 0 {
				prototype[i] = sum[i] / count[i]
			}
		}
	}
}

func (m *Map) offset(from, to int) (across, down int) {
	return to%m.Columns - from%m.Columns, to/m.Columns - from/m.Columns
}

// nearest returns the two best cells for an object, and its squared distance to the first.
func (m *Map) nearest(object []float64) (best, second int, least float64) {
	least = math.Inf(1)
	next := least
	for cell, prototype := range m.Prototypes {
		if distance := squaredDistance(object, prototype); distance < least {
			best, second, least, next = cell, best, distance, least
		} else if distance < next {
			second, next = cell, distance
		}
	}
	return best, second, least
}

// Distance returns how unlike the prototypes of two cells are.
func (m *Map) Distance(a, b int) float64 {
	return math.Sqrt(squaredDistance(m.Prototypes[a], m.Prototypes[b]))
}

// Fit tells where objects fall on a map.
type Fit struct {
	// Cells has each object's cell, or -1 if all its values are missing.
	Cells []int
	// Best has each cell's closest member, or -1.
	Best []int
	// QuantizationError is the mean distance from an object to its prototype. TopographicError is
	// the share of objects whose two best cells do not touch.
	QuantizationError, TopographicError float64
}

// Assign puts each object in its nearest cell.
func (m *Map) Assign(objects [][]float64) Fit {
	fit := Fit{Cells: make([]int, len(objects)), Best: make([]int, len(m.Prototypes))}
	for cell := range fit.Best {
		fit.Best[cell] = -1
	}
	distances, assigned := make([]float64, len(objects)), 0.0
	for i, object := range objects {
		if fit.Cells[i] = -1; isMissing(object) {
			continue
		}
		cell, second, distance := m.nearest(object)
		fit.Cells[i], distances[i] = cell, distance
		if best := fit.Best[cell]; best < 0 || distance < distances[best] {
			fit.Best[cell] = i
		}
		assigned++
		fit.QuantizationError += math.Sqrt(distance)
		if across, down := m.offset(cell, second); across*across > 1 || down*down > 1 {
			fit.TopographicError++
		}
	}
	fit.QuantizationError /= max(1, assigned)
	fit.TopographicError /= max(1, assigned)
	return fit
}
