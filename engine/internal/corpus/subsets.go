package corpus

import "github.com/hubbub/hubbub/engine/internal/intern"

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
	var seen intern.Numbers
	for _, id := range posts {
		if _, isNew := seen.Add(uint64(c.Authors[id])); isNew || c.Authors[id] == 0 {
			firsts = append(firsts, id)
		}
	}
	return firsts
}
