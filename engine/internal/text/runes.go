package text

import (
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"
)

var asciiLetters = func() (table [utf8.RuneSelf]bool) {
	for r := range rune(utf8.RuneSelf) {
		table[r] = unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_'
	}
	return table
}()

// wordEnders are the ASCII bytes that never join two runs of letters.
var wordEnders = func() (table [256]bool) {
	for r := range rune(utf8.RuneSelf) {
		table[r] = !asciiLetters[r] && !strings.ContainsRune("'.:", r)
	}
	return table
}()

// lowerWord counts the letters from A to Z that eight bytes start with, and puts those in lower case.
func lowerWord(word uint64) (lowered uint64, letters int) {
	const each, high = 0x0101010101010101, 0x8080808080808080
	lowered = word | each*0x20
	// Each sum reaches a byte's high bit from a bound on. Only a byte beyond ASCII carries into later ones.
	isLetter := (lowered + each*(0x80-'a')) &^ (lowered + each*(0x7F-'z')) &^ word
	return lowered, bits.TrailingZeros64(^isLetter&high) >> 3
}

// startsNothing are the ASCII bytes that no token begins with.
var startsNothing = func() (table [256]bool) {
	for r := range rune(utf8.RuneSelf) {
		table[r] = !asciiLetters[r] && !strings.ContainsRune("#@[", r)
	}
	return table
}()

func decode(s string) (r rune, size int) {
	if s[0] < utf8.RuneSelf {
		return rune(s[0]), 1
	}
	return utf8.DecodeRuneInString(s)
}

// runLength returns the length in bytes of the prefix whose runes all belong.
func runLength(s string, belongs func(rune) bool) int {
	for i, r := range s {
		if !belongs(r) {
			return i
		}
	}
	return len(s)
}

// letterRun is runLength for a set whose ASCII part is asciiLetters, which it passes without calls.
func letterRun(s string, belongs func(rune) bool) int {
	for end := range len(s) {
		if b := s[end]; b >= utf8.RuneSelf {
			return end + runLength(s[end:], belongs)
		} else if !asciiLetters[b] {
			return end
		}
	}
	return len(s)
}

func isDigit(b byte) bool { return b-'0' < 10 }

func isSpacedLetter(r rune) bool {
	if r < utf8.RuneSelf {
		return asciiLetters[r]
	}
	return isSpacedBeyondASCII(r)
}

func isSpacedBeyondASCII(r rune) bool {
	isEmojiPart := r >= 0xFE00 && r <= 0xFE0F || r == 0x20E3
	return !isUnspaced(r) && !isEmojiPart && (unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r))
}

func isAnyLetter(r rune) bool { return isSpacedLetter(r) || isUnspaced(r) }

func isHan(r rune) bool {
	return r >= 0x4E00 && r <= 0x9FFF || r >= 0x2E80 && unicode.Is(unicode.Han, r)
}

func isKana(r rune) bool {
	return r >= 0x3041 && r <= 0x30FF && r != '・' || r >= 0xFF66 && r <= 0xFF9F
}

func isKatakana(r rune) bool { return isKana(r) && r >= 0x30A1 }

func isThai(r rune) bool { return r >= 0xE01 && r <= 0xE7F }

// isUnspaced reports the letters of scripts that put no space between words: Thai, Lao, Burmese,
// Khmer, Japanese and Chinese.
func isUnspaced(r rune) bool {
	if r < 0xE01 {
		return false
	}
	return r <= 0xEFF || r >= 0x1000 && r <= 0x109F || r >= 0x1780 && r <= 0x17D3 || isKana(r) || isHan(r)
}

func isEmoji(r rune) bool {
	return r >= 0x1F000 && r <= 0x1FAFF && !isSkinTone(r) || r >= 0x2600 && r <= 0x27BF || r == '⭐'
}

func isSkinTone(r rune) bool   { return r >= 0x1F3FB && r <= 0x1F3FF }
func isFlagLetter(r rune) bool { return r >= 0x1F1E6 && r <= 0x1F1FF }

// emojiLength measures the emoji at the start of s without its skin tone and joined parts, and with them.
func emojiLength(s string) (base, whole int) {
	first, base := decode(s)
	if second, size := utf8.DecodeRuneInString(s[base:]); isFlagLetter(first) && isFlagLetter(second) {
		base += size
	}
	whole = base
	for {
		whole += runLength(s[whole:], func(r rune) bool { return isSkinTone(r) || r == 0xFE0F })
		joined, isJoined := strings.CutPrefix(s[whole:], "\u200d")
		next, size := utf8.DecodeRuneInString(joined)
		if !isJoined || !isEmoji(next) {
			return base, whole
		}
		whole = len(s) - len(joined) + size
	}
}

// bracketedEmojiLength measures Weibo's written form of an emoji, such as [蜡烛] or [doge], or returns 0.
// Latin letters make one only in a source that has Chinese.
func bracketedEmojiLength(s, source string) int {
	const longestName = 18
	end := 1 + runLength(s[1:min(len(s), longestName+2)], func(r rune) bool { return isHan(r) || r < utf8.RuneSelf && asciiLetters[r] })
	if end == 1 || end > 1+longestName || end == len(s) || s[end] != ']' {
		return 0
	}
	const maxSearched = 600
	if !strings.ContainsFunc(s[:end], isHan) && (s[1]-'a' >= 26 || hanLexiconOf(source[:min(len(source), maxSearched)]) != ChineseLexicon) {
		return 0
	}
	return end + 1
}
