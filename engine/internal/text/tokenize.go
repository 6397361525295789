// Package text turns posts into tokens: the one tokeniser and vocabulary behind search and labels.
package text

import (
	"encoding/binary"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// Class is the sort of a token. It follows from the token's spelling alone.
type Class uint8

// The classes. Tags keep their # and mentions their @; a score such as 3-0 is a Word.
const (
	Word Class = iota
	Tag
	Number
	Emoji
	Mention
	Link
)

// Tokenizer splits text into folded tokens. The zero value cuts unspaced scripts into character pairs.
type Tokenizer struct {
	// LoadLexicon is called once for each of the lexicons, when its script is first met. It may return nil.
	LoadLexicon func(asset string) *Lexicon

	// lexicons is keyed by asset.
	lexicons     map[string]*Lexicon
	lacksLexicon bool
	// source is the text being read, and start and end bound its latest token.
	source     string
	start, end int
	// hanLexicon is the asset for the source's Han characters, once any were met.
	hanLexicon string

	folded []byte
	plain  [32]byte
	route  []step
}

// Emit receives a token, which is valid only during the call.
type Emit func(token string, class Class)

// Each emits the tokens of s in order. A tag in an unspaced script is followed by its words.
func (t *Tokenizer) Each(s string, emit Emit) {
	t.source = withoutCutLink(s)
	t.hanLexicon = ""
	t.scan(0, len(t.source), emit)
	t.source = ""
}

// Span returns the byte offsets of the token that is being emitted, as it is written in the text.
func (t *Tokenizer) Span() (start, end int) { return t.start, t.end }

func (t *Tokenizer) mark(start, length int) {
	t.start = start
	t.end = start + length
}

func (t *Tokenizer) scan(at, limit int, emit Emit) {
	s := t.source[:limit]
	for at < len(s) {
		if startsNothing[s[at]] {
			at++
			continue
		}
		// Most tokens are ASCII words that end plainly. They are folded as they are scanned, since
		// in WebAssembly a call costs as much as a short word.
		length := 0
		for length < len(t.plain) && at+length+8 <= len(s) {
			lowered, letters := lowerWord(intern.Word(s, at+length))
			binary.LittleEndian.PutUint64(t.plain[length:], lowered)
			length += letters
			if letters < 8 {
				break
			}
		}
		if length > 0 && endsPlainly(s, at+length) {
			t.mark(at, length)
			emit(intern.View(t.plain[:length]), Word)
			at += length
		} else {
			at += t.token(s[at:], at, emit)
		}
	}
}

// endsPlainly reports whether nothing at s[end] can carry on a word or make a link of it.
func endsPlainly(s string, end int) bool {
	return end == len(s) || wordEnders[s[end]] || s[end] == '.' && (end+1 == len(s) || s[end+1] == ' ')
}

// token emits whatever starts s, and returns its length. Here and below, at is the offset of s in the source.
func (t *Tokenizer) token(s string, at int, emit Emit) int {
	r, size := decode(s)
	switch {
	case isSpacedLetter(r):
		size = t.word(s, at, emit)
	case r == '#' || r == '＃':
		size = t.tag(s, size, at, emit)
	case r == '@' || r == '＠':
		size = t.mention(s, size, at, emit)
	case r == '[':
		if length := bracketedEmojiLength(s, t.source); length > 0 {
			size = length
			t.mark(at, size)
			emit(s[:size], Emoji)
		}
	case r < utf8.RuneSelf:
	case isUnspaced(r):
		size = t.unspaced(s, at, emit)
	case isEmoji(r):
		var base int
		base, size = emojiLength(s)
		t.mark(at, base)
		emit(s[:base], Emoji)
	}
	return size
}

// withoutCutLink drops what a platform's length limit has left of a link, which leads nowhere. The
// stump of a word stays, since it cannot be told from a whole one.
func withoutCutLink(s string) string {
	const shortestCutText = 110
	if len(s) < shortestCutText || !strings.HasSuffix(s, "…") {
		return s
	}
	stump := s[strings.LastIndexAny(s, " \n")+1:]
	if link := strings.Index(stump, "http"); link >= 0 {
		return s[:len(s)-len(stump)+link]
	}
	if strings.Contains(stump, "/") && !IsUnspaced(stump) {
		return s[:len(s)-len(stump)]
	}
	return s
}

// word emits the word, number or link at the start of s and returns its length.
func (t *Tokenizer) word(s string, at int, emit Emit) int {
	end := letterRun(s, isSpacedLetter)
	if end < len(s) && s[end] != ' ' {
		if start, length := linkAt(s, end); length > 0 {
			if start > 0 {
				t.emitWord(s[:start], at, emit)
			}
			t.mark(at+start, length-start)
			emit(s[start:length], Link)
			return length
		}
		end = extendWord(s, end)
	}
	t.emitWord(s[:end], at, emit)
	return end
}

func (t *Tokenizer) emitWord(written string, at int, emit Emit) {
	token, isPossessive := strings.CutSuffix(t.fold("", written), "'s")
	if isPossessive {
		written = written[:max(0, strings.LastIndexAny(written, "'’"))]
	}
	class := Word
	if isDigit(token[0]) && strings.Trim(token, "0123456789.,:") == "" {
		class = Number
	}
	t.mark(at, len(written))
	emit(token, class)
}

// extendWord carries a word over the punctuation inside don't, 3-0, 6.1 and 10:30.
func extendWord(s string, end int) int {
	for end < len(s) {
		joint, size := decode(s[end:])
		rest := s[end+size:]
		more := letterRun(rest, isSpacedLetter)
		if more == 0 {
			break
		}
		isApostrophe := (joint == '\'' || joint == '’') && !isElision(s[:end])
		inNumber := isDigit(s[end-1]) && isDigit(rest[0]) && strings.ContainsRune("-.,:", joint)
		if !isApostrophe && !inNumber {
			break
		}
		end += size + more
	}
	return end
}

// isElision recognises the shortened articles and pronouns of French and Italian, as in l'Ardèche.
func isElision(prefix string) bool {
	switch strings.ToLower(prefix) {
	case "l", "d", "j", "c", "n", "s", "m", "t", "qu", "jusqu", "lorsqu", "dell", "all", "nell", "sull", "un":
		return true
	}
	return false
}

// linkAt finds a link whose first run of letters is s[:head], and returns where it starts and ends.
func linkAt(s string, head int) (start, end int) {
	switch s[head] {
	case ':':
		// People run a word into the link that follows it.
		start = len(strings.TrimRight(s[:head], "sS")) - len("http")
		if start < 0 || !strings.EqualFold(s[start:start+len("http")], "http") || !strings.HasPrefix(s[head:], ":/") {
			return 0, 0
		}
	case '.':
		host := runLength(s, func(r rune) bool { return r < utf8.RuneSelf && (asciiLetters[r] || r == '.' || r == '-') })
		hasPath := host > head+2 && host < len(s) && s[host] == '/' && !isDigit(s[host-1]) && !strings.Contains(s[:host], "..")
		if !hasPath && (host <= head+1 || !strings.EqualFold(s[:head], "www")) {
			return 0, 0
		}
	default:
		return 0, 0
	}
	end = head + runLength(s[head:], func(r rune) bool { return r > ' ' && r < 0x7F && r != '"' && r != '<' && r != '>' })
	trailing := ".,;:!?'"
	if !strings.Contains(s[head:end], "(") {
		trailing += ")]"
	}
	return start, head + len(strings.TrimRight(s[head:end], trailing))
}

// tag reads a # of signLength bytes and what follows it, and returns the length of both.
func (t *Tokenizer) tag(s string, signLength, at int, emit Emit) int {
	const longestClosedTag = 96
	s = s[signLength:]
	if closing := strings.IndexByte(s[:min(len(s), longestClosedTag)], '#'); closing > 0 {
		if body := s[:closing]; body[0] != ' ' && body[closing-1] != ' ' && IsUnspaced(body) {
			t.emitTag(body, signLength, at, emit)
			return signLength + closing + 1
		}
	}
	end := letterRun(s, isAnyLetter)
	if end > 0 && end < len(s) && s[end] == ':' {
		if start, length := linkAt(s, end); length > 0 {
			end = start
		}
	}
	if end == 0 || isDigit(s[0]) && strings.Trim(s[:end], "0123456789") == "" {
		return signLength
	}
	t.emitTag(s[:end], signLength, at, emit)
	return signLength + end
}

func (t *Tokenizer) emitTag(body string, signLength, at int, emit Emit) {
	// A handle inside a closed tag must not reach a label, where no pseudonym would replace it.
	if !strings.ContainsAny(body, "@＠") {
		t.mark(at, signLength+len(body))
		emit(t.fold("#", body), Tag)
	}
	// Such tags are whole phrases, as Weibo's closed ones are.
	if IsUnspaced(body) {
		t.scan(at+signLength, at+signLength+len(body), emit)
	}
}

// mention is tag for an @. Handles may hold a domain.
func (t *Tokenizer) mention(s string, signLength, at int, emit Emit) int {
	s = s[signLength:]
	end := letterRun(s, isAnyLetter)
	if end == 0 {
		return signLength
	}
	for end+1 < len(s) && strings.IndexByte(".-@", s[end]) >= 0 {
		next, _ := decode(s[end+1:])
		if !isAnyLetter(next) || s[end] == '.' && unicode.IsUpper(next) {
			break
		}
		end += 1 + runLength(s[end+1:], isAnyLetter)
	}
	t.mark(at, signLength+end)
	emit(t.fold("@", s[:end]), Mention)
	return signLength + end
}

// fold returns prefix and word in lower case and normal width, in the tokeniser's buffer.
func (t *Tokenizer) fold(prefix, word string) string {
	t.folded = append(append(t.folded[:0], prefix...), word...)
	letters := t.folded[len(prefix):]
	for i, b := range letters {
		if b >= utf8.RuneSelf {
			t.folded = append(t.folded[:len(prefix)], Fold(word)...)
			break
		}
		if b-'A' < 26 {
			letters[i] += 'a' - 'A'
		}
	}
	return intern.View(t.folded)
}
