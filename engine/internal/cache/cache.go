// Package cache keeps what was derived from the data until the data changes. The engine's lock
// guards it.
package cache

import (
	"cmp"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

// Versioned is a value that starts again from zero whenever its version changes.
// The zero value is ready.
type Versioned[T any] struct {
	version int
	value   *T
}

// At returns the value of a version, for the caller to fill in or bring up to date.
func (v *Versioned[T]) At(version int) *T {
	if v.value == nil || v.version != version {
		v.version = version
		v.value = new(T)
	}
	return v.value
}

const defaultSize = 6

// LRU keeps the most recently used results of one computation. The zero value is ready.
type LRU[K comparable, V any] struct {
	// Size is how many results to keep. Zero means a few.
	Size int

	version int
	entries *simplelru.LRU[K, V]
}

// At drops the results of any other version, and returns c.
func (c *LRU[K, V]) At(version int) *LRU[K, V] {
	if c.version != version {
		c.version = version
		c.Clear()
	}
	return c
}

// Get returns the result for a key, which becomes the most recently used.
func (c *LRU[K, V]) Get(key K) (V, bool) { return c.lru().Get(key) }

// Add keeps a result, in place of the least recently used one if there is no room.
func (c *LRU[K, V]) Add(key K, value V) { c.lru().Add(key, value) }

// GetOrCompute returns the result for a key, computing it if need be. A failure is not kept.
func (c *LRU[K, V]) GetOrCompute(key K, compute func() (V, error)) (V, error) {
	// If the version changes while compute yields, its result goes to entries that were dropped.
	entries := c.lru()
	if value, isKept := entries.Get(key); isKept {
		return value, nil
	}
	value, err := compute()
	if err == nil {
		entries.Add(key, value)
	}
	return value, err
}

// Len is the number of results kept.
func (c *LRU[K, V]) Len() int { return c.lru().Len() }

// Clear drops every result.
func (c *LRU[K, V]) Clear() { c.entries = nil }

func (c *LRU[K, V]) lru() *simplelru.LRU[K, V] {
	if c.entries == nil {
		c.entries, _ = simplelru.NewLRU[K, V](cmp.Or(c.Size, defaultSize), nil) // Only a size below one fails.
	}
	return c.entries
}
