// Package rank orders posts, authors and links by counts, in linear time, and anything by a score.
package rank

import "slices"

// Page returns up to limit items from an offset on, with the Top key first and equals in the order
// that they had. Keys are counts or the like, never negative, so counting them takes the place of comparing.
func Page[T any](items []T, keys []int32, offset, limit int) []T {
	part := make([]T, len(Window(items, offset, limit)))
	if len(part) == 0 {
		return nil
	}
	next := make([]int, slices.Max(keys)+1)
	for _, key := range keys {
		next[key]++
	}
	start := -max(0, offset)
	for key, count := range slices.Backward(next) {
		next[key] = start
		start += count
	}
	for i, key := range keys {
		if place := next[key]; place >= 0 && place < len(part) {
			part[place] = items[i]
		}
		next[key]++
	}
	return part
}

// Top is the first Page, for keys that are looked up.
func Top[T any](items []T, limit int, key func(T) int32) []T {
	keys := make([]int32, len(items))
	for i, item := range items {
		keys[i] = key(item)
	}
	return Page(items, keys, 0, limit)
}

// Window returns up to limit items from an offset on, whatever the two numbers are.
func Window[T any](items []T, offset, limit int) []T {
	items = items[max(0, min(offset, len(items))):]
	return items[:max(0, min(limit, len(items)))]
}
