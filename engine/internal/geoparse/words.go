package geoparse

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/engine/internal/intern"
)

// shape is how a word is capitalised.
type shape uint8

const (
	lower shape = iota
	capital
	upper
	caseless
	number
)

// gap is what stands between a word and the one before. Greater gaps part more.
type gap uint8

const (
	touching gap = iota
	space
	// joiner is a hyphen or an apostrophe, and dot a full stop, which may also end an abbreviation.
	joiner
	dot
	comma
	stop
)

type word struct {
	// keyStart and keyEnd bound the folded word in scanner.keys.
	keyStart, keyEnd int
	name             gazetteer.NameID
	script           gazetteer.Script
	shape            shape
	gap              gap
	// isInTag is set for every part of a #CamelCaseTag, and opensTag for the first.
	isInTag, opensTag bool
}

// scanner reads one text after another, and reuses its memory.
type scanner struct {
	names  *lexicon
	recent intern.Recent
	words  []word
	// keys holds the folded words with a space after each, so that the key of any run is a part of it.
	keys     []byte
	mentions []mention
	// isHeadline says that the text's capitals mean little, and isCasual that their absence does.
	isHeadline, isCasual bool
	isEnglish            bool
}

// cut fills s.words. Links, handles, HTML entities and currencies such as US$ are left out.
func (s *scanner) cut(text string) {
	s.words = s.words[:0]
	s.keys = s.keys[:0]
	previous, isParted := 0, true
	for start, end, script := gazetteer.NextWord(text, 0); start < len(text); start, end, script = gazetteer.NextWord(text, end) {
		between := text[previous:start]
		previous = end
		if skipped := lengthToSkip(text, start, end); skipped > 0 {
			end = start + skipped
			previous = end
			isParted = true
			continue
		}
		between, isTag := strings.CutSuffix(between, "#")
		w := word{script: script, gap: space, isInTag: isTag, opensTag: isTag}
		if between != " " {
			w.gap = gapOf(between)
		}
		if isParted {
			w.gap = stop
			isParted = false
		} else if between == "_" && s.words[len(s.words)-1].isInTag {
			w.isInTag = true
		}
		if w.isInTag && script == gazetteer.Cased {
			s.addTag(w, text[start:end])
		} else {
			s.add(w, text[start:end])
		}
	}
	s.judgeCapitals()
}

func lengthToSkip(text string, start, end int) int {
	until := func(isEnd func(rune) bool) int {
		if length := strings.IndexFunc(text[end:], isEnd); length >= 0 {
			return end - start + length
		}
		return len(text) - start
	}
	switch {
	case start > 0 && text[start-1] == '@':
		return until(func(r rune) bool { return r != '_' && gazetteer.ScriptOf(r) == gazetteer.NoLetter })
	case end == len(text):
		return 0
	case text[end] == ';' && start > 0 && text[start-1] == '&', text[end] == '$':
		return end - start
	case text[end] == ':' && strings.HasPrefix(text[end:], "://"), text[end] == '.' && (text[start:end] == "www" || strings.HasPrefix(text[end:], ".com")):
		return until(func(r rune) bool { return r <= ' ' || r >= utf8.RuneSelf })
	}
	return 0
}

func gapOf(between string) gap {
	switch between {
	case "":
		return touching
	case " ", "  ", "\u00a0":
		return space
	case "-", "'", "’", "' ", "’ ", "_", "・":
		return joiner
	case ".", ". ":
		return dot
	case ",", ", ", " , ", " (", "(", "., ", "، ":
		return comma
	}
	return stop
}

// addTag cuts PrayForWestTX and COFlood2013 where the case changes.
func (s *scanner) addTag(w word, tag string) {
	start := 0
	for i := 1; i < len(tag); i++ {
		isCut := isUpper(tag[i]) && (isLower(tag[i-1]) || isUpper(tag[i-1]) && i+1 < len(tag) && isLower(tag[i+1]) && !s.isCodeBeforeWord(tag[start:], i+1-start)) ||
			isDigit(tag[i]) != isDigit(tag[i-1]) ||
			isLower(tag[i]) && i-start > 1 && isUpper(tag[i-1]) && isUpper(tag[i-2])
		if isCut {
			s.add(w, tag[start:i])
			start = i
			w.gap = space
			w.opensTag = false
		}
	}
	s.add(w, tag[start:])
}

// isCodeBeforeWord tells COflood from COFlood.
func (s *scanner) isCodeBeforeWord(tag string, at int) bool {
	end := at
	for end < len(tag) && isLower(tag[end]) {
		end++
	}
	return end-at > 3 && s.names.isEnglish(tag[at:end])
}

func isUpper(b byte) bool { return b-'A' < 26 }
func isLower(b byte) bool { return b-'a' < 26 }
func isDigit(b byte) bool { return b-'0' < 10 }

func (s *scanner) add(w word, written string) {
	w.keyStart = len(s.keys)
	s.keys = gazetteer.AppendWord(s.keys, written)
	w.keyEnd = len(s.keys)
	s.keys = append(s.keys, ' ')
	w.name = s.nameOf(intern.View(s.keys[w.keyStart:w.keyEnd]))
	w.shape = shapeOf(written, w.script)
	s.words = append(s.words, w)
}

func (s *scanner) nameOf(key string) gazetteer.NameID {
	if id, isRecent := s.recent.Get(key); isRecent {
		return gazetteer.NameID(id)
	}
	name := s.names.lookup(key)
	s.recent.Put(key, uint32(name))
	return name
}

func shapeOf(written string, script gazetteer.Script) shape {
	if script != gazetteer.Cased {
		return caseless
	}
	first, size := utf8.DecodeRuneInString(written)
	switch {
	case isDigit(written[0]):
		return number
	case !unicode.IsUpper(first):
		return lower
	case strings.ContainsFunc(written[size:], unicode.IsLower):
		return capital
	}
	return upper
}

// key returns the key of the words from first to last. It is valid until the next text.
func (s *scanner) key(first, last int) string {
	return intern.View(s.keys[s.words[first].keyStart:s.words[last].keyEnd])
}

func (s *scanner) judgeCapitals() {
	var small, large, ordinary, english int
	for i := range s.words {
		w := &s.words[i]
		if w.keyEnd-w.keyStart >= 3 && s.names.usage(w.name).English >= 50 {
			english++
		}
		if w.isInTag || w.keyEnd-w.keyStart < 4 {
			continue
		}
		if w.shape == lower {
			small++
		} else if w.shape <= upper && w.gap < dot {
			large++
			if s.names.usage(w.name).English >= commonWord {
				ordinary++
			}
		}
	}
	s.isHeadline = ordinary >= 2 && large > small
	s.isCasual = large == 0
	s.isEnglish = english >= 2 && 6*english >= len(s.words)
}
