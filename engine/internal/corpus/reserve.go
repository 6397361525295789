package corpus

// Room is how many more rows fit before the columns must move.
func (c *Corpus) Room() int { return cap(c.Times) - len(c.Times) }

// Reserve makes room for more rows. Growing the columns step by step would copy them five times
// over, and leave holes in a WebAssembly memory that never shrinks.
func (c *Corpus) Reserve(rows int) {
	for _, column := range c.rowColumns() {
		column.reserve(rows)
	}
	resizableOf(&c.index.first).reserve(rows)
	c.index.numbers.Reserve(rows)
	// Most files have numbers for ids, and would leave this room unused.
	if c.index.names.Len() > c.Rows()/2 {
		c.index.names.Reserve(rows)
	}
}

// rowColumns lists those that have a value for every row.
func (c *Corpus) rowColumns() []resizable {
	return []resizable{
		resizableOf(&c.Times), resizableOf(&c.Authors), resizableOf(&c.rtAuthors), resizableOf(&c.Texts), resizableOf(&c.Kinds),
		resizableOf(&c.Lats), resizableOf(&c.Lons), resizableOf(&c.Locations), resizableOf(&c.Links),
		resizableOf(&c.statuses), resizableOf(&c.isLive), resizableOf(&c.keys), resizableOf(&c.parentKeys),
	}
}

// resizable is a column of any type. Reserve makes room for more rows, and grow adds empty ones.
type resizable struct{ reserve, grow func(more int) }

func resizableOf[T any](column *[]T) resizable {
	return resizable{
		reserve: func(more int) {
			// Unlike slices.Grow, this does not clear memory that is fresh from the system.
			if len(*column)+more > cap(*column) {
				*column = append(make([]T, 0, len(*column)+more), *column...)
			}
		},
		grow: func(more int) { *column = append(*column, make([]T, more)...) },
	}
}
