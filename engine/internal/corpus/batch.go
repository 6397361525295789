package corpus

import (
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// BatchSize is how many posts AddBatch takes at most.
const BatchSize = intern.WarmBatch

// AddBatch is Add for each post in turn, but faster. It returns how many were repeats, context aside.
func (c *Corpus) AddBatch(posts []post.Post) (repeats int) {
	var ids, authors, bodies [BatchSize]string
	for i := range posts {
		ids[i], authors[i] = posts[i].ID, posts[i].Author
		_, bodies[i] = splitCredit(posts[i].Text)
	}
	c.keyNames.Warm(ids[:len(posts)])
	c.authorNames.Warm(authors[:len(posts)])
	c.texts.bodies.Warm(bodies[:len(posts)])
	for i := range posts {
		if !c.Add(&posts[i]) && !posts[i].IsContext {
			repeats++
		}
	}
	return repeats
}
