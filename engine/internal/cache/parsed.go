package cache

import (
	"sync"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// Parsed shares what was parsed from assets, and is never changed, among all the engines of a program
// and across their Clear. Unlike the other caches it is safe for concurrent use. The zero value is ready.
type Parsed[T any] struct {
	// values is keyed by a hash of the files, and holds functions that parse once.
	values sync.Map
}

// Get calls parse unless files with the same contents were or are being parsed. A failure is not kept.
func (p *Parsed[T]) Get(parse func() (T, error), files ...[]byte) (T, error) {
	var key uint64
	for _, file := range files {
		key = 31*key + intern.Hash(intern.View(file))
	}
	once, _ := p.values.LoadOrStore(key, sync.OnceValues(parse))
	value, err := once.(func() (T, error))()
	if err != nil {
		p.values.Delete(key)
	}
	return value, err
}
