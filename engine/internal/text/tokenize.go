// Package text turns posts into terms: the one tokeniser, vocabulary and stop list of every view.
package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/hubbub/hubbub/engine/internal/intern"
)

// Class is the sort of a token.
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

// Tokenizer splits text into folded tokens. The zero value cuts Chinese into character pairs.
type Tokenizer struct {
	// LoadLexicon is called when Chinese is first met. It may return nil.
	LoadLexicon func() *Lexicon

	lexicon *Lexicon
	folded  []byte
	plain   [32]byte
	route   []step
}

// Emit receives a token, which is valid only during the call.
type Emit func(token string, class Class)

// Each emits the tokens of s in order.
func (t *Tokenizer) Each(s string, emit Emit) {
	s = withoutCutWord(s)
	for at := 0; at < len(s); {
		if startsNothing[s[at]] {
			at++
			continue
		}
		// Most tokens are ASCII words that end plainly. They are folded as they are scanned, since
		// in WebAssembly a call costs as much as a short word.
		length := 0
		for rest := s[at:min(len(s), at+len(t.plain))]; length < len(rest) && lowerLetters[rest[length]] != 0; length++ {
			t.plain[length] = lowerLetters[rest[length]]
		}
		if end := at + length; length > 0 && endsPlainly(s, end) {
			emit(intern.View(t.plain[:length]), Word)
			at = end
		} else {
			at += t.token(s[at:], emit)
		}
	}
}

// endsPlainly reports whether nothing at s[end] can carry on a word or make a link of it.
func endsPlainly(s string, end int) bool {
	return end == len(s) || wordEnders[s[end]] || s[end] == '.' && (end+1 == len(s) || s[end+1] == ' ')
}

// token emits whatever starts s, and returns its length.
func (t *Tokenizer) token(s string, emit Emit) int {
	r, size := decode(s)
	switch {
	case isSpacedLetter(r):
		size = t.word(s, emit)
	case r == '#' || r == '＃':
		size += t.tag(s[size:], emit)
	case r == '@' || r == '＠':
		size += t.mention(s[size:], emit)
	case r == '[':
		size = max(1, bracketedEmoji(s, emit))
	case r < utf8.RuneSelf:
	case isUnspaced(r):
		size = runLength(s, isUnspaced)
		t.unspaced(s[:size], emit)
	case isEmoji(r):
		size = emoji(s, emit)
	}
	return size
}

// withoutCutWord drops the stump of a word that a platform's length limit cut, so that "htt…" and
// "witnes…" do not become terms.
func withoutCutWord(s string) string {
	const shortestCutText = 110
	if len(s) < shortestCutText || !strings.HasSuffix(s, "…") {
		return s
	}
	stump := s[strings.LastIndexAny(s, " \n")+1:]
	if strings.ContainsFunc(stump, isUnspaced) {
		return s
	}
	return s[:len(s)-len(stump)]
}

// word emits the word, number or link at the start of s and returns its length.
func (t *Tokenizer) word(s string, emit Emit) int {
	end := letterRun(s, isSpacedLetter)
	if end < len(s) && s[end] != ' ' {
		if start, length := linkAt(s, end); length > 0 {
			if start > 0 {
				emit(t.fold("", s[:start]), Word)
			}
			emit(s[start:length], Link)
			return length
		}
		end = extendWord(s, end)
	}
	token := strings.TrimSuffix(t.fold("", s[:end]), "'s")
	class := Word
	if isDigit(token[0]) && strings.Trim(token, "0123456789.,:") == "" {
		class = Number
	}
	emit(token, class)
	return end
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

// tag reads what follows a # and returns its length.
func (t *Tokenizer) tag(s string, emit Emit) int {
	const longestClosedTag = 96
	if closing := strings.IndexByte(s[:min(len(s), longestClosedTag)], '#'); closing > 0 {
		if body := s[:closing]; body[0] != ' ' && body[closing-1] != ' ' && strings.ContainsFunc(body, isUnspaced) {
			emit(t.fold("#", body), Tag)
			t.Each(body, emit) // Weibo's closed tags are whole phrases.
			return closing + 1
		}
	}
	end := letterRun(s, isAnyLetter)
	if end == 0 || isDigit(s[0]) && strings.Trim(s[:end], "0123456789") == "" {
		return 0
	}
	if end < len(s) && s[end] == ':' {
		if start, length := linkAt(s, end); length > 0 {
			end = start
		}
	}
	if end > 0 {
		emit(t.fold("#", s[:end]), Tag)
	}
	if strings.ContainsFunc(s[:end], isUnspaced) {
		t.Each(s[:end], emit)
	}
	return end
}

// mention reads what follows an @ and returns its length. Handles may hold a domain.
func (t *Tokenizer) mention(s string, emit Emit) int {
	end := letterRun(s, isAnyLetter)
	if end == 0 {
		return 0
	}
	for end+1 < len(s) && strings.IndexByte(".-@", s[end]) >= 0 {
		next, _ := decode(s[end+1:])
		if !isAnyLetter(next) || s[end] == '.' && unicode.IsUpper(next) {
			break
		}
		end += 1 + runLength(s[end+1:], isAnyLetter)
	}
	emit(t.fold("@", s[:end]), Mention)
	return end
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

// Fold gives a word the case and width that terms have.
func Fold(word string) string {
	return strings.ReplaceAll(strings.ToLower(norm.NFKC.String(word)), "’", "'")
}

// Bare strips a term's # and its Latin accents, so that spellings of one name compare equal.
func Bare(term string) string { return Unaccented(strings.TrimPrefix(term, "#")) }

// Unaccented strips the accents of Latin letters. Other scripts need their marks.
func Unaccented(term string) string {
	isAccented := func(r rune) bool { return r >= 0xC0 && r < 0x250 || r >= 0x1E00 && r < 0x1F00 }
	if !strings.ContainsFunc(term, isAccented) {
		return term
	}
	return strings.Map(func(r rune) rune {
		if r >= 0x300 && r < 0x370 {
			return -1
		}
		return r
	}, norm.NFD.String(term))
}
