package corpus

// Set holds one bit for each row. Sets that are combined must come from the same version.
type Set []uint64

// NewSet returns an empty set with room for every row.
func (c *Corpus) NewSet() Set { return make(Set, (c.Rows()+63)/64) }

// SetOf returns the set of these posts.
func (c *Corpus) SetOf(posts []PostID) Set {
	set := c.NewSet()
	for _, id := range posts {
		set.Add(id)
	}
	return set
}

// Where returns the rows that pass a test.
func (c *Corpus) Where(passes func(PostID) bool) Set {
	set := c.NewSet()
	for id := range PostID(c.Rows()) {
		if passes(id) {
			set.Add(id)
		}
	}
	return set
}

// Add puts a post in the set.
func (s Set) Add(id PostID) { s[id>>6] |= 1 << (id & 63) }

// Has reports whether the set holds a post.
func (s Set) Has(id PostID) bool { return s[id>>6]>>(id&63)&1 != 0 }

// Intersect keeps only the posts that other holds too.
func (s Set) Intersect(other Set) {
	for i := range s {
		s[i] &= other[i]
	}
}

// Unite adds the posts of other.
func (s Set) Unite(other Set) {
	for i := range s {
		s[i] |= other[i]
	}
}

// Invert swaps the rows in the set for those outside it.
func (s Set) Invert() {
	for i := range s {
		s[i] = ^s[i]
	}
}

// Filter returns those of posts that the set holds, in their order.
func (s Set) Filter(posts []PostID) []PostID {
	var kept []PostID
	for _, id := range posts {
		if s.Has(id) {
			kept = append(kept, id)
		}
	}
	return kept[:len(kept):len(kept)]
}
