package corpus

// deletions remembers what was deleted, so that a deletion holds for a post that comes after it.
type deletions struct {
	// hasKey is indexed by keyID, and hasAuthor by AuthorID.
	hasKey, hasAuthor sparse[bool]
	// keys has the deleted ids in the order of their deletion.
	keys []keyID
	// early counts the posts whose deletion came before them.
	early int
}

func (d *deletions) cover(key keyID, author AuthorID) bool {
	return d.hasKey.at(int(key)) || d.hasAuthor.at(int(author))
}

// DeletedOnArrival counts the posts that were added after their own deletion.
func (c *Corpus) DeletedOnArrival() int { return c.deletions.early }

// Delete stops counting the posts with this id, now and to come. It reports whether there was one.
func (c *Corpus) Delete(id string) bool {
	key := c.index.add(id)
	if key == 0 || c.deletions.hasKey.at(int(key)) {
		return false
	}
	c.deletions.hasKey.set(int(key), true, cap(c.index.first))
	c.deletions.keys = append(c.deletions.keys, key)
	before := c.retired
	if c.index.isShared.at(int(key)) {
		for row, own := range c.keys {
			if own == key {
				c.delete(PostID(row))
			}
		}
	} else if row := c.index.first[key]; row != NoPost {
		c.delete(row)
	}
	return c.retired > before
}

// DeleteAuthor deletes all of an author's posts, now and to come. It returns how many were counted.
func (c *Corpus) DeleteAuthor(name string) (count int) {
	if name == "" {
		return 0
	}
	author, isKnown := c.FindAuthor(name)
	if !isKnown {
		spelling := c.addHandle(name, neverWritten)
		author = c.authors.authorOf[spelling]
	}
	c.deletions.hasAuthor.set(int(author), true, cap(c.authors.shown))
	if !isKnown {
		return 0
	}
	for id, writer := range c.Authors {
		if writer == author {
			count += c.delete(PostID(id))
		}
	}
	return count
}

// delete returns 1 if the row was counted, and else 0.
func (c *Corpus) delete(id PostID) int {
	before := c.count
	c.retire(id, deleted)
	return before - c.count
}

func (c *Corpus) retire(id PostID, as status) {
	if c.isRetired(id) {
		return
	}
	if c.IsCounted(id) {
		c.count--
		if c.isLive[id] {
			c.liveCount--
		}
	}
	c.statuses[id] = as
	c.retired++
	c.version++
}
