package overview

import (
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/termcloud"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
)

type termCloud struct {
	store   *store.Store
	surface *ui.Surface
	words   []termcloud.Word
}

func newTermCloud(st *store.Store) *termCloud {
	c := &termCloud{store: st}
	c.surface = &ui.Surface{Store: st, Label: "Term cloud", Draw: c.draw, Hover: c.hover, Click: c.click}
	return c
}

func (c *termCloud) draw(width, height float64) *figure.Figure {
	f := figure.New(width, height, c.store.Theme.Paper)
	c.words = termcloud.Layout(store.ViewState[state](c.store).terms.Reply, f.Bounds().Grow(-14), c.store.Theme)
	for _, word := range c.words {
		f.Add(word.Label)
	}
	return f
}

func (c *termCloud) wordAt(at figure.Point) int {
	return slices.IndexFunc(c.words, func(word termcloud.Word) bool { return word.Label.Box().Contains(at) })
}

func (c *termCloud) hover(at figure.Point) string {
	if i := c.wordAt(at); i >= 0 {
		return c.words[i].Name + "\nPosts: " + ui.Number(c.words[i].Posts) + "\nClick to add it to the search"
	}
	return ""
}

func (c *termCloud) click(at figure.Point) {
	if i := c.wordAt(at); i >= 0 {
		c.store.Search(narrowed(c.store.SearchText(), c.words[i].Search()))
	}
}
