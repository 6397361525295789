package intern

import "iter"

// Map is a map with numbers for keys, for hot loops: see Numbers. The zero value is empty.
type Map[K ~int32 | ~uint32 | ~uint64, V any] struct {
	keys   Numbers
	values []V
}

// Get returns the zero value for a key that is not there.
func (m *Map[K, V]) Get(key K) (value V) {
	if id := m.keys.Find(uint64(key)); id != 0 {
		return m.values[id-1]
	}
	return value
}

// At adds the key if it is new. The pointer serves until another key is added.
func (m *Map[K, V]) At(key K) *V {
	id, isNew := m.keys.Add(uint64(key))
	if isNew {
		var zero V
		m.values = append(m.values, zero)
	}
	return &m.values[id-1]
}

// Len is the number of keys.
func (m *Map[K, V]) Len() int { return len(m.values) }

// All yields the entries in the order in which they were added.
func (m *Map[K, V]) All() iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		for i, value := range m.values {
			if !yield(K(m.keys.values[i]), value) {
				return
			}
		}
	}
}
