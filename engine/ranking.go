package engine

import "slices"

// ranked returns the items with the highest key first, and equals in the order that they had. Keys
// are counts or the like, never negative, so counting them takes the place of comparing.
func ranked[T any](items []T, keys []int32) []T {
	if len(items) == 0 {
		return nil
	}
	next := make([]int32, slices.Max(keys)+1)
	for _, key := range keys {
		next[key]++
	}
	start := int32(0)
	for key, count := range slices.Backward(next) {
		next[key], start = start, start+count
	}
	sorted := make([]T, len(items))
	for i, key := range keys {
		sorted[next[key]] = items[i]
		next[key]++
	}
	return sorted
}

// rankedBy is ranked for keys that are looked up.
func rankedBy[T any](items []T, key func(T) int32) []T {
	keys := make([]int32, len(items))
	for i, item := range items {
		keys[i] = key(item)
	}
	return ranked(items, keys)
}

// window returns up to most items from an offset on, whatever the two numbers are.
func window[T any](items []T, offset, most int) []T {
	items = items[max(0, min(offset, len(items))):]
	return items[:max(0, min(most, len(items)))]
}
