package som

import (
	"cmp"
	"math"
	"slices"
)

// spanPrincipalPlane spreads the prototypes over the first two principal components, the first
// along the longer side.
func (m *Map) spanPrincipalPlane(objects [][]float64) {
	mean, centred := centre(objects)
	across := takeComponent(centred)
	down := takeComponent(centred)
	if m.Rows > m.Columns {
		across, down = down, across
	}
	for cell := range m.cells() {
		prototype := slices.Clone(mean)
		addScaled(prototype, across, spread(cell%m.Columns, m.Columns))
		addScaled(prototype, down, spread(cell/m.Columns, m.Rows))
		m.Prototypes = append(m.Prototypes, prototype)
	}
}

// spread turns a column or row into a position from -1 to 1.
func spread(at, count int) float64 { return float64(2*at-count+1) / float64(max(1, count-1)) }

func meanOf(objects [][]float64) []float64 {
	mean, counts := make([]float64, len(objects[0])), make([]float64, len(objects[0]))
	for _, object := range objects {
		for i, value := range object {
			if !math.IsNaN(value) {
				counts[i]++
				mean[i] += (value - mean[i]) / counts[i]
			}
		}
	}
	return mean
}

// centre subtracts the mean, and puts zero for what is missing.
func centre(objects [][]float64) (mean []float64, centred [][]float64) {
	mean = meanOf(objects)
	centred = matrix(len(objects), len(objects[0]))
	for row, object := range objects {
		for i, value := range object {
			if !math.IsNaN(value) {
				centred[row][i] = value - mean[i]
			}
		}
	}
	return mean, centred
}

// takeComponent finds the direction of most variance by power iteration and removes it from the
// vectors. It returns that direction, one standard deviation long.
func takeComponent(vectors [][]float64) []float64 {
	const rounds = 12
	direction := slices.MaxFunc(vectors, func(a, b []float64) int { return cmp.Compare(dot(a, a), dot(b, b)) })
	component := make([]float64, len(direction))
	for range rounds {
		length := math.Sqrt(dot(direction, direction))
		if length == 0 {
			return component
		}
		next := make([]float64, len(direction))
		for _, vector := range vectors {
			addScaled(next, vector, dot(vector, direction)/length)
		}
		direction = next
	}
	squared := dot(direction, direction)
	if squared == 0 {
		return component
	}
	for _, vector := range vectors {
		addScaled(vector, direction, -dot(vector, direction)/squared)
	}
	addScaled(component, direction, 1/math.Sqrt(math.Sqrt(squared)*float64(len(vectors))))
	return component
}
