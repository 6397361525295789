package geoparse

import "github.com/hubbub/hubbub/engine/internal/gazetteer"

// recentWords remembers the names of short words. A few thousand make up most of any text, and here they
// fit the processor's cache, while a lookup in the gazetteer waits for memory three times.
type recentWords [1 << recentBits]struct {
	letters uint64
	name    gazetteer.NameID
}

const recentBits = 14

// lookup is the lexicon's, for a key without a zero byte.
func (r *recentWords) lookup(names *lexicon, key string) gazetteer.NameID {
	if len(key) > 8 {
		return names.lookup(key)
	}
	var letters uint64
	for i := range len(key) {
		letters = letters<<8 | uint64(key[i])
	}
	slot := &r[letters*0x9E3779B97F4A7C15>>(64-recentBits)]
	if slot.letters != letters {
		slot.letters = letters
		slot.name = names.lookup(key)
	}
	return slot.name
}
