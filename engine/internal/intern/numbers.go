package intern

import (
	"math/bits"
	"slices"
)

// Numbers gives each distinct number the next id, from 1. The zero value is empty. In WebAssembly it is
// several times faster than a map, and takes half the memory.
type Numbers struct {
	// values has that of id 1 first.
	values []uint64
	// slots is an open-addressed index whose size is a power of two. A slot has an id in the bits that
	// would index it, and more of the hash in the others.
	slots []uint32
	// prefetched keeps the compiler from dropping the reads in Prefetch.
	prefetched uint32
}

// Len is one more than the highest id.
func (n *Numbers) Len() int { return len(n.values) + 1 }

// Value is the inverse of Find.
func (n *Numbers) Value(id uint32) uint64 { return n.values[id-1] }

func mix(value uint64) uint64 {
	value = (value ^ value>>29) * odd
	return value ^ value>>32
}

// probe returns the slot that holds a value, or else the empty one where it belongs, and the hash's bits for it.
func (n *Numbers) probe(value uint64) (slot *uint32, tag uint32) {
	hash, mask := mix(value), uint32(len(n.slots)-1)
	tag = uint32(hash>>32) &^ mask
	for i := uint32(hash) & mask; ; i = (i + 1) & mask {
		if held := n.slots[i]; held == 0 || held&^mask == tag && n.values[held&mask-1] == value {
			return &n.slots[i], tag
		}
	}
}

// Find returns 0 for a number that was never added.
func (n *Numbers) Find(value uint64) uint32 {
	if len(n.slots) == 0 {
		return 0
	}
	slot, _ := n.probe(value)
	return *slot & uint32(len(n.slots)-1)
}

// Add returns the id of a number.
func (n *Numbers) Add(value uint64) (id uint32, isNew bool) {
	if 4*n.Len() > 3*len(n.slots) {
		n.Reserve(max(8, len(n.values)/2))
	}
	slot, tag := n.probe(value)
	if *slot != 0 {
		return *slot &^ tag, false
	}
	n.values = append(n.values, value)
	*slot = tag | uint32(len(n.values))
	return uint32(len(n.values)), true
}

// Reserve makes room for more numbers.
func (n *Numbers) Reserve(more int) {
	n.values = slices.Grow(n.values, more)
	size := 1 << bits.Len(uint((n.Len()+more)*4/3))
	if size <= len(n.slots) {
		return
	}
	n.slots = make([]uint32, size)
	for i, value := range n.values {
		slot, tag := n.probe(value)
		*slot = tag | uint32(i+1)
	}
}

// Prefetch brings the slots of some hundred numbers into the processor's cache, side by side.
func (n *Numbers) Prefetch(values []uint64) {
	if len(n.slots) == 0 {
		return
	}
	mask := uint32(len(n.slots) - 1)
	for _, value := range values {
		n.prefetched += n.slots[uint32(mix(value))&mask]
	}
}
