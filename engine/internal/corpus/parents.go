package corpus

import (
	"slices"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// parentIndex caches the links between posts for one version of the corpus.
type parentIndex struct {
	version  int
	parents  []PostID
	children []int32
}

// Parents returns, for each row, the loaded post that it reposts, answers or quotes, or NoPost. A
// parent may be context. Bad data can make a cycle of several posts.
func (c *Corpus) Parents() []PostID {
	c.linkParents()
	return c.parentIndex.parents
}

// Children returns, for each row, how many counted posts have it as their parent.
func (c *Corpus) Children() []int32 {
	c.linkParents()
	return c.parentIndex.children
}

// RepostedAuthor returns whom a repost or quote passes on, even if the original is not loaded, or 0.
func (c *Corpus) RepostedAuthor(id PostID) AuthorID {
	if kind := c.Kinds[id]; kind != post.Repost && kind != post.Quote {
		return 0
	}
	if parent := c.Parents()[id]; parent != NoPost && c.Authors[parent] != 0 {
		return c.Authors[parent]
	}
	if author := c.RTAuthor(id); author != 0 {
		return author
	}
	author, _ := c.FindAuthor(c.Attribute(post.RepostedAuthor).Of(id))
	return author
}

// RTAuthor returns the author named in a post's "RT @name: " prefix, or 0.
func (c *Corpus) RTAuthor(id PostID) AuthorID { return c.authors.authorOf[c.rtAuthors[id]] }

func (c *Corpus) linkParents() {
	if c.parentIndex.version == c.version {
		return
	}
	parents, children := make([]PostID, c.Rows()), make([]int32, c.Rows())
	var orphans []PostID
	sharers := c.indexSharedIDs()
	for id := range PostID(c.Rows()) {
		parents[id] = NoPost
		if c.parentKeys[id] != 0 {
			parents[id] = c.parentByID(id, sharers)
		} else if c.rtAuthors[id] != 0 {
			orphans = append(orphans, id)
		}
	}
	c.adoptByText(orphans, parents)
	for id, parent := range parents {
		if parent != NoPost && c.statuses[id] == counted {
			children[parent]++
		}
	}
	c.parentIndex = parentIndex{c.version, parents, children}
}

// scopedKey is an id within one file or chat. The scope is empty for an id that holds everywhere.
type scopedKey struct {
	key   keyID
	scope string
}

// scopes lists the files or chats within which an id in a row has its meaning.
func (c *Corpus) scopes(id PostID, key keyID) string {
	if scope := c.Attribute(post.IDScope).Of(id); scope != "" || !c.index.isRowNumber(key) {
		return scope
	}
	return c.Attribute(post.Source).Of(id)
}

// indexSharedIDs finds, for each id that several posts have and some post refers to, the earliest
// of those posts in each scope.
func (c *Corpus) indexSharedIDs() map[scopedKey]PostID {
	if len(c.index.isShared) == 0 {
		return nil
	}
	isWanted := make([]bool, len(c.index.first))
	for _, key := range c.parentKeys {
		isWanted[key] = c.index.isShared.at(int(key))
	}
	sharers := map[scopedKey]PostID{}
	for id := range PostID(c.Rows()) {
		key := c.keys[id]
		if !isWanted[key] || c.isRetired(id) {
			continue
		}
		for scope := range post.Members(c.scopes(id, key)) {
			if known, isKnown := sharers[scopedKey{key, scope}]; !isKnown || c.Compare(id, known) < 0 {
				sharers[scopedKey{key, scope}] = id
			}
		}
	}
	return sharers
}

func (c *Corpus) parentByID(id PostID, sharers map[scopedKey]PostID) PostID {
	key := c.parentKeys[id]
	parent := c.index.first[key]
	switch {
	case parent == NoPost:
	case c.index.isShared.at(int(key)):
		parent = NoPost
		for scope := range post.Members(c.scopes(id, key)) {
			if found, isKnown := sharers[scopedKey{key, scope}]; isKnown && parent == NoPost {
				parent = found
			}
		}
	case c.isRetired(parent) || !overlap(c.scopes(id, key), c.scopes(parent, key)):
		parent = NoPost
	}
	if parent == id {
		return NoPost
	}
	return parent
}

func overlap(list, other string) bool {
	if list == other {
		return true
	}
	members := slices.Collect(post.Members(other))
	for member := range post.Members(list) {
		if slices.Contains(members, member) {
			return true
		}
	}
	return false
}

// adoptByText finds the parents of reposts that have no parent id, from the reposted author and the
// start of the text: the end is often cut off. Of several candidates, the longest match wins.
func (c *Corpus) adoptByText(orphans, parents []PostID) {
	if len(orphans) == 0 {
		return
	}
	type opening struct {
		author AuthorID
		text   string
	}
	const openingLength, maxCandidates = 24, 64
	openingOf := func(author AuthorID, id PostID) opening {
		body := c.Text(c.Texts[id])
		return opening{author, body[:min(len(body), openingLength)]}
	}
	isReposted := make([]bool, c.AuthorCount())
	for _, id := range orphans {
		isReposted[c.RTAuthor(id)] = true
	}
	originals := map[opening][]PostID{}
	for _, id := range c.ByTime() {
		if author := c.Authors[id]; isReposted[author] && c.RTAuthor(id) == 0 {
			if key := openingOf(author, id); len(originals[key]) < maxCandidates {
				originals[key] = append(originals[key], id)
			}
		}
	}
	for _, id := range orphans {
		body := c.Text(c.Texts[id])
		longest := len(body) * 3 / 4
		for _, original := range originals[openingOf(c.RTAuthor(id), id)] {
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
