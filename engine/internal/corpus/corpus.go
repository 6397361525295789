// Package corpus stores posts in append-only, pointer-free columns.
//
// Posts arrive in any order, repeat, get deleted, and name parents that come later or never. A row
// is never reused, and keeps its time, author, text and parent: a copy that changes one of them gets
// a new row, and the old row only stops being counted. Counts, attributes and fields change in place.
package corpus

import (
	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// PostID is a row. Rows follow the order of arrival, which must never reach a result.
type PostID int32

// NoPost stands for a post that is not loaded.
const NoPost PostID = -1

// NameID numbers a language, a place name or a list of links; 0 is none.
type NameID uint32

type status uint8

// Workspaces store the first two.
const (
	counted status = iota
	context
	deleted
	replaced
)

// Corpus holds the posts. The exported columns are indexed by PostID and are for reading only.
type Corpus struct {
	Times      []int64
	Authors    []AuthorID
	Texts      []TextID
	Kinds      []post.Kind
	Lats, Lons []float64
	Locations  []post.Location
	// Links holds each post's addresses as one name, separated by spaces.
	Links []NameID

	Vocabulary *text.Vocabulary
	Tokenizer  *text.Tokenizer

	statuses                []status
	isLive                  []bool
	langs, places, profiles sparse[NameID]
	keys, parentKeys        []keyID
	// rtAuthors has the handle in an "RT @name: " prefix, which is kept out of the shared text.
	rtAuthors []spellingID
	// isLocated marks the positions that Locate gave.
	isLocated sparse[bool]
	// editTimes has an entry for each row that is an edit.
	editTimes map[PostID]int64
	details   details

	names     *intern.Table
	authors   authorIndex
	index     keyIndex
	texts     textStore
	deletions deletions

	count, liveCount, retired int
	version, located          int
	order                     timeOrder
	parentIndex               parentIndex
	batch                     batch
	scratch                   []byte
}

// New returns an empty corpus.
func New(tokenizer *text.Tokenizer) *Corpus {
	return &Corpus{
		Vocabulary: text.NewVocabulary(), Tokenizer: tokenizer, editTimes: map[PostID]int64{},
		names: intern.New(), authors: newAuthorIndex(), index: newKeyIndex(), texts: newTextStore(),
	}
}

// Rows is one more than the highest PostID. It includes context and deleted posts.
func (c *Corpus) Rows() int { return len(c.Times) }

// Items counts the rows and the distinct texts, which cost the views about as much memory each.
func (c *Corpus) Items() int { return c.Rows() + c.TextCount() - 1 }

// IsUnused reports that the corpus knows of no post, deletion or field.
func (c *Corpus) IsUnused() bool {
	return len(c.index.first) == 1 && c.AuthorCount() == 1 && len(c.details.fields) == 0
}

// Count is the number of counted posts.
func (c *Corpus) Count() int { return c.count }

// IsCounted reports whether a row is a post of the data, rather than context or deleted.
func (c *Corpus) IsCounted(id PostID) bool { return c.statuses[id] == counted }

// IsContext reports whether a row is an original that was only embedded in another post.
func (c *Corpus) IsContext(id PostID) bool { return c.statuses[id] == context }

// IsLive reports whether a post came from a feed, and so may expire.
func (c *Corpus) IsLive(id PostID) bool { return c.isLive[id] }

func (c *Corpus) isRetired(id PostID) bool { return c.statuses[id] >= deleted }

// Version grows with every change.
func (c *Corpus) Version() int { return c.version }

// NameCount is one more than the highest NameID.
func (c *Corpus) NameCount() int { return c.names.Len() }

// Name returns a language, a place name or a list of links.
func (c *Corpus) Name(id NameID) string { return c.names.String(uint32(id)) }

func (c *Corpus) name(name string) NameID {
	if name == "" {
		return 0
	}
	id, _ := c.names.Add(name)
	return NameID(id)
}

func (c *Corpus) setName(column *sparse[NameID], id PostID, name string) {
	if name != "" {
		column.set(int(id), c.name(name), cap(c.Times))
	}
}
