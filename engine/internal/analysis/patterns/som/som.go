// Package som trains rectangular self-organising maps (Kohonen), as used by Andrienko et al. (2010).
// NaN stands for a missing value, which is left out of distances and updates.
package som

import "math"

// Shape is the size of a map, in cells. Cells are numbered row by row.
type Shape struct{ Columns, Rows int }

// Map is a grid of prototypes.
type Map struct {
	Shape
	Prototypes [][]float64
}

// Progress hears how far training has come. An error from it ends the training.
type Progress func(done, total int) error

func (s Shape) cells() int { return s.Columns * s.Rows }

// squaredGap is the squared distance between two cells on the grid.
func (s Shape) squaredGap(a, b int) int {
	across := a%s.Columns - b%s.Columns
	down := a/s.Columns - b/s.Columns
	return across*across + down*down
}

// around calls visit with each of the up to eight cells that touch one.
func (s Shape) around(cell int, visit func(other, across, down int)) {
	for down := -1; down <= 1; down++ {
		for across := -1; across <= 1; across++ {
			column := cell%s.Columns + across
			row := cell/s.Columns + down
			if (across != 0 || down != 0) && column >= 0 && column < s.Columns && row >= 0 && row < s.Rows {
				visit(row*s.Columns+column, across, down)
			}
		}
	}
}

// nearest returns the two best cells for an object, and its squared distance to the first.
func (m *Map) nearest(object []float64) (best, second int, minDistance float64) {
	minDistance = math.Inf(1)
	next := minDistance
	for cell, prototype := range m.Prototypes {
		if distance := squaredDistance(object, prototype); distance < minDistance {
			best, second, minDistance, next = cell, best, distance, minDistance
		} else if distance < next {
			second, next = cell, distance
		}
	}
	return best, second, minDistance
}

func (m *Map) distance(a, b int) float64 {
	return math.Sqrt(squaredDistance(m.Prototypes[a], m.Prototypes[b]))
}

func (m *Map) distances() [][]float64 {
	between := matrix(m.cells(), m.cells())
	for a := range between {
		for b := range a {
			between[a][b] = m.distance(a, b)
			between[b][a] = between[a][b]
		}
	}
	return between
}

// Borders returns the distances from a cell's prototype to those around it, row by row, with 0
// where there is none.
func (m *Map) Borders(cell int) (borders [3][3]float64) {
	m.around(cell, func(other, across, down int) { borders[down+1][across+1] = m.distance(cell, other) })
	return borders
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
	const diagonal = 2
	fit := Fit{Cells: make([]int, len(objects)), Best: make([]int, m.cells())}
	for cell := range fit.Best {
		fit.Best[cell] = -1
	}
	distances := make([]float64, len(objects))
	assigned := 0.0
	for i, object := range objects {
		fit.Cells[i] = -1
		if isMissing(object) {
			continue
		}
		cell, second, distance := m.nearest(object)
		fit.Cells[i], distances[i] = cell, distance
		if best := fit.Best[cell]; best < 0 || distance < distances[best] {
			fit.Best[cell] = i
		}
		assigned++
		fit.QuantizationError += math.Sqrt(distance)
		if m.squaredGap(cell, second) > diagonal {
			fit.TopographicError++
		}
	}
	fit.QuantizationError /= max(1, assigned)
	fit.TopographicError /= max(1, assigned)
	return fit
}

// loneCells counts the cells that hold a single object.
func (f Fit) loneCells() (count int) {
	sizes := make([]int, len(f.Best))
	for _, cell := range f.Cells {
		if cell >= 0 {
			sizes[cell]++
		}
	}
	for _, size := range sizes {
		if size == 1 {
			count++
		}
	}
	return count
}
