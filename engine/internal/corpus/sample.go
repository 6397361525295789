package corpus

import (
	"cmp"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// SampleTexts returns the first post of each of up to limit distinct texts. They are chosen and ordered
// by their hashes, so that the sample changes little as posts are added, and a text's chance grows with
// its copies.
func (c *Corpus) SampleTexts(limit int) []PostID {
	type entry struct {
		priority uint64
		post     PostID
	}
	firsts := make([]PostID, c.TextCount())
	copies := make([]uint32, c.TextCount())
	for _, id := range c.WithContext() {
		said := c.Texts[id]
		if copies[said] == 0 {
			firsts[said] = id
		}
		copies[said]++
	}
	var sample []entry
	cutoff := ^uint64(0)
	trim := func() {
		slices.SortFunc(sample, func(a, b entry) int {
			if a.priority != b.priority {
				return cmp.Compare(a.priority, b.priority)
			}
			return c.Compare(a.post, b.post)
		})
		if len(sample) > limit {
			sample = sample[:limit]
			cutoff = sample[limit-1].priority
		}
	}
	for said := TextID(1); int(said) < len(copies); said++ {
		if copies[said] == 0 {
			continue
		}
		if priority := intern.Hash(c.Text(said)) / uint64(copies[said]); priority <= cutoff {
			sample = append(sample, entry{priority, firsts[said]})
		}
		if len(sample) > 2*limit {
			trim()
		}
	}
	trim()
	posts := make([]PostID, len(sample))
	for i, chosen := range sample {
		posts[i] = chosen.post
	}
	return posts
}
