package overview

import (
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/cloud"
	"github.com/hubbub/hubbub/app/internal/page"
)

type termCloud struct {
	store   *page.Store
	surface *page.Surface
	words   []cloud.Word
}

func newTermCloud(store *page.Store) *termCloud {
	c := &termCloud{store: store}
	c.surface = &page.Surface{Store: store, Label: "Term cloud", Draw: c.draw, Hover: c.hover, Click: c.click}
	return c
}

func (c *termCloud) draw(width, height float64) *figure.Figure {
	f := figure.New(width, height, c.store.Theme.Paper)
	c.words = cloud.Layout(page.Kept[state](c.store).terms.Reply, f.Bounds().Grow(-14), c.store.Theme)
	for _, word := range c.words {
		f.Add(word.Label)
	}
	return f
}

func (c *termCloud) wordAt(at figure.Point) int {
	return slices.IndexFunc(c.words, func(word cloud.Word) bool { return word.Label.Box().Contains(at) })
}

func (c *termCloud) hover(at figure.Point) string {
	if i := c.wordAt(at); i >= 0 {
		return c.words[i].Term + "\nPosts: " + page.Number(c.words[i].Posts) + "\nClick to add it to the search"
	}
	return ""
}

func (c *termCloud) click(at figure.Point) {
	if i := c.wordAt(at); i >= 0 {
		c.store.Search(narrowed(c.store.Query(), c.words[i].Term))
	}
}
