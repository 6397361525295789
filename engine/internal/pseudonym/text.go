package pseudonym

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// LinkWord stands in brackets for a link.
	LinkWord = "link"
	link     = "[" + LinkWord + "]"
	// maxLookAhead bounds the bytes of a host or a bare handle, which keeps the scan linear.
	maxLookAhead   = 256
	nostrKeyLength = 63
)

// text replaces mentions and other handles, and links too, since these often hold a handle.
func (n *names) text(whole string) string {
	var hidden strings.Builder
	done := 0
	for at := 0; at < len(whole); {
		length, replacement := n.next(whole[at:], strings.HasSuffix(whole[:at], "#"))
		if replacement != "" {
			hidden.WriteString(whole[done:at])
			hidden.WriteString(replacement)
			done = at + length
		}
		at += length
	}
	if done == 0 {
		return whole
	}
	hidden.WriteString(whole[done:])
	return hidden.String()
}

// next measures what a text starts with. The replacement is empty if that may stay.
func (n *names) next(text string, isTag bool) (length int, replacement string) {
	first, size := utf8.DecodeRuneInString(text)
	if first == '@' || first == '＠' || first == '﹫' {
		if handle := n.mentioned(text[size:]); fold(handle) != "" {
			return size + len(handle), "@" + n.person(handle)
		}
		return size, ""
	}
	if strings.HasPrefix(text, "://") {
		return linkLength(text), link
	}
	word := leadingWord(text)
	if word == "" {
		return size, ""
	}
	rest := text[len(word):]
	// Most words end here, and cannot begin a link or a longer handle.
	if (rest == "" || rest[0] == ' ') && len(word) < nostrKeyLength {
		if n.isBare(word, isTag) {
			return len(word), n.person(word)
		}
		return len(word), ""
	}
	if strings.HasPrefix(rest, "://") && !isUnspaced(first) {
		// A link may be glued to the word before it.
		if before := strings.LastIndex(strings.ToLower(word), "http"); before > 0 && len(strings.ToLower(word)) == len(word) {
			return before, ""
		}
		return linkLength(text), link
	}
	if handle := n.bareHandle(text, word, isTag); handle != "" {
		return len(handle), n.person(handle)
	}
	if (word == "u" || word == "U") && strings.HasPrefix(rest, "/") {
		if handle := leadingHandle(rest[1:]); len(handle) > 2 {
			return len("u/") + len(handle), "u/" + n.person(handle)
		}
	}
	if host := leadingHost(text); host != "" {
		if strings.HasPrefix(text[len(host):], "/") || strings.HasPrefix(text[len(host):], "?") {
			return linkLength(text), link
		}
		return len(host), link
	}
	return len(word), ""
}

// mentioned returns the handle after an "@".
func (n *names) mentioned(text string) string {
	handle := leadingHandle(text)
	for _, whole := range n.spaced[fold(handle)] {
		if len(whole) <= len(text) && strings.EqualFold(text[:len(whole)], whole) && !continuesWord(text[len(whole):]) {
			return text[:len(whole)]
		}
	}
	if did := leadingDID(text); did != "" {
		return did
	}
	return handle
}

// bareHandle returns the handle without an "@" that a text starts with, given its first word.
func (n *names) bareHandle(text, word string, isTag bool) string {
	if did := leadingDID(text); did != "" {
		return did
	}
	whole := leadingHandle(text[:min(len(text), maxLookAhead)])
	if strings.HasPrefix(text[len(whole):], "/") && leadingHost(text) != "" {
		return ""
	}
	first, _ := utf8.DecodeRuneInString(word)
	name, server, isAddress := strings.Cut(whole, "@")
	if isAddress && strings.Contains(server, ".") && (!isUnspaced(first) || n.isKnown(name)) && !n.isKnown(server) {
		return whole
	}
	for _, candidate := range [...]string{whole, prefixOf(whole, func(r rune) bool { return !isUnspaced(r) }), word} {
		if n.isBare(candidate, isTag) {
			return candidate
		}
	}
	if len(word) >= nostrKeyLength && (strings.HasPrefix(word, "npub1") || strings.HasPrefix(word, "nprofile1")) {
		return word
	}
	return ""
}

