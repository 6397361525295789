package intern

// Recent remembers the numbers of short strings. A few thousand words make up most of any text, and here
// they fit the processor's cache, while a lookup in a large table waits for memory three times.
type Recent [1 << recentBits]struct {
	packed     uint64
	length, id uint32
}

const recentBits = 14

// Get gives 0 for the empty string, as a Table does.
func (r *Recent) Get(s string) (id uint32, isKnown bool) {
	if len(s) > 8 {
		return 0, false
	}
	packed := pack(s)
	entry := &r[packed*odd>>(64-recentBits)]
	return entry.id, entry.packed == packed && entry.length == uint32(len(s))
}

// Put may push another string out, and ignores a long one.
func (r *Recent) Put(s string, id uint32) {
	if len(s) > 8 {
		return
	}
	packed := pack(s)
	entry := &r[packed*odd>>(64-recentBits)]
	entry.packed = packed
	entry.length = uint32(len(s))
	entry.id = id
}
