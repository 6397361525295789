// Package copies finds the texts that say the same in the same words, and the posts that were pasted
// or filled in from a template. It reports what was seen, and knows nothing of anyone's intent.
package copies

import (
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// Index serves one corpus while that only grows and deletes. The zero value is ready for Update.
type Index struct {
	wordings wordingTable
	// version is one more than that of the corpus when the posts were last marked.
	version int
	// groupOf is keyed by PostID, and holds one more than an index into groups.
	groupOf []int32
	groups  []Group
}

// Group is a set of copied posts.
type Group struct {
	// IsTemplate is set when the posts share a frame and differ in its blanks.
	IsTemplate bool
	// Accounts is zero when the posts name no authors.
	Posts, Accounts int
	// First and Last are the times of the earliest and the latest post.
	First, Last int64
}

const checkpointEvery = 1 << 14

// Update reads the new texts, and marks the posts again if any have come or gone.
func (x *Index) Update(c *corpus.Corpus, checkpoint func(done, total int) error) error {
	if x.version == c.Version()+1 {
		return nil
	}
	if err := x.wordings.update(c, checkpoint); err != nil {
		return err
	}
	x.version = 0
	x.groups = nil
	x.groupOf = make([]int32, c.Rows())
	own := x.ownPosts(c)
	passes := []func(*corpus.Corpus, []corpus.PostID){x.markPasted, x.markHabits, x.markFrames}
	for i, mark := range passes {
		if err := checkpoint(i, len(passes)); err != nil {
			return err
		}
		mark(c, own)
	}
	x.version = c.Version() + 1
	return nil
}

// IsCopied reports whether a post was pasted or made from a template. Reposts never are.
func (x *Index) IsCopied(id corpus.PostID) bool { return x.groupOf[id] != 0 }

// GroupOf returns the copies that a post belongs to, or nil. Posts of one group get the same pointer.
func (x *Index) GroupOf(id corpus.PostID) *Group {
	if !x.IsCopied(id) {
		return nil
	}
	return &x.groups[x.groupOf[id]-1]
}

// ownPosts returns, in time order, the posts that present enough words as their author's own.
func (x *Index) ownPosts(c *corpus.Corpus) []corpus.PostID {
	own := make([]corpus.PostID, 0, c.Count())
	for _, id := range c.ByTime() {
		if c.Kinds[id] != post.Repost && c.RTAuthor(id) == 0 && x.wordings.texts[c.Texts[id]].canBeCopy {
			own = append(own, id)
		}
	}
	return own
}

// describe takes posts in time order.
func describe(c *corpus.Corpus, posts []corpus.PostID) Group {
	var accounts intern.Numbers
	for _, id := range posts {
		if author := c.Authors[id]; author != 0 {
			accounts.Add(uint64(author))
		}
	}
	return Group{Posts: len(posts), Accounts: accounts.Len() - 1, First: c.Times[posts[0]], Last: c.Times[posts[len(posts)-1]]}
}

func (x *Index) add(group Group, posts []corpus.PostID) {
	x.groups = append(x.groups, group)
	for _, id := range posts {
		x.groupOf[id] = int32(len(x.groups))
	}
}

// buckets sorts posts by a key below keys, and returns the buckets of at least minPosts, each in the
// order of posts. Key 0 stands for none.
func buckets(posts []corpus.PostID, keys, minPosts int, keyOf func(corpus.PostID) int) [][]corpus.PostID {
	counts := make([]int32, keys)
	for _, id := range posts {
		counts[keyOf(id)]++
	}
	var found [][]corpus.PostID
	places := counts
	for key, count := range counts {
		places[key] = -1
		if key != 0 && int(count) >= minPosts {
			places[key] = int32(len(found))
			found = append(found, make([]corpus.PostID, 0, count))
		}
	}
	for _, id := range posts {
		if place := places[keyOf(id)]; place >= 0 {
			found[place] = append(found[place], id)
		}
	}
	return found
}
