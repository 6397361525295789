package corpus

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

type timeOrder struct {
	posts []PostID
	// rows is how many rows have been sorted in.
	rows int
}

// ByTime returns the counted posts, earliest first, in an order that does not depend on the order
// of arrival. The slice is never changed afterwards, and callers must not change it.
func (c *Corpus) ByTime() []PostID {
	order := &c.order
	if order.rows == c.Rows() && len(order.posts) == c.count {
		return order.posts
	}
	fresh := make([]PostID, 0, c.Rows()-order.rows)
	for id := PostID(order.rows); int(id) < c.Rows(); id++ {
		if c.IsCounted(id) {
			fresh = append(fresh, id)
		}
	}
	if !slices.IsSortedFunc(fresh, c.Compare) {
		slices.SortFunc(fresh, c.Compare)
	}
	old := order.posts
	if len(old)+len(fresh) > c.count {
		old = slices.DeleteFunc(slices.Clone(old), func(id PostID) bool { return !c.IsCounted(id) })
	}
	order.posts = slices.Clip(c.merge(old, fresh))
	order.rows = c.Rows()
	return order.posts
}

// WithContext returns the counted posts and the context, in the order of ByTime.
func (c *Corpus) WithContext() []PostID {
	var originals []PostID
	for id := range PostID(c.Rows()) {
		if c.IsContext(id) {
			originals = append(originals, id)
		}
	}
	slices.SortFunc(originals, c.Compare)
	return c.merge(c.ByTime(), originals)
}

func (c *Corpus) merge(old, fresh []PostID) []PostID {
	if len(old) == 0 {
		return fresh
	}
	if len(fresh) == 0 {
		return old
	}
	// A feed adds near the end, so most of the old order is copied without comparing.
	settled, _ := slices.BinarySearchFunc(old, fresh[0], c.Compare)
	merged := append(make([]PostID, 0, len(old)+len(fresh)), old[:settled]...)
	for old = old[settled:]; len(old) > 0 && len(fresh) > 0; {
		if c.Compare(old[0], fresh[0]) <= 0 {
			merged = append(merged, old[0])
			old = old[1:]
		} else {
			merged = append(merged, fresh[0])
			fresh = fresh[1:]
		}
	}
	return append(append(merged, old...), fresh...)
}

// Compare orders posts by time and then by id, with numbers in their natural order. Posts that
// share both are ordered by author and text.
func (c *Corpus) Compare(a, b PostID) int {
	if order := cmp.Compare(c.Times[a], c.Times[b]); order != 0 {
		return order
	}
	if c.keys[a] == c.keys[b] {
		authorA, authorB := post.FoldHandle(c.AuthorName(c.Authors[a])), post.FoldHandle(c.AuthorName(c.Authors[b]))
		return cmp.Or(strings.Compare(authorA, authorB), strings.Compare(c.fullText(a), c.fullText(b)))
	}
	return c.index.compare(c.keys[a], c.keys[b])
}

// During returns the part of posts, which must be in time order, that lies in the range.
func (c *Corpus) During(posts []PostID, span api.TimeRange) []PostID {
	if span.IsZero() {
		return posts
	}
	posts = posts[sort.Search(len(posts), func(i int) bool { return c.Times[posts[i]] >= span.From }):]
	return slices.Clip(posts[:sort.Search(len(posts), func(i int) bool { return c.Times[posts[i]] >= span.To })])
}

// Span returns the range that just holds posts, which must be in time order.
func (c *Corpus) Span(posts []PostID) api.TimeRange {
	if len(posts) == 0 {
		return api.TimeRange{}
	}
	return api.TimeRange{From: c.Times[posts[0]], To: c.Times[posts[len(posts)-1]] + 1}
}

// Bulk is Span without long thin tails: an end is cut off where a few posts stretch it by more
// than the length that holds nine tenths of them.
func (c *Corpus) Bulk(posts []PostID) api.TimeRange {
	const minPosts, longTail = 40, 1
	whole := c.Span(posts)
	if len(posts) < minPosts {
		return whole
	}
	inside := len(posts) * 9 / 10
	core := whole
	for first := 0; first+inside <= len(posts); first += max(1, len(posts)/200) {
		if span := c.Span(posts[first : first+inside]); span.Duration() < core.Duration() {
			core = span
		}
	}
	length, bulk := core.Duration(), whole
	if core.From-whole.From > longTail*length {
		bulk.From = core.From - length/2
	}
	if whole.To-core.To > longTail*length {
		bulk.To = core.To + length/2
	}
	return c.Span(c.During(posts, bulk))
}
