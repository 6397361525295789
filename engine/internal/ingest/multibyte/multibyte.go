// Package multibyte decodes the code pages of Chinese, Japanese and Korean from tables that are
// loaded on demand. Linking those of x/text would add 0.3 MB to every first download.
package multibyte

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

//go:generate go run ./generate -out ../../../../web/assets

// A table is a run of little-endian 16-bit letters, with zero where a sequence means nothing. Each
// byte from 0x80 has a row of 256: its own letter, and then that of each pair that it begins.
// GB18030's table goes on with its sequences of four bytes below U+10000.
const (
	Pairs = 128 * 256
	Quads = 39420
	// firstAstralQuad is the sequence for U+10000. The higher letters follow in order.
	firstAstralQuad = 189000
)

// Decoder turns one code page into UTF-8. It has no state, so it can serve many files.
type Decoder struct {
	transform.NopResetter
	table []byte
}

// AssetName returns the file of web/assets that holds a code page's table.
func AssetName(codePage string) string { return "codepage-" + codePage + ".gz" }

// Load reads a code page's table.
func Load(codePage string, asset func(name string) ([]byte, error)) (*Decoder, error) {
	packed, err := asset(AssetName(codePage))
	if err != nil {
		return nil, err
	}
	source, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, fmt.Errorf("the table of %s is damaged: %w", codePage, err)
	}
	table, err := io.ReadAll(source)
	if err != nil || len(table) != 2*Pairs && len(table) != 2*(Pairs+Quads) {
		return nil, fmt.Errorf("the table of %s is damaged", codePage)
	}
	return &Decoder{table: table}, nil
}

// Transform implements transform.Transformer. What means nothing becomes U+FFFD.
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	const maxSequence = 4
	for read < len(src) {
		if !atEOF && src[read] >= utf8.RuneSelf && len(src)-read < maxSequence {
			return written, read, transform.ErrShortSrc
		}
		letter, size := d.next(src[read:])
		if written+utf8.RuneLen(letter) > len(dst) {
			return written, read, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], letter)
		read += size
	}
	return written, read, nil
}

// next never lets a bad sequence swallow an ASCII byte, which may be a table's separator.
func (d *Decoder) next(src []byte) (letter rune, size int) {
	if src[0] < utf8.RuneSelf {
		return rune(src[0]), 1
	}
	row := int(src[0]-utf8.RuneSelf) * 256
	if single := d.at(row); single != 0 {
		return single, 1
	}
	if quad := d.quad(src); quad != 0 {
		return quad, 4
	}
	switch {
	case len(src) == 1:
		return utf8.RuneError, 1
	case d.at(row+int(src[1])) != 0:
		return d.at(row + int(src[1])), 2
	case src[1] < utf8.RuneSelf:
		return utf8.RuneError, 1
	}
	return utf8.RuneError, 2
}

// quad returns zero unless src begins with one of GB18030's sequences of four bytes.
func (d *Decoder) quad(src []byte) rune {
	isHigh := func(b byte) bool { return 0x81 <= b && b <= 0xfe }
	isDigit := func(b byte) bool { return '0' <= b && b <= '9' }
	if len(d.table) == 2*Pairs || len(src) < 4 || !isHigh(src[0]) || !isDigit(src[1]) || !isHigh(src[2]) || !isDigit(src[3]) {
		return 0
	}
	index := ((int(src[0]-0x81)*10+int(src[1]-'0'))*126+int(src[2]-0x81))*10 + int(src[3]-'0')
	if index < Quads {
		return cmp.Or(d.at(Pairs+index), utf8.RuneError)
	}
	if letter := rune(index - firstAstralQuad + 0x10000); index >= firstAstralQuad && letter <= utf8.MaxRune {
		return letter
	}
	return 0
}

func (d *Decoder) at(index int) rune { return rune(binary.LittleEndian.Uint16(d.table[2*index:])) }
