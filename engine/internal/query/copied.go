package query

import (
	"slices"

	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// NeedsCopies reports whether the search holds is:copied, which is true of no post until UseCopies.
func (q *Query) NeedsCopies() bool {
	return q.operator == is && q.value == "copied" || slices.ContainsFunc(q.parts, (*Query).NeedsCopies)
}

// UseCopies tells the search which posts are copied.
func (q *Query) UseCopies(isCopied func(corpus.PostID) bool) {
	q.isCopied = isCopied
	for _, part := range q.parts {
		part.UseCopies(isCopied)
	}
}

func (q *Query) matchCopied(c *corpus.Corpus) corpus.Set {
	if q.isCopied == nil {
		return c.NewSet()
	}
	return c.Where(q.isCopied)
}
