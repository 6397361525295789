package intern

// Reset empties the table and keeps most of its memory. The strings that it gave out become invalid.
func (t *Table) Reset() {
	// A chunk beyond the largest size holds one string, since a Span cannot point far into it.
	last := t.bytes.chunks[len(t.bytes.chunks)-1]
	t.bytes.chunks = [][]byte{last[:0:min(cap(last), largestChunk)]}
	t.spans = t.spans[:1]
	clear(t.slots)
}
