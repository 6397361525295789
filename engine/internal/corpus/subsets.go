package corpus

// Sample returns a new slice of at most limit posts, at even steps through those given.
func Sample(posts []PostID, limit int) []PostID {
	sample := make([]PostID, min(len(posts), limit))
	for i := range sample {
		sample[i] = posts[i*len(posts)/len(sample)]
	}
	return sample
}

// FirstOfEachAuthor returns one post for each author, and every post that names none.
func (c *Corpus) FirstOfEachAuthor(posts []PostID) (firsts []PostID) {
	isSeen := make(map[AuthorID]bool, len(posts))
	for _, id := range posts {
		if author := c.Authors[id]; author == 0 || !isSeen[author] {
			isSeen[author] = true
			firsts = append(firsts, id)
		}
	}
	return firsts
}
