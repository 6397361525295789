package rank

import (
	"cmp"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestSortIsAPlainStableSort(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tens := func(item int) float64 { return float64(item / 10) }
		got := rapid.SliceOfN(rapid.IntRange(-50, 50), 0, 100).Draw(t, "items")
		want := slices.Clone(got)
		Sort(got, tens)
		slices.SortStableFunc(want, func(a, b int) int { return cmp.Compare(tens(b), tens(a)) })
		if !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}
