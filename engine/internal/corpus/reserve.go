package corpus

// Room is how many more rows fit before the columns must move.
func (c *Corpus) Room() int { return cap(c.Times) - len(c.Times) }

// Reserve makes room for more rows. Growing the columns step by step would copy them five times
// over, and leave holes in a WebAssembly memory that never shrinks.
func (c *Corpus) Reserve(rows int) {
	reserve(rows, &c.Times)
	reserve(rows, &c.Authors)
	reserve(rows, &c.rtAuthors)
	reserve(rows, &c.Texts)
	reserve(rows, &c.Kinds)
	reserve(rows, &c.Lats, &c.Lons)
	reserve(rows, &c.Locations)
	reserve(rows, &c.Links)
	reserve(rows, &c.statuses)
	reserve(rows, &c.isLive)
	reserve(rows, &c.keys, &c.parentKeys)
	reserve(rows, &c.index.first)
	c.index.numbers.Reserve(rows)
	// Most files have numbers for ids, and would leave this room unused.
	if c.index.names.Len() > c.Rows()/2 {
		c.index.names.Reserve(rows)
	}
}

func reserve[T any](more int, columns ...*[]T) {
	for _, column := range columns {
		// Unlike slices.Grow, this does not clear memory that is fresh from the system.
		if len(*column)+more > cap(*column) {
			*column = append(make([]T, 0, len(*column)+more), *column...)
		}
	}
}
