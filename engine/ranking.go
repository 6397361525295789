package engine

import "slices"

// ranked returns up to most items from an offset on, with the highest key first and equals in the order
// that they had. Keys are counts or the like, never negative, so counting them takes the place of comparing.
func ranked[T any](items []T, keys []int32, offset, most int) []T {
	part := make([]T, len(window(items, offset, most)))
	if len(part) == 0 {
		return nil
	}
	next := make([]int, slices.Max(keys)+1)
	for _, key := range keys {
		next[key]++
	}
	start := -max(0, offset)
	for key, count := range slices.Backward(next) {
		next[key], start = start, start+count
	}
	for i, key := range keys {
		if place := next[key]; place >= 0 && place < len(part) {
			part[place] = items[i]
		}
		next[key]++
	}
	return part
}

// highest is ranked from the start, for keys that are looked up.
func highest[T any](items []T, most int, key func(T) int32) []T {
	keys := make([]int32, len(items))
	for i, item := range items {
		keys[i] = key(item)
	}
	return ranked(items, keys, 0, most)
}

// window returns up to most items from an offset on, whatever the two numbers are.
func window[T any](items []T, offset, most int) []T {
	items = items[max(0, min(offset, len(items))):]
	return items[:max(0, min(most, len(items)))]
}
