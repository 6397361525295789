package parse

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Text undoes the ways in which programs save a text escaped, and returns the links in its markup.
func Text(text string) (_ string, links []string) {
	if IsPythonBytes(text) {
		text = pythonBytes(text[2 : len(text)-1])
	}
	if NextOf(text, 0, '<', '\\', '\\') == len(text) {
		return Redecode(Unescape(text)), nil
	}
	text = Redecode(withCodePoints(text))
	if markup.MatchString(text) {
		return HTML(text)
	}
	return Unescape(text), nil
}

// IsPythonBytes recognises b'…', which Python writes for a text that was encoded before it was saved.
func IsPythonBytes(text string) bool {
	if len(text) < 3 || text[0] != 'b' || text[len(text)-1] != text[1] {
		return false
	}
	// Python turns to double quotation marks only around a single one.
	inside := text[2 : len(text)-1]
	return text[1] == '\'' && strings.Count(inside, "'") == strings.Count(inside, `\'`) ||
		text[1] == '"' && strings.Contains(inside, "'") && !strings.Contains(inside, `"`)
}

func pythonBytes(escaped string) string {
	plain := make([]byte, 0, len(escaped))
	for escaped != "" {
		switch {
		case escaped[0] != '\\':
			plain = append(plain, escaped[0])
			escaped = escaped[1:]
		case strings.HasPrefix(escaped, `\'`), strings.HasPrefix(escaped, `\"`):
			plain = append(plain, escaped[1])
			escaped = escaped[2:]
		default:
			value, isRune, rest, err := strconv.UnquoteChar(escaped, 0)
			if err != nil || isRune {
				value, rest = '\\', escaped[1:]
			}
			plain = append(plain, byte(value))
			escaped = rest
		}
	}
	return ValidUTF8(string(plain))
}

var (
	// codePoints matches a run of JSON's \u00e9 or of R's <U+00E9>.
	codePoints = regexp.MustCompile(`(\\u[0-9a-fA-F]{4}|<U\+[0-9A-F]{4,8}>)+`)
	hexNumber  = regexp.MustCompile(`[0-9a-fA-F]{4,8}`)
)

func withCodePoints(text string) string {
	if !strings.Contains(text, `\u`) && !strings.Contains(text, "<U+") {
		return text
	}
	return codePoints.ReplaceAllStringFunc(text, CodePoints)
}

// CodePoints decodes the hexadecimal numbers in a run of escapes, where two may be the halves of an emoji.
func CodePoints(run string) string {
	var units []uint16
	for _, digits := range hexNumber.FindAllString(run, -1) {
		code, _ := strconv.ParseUint(digits, 16, 32)
		if code <= 0xffff {
			units = append(units, uint16(code))
		} else {
			units = utf16.AppendRune(units, rune(code))
		}
	}
	return string(utf16.Decode(units))
}

// Redecode repairs UTF-8 that was read as Latin-1 or Windows-1252, such as CafÃ©. Real text almost
// never turns into valid UTF-8 that way, so anything else is returned as it is.
func Redecode(text string) string {
	// The first byte of a letter in UTF-8 is read as one of Â to ô, all of which begin with this byte.
	const latinLead = 0xc3
	at := NextOf(text, 0, latinLead, latinLead, latinLead)
	if at+2 >= len(text) || text[at+2] < utf8.RuneSelf {
		return text
	}
	original := make([]byte, 0, len(text))
	for _, letter := range text {
		b, ok := byte(letter), letter <= 0xff
		if !ok {
			b, ok = charmap.Windows1252.EncodeRune(letter)
		}
		if !ok {
			return text
		}
		original = append(original, b)
	}
	// "CAFÉ…" and "Fuß“" are valid by chance, as letters of scripts that Meta's users rarely write.
	if !utf8.Valid(original) || strings.ContainsFunc(string(original), isUnlikely) {
		return text
	}
	return string(original)
}

func isUnlikely(letter rune) bool {
	return letter >= 0x240 && letter < 0x2b0 || letter >= 0x700 && letter < 0x900
}
