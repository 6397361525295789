package parse

import (
	"html"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const ByteOrderMark = "\ufeff"

// ValidUTF8 reads the bytes that are not UTF-8 as Windows-1252.
func ValidUTF8(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	var valid strings.Builder
	for text != "" {
		letter, size := utf8.DecodeRuneInString(text)
		if letter == utf8.RuneError && size == 1 {
			letter = charmap.Windows1252.DecodeByte(text[0])
		}
		valid.WriteRune(letter)
		text = text[size:]
	}
	return valid.String()
}

const htmlNames = `a|p|br|b|i|s|u|em|strong|span|div|ul|ol|li|blockquote|code|pre|del|img|h[1-6]|sub|sup|hr|table|tr|td|font|small`

var (
	// htmlTag spares what only looks like a tag, as in "<3" and "a < b > c".
	htmlTag = regexp.MustCompile(`</?[a-zA-Z][a-zA-Z0-9-]*(\s[^<>]*|/)?>`)
	// markup shows that a text is HTML, and does not merely mention a tag.
	markup   = regexp.MustCompile(`</(` + htmlNames + `)>|<br ?/?>|^<p>|\S<p>`)
	htmlLink = regexp.MustCompile(`^<a\s[^>]*?href=["'](https?://[^"']+)`)
	// htmlName marks the links of mentions and hashtags.
	htmlName = regexp.MustCompile(`(class|rel)="[^"]*\b(mention|hashtag|tag)\b`)
	// gluedName is the end of a mention with a word straight after it, which would join the name.
	gluedName = regexp.MustCompile(`(</span></a>(?:</span>)?)([A-Za-z0-9])`)
)

// HTML returns a status's words and the addresses that it links to.
func HTML(content string) (text string, links []string) {
	if strings.Contains(content, "</span></a>") {
		content = gluedName.ReplaceAllString(content, "$1 $2")
	}
	text = htmlTag.ReplaceAllStringFunc(content, func(tag string) string {
		if link := htmlLink.FindStringSubmatch(tag); link != nil && !htmlName.MatchString(tag) {
			links = append(links, html.UnescapeString(link[1]))
		}
		if strings.HasPrefix(tag, "<br") || tag == "</p>" || tag == "</li>" || tag == "</div>" {
			return "\n"
		}
		return ""
	})
	return strings.TrimSpace(html.UnescapeString(text)), links
}

// Unescape decodes entities. It insists on their semicolon, to spare an address like ?a=1&copy=2.
func Unescape(text string) string {
	const longestEntity = 10
	var plain strings.Builder
	done := 0
	for at := NextOf(text, 0, '&', '&', '&'); at < len(text); at = NextOf(text, at+1, '&', '&', '&') {
		size := strings.IndexAny(text[at+1:min(len(text), at+longestEntity)], "; &=") + 2
		if entity := text[at:min(len(text), at+size)]; strings.HasSuffix(entity, ";") {
			plain.Grow(len(text) - done)
			plain.WriteString(text[done:at])
			plain.WriteString(decodeEntity(entity))
			done = at + size
		}
	}
	if done == 0 {
		return text
	}
	plain.WriteString(text[done:])
	return plain.String()
}

// decodeEntity spares the three that Twitter writes an allocation.
func decodeEntity(entity string) string {
	switch entity {
	case "&amp;":
		return "&"
	case "&lt;":
		return "<"
	case "&gt;":
		return ">"
	}
	return html.UnescapeString(entity)
}
