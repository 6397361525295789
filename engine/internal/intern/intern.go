// Package intern numbers distinct strings. It stands in for a Go map because it holds no pointer
// per entry, which spares the garbage collector, and hashes faster in WebAssembly.
package intern

import (
	"math/bits"
	"slices"
	"unsafe"
)

// Table gives each distinct string the next number. The empty string is always 0.
type Table struct {
	bytes Arena[byte]
	spans []Span
	// slots is an open-addressed index whose size is a power of two.
	slots []slot
	// filter is nil unless ExpectMisses was called.
	filter *filter
	// prefetched keeps the compiler from dropping the reads in Prepare.
	prefetched uint32
}

type slot struct{ hash, id uint32 }

// New returns a table that holds only the empty string.
func New() *Table {
	return &Table{bytes: NewArena[byte](), spans: []Span{0}, slots: make([]slot, 16)}
}

// Len is one more than the highest number given.
func (t *Table) Len() int { return len(t.spans) }

// String returns the string with this number, without copying.
func (t *Table) String(id uint32) string { return View(t.bytes.At(t.spans[id])) }

// Find returns the number of a string that was added before.
func (t *Table) Find(s string) (id uint32, found bool) {
	if s == "" {
		return 0, true
	}
	hash := quickHash(s)
	if t.filter != nil && !t.filter.mayHave(hash) {
		return 0, false
	}
	id = t.probe(s, hash).id
	return id, id != 0
}

// Add returns the number of s, copying it in if it is new.
func (t *Table) Add(s string) (id uint32, isNew bool) { return t.add(s, quickHash(s)) }

func (t *Table) add(s string, hash uint32) (id uint32, isNew bool) {
	if s == "" {
		return 0, false
	}
	at := t.probe(s, hash)
	if at.id != 0 {
		return at.id, false
	}
	id = uint32(len(t.spans))
	*at = slot{hash, id}
	if t.filter != nil {
		t.filter.add(hash)
	}
	t.spans = append(t.spans, t.bytes.Add(unsafe.Slice(unsafe.StringData(s), len(s))))
	if len(t.spans)*4 > len(t.slots)*3 {
		t.resize(2 * len(t.slots))
	}
	return id, true
}

// probe returns the slot that holds s, or the empty one where it belongs.
func (t *Table) probe(s string, hash uint32) *slot {
	mask := uint32(len(t.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		if at := &t.slots[i]; at.id == 0 || at.hash == hash && equal(t.String(at.id), s) {
			return at
		}
	}
}

// Reserve makes room for more strings.
func (t *Table) Reserve(more int) {
	t.spans = slices.Grow(t.spans, more)
	if size := 1 << bits.Len(uint((len(t.spans)+more)*4/3)); size > len(t.slots) {
		t.resize(size)
	}
}

func (t *Table) resize(slots int) {
	old := t.slots
	t.slots = make([]slot, slots)
	mask := uint32(len(t.slots) - 1)
	for _, entry := range old {
		if entry.id == 0 {
			continue
		}
		i := entry.hash & mask
		for t.slots[i].id != 0 {
			i = (i + 1) & mask
		}
		t.slots[i] = entry
	}
}
