package corpus

import (
	"github.com/hubbub/hubbub/engine/internal/post"
)

// family caches the links between posts for one version of the corpus.
type family struct {
	version  int
	parents  []PostID
	children []int32
}

// Parents returns, for each row, the loaded post that it reposts, answers or quotes, or NoPost. A
// parent may be context. Bad data can make a cycle of several posts.
func (c *Corpus) Parents() []PostID {
	c.linkFamily()
	return c.family.parents
}

// Children returns, for each row, how many counted posts have it as their parent.
func (c *Corpus) Children() []int32 {
	c.linkFamily()
	return c.family.children
}

// RepostedAuthor returns whom a repost or quote passes on, even if the original is not loaded, or 0.
func (c *Corpus) RepostedAuthor(id PostID) AuthorID {
	if kind := c.Kinds[id]; kind != post.Repost && kind != post.Quote {
		return 0
	}
	if parent := c.Parents()[id]; parent != NoPost && c.Authors[parent] != 0 {
		return c.Authors[parent]
	}
	return c.credited[id]
}

// Credited returns the author named in a post's "RT @name: " prefix, or 0.
func (c *Corpus) Credited(id PostID) AuthorID { return c.credited[id] }

func (c *Corpus) linkFamily() {
	if c.family.version == c.version {
		return
	}
	parents, children := make([]PostID, c.Rows()), make([]int32, c.Rows())
	var orphans []PostID
	for id, key := range c.parentKeys {
		parent := c.postOfKey[key]
		if parent != NoPost && (parent == PostID(id) || c.statuses[parent] == deleted) {
			parent = NoPost
		}
		parents[id] = parent
		if key == 0 && c.credited[id] != 0 {
			orphans = append(orphans, PostID(id))
		}
	}
	c.adoptByText(orphans, parents)
	for id, parent := range parents {
		if parent != NoPost && c.statuses[id] == counted {
			children[parent]++
		}
	}
	c.family = family{c.version, parents, children}
}

// adoptByText finds the parents of reposts that have no parent id, from the credited author and the
// start of the text: the end is often cut off. Of several candidates, the longest match wins.
func (c *Corpus) adoptByText(orphans, parents []PostID) {
	if len(orphans) == 0 {
		return
	}
	type opening struct {
		author AuthorID
		text   string
	}
	const openingLength, mostCandidates = 24, 64
	openingOf := func(author AuthorID, id PostID) opening {
		body := c.Text(c.Texts[id])
		return opening{author, body[:min(len(body), openingLength)]}
	}
	isCredited := make([]bool, c.AuthorCount())
	for _, id := range orphans {
		isCredited[c.credited[id]] = true
	}
	originals := map[opening][]PostID{}
	for _, id := range c.ByTime() {
		if author := c.Authors[id]; isCredited[author] && c.credited[id] == 0 {
			if key := openingOf(author, id); len(originals[key]) < mostCandidates {
				originals[key] = append(originals[key], id)
			}
		}
	}
	for _, id := range orphans {
		body := c.Text(c.Texts[id])
		longest := len(body) * 3 / 4
		for _, original := range originals[openingOf(c.credited[id], id)] {
			if shared := sharedPrefix(body, c.Text(c.Texts[original])); shared > longest && c.Times[original] <= c.Times[id] {
				parents[id], longest = original, shared
			}
		}
	}
}

func sharedPrefix(a, b string) int {
	length := 0
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	return length
}
