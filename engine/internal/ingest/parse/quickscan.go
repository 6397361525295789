package parse

import (
	"math/bits"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// In WebAssembly the standard library searches one byte at a time. These take eight.

const lowBits, highBits = 0x0101010101010101, 0x8080808080808080

// marksOf sets the high bit of the first byte that equals b. Later bytes may be marked wrongly.
func marksOf(word uint64, b byte) uint64 {
	word ^= lowBits * uint64(b)
	return (word - lowBits) &^ word & highBits
}

// NextOf returns the position of the first of three bytes from at on, or else the text's length.
func NextOf(text string, at int, a, b, c byte) int {
	for ; at+8 <= len(text); at += 8 {
		word := intern.Word(text, at)
		if marks := marksOf(word, a) | marksOf(word, b) | marksOf(word, c); marks != 0 {
			return at + bits.TrailingZeros64(marks)>>3
		}
	}
	for at < len(text) && text[at] != a && text[at] != b && text[at] != c {
		at++
	}
	return min(at, len(text))
}

// IsPlain reports whether a text is ASCII without either of two bytes.
func IsPlain(text string, a, b byte) bool {
	at, marks := 0, uint64(0)
	for ; at+8 <= len(text); at += 8 {
		word := intern.Word(text, at)
		marks |= word&highBits | marksOf(word, a) | marksOf(word, b)
	}
	for ; at < len(text); at++ {
		if text[at] >= 0x80 || text[at] == a || text[at] == b {
			return false
		}
	}
	return marks == 0
}

func IsDigits(text string) bool {
	at := 0
	for ; at+8 <= len(text); at += 8 {
		if word := intern.Word(text, at) ^ lowBits*'0'; (word|(word+lowBits*(0x80-10)))&highBits != 0 {
			return false
		}
	}
	for ; at < len(text); at++ {
		if !IsDigit(text[at]) {
			return false
		}
	}
	return text != ""
}
