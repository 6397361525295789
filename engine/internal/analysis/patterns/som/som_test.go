package som

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func unwatched(int, int) error { return nil }

type trainer func(objects [][]float64, shape Shape, progress Progress) (*Map, error)

var trainers = map[string]trainer{
	"batch": Train,
	"steps": func(objects [][]float64, shape Shape, progress Progress) (*Map, error) {
		return TrainInSteps(objects, shape, Schedule{Steps: 5000, Radius: 3, Rate: 0.1}, progress)
	},
}

func (train trainer) fit(t rapid.TB, objects [][]float64, shape Shape) (*Map, Fit) {
	t.Helper()
	m, err := train(objects, shape, unwatched)
	if err != nil {
		t.Fatal(err)
	}
	return m, m.Assign(objects)
}

func line(count int) (objects [][]float64) {
	for i := range count {
		objects = append(objects, []float64{float64(i), 100 + 2*float64(i)})
	}
	return objects
}

func TestALineKeepsItsOrderAcrossMissingValues(t *testing.T) {
	objects := append(line(50), []float64{math.NaN(), math.NaN()})
	objects[45][1] = math.NaN()
	for name, train := range trainers {
		_, fit := train.fit(t, objects, Shape{5, 1})
		cells := fit.Cells[:50]
		if cells[0] > cells[49] {
			slices.Reverse(cells)
		}
		if !slices.IsSorted(cells) || cells[0] != 0 || cells[49] != 4 || fit.Cells[50] != -1 || fit.TopographicError != 0 {
			t.Errorf("%s: %+v", name, fit)
		}
	}
}

func TestEqualObjectsFitExactly(t *testing.T) {
	for name, train := range trainers {
		m, fit := train.fit(t, [][]float64{{2, 2}, {2, 2}, {2, 2}}, Shape{3, 2})
		if !(fit.QuantizationError < 1e-9) || slices.Contains(m.Colors(), 0) {
			t.Errorf("%s: error %v, colours %x", name, fit.QuantizationError, m.Colors())
		}
	}
}

func TestErrorsAndBordersOfAKnownMap(t *testing.T) {
	m := &Map{Shape{3, 1}, [][]float64{{0, 0}, {30, 40}, {6, 8}}}
	fit := m.Assign([][]float64{{0, 1}, {30, 43}, {0, 2}, {math.NaN(), 42}})
	// The first and the third object lie between the two cells that do not touch.
	if !slices.Equal(fit.Best, []int{0, 3, -1}) || fit.QuantizationError != 2 || fit.TopographicError != 0.5 {
		t.Errorf("%+v", fit)
	}
	if got := m.Borders(1); got != [3][3]float64{1: {50, 0, 40}} {
		t.Errorf("borders %v", got)
	}
}

func TestPrototypesAreFiniteAndRepeatable(t *testing.T) {
	value := rapid.OneOf(rapid.Float64Range(-1e6, 1e6), rapid.Just(math.NaN()))
	rapid.Check(t, func(t *rapid.T) {
		objects := rapid.SliceOfN(rapid.SliceOfN(value, 3, 3), 1, 12).Draw(t, "objects")
		shape := Shape{rapid.IntRange(2, 4).Draw(t, "columns"), rapid.IntRange(1, 3).Draw(t, "rows")}
		for name, train := range trainers {
			m, fit := train.fit(t, objects, shape)
			again, _ := train.fit(t, objects, shape)
			// NaN is not equal to itself.
			if !slices.EqualFunc(m.Prototypes, again.Prototypes, slices.Equal) || math.IsNaN(fit.QuantizationError) {
				t.Fatalf("%s: %v, then %v", name, m.Prototypes, again.Prototypes)
			}
		}
	})
}

func TestTrainingStopsWhenCancelled(t *testing.T) {
	for name, train := range trainers {
		reports := 0
		_, err := train(line(50), Shape{4, 3}, func(int, int) error {
			if reports++; reports >= 20 {
				return context.Canceled
			}
			return nil
		})
		if !errors.Is(err, context.Canceled) || reports != 20 {
			t.Errorf("%s: %v after %d reports", name, err, reports)
		}
	}
}

func TestResumeKeepsEitherDirection(t *testing.T) {
	for _, want := range [][]int{{0, 0, 1, 1, 2, 2}, {2, 2, 1, 1, 0, 0}} {
		for _, isLoose := range []bool{false, true} {
			m, err := Resume(line(6), Shape{3, 1}, append(slices.Clone(want[:5]), -1), isLoose, unwatched)
			if got := m.Assign(line(6)).Cells; err != nil || !slices.Equal(got, want) {
				t.Errorf("cells %v, want %v (%v)", got, want, err)
			}
		}
	}
}

func TestColorsReflectDistances(t *testing.T) {
	colors := (&Map{Shape{3, 1}, [][]float64{{0}, {1}, {10}}}).Colors()
	near, far := unpack(colors[0]).DistanceLab(unpack(colors[1])), unpack(colors[1]).DistanceLab(unpack(colors[2]))
	if near < 0.05 || far < 2*near {
		t.Errorf("like cells differ by %.2f and unlike ones by %.2f", near, far)
	}
}
