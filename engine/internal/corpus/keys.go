package corpus

import (
	"encoding/binary"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// keyID numbers a post's id, whether or not that post is loaded, or a key made from its content.
type keyID uint32

// keyIndex finds the rows that a new record may be a copy of. Nearly always that is the one row
// with its id. Different posts can share an id, though: see candidateKey.
type keyIndex struct {
	names *intern.Table
	// first is indexed by keyID. It has the first of the rows that are filed under a key, or NoPost.
	first []PostID
	// further has the others, of the few keys that have more.
	further map[keyID][]PostID
	// isShared marks the ids that more than one post has.
	isShared sparse[bool]
}

func newKeyIndex() keyIndex {
	return keyIndex{names: intern.New(), first: []PostID{NoPost}, further: map[keyID][]PostID{}}
}

func (x *keyIndex) add(id string) keyID {
	if id == "" {
		return 0
	}
	return x.numbered(x.names.Add(id))
}

func (x *keyIndex) numbered(key uint32, isNew bool) keyID {
	if isNew {
		x.first = append(x.first, NoPost)
	}
	return keyID(key)
}

func (x *keyIndex) text(key keyID) string { return x.names.String(uint32(key)) }

// rows appends the rows that are filed under a key.
func (x *keyIndex) rows(to []PostID, key keyID) []PostID {
	if x.first[key] == NoPost {
		return to
	}
	return append(append(to, x.first[key]), x.further[key]...)
}

func (x *keyIndex) setRows(key keyID, rows []PostID) {
	x.first[key] = rows[0]
	if len(rows) > 1 {
		x.further[key] = append(x.further[key][:0], rows[1:]...)
	} else {
		delete(x.further, key)
	}
}

// A key that is made from content starts with contentKeyMark, and has the post's id, if any, after
// a time and two hashes.
const (
	contentKeyMark   = 0
	contentKeyLength = 1 + 3*8
)

func (c *Corpus) contentKey(id string, time int64, author, text string) keyID {
	key := append(c.scratch[:0], contentKeyMark)
	key = binary.BigEndian.AppendUint64(key, uint64(time))
	key = binary.BigEndian.AppendUint64(key, intern.Hash(post.FoldHandle(author)))
	key = binary.BigEndian.AppendUint64(key, intern.Hash(text))
	c.scratch = append(key, id...)
	return c.index.add(intern.View(c.scratch))
}

// keyOf returns what identifies a post: its id, or else its time, author and text.
func (c *Corpus) keyOf(p *post.Post, id *intern.Lookup) keyID {
	if p.ID == "" || p.ID[0] == contentKeyMark {
		return c.contentKey(p.ID, p.Time, p.Author, p.Text)
	}
	return c.index.numbered(c.index.names.AddPrepared(id))
}

// candidateKey returns the key under which a record's copies are filed. An id that belongs to one
// file or chat names the same post elsewhere only if the time agrees too.
func (c *Corpus) candidateKey(p *post.Post, key keyID) keyID {
	if first := c.index.first[key]; first != NoPost && c.Times[first] != p.Time && (p.IDScope != "" || isRowNumber(p.ID)) {
		return c.contentKey(p.ID, p.Time, "", "")
	}
	return key
}

func isRowNumber(id string) bool { return len(id) < 9 && strings.Trim(id, "0123456789") == "" }

// Find returns a post with this id, or NoPost.
func (c *Corpus) Find(id string) PostID {
	key, _ := c.index.names.Find(id)
	return c.index.first[key]
}

// ID returns the id that a post came with, which may be empty.
func (c *Corpus) ID(id PostID) string {
	key := c.index.text(c.keys[id])
	if key[0] == contentKeyMark {
		return key[contentKeyLength:]
	}
	return key
}
