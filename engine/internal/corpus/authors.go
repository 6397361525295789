package corpus

import (
	"strings"

	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// AuthorID numbers an author; 0 is the unknown one. Handles that differ only in case are one author.
type AuthorID uint32

// spellingID numbers a handle as it was written; 0 is none.
type spellingID uint32

type authorIndex struct {
	// spellings also holds the folded form of each handle.
	spellings *intern.Table
	// authorOf and uses are indexed by spellingID, and shown by AuthorID.
	authorOf []AuthorID
	uses     []use
	shown    []spellingID
}

// use is the most trusted place in which a spelling was seen.
type use uint8

const (
	neverWritten use = iota
	inRepost
	asAuthor
)

func newAuthorIndex() authorIndex {
	return authorIndex{spellings: intern.New(), authorOf: []AuthorID{0}, uses: []use{asAuthor}, shown: []spellingID{0}}
}

// AuthorCount is one more than the highest AuthorID.
func (c *Corpus) AuthorCount() int { return len(c.authors.shown) }

// AuthorName returns an author's handle. Of several spellings it prefers the author's own to one in
// a repost, then one in mixed case, then the first in byte order.
func (c *Corpus) AuthorName(id AuthorID) string { return c.authors.text(c.authors.shown[id]) }

// FindAuthor returns the number of a handle, in any case.
func (c *Corpus) FindAuthor(name string) (AuthorID, bool) {
	spelling, found := c.authors.spellings.Find(name)
	if !found {
		spelling, found = c.authors.spellings.Find(post.FoldHandle(name))
	}
	return c.authors.authorOf[spelling], found
}

func (a *authorIndex) text(id spellingID) string { return a.spellings.String(uint32(id)) }

func (c *Corpus) addHandle(handle string, seen use) spellingID {
	if handle == "" {
		return 0
	}
	id, isNew := c.authors.spellings.Add(handle)
	return c.noteSpelling(spellingID(id), isNew, seen)
}

// noteSpelling must follow each addition to the table of spellings.
func (c *Corpus) noteSpelling(id spellingID, isNew bool, seen use) spellingID {
	a := &c.authors
	if isNew {
		a.authorOf = append(a.authorOf, 0)
		a.uses = append(a.uses, neverWritten)
		handle := a.text(id)
		author := AuthorID(len(a.shown))
		if folded := post.FoldHandle(handle); folded != handle {
			known := c.addHandle(folded, neverWritten)
			author = a.authorOf[known]
		} else {
			a.shown = append(a.shown, id)
		}
		a.authorOf[id] = author
	}
	if seen > a.uses[id] {
		a.uses[id] = seen
		if shown := &a.shown[a.authorOf[id]]; *shown != id && a.isBetter(id, *shown) {
			*shown = id
			c.version++
		}
	}
	return id
}

func (a *authorIndex) isBetter(id, other spellingID) bool {
	if a.uses[id] != a.uses[other] {
		return a.uses[id] > a.uses[other]
	}
	handle, otherHandle := a.text(id), a.text(other)
	if isMixedCase(handle) != isMixedCase(otherHandle) {
		return isMixedCase(handle)
	}
	return handle < otherHandle
}

func isMixedCase(s string) bool { return s != strings.ToLower(s) && s != strings.ToUpper(s) }
