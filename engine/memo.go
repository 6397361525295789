package engine

import "slices"

// memo keeps the last few results of one computation for the current version of the data.
type memo[V any] struct {
	version int
	// entries has the most recently used last.
	entries []memoEntry[V]
}

type memoEntry[V any] struct {
	key   string
	value V
}

const memoSize = 6

// get returns the result for key, computing it if need be. A failure is not kept.
func (m *memo[V]) get(e *Engine, key string, compute func() (V, error)) (V, error) {
	if version := e.dataVersion(); m.version != version {
		m.version, m.entries = version, nil
	}
	entry := memoEntry[V]{key: key}
	if at := slices.IndexFunc(m.entries, func(kept memoEntry[V]) bool { return kept.key == key }); at >= 0 {
		entry = m.entries[at]
		m.entries = slices.Delete(m.entries, at, at+1)
	} else {
		var err error
		if entry.value, err = compute(); err != nil {
			return entry.value, err
		}
	}
	m.entries = append(slices.Delete(m.entries, 0, max(0, len(m.entries)+1-memoSize)), entry)
	return entry.value, nil
}
