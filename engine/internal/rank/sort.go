package rank

import (
	"cmp"
	"slices"
)

// Sort puts the highest score first, and keeps equals in their order. It moves each item once, where
// slices.SortStableFunc moves it many times.
func Sort[T any](items []T, score func(T) float64) {
	type key struct {
		score float64
		place int
	}
	keys := make([]key, len(items))
	for place, item := range items {
		keys[place] = key{score(item), place}
	}
	slices.SortFunc(keys, func(a, b key) int {
		if order := cmp.Compare(b.score, a.score); order != 0 {
			return order
		}
		return a.place - b.place
	})
	unsorted := slices.Clone(items)
	for i, k := range keys {
		items[i] = unsorted[k.place]
	}
}
