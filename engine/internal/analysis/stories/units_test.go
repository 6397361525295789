package stories

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestUnitsWithMostReachAreThoseOfAPlainSort(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var g grouping
		var numbers []int32
		for i, thirds := range rapid.SliceOf(rapid.IntRange(1, 3000)).Draw(t, "thirds") {
			g.units = append(g.units, unit{voices: float32(thirds) / 3})
			numbers = append(numbers, int32(i))
		}
		count := rapid.IntRange(0, len(numbers)).Draw(t, "count")
		got := g.withMostReach(numbers, count)
		slices.SortFunc(numbers, g.byReach)
		if !slices.Equal(got, numbers[:count]) {
			t.Errorf("got %v, want %v", got, numbers[:count])
		}
	})
}
