package gazetteer

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// Script is a way of writing, as far as it matters for finding names.
type Script uint8

// The scripts.
const (
	// Cased scripts, such as Latin and Cyrillic, have spaces and capitals.
	Cased Script = iota
	// Caseless scripts, such as Arabic and Hebrew, have spaces only.
	Caseless
	// Katakana stands out from the Japanese around it, so a run of it is a word.
	Katakana
	// Hangul joins particles to the end of a name.
	Hangul
	// Unspaced scripts, such as Chinese and Thai, are read a character at a time.
	Unspaced
	// NoLetter is a space, a sign or an emoji.
	NoLetter
)

// ScriptOf classifies a character. Digits count as Cased.
func ScriptOf(r rune) Script {
	switch {
	case r < utf8.RuneSelf:
		if (r|0x20)-'a' >= 0 && r|0x20 <= 'z' || r >= '0' && r <= '9' {
			return Cased
		}
		return NoLetter
	case r >= 0x4E00 && r <= 0x9FFF || r >= 0x3041 && r <= 0x3096 || r >= 0xE01 && r <= 0xE4E || r == '々':
		return Unspaced
	case r >= 0x30A1 && r <= 0x30FA || r == 'ー':
		return Katakana
	case r >= 0xAC00 && r <= 0xD7A3:
		return Hangul
	case r >= 0xFE00 && r <= 0xFE0F || r >= 0x2B0 && r <= 0x2FF || !unicode.IsLetter(r) && !unicode.IsMark(r):
		return NoLetter
	case r < 0x590 || r >= 0x1E00 && r < 0x2000 || r >= 0xFF21 && r <= 0xFF5A:
		return Cased
	}
	return Caseless
}

// NextWord returns the bounds of the first word at or after from, or start == len(s). Texts and
// names are cut by this one rule, so that their keys agree.
func NextWord(s string, from int) (start, end int, script Script) {
	// Most words, and what lies between them, are ASCII.
	for from < len(s) && s[from] < utf8.RuneSelf && !isASCIILetter[s[from]] {
		from++
	}
	end = from
	for end < len(s) && isASCIILetter[s[end]] {
		end++
	}
	if end > from && (end == len(s) || s[end] < utf8.RuneSelf) {
		return from, end, Cased
	}
	return nextWordOfAnyScript(s, from)
}

// isASCIILetter is indexed by byte, and is true of digits too.
var isASCIILetter = func() (table [256]bool) {
	for b := range utf8.RuneSelf {
		table[b] = ScriptOf(rune(b)) == Cased
	}
	return table
}()

func nextWordOfAnyScript(s string, from int) (start, end int, script Script) {
	script = NoLetter
	start = len(s)
	for i, r := range s[from:] {
		next := ScriptOf(r)
		if script == NoLetter {
			if next != NoLetter {
				start = from + i
				script = next
			}
		} else if next != script || script == Unspaced && !unicode.IsMark(r) {
			return start, from + i, script
		}
	}
	return start, len(s), script
}

// Key returns a name's folded words, with a space between them.
func Key(name string) string { return string(appendKey(nil, name)) }

func appendKey(key []byte, name string) []byte {
	for start, end, _ := NextWord(name, 0); start < len(name); start, end, _ = NextWord(name, end) {
		if len(key) > 0 {
			key = append(key, ' ')
		}
		key = AppendWord(key, name[start:end])
	}
	return key
}

// AppendWord appends a word without its case, its accents and, in Cyrillic, its ending.
func AppendWord(key []byte, word string) []byte {
	start := len(key)
	for i := range len(word) {
		b := word[i]
		if b >= utf8.RuneSelf {
			return appendBeyondASCII(key[:start], word)
		}
		key = append(key, b|0x20)
	}
	if short, isShortened := shortForms(intern.View(key[start:])); isShortened {
		return append(key[:start], short...)
	}
	return key
}

func shortForms(word string) (short string, isShortened bool) {
	switch word {
	case "saint":
		return "st", true
	case "mount":
		return "mt", true
	case "fort":
		return "ft", true
	}
	return "", false
}

func appendBeyondASCII(key []byte, word string) []byte {
	first, _ := utf8.DecodeRuneInString(word)
	switch {
	case first >= 0x400 && first < 0x500:
		return append(key, cyrillicStem(strings.ReplaceAll(strings.ToLower(word), "ё", "е"))...)
	case first >= 0x900 && first < 0x1E00 || first >= 0x3000 && first < 0xFB00:
		return append(key, word...)
	}
	for _, r := range norm.NFKD.String(word) {
		r = unicode.ToLower(r)
		if r < utf8.RuneSelf {
			key = append(key, byte(r))
		} else if plain, isVariant := plainLetters[r]; isVariant {
			key = append(key, plain...)
		} else if !unicode.IsMark(r) {
			key = utf8.AppendRune(key, r)
		}
	}
	return key
}

// plainLetters are the variants that Unicode does not decompose.
var plainLetters = map[rune]string{
	'ß': "ss", 'ø': "o", 'ł': "l", 'đ': "d", 'ı': "i", 'æ': "ae", 'œ': "oe", 'ð': "d", 'þ': "th", 'ς': "σ",
	'ة': "ه", 'ى': "ي", 'ی': "ي", 'ک': "ك", 'ـ': "",
}

// cyrillicStem drops the ending of a grammatical case, so that Москва, Москве and Москвой agree.
func cyrillicStem(word string) string {
	const minStemBytes = 6
	for _, ending := range [...]string{"ом", "ем", "ого"} {
		if stem, hasEnding := strings.CutSuffix(word, ending); hasEnding && len(stem) >= minStemBytes {
			return stem
		}
	}
	if stem := strings.TrimRight(word, "аеиоуыэюяйьіїє"); len(stem) >= minStemBytes {
		return stem
	}
	return word
}
