package workspace

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// blockDecoder turns columns into posts, whose texts point into the block.
type blockDecoder struct {
	posts      []post.Post
	dictionary []string
	// rows, textBytes and fields are those of all blocks so far, and limit is the most bytes that they may come to.
	rows, textBytes, limit int
	fields                 map[string]bool
}

// decode returns posts that serve until the next call.
func (d *blockDecoder) decode(block []byte, limit int) ([]post.Post, error) {
	if d.fields == nil {
		d.fields = map[string]bool{}
	}
	d.limit = limit
	err := d.readColumns(block)
	if d.isOverLimit() {
		return nil, errExpansionLimit
	}
	return d.posts, err
}

// isOverLimit counts that a field takes room even in the rows that lack it.
func (d *blockDecoder) isOverLimit() bool {
	const cellBytes = 4
	return d.textBytes+cellBytes*len(d.fields)*d.rows > d.limit
}

func (d *blockDecoder) readColumns(block []byte) error {
	in := cursor{bytes: block}
	rows := in.count(maxRows)
	if rows == 0 {
		return fmt.Errorf("it must have 1 to %d posts", maxRows)
	}
	d.posts = slices.Grow(d.posts[:0], rows)[:rows]
	d.rows += rows
	for row := range d.posts {
		d.posts[row] = post.Post{Fields: d.posts[row].Fields[:0]}
	}
	last, hasTimes := "", false
	for !in.isAtEnd() {
		name := intern.View(in.sized())
		content := in.sized()
		if in.isBroken || name <= last || !utf8.ValidString(name) {
			return errors.New("its list of columns cannot be read")
		}
		if !d.readColumn(name, &cursor{bytes: content}) {
			return fmt.Errorf("its column %.60q cannot be read, or has an impossible value", name)
		}
		last = name
		hasTimes = hasTimes || name == timeColumn
	}
	if !hasTimes {
		return errors.New("its posts have no times")
	}
	return nil
}

func (d *blockDecoder) readColumn(name string, in *cursor) (isRight bool) {
	if column, isNumber := numberColumns[name]; isNumber {
		return d.readNumbers(in, column, name == timeColumn)
	}
	if column, isText := textColumns[name]; isText {
		return d.readTexts(in, column.set)
	}
	field, isField := strings.CutPrefix(name, fieldPrefix)
	if !isField {
		return true // A later release may add columns without raising the version.
	}
	d.fields[strings.Clone(field)] = true
	return d.readTexts(in, func(p *post.Post, value string) { p.Fields = append(p.Fields, post.Field{Name: field, Value: value}) })
}

func (d *blockDecoder) readNumbers(in *cursor, column numberColumn, isRequired bool) (isRight bool) {
	bitmap := in.take((len(d.posts) + 7) / 8)
	if in.isBroken {
		return false
	}
	var value int64
	for row := range d.posts {
		if bitmap[row>>3]>>(row&7)&1 == 0 {
			if isRequired {
				return false
			}
			continue
		}
		zigzag := in.number()
		value += int64(zigzag>>1) ^ -int64(zigzag&1)
		if !column.set(&d.posts[row], value) {
			return false
		}
	}
	return in.isAtEnd() && !in.isBroken
}

func (d *blockDecoder) readTexts(in *cursor, set func(*post.Post, string)) (isRight bool) {
	entries := in.count(len(d.posts))
	d.dictionary = append(d.dictionary[:0], "")
	for range entries {
		text := intern.View(in.sized())
		if !utf8.ValidString(text) {
			return false
		}
		d.dictionary = append(d.dictionary, text)
	}
	for row := range d.posts {
		text := d.dictionary[in.count(entries)]
		d.textBytes += len(text)
		if d.textBytes > d.limit {
			return false
		}
		if text != "" {
			set(&d.posts[row], text)
		}
	}
	return in.isAtEnd() && !in.isBroken
}

// cursor reads bytes that cannot be trusted. What is not there, or too large, reads as nothing and sets isBroken.
type cursor struct {
	bytes    []byte
	at       int
	isBroken bool
}

func (c *cursor) isAtEnd() bool { return c.at == len(c.bytes) }

func (c *cursor) number() uint64 {
	value, length := binary.Uvarint(c.bytes[c.at:])
	if length <= 0 {
		c.isBroken = true
		return 0
	}
	c.at += length
	return value
}

func (c *cursor) count(most int) int {
	value := c.number()
	if value > uint64(most) {
		c.isBroken = true
		return 0
	}
	return int(value)
}

func (c *cursor) take(length int) []byte {
	if length > len(c.bytes)-c.at {
		c.isBroken = true
		return nil
	}
	c.at += length
	return c.bytes[c.at-length : c.at]
}

// sized reads a length and then so many bytes.
func (c *cursor) sized() []byte { return c.take(c.count(len(c.bytes))) }
