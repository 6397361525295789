package workspace

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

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

// text is sized for UTF-8, and points into the bytes.
func (c *cursor) text() string {
	written := c.sized()
	if !utf8.Valid(written) {
		c.isBroken = true
		return ""
	}
	return intern.View(written)
}
