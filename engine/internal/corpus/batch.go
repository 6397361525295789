package corpus

import (
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// BatchSize is how many posts AddBatch is fastest with.
const BatchSize = 128

// batch holds what is looked up for each of the posts being added.
type batch struct{ ids, authors, bodies []intern.Lookup }

// Add copies a post in. It returns false for a repeat of one that is already there.
func (c *Corpus) Add(p *post.Post) bool {
	rows := c.Rows()
	c.AddBatch([]post.Post{*p})
	return c.Rows() > rows
}

// AddBatch is Add for each post in turn, but faster. It returns how many were repeats, context aside.
func (c *Corpus) AddBatch(posts []post.Post) (repeats int) {
	b, first := &c.batch, c.Rows()
	b.ids, b.authors, b.bodies = b.ids[:0], b.authors[:0], b.bodies[:0]
	for i := range posts {
		_, body := splitCredit(posts[i].Text)
		b.ids = append(b.ids, intern.Lookup{Text: posts[i].ID})
		b.authors = append(b.authors, intern.Lookup{Text: posts[i].Author})
		b.bodies = append(b.bodies, intern.Lookup{Text: body})
	}
	c.keyNames.Prepare(b.ids)
	c.authorNames.Prepare(b.authors)
	c.texts.bodies.Prepare(b.bodies)
	for i := range posts {
		if !c.addRow(&posts[i], &b.ids[i], &b.authors[i], &b.bodies[i]) && !posts[i].IsContext {
			repeats++
		}
	}
	c.readNewTexts()
	for id := first; id < c.Rows(); id++ {
		if c.Links[id] == 0 {
			c.Links[id] = c.texts.links[c.Texts[id]]
		}
	}
	return repeats
}
