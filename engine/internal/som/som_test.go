package som

import (
	"math"
	"slices"
	"testing"
)

func trained(t *testing.T, objects [][]float64, columns, rows int) (*Map, Fit) {
	t.Helper()
	m, err := Train(objects, columns, rows, func(int, int) error { return nil })
	if err != nil {
		t.Fatal(err)
	}
	return m, m.Assign(objects)
}

func TestALineKeepsItsOrder(t *testing.T) {
	var objects [][]float64
	for i := range 50 {
		objects = append(objects, []float64{float64(i), 100 + 2*float64(i)})
	}
	objects[45][1] = math.NaN()
	_, fit := trained(t, append(objects, []float64{math.NaN(), math.NaN()}), 5, 1)
	cells := fit.Cells[:50]
	if cells[0] > cells[49] {
		slices.Reverse(cells)
	}
	if !slices.IsSorted(cells) || cells[0] != 0 || cells[49] != 4 || fit.Cells[50] != -1 || fit.TopographicError != 0 {
		t.Errorf("%+v", fit)
	}
}

func TestEqualObjectsFitExactly(t *testing.T) {
	m, fit := trained(t, [][]float64{{2, 2}, {2, 2}, {2, 2}}, 3, 2)
	if !(fit.QuantizationError < 1e-9) || slices.Contains(m.Colors(), 0) {
		t.Errorf("error %v, colours %x", fit.QuantizationError, m.Colors())
	}
}
