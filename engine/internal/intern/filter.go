package intern

// filter has a bit for each hash of a table's strings. It fits the processor's cache where the slots do not.
type filter [1 << (filterBits - 6)]uint64

const filterBits = 22

func (f *filter) add(hash uint32) {
	f[hash>>(32-filterBits+6)] |= 1 << (hash >> (32 - filterBits) & 63)
}

func (f *filter) mayHave(hash uint32) bool {
	return f[hash>>(32-filterBits+6)]>>(hash>>(32-filterBits)&63)&1 != 0
}

// ExpectMisses makes Find faster for the strings that a table of some 100,000 lacks. Call it while the table is empty.
func (t *Table) ExpectMisses() { t.filter = new(filter) }
