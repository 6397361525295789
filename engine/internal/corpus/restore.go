package corpus

import (
	"slices"

	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// Grow adds empty rows, for a workspace to fill in column by column. Nothing else may use the corpus until Settle.
func (c *Corpus) Grow(rows int) (first PostID) {
	first = PostID(c.Rows())
	for _, column := range c.rowColumns() {
		column.grow(rows)
	}
	return first
}

// RestoreTokens spares Settle the reading of a text, if it is the first that has no tokens yet. Links is as from TextLinks.
func (c *Corpus) RestoreTokens(id TextID, tokens []text.TermID, links string) {
	if store := &c.texts; int(id) == c.TextCount() {
		store.spans = append(store.spans, store.tokens.Add(tokens))
		store.links = append(store.links, c.name(links))
	}
}

// Settle makes posts of the rows from first on. It merges none, since they were apart when they were
// stored. The corpus must know of no deletion.
func (c *Corpus) Settle(first PostID) {
	isSplit := slices.ContainsFunc(c.rtAuthors[first:], func(handle spellingID) bool { return handle != 0 })
	for id := first; int(id) < c.Rows(); id++ {
		if c.IsCounted(id) {
			c.count++
		}
		c.addHandle(c.Attribute(post.RepostedAuthor).Of(id), inRepost)
		if !isSplit {
			c.splitRT(id)
		}
		c.fileRow(id)
	}
	c.readNewTexts()
	c.fillLinks(first)
	c.version++
}

// splitRT is for a post that was stored with its "RT @name: " prefix in its text.
func (c *Corpus) splitRT(id PostID) {
	if handle, body := post.SplitRT(c.Text(c.Texts[id])); handle != "" {
		number, _ := c.texts.bodies.Add(body)
		c.Texts[id] = TextID(number)
		c.rtAuthors[id] = c.addHandle(handle, inRepost)
	}
}

// fileRow puts a row where add will look for it.
func (c *Corpus) fileRow(id PostID) {
	contentKey := func(written string) keyID {
		return c.contentKey(written, c.Times[id], c.AuthorName(c.Authors[id]), c.fullText(id))
	}
	key := c.keys[id]
	if key == 0 || c.index.number(key) == 0 && c.index.text(key)[0] == contentKeyMark {
		key = contentKey(c.index.text(key))
		c.keys[id] = key
	}
	if c.index.first[key] == NoPost {
		c.index.first[key] = id
		return
	}
	filedUnder := c.candidateKey(new(c.Post(id)), key)
	if c.index.isCrowded(filedUnder) {
		filedUnder = contentKey(c.ID(id))
	}
	c.index.share(key, filedUnder, id)
}
