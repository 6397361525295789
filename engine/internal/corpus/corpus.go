// Package corpus stores posts in append-only, pointer-free columns.
//
// Posts arrive in any order, repeat, get deleted, and name parents that come later or never. A row
// is never reused: a deleted or replaced post only stops being counted.
package corpus

import (
	"encoding/binary"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// PostID is a row. Rows follow the order of arrival, which must never reach a result.
type PostID int32

// NoPost stands for a post that is not loaded.
const NoPost PostID = -1

// AuthorID numbers an author; 0 is the unknown one.
type AuthorID uint32

// NameID numbers a language, a place name or a list of links; 0 is none.
type NameID uint32

// keyID numbers a post's id, whether or not that post is loaded.
type keyID uint32

type status uint8

const (
	counted status = iota
	context
	deleted
	replaced
)

// Corpus holds the posts. The exported columns take a PostID and are for reading only.
type Corpus struct {
	Times      []int64
	Authors    []AuthorID
	Texts      []TextID
	Kinds      []post.Kind
	Lats, Lons []float64
	Locations  []post.Location
	Langs      []NameID
	Places     []NameID
	// Links holds each post's addresses as one name, separated by spaces.
	Links []NameID

	Vocabulary *text.Vocabulary
	Tokenizer  *text.Tokenizer

	statuses         []status
	isLive           []bool
	profiles         []NameID
	keys, parentKeys []keyID
	// credited is the author in an "RT @name: " prefix, which is kept out of the shared text.
	credited []AuthorID

	keyNames, authorNames, names *intern.Table
	postOfKey                    []PostID
	texts                        textStore

	count, liveCount, retired int
	version, located          int
	order                     timeOrder
	family                    family
	batch                     batch
	scratch                   []byte
}

// New returns an empty corpus.
func New(tokenizer *text.Tokenizer) *Corpus {
	return &Corpus{
		Vocabulary: text.NewVocabulary(), Tokenizer: tokenizer,
		keyNames: intern.New(), authorNames: intern.New(), names: intern.New(),
		postOfKey: []PostID{NoPost}, texts: newTextStore(),
	}
}

// Rows is one more than the highest PostID. It includes context and deleted posts.
func (c *Corpus) Rows() int { return len(c.Times) }

// Count is the number of counted posts.
func (c *Corpus) Count() int { return c.count }

// IsCounted reports whether a row is a post of the data, rather than context or deleted.
func (c *Corpus) IsCounted(id PostID) bool { return c.statuses[id] == counted }

// IsContext reports whether a row is an original that was only embedded in another post.
func (c *Corpus) IsContext(id PostID) bool { return c.statuses[id] == context }

// Version grows with every change.
func (c *Corpus) Version() int { return c.version }

// AuthorCount is one more than the highest AuthorID.
func (c *Corpus) AuthorCount() int { return c.authorNames.Len() }

// AuthorName returns an author's handle.
func (c *Corpus) AuthorName(id AuthorID) string { return c.authorNames.String(uint32(id)) }

// FindAuthor returns the number of a handle, spelt exactly.
func (c *Corpus) FindAuthor(name string) (AuthorID, bool) {
	id, found := c.authorNames.Find(name)
	return AuthorID(id), found
}

// NameCount is one more than the highest NameID.
func (c *Corpus) NameCount() int { return c.names.Len() }

// Name returns a language, a place name or a list of links.
func (c *Corpus) Name(id NameID) string { return c.names.String(uint32(id)) }

// addRow leaves a new text's terms and links to its caller.
func (c *Corpus) addRow(p *post.Post, id, author, body *intern.Lookup) bool {
	key := c.keyOf(p, id, body.Text)
	if known := c.postOfKey[key]; known != NoPost {
		was := c.statuses[known]
		isBetter := was == context && !p.IsContext || was == counted && p.IsEdit && c.Text(c.Texts[known]) != body.Text
		if !isBetter {
			return false
		}
		c.retire(known, replaced)
	}
	c.postOfKey[key] = PostID(c.Rows())
	textID, _ := c.texts.bodies.AddPrepared(body)
	authorID, _ := c.authorNames.AddPrepared(author)
	var credited AuthorID
	if len(body.Text) < len(p.Text) {
		name, _ := splitCredit(p.Text)
		credited = c.author(name)
	}
	var links NameID
	if len(p.Links) > 0 {
		links = c.name(strings.Join(p.Links, " "))
	}
	state := context
	if !p.IsContext {
		state = counted
		c.count++
		if p.IsLive {
			c.liveCount++
		}
	}
	c.Times = append(c.Times, p.Time)
	c.Authors = append(c.Authors, AuthorID(authorID))
	c.Texts = append(c.Texts, TextID(textID))
	c.Kinds = append(c.Kinds, p.Kind)
	c.Lats = append(c.Lats, p.Lat)
	c.Lons = append(c.Lons, p.Lon)
	c.Locations = append(c.Locations, p.Location)
	c.Langs = append(c.Langs, c.name(p.Lang))
	c.Places = append(c.Places, c.name(p.Place))
	c.Links = append(c.Links, links)
	c.statuses = append(c.statuses, state)
	c.isLive = append(c.isLive, p.IsLive)
	c.profiles = append(c.profiles, c.name(p.Profile))
	c.keys = append(c.keys, key)
	c.parentKeys = append(c.parentKeys, c.key(p.Parent))
	c.credited = append(c.credited, credited)
	c.version++
	return true
}

// contentKeyMark starts a key that is made from a post's content. The post's id, if any, follows
// the hashes.
const (
	contentKeyMark   = 0
	contentKeyLength = 1 + 3*8
)

// keyOf returns what identifies a post: its id, or else its time, author and text.
func (c *Corpus) keyOf(p *post.Post, id *intern.Lookup, body string) keyID {
	if p.ID != "" && p.ID[0] != contentKeyMark {
		key := c.numbered(c.keyNames.AddPrepared(id))
		known := c.postOfKey[key]
		// Two files that each number their rows from 1 must not swallow each other.
		if known == NoPost || p.IsEdit || p.IsContext || !isRowNumber(p.ID) || c.isSamePost(known, p.Time, body) {
			return key
		}
	}
	key := append(c.scratch[:0], contentKeyMark)
	key = binary.BigEndian.AppendUint64(key, uint64(p.Time))
	key = binary.BigEndian.AppendUint64(key, intern.Hash(p.Author))
	key = binary.BigEndian.AppendUint64(key, intern.Hash(p.Text))
	c.scratch = append(key, p.ID...)
	return c.key(intern.View(c.scratch))
}

func (c *Corpus) isSamePost(known PostID, time int64, body string) bool {
	return c.statuses[known] == context || c.Times[known] == time || c.Text(c.Texts[known]) == body
}

func isRowNumber(id string) bool { return len(id) < 9 && strings.Trim(id, "0123456789") == "" }

func (c *Corpus) key(id string) keyID {
	if id == "" {
		return 0
	}
	return c.numbered(c.keyNames.Add(id))
}

func (c *Corpus) numbered(key uint32, isNew bool) keyID {
	if isNew {
		c.postOfKey = append(c.postOfKey, NoPost)
	}
	return keyID(key)
}

func (c *Corpus) author(name string) AuthorID {
	id, _ := c.authorNames.Add(name)
	return AuthorID(id)
}

func (c *Corpus) name(name string) NameID {
	if name == "" {
		return 0
	}
	id, _ := c.names.Add(name)
	return NameID(id)
}

// splitCredit separates the "RT @name: " prefix, so that a repost shares its original's text.
func splitCredit(full string) (credited, body string) {
	if rest, isRepost := strings.CutPrefix(full, "RT @"); isRepost {
		end := 0
		for end < len(rest) && rest[end] != ':' && rest[end] != ' ' && rest[end] != '\n' {
			end++
		}
		if end > 0 && strings.HasPrefix(rest[end:], ": ") {
			return rest[:end], rest[end+2:]
		}
	}
	return "", full
}

// Find returns the post with this id, or NoPost.
func (c *Corpus) Find(id string) PostID {
	key, _ := c.keyNames.Find(id)
	return c.postOfKey[key]
}

// Delete stops counting the post with this id, and reports whether there was one.
func (c *Corpus) Delete(id string) bool {
	known := c.Find(id)
	if known == NoPost || c.statuses[known] == deleted {
		return false
	}
	c.retire(known, deleted)
	return true
}

// DeleteAuthor deletes all of an author's posts, and returns how many were counted.
func (c *Corpus) DeleteAuthor(name string) int {
	author, found := c.FindAuthor(name)
	if !found || name == "" {
		return 0
	}
	before := c.count
	for id, writer := range c.Authors {
		if writer == author {
			c.retire(PostID(id), deleted)
		}
	}
	return before - c.count
}

func (c *Corpus) retire(id PostID, as status) {
	was := c.statuses[id]
	if was == deleted || was == replaced {
		return
	}
	if c.retired++; was == counted {
		c.count--
		if c.isLive[id] {
			c.liveCount--
		}
	}
	c.statuses[id] = as
	c.version++
}
