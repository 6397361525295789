package som

import (
	"math"
	"slices"
)

func matrix(rows, columns int) [][]float64 {
	made := make([][]float64, rows)
	for i := range made {
		made[i] = make([]float64, columns)
	}
	return made
}

func isMissing(object []float64) bool {
	return !slices.ContainsFunc(object, func(value float64) bool { return !math.IsNaN(value) })
}

func squaredDistance(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, value := range a {
		if gap := value - b[i]; !math.IsNaN(gap) {
			sum += gap * gap
		}
	}
	return sum
}

func dot(a, b []float64) (sum float64) {
	for i, value := range a {
		sum += value * b[i]
	}
	return sum
}

func addScaled(to, from []float64, factor float64) {
	from = from[:len(to)]
	for i := range to {
		to[i] += factor * from[i]
	}
}
