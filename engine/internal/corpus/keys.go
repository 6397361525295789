package corpus

import (
	"cmp"
	"encoding/binary"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// keyID numbers a post's id, whether or not that post is loaded, or a key made from its content; 0 is none.
type keyID uint32

// keyIndex finds the rows that a new record may be a copy of. Nearly always that is the one row
// with its id. Different posts can share an id, though: see candidateKey.
type keyIndex struct {
	// numbers gives the keyIDs. Most ids are numbers themselves. Any other stands there as its
	// number in names, with isName added.
	numbers intern.Numbers
	names   *intern.Table
	// first is indexed by keyID. It has the first of the rows that are filed under a key, or NoPost.
	first []PostID
	// further has the others, of the few keys that have more.
	further map[keyID][]PostID
	// isShared marks the ids that more than one post has.
	isShared sparse[bool]
}

// isName is above every number of maxDigits.
const isName, maxDigits = 3 << 62, 19

func newKeyIndex() keyIndex {
	return keyIndex{names: intern.New(), first: []PostID{NoPost}, further: map[keyID][]PostID{}}
}

// numberIn accepts the ids that strconv.FormatUint gives back.
func numberIn(id string) (number uint64, isNumber bool) {
	if id == "" || len(id) > maxDigits || id[0] == '0' {
		return 0, false
	}
	for i := range len(id) {
		digit := id[i] - '0'
		if digit > 9 {
			return 0, false
		}
		number = 10*number + uint64(digit)
	}
	return number, true
}

func (x *keyIndex) add(id string) keyID {
	if id == "" {
		return 0
	}
	number, isNumber := numberIn(id)
	if !isNumber {
		name, _ := x.names.Add(id)
		number = isName + uint64(name)
	}
	return x.addNumber(number)
}

func (x *keyIndex) addNumber(number uint64) keyID {
	key, isNew := x.numbers.Add(number)
	if isNew {
		x.first = append(x.first, NoPost)
	}
	return keyID(key)
}

func (x *keyIndex) find(id string) keyID {
	number, isNumber := numberIn(id)
	if !isNumber {
		name, _ := x.names.Find(id)
		number = isName + uint64(name)
	}
	return keyID(x.numbers.Find(number))
}

// number returns 0 for a key that is none.
func (x *keyIndex) number(key keyID) uint64 {
	if key == 0 || x.numbers.Value(uint32(key)) >= isName {
		return 0
	}
	return x.numbers.Value(uint32(key))
}

func (x *keyIndex) text(key keyID) string {
	if key == 0 {
		return ""
	}
	number := x.numbers.Value(uint32(key))
	if number >= isName {
		return x.names.String(uint32(number - isName))
	}
	return strconv.FormatUint(number, 10)
}

// compare puts shorter keys first, and so numbers in their natural order.
func (x *keyIndex) compare(a, b keyID) int {
	if first, second := x.numbers.Value(uint32(a)), x.numbers.Value(uint32(b)); first < isName && second < isName {
		return cmp.Compare(first, second)
	}
	first, second := x.text(a), x.text(b)
	return cmp.Or(cmp.Compare(len(first), len(second)), strings.Compare(first, second))
}

// isRowNumber reports whether a key is so short a number that it may only count the rows of its file.
func (x *keyIndex) isRowNumber(key keyID) bool {
	const rowDigits, limit = 8, 1e8
	if number := x.numbers.Value(uint32(key)); number < isName {
		return number < limit
	}
	id := x.text(key)
	return len(id) <= rowDigits && strings.Trim(id, "0123456789") == ""
}

// rows appends the rows that are filed under a key.
func (x *keyIndex) rows(to []PostID, key keyID) []PostID {
	if x.first[key] == NoPost {
		return to
	}
	return append(append(to, x.first[key]), x.further[key]...)
}

// isCrowded reports that so many posts share a key that it must name their thread. Comparing each with all
// would take quadratic time.
func (x *keyIndex) isCrowded(key keyID) bool {
	const maxCandidates = 16
	return len(x.further[key])+1 >= maxCandidates
}

// share files one more of the different posts that have one id.
func (x *keyIndex) share(key, filedUnder keyID, row PostID) {
	if x.first[filedUnder] == NoPost {
		x.first[filedUnder] = row
	} else {
		x.further[filedUnder] = append(x.further[filedUnder], row)
	}
	x.isShared.set(int(key), true, cap(x.first))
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
func (c *Corpus) keyOf(p *post.Post) keyID {
	if p.ID == "" || p.ID[0] == contentKeyMark {
		return c.contentKey(p.ID, p.Time, p.Author, p.Text)
	}
	return c.index.add(p.ID)
}

// candidateKey returns the key under which a record's copies are filed. An id that belongs to one
// file or chat names the same post elsewhere only if the time agrees too.
func (c *Corpus) candidateKey(p *post.Post, key keyID) keyID {
	if first := c.index.first[key]; first != NoPost && c.Times[first] != p.Time && (p.IDScope != "" || c.index.isRowNumber(key)) {
		return c.contentKey(p.ID, p.Time, "", "")
	}
	return key
}

// Find returns a post with this id, or NoPost.
func (c *Corpus) Find(id string) PostID { return c.index.first[c.index.find(id)] }

// ID returns the id that a post came with, which may be empty.
func (c *Corpus) ID(id PostID) string { return c.writtenID(c.keys[id]) }

func (c *Corpus) writtenID(key keyID) string {
	written := c.index.text(key)
	if written[0] == contentKeyMark {
		return written[contentKeyLength:]
	}
	return written
}

// IDHash is the same on every run, and is faster than a hash of ID.
func (c *Corpus) IDHash(id PostID) uint64 {
	if number := c.index.number(c.keys[id]); number != 0 {
		return number
	}
	return intern.Hash(c.ID(id))
}