func (n *names) isBare(word string, isTag bool) bool {
	seen := n.shapes[fold(word)]
	return seen == likeHandle || seen == likeTag && !isTag
}

// leadingDID finds an id such as did:plc:abc, by which Bluesky knows an account.
func leadingDID(text string) string {
	rest, isDID := strings.CutPrefix(text, "did:")
	if !isDID {
		return ""
	}
	method := leadingWord(rest[:min(len(rest), maxLookAhead)])
	if method == "" || !strings.HasPrefix(rest[len(method):], ":") {
		return ""
	}
	start := len("did:") + len(method) + 1
	return text[:start+len(leadingHandle(text[start:]))]
}

// usualDomains tell a host from two sentences without a space between them.
var usualDomains = strings.Fields("com org net edu gov info io co social online blog dev app xyz site uk fr jp cn ru br ca au nl eu")

// leadingHost finds a name such as www.tides.example or gull.bsky.social, or any host before a path.
func leadingHost(text string) string {
	isOfHost := func(r rune) bool { return r == '.' || r == '-' || isOfWord(r) && !isUnspaced(r) }
	host := strings.TrimRight(prefixOf(text[:min(len(text), maxLookAhead)], isOfHost), ".-")
	dot := strings.LastIndexByte(host, '.')
	domain := host[dot+1:]
	if dot < 1 || len(domain) < 2 || prefixOf(domain, unicode.IsLetter) != domain {
		return ""
	}
	hasSubdomain := strings.Contains(host[:dot], ".") && !strings.Contains(host, "..") && dot > len("U.S")
	if hasSubdomain || strings.HasPrefix(text[len(host):], "/") || slices.Contains(usualDomains, strings.ToLower(domain)) {
		return host
	}
	return ""
}

// linkLength goes on to the next space or full-width punctuation, since a path can be in any script.
// The platforms' own short links are ASCII, and Chinese text often follows them without a space.
func linkLength(text string) int {
	_, address, _ := strings.Cut(text[:min(len(text), maxLookAhead)], "://")
	if strings.HasPrefix(address, "t.co/") || strings.HasPrefix(address, "t.cn/") {
		return len(prefixOf(text, func(r rune) bool { return r > ' ' && r <= '~' && r != '@' }))
	}
	return len(prefixOf(text, func(r rune) bool {
		return !unicode.IsSpace(r) && !strings.ContainsRune("，。、！？；（）「」【】", r)
	}))
}

// leadingWord also ends where a script without spaces meets another.
func leadingWord(text string) string {
	first, _ := utf8.DecodeRuneInString(text)
	isFirstUnspaced := isUnspaced(first)
	for at, r := range text {
		if !isOfWord(r) || isUnspaced(r) != isFirstUnspaced {
			return text[:at]
		}
	}
	return text
}

func leadingHandle(text string) string {
	isOfHandle := func(r rune) bool { return isOfWord(r) || isInvisible(r) || strings.ContainsRune(".-@·・", r) }
	return strings.TrimRight(prefixOf(text, isOfHandle), ".-@·・")
}

func continuesWord(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return isOfWord(first) && !isUnspaced(first)
}

func prefixOf(text string, belongs func(rune) bool) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, belongs))]
}

func isOfWord(r rune) bool {
	return r == '_' || unicode.IsLetter(r) || unicode.IsNumber(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}

// isInvisible covers joiners, and the marks of direction that right-to-left text puts around a handle.
func isInvisible(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r) }

func isUnspaced(r rune) bool {
	return r >= utf8.RuneSelf && (r == 'ー' || unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Thai))
}
