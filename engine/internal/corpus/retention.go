package corpus

import "slices"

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

// maxDeletions is how many deleted ids a feed may pile up. Compacting keeps the later half.
const maxDeletions = 200_000

// Retired is the number of rows and deleted ids that only take up memory.
func (c *Corpus) Retired() int { return c.retired + max(0, len(c.deletions.keys)-maxDeletions) }

// Emptied returns a corpus without posts that still knows the names of the fields, so that a search
// for one stays valid.
func (c *Corpus) Emptied() *Corpus {
	empty := New(c.Tokenizer)
	for _, col := range c.details.fields {
		empty.details.field(col.Name)
	}
	return empty
}

// Compacted returns a new corpus with the counted posts and the context that they refer to. Every
// PostID, TextID, TermID and AuthorID is given anew, which is what frees the memory.
func (c *Corpus) Compacted(checkpoint func(done, total int) error) (*Corpus, error) {
	kept := c.Emptied()
	for _, key := range c.deletions.keys[max(0, len(c.deletions.keys)-maxDeletions/2):] {
		kept.Delete(c.index.text(key))
	}
	for author, isDeleted := range c.deletions.hasAuthor {
		if isDeleted {
			kept.DeleteAuthor(c.AuthorName(AuthorID(author)))
		}
	}
	parents := c.Parents()
	kept.Reserve(c.count)
	const rowsAtOnce = 2048
	var rows []PostID
	for some := range slices.Chunk(c.ByTime(), rowsAtOnce) {
		if err := checkpoint(kept.count, c.count); err != nil {
			return nil, err
		}
		rows = rows[:0]
		for _, id := range some {
			if parent := parents[id]; parent != NoPost && c.IsContext(parent) {
				rows = append(rows, parent)
			}
			rows = append(rows, id)
		}
		kept.addRows(c, rows)
	}
	return kept, nil
}
