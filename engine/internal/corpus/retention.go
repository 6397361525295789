package corpus

// Expire deletes the live posts from before a time, and then the oldest until no more than keep
// are left, unless keep is zero. It returns how many went.
func (c *Corpus) Expire(keep int, before int64) (expired int) {
	if c.liveCount == 0 {
		return 0
	}
	for _, id := range c.ByTime() {
		if c.Times[id] >= before && (keep == 0 || c.liveCount <= keep) {
			break
		}
		if c.isLive[id] {
			c.retire(id, deleted)
			expired++
		}
	}
	return expired
}

// Retired is the number of rows that were deleted or replaced, and only take up memory.
func (c *Corpus) Retired() int { return c.retired }

// Compacted returns a new corpus with the counted posts and the context that they refer to. Every
// PostID, TextID, TermID and AuthorID is given anew, which is what frees the memory.
func (c *Corpus) Compacted(step func(done, total int) error) (*Corpus, error) {
	kept := New(c.Tokenizer)
	for i, id := range c.ByTime() {
		if i%1024 == 0 {
			if err := step(i, c.count); err != nil {
				return nil, err
			}
		}
		if parent := c.postOfKey[c.parentKeys[id]]; parent != NoPost && c.IsContext(parent) {
			original := c.Post(parent)
			kept.Add(&original)
		}
		p := c.Post(id)
		kept.Add(&p)
	}
	return kept, nil
}
