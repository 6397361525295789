package geoparse

import (
	"strings"

	"github.com/hubbub/hubbub/engine/internal/gazetteer"
)

// mention is a name in a text, with all that the words about it say. Texts with equal mentions
// name the same places.
type mention struct {
	name gazetteer.NameID
	// evidence is the points that the capitals and the neighbouring words give.
	evidence int8
	marks    marks
}

type marks uint16

const (
	isLowerCase marks = 1 << iota
	// isAbbreviated is set for capitals that are not shouting, and for parts of tags.
	isAbbreviated
	isLocated
	isLikePerson
	isLikeTeam
	// followsComma and followsSpace say that the mention before is the word before.
	followsComma
	followsSpace
)

// Points for how a name is written.
const (
	capitalPoints, weakCapitalPoints = 15, 4
	lowerPoints, casualPoints        = -22, -8
	tagPoints, partOfTagPoints       = 12, -5
)

// Points for the words about a name.
const (
	locativePoints, prepositionPoints, placeNounPoints = 20, 8, 14
	personPoints, streetPoints, teamPoints             = -60, -100, -60
	inLongerNamePoints                                 = -20
)

// read returns a text's mentions, by the longest match. They are valid until the next call.
func (s *scanner) read(text string) []mention {
	s.cut(text)
	s.mentions = s.mentions[:0]
	lastEnd := -2
	for first := 0; first < len(s.words); first++ {
		name, last := s.longestName(first)
		var m mention
		if name != 0 {
			m = s.describe(name, first, last)
		} else {
			m = s.nameInsideWord(first)
		}
		if m.name != 0 && lastEnd == first-1 {
			if g := s.words[first].gap; g == comma {
				m.marks |= followsComma
			} else if g <= joiner {
				m.marks |= followsSpace
			}
		}
		if m.name != 0 && s.names.mayBePlace(m) {
			s.mentions = append(s.mentions, m)
			lastEnd = last
		}
		first = last
	}
	return s.mentions
}

// longestName returns zero and first if no name starts there.
func (s *scanner) longestName(first int) (found gazetteer.NameID, last int) {
	last = first
	name := s.words[first].name
	for at := first; name != 0; {
		if s.names.isName(name) {
			found = name
			last = at
		}
		at++
		if !s.names.isContinued(name) || at == len(s.words) || !s.continues(at) {
			break
		}
		name = s.names.lookup(s.key(first, at))
	}
	// The word before an apostrophe's t or ll is a verb.
	if next := last + 1; next < len(s.words) && s.words[next].gap == joiner && (s.key(next, next) == "t" || s.key(next, next) == "ll") {
		return 0, first
	}
	// The Arabic for "city" is also a city's name.
	if last == first && s.words[first].shape == caseless && found != 0 && s.cueOf(first) != 0 {
		return 0, first
	}
	return found, last
}

// continues reports whether a word may be part of the name that the word before is in.
func (s *scanner) continues(at int) bool {
	const maxAbbreviation = 2
	w, before := &s.words[at], &s.words[at-1]
	if w.script == gazetteer.Unspaced {
		return w.gap == touching
	}
	return w.gap <= joiner || w.gap == dot && before.keyEnd-before.keyStart <= maxAbbreviation
}

// describe returns no mention for an everyday word in lower case, such as "of", which nothing could make a place.
func (s *scanner) describe(name gazetteer.NameID, first, last int) mention {
	m := mention{name: name}
	points := s.writing(&m, first, last)
	if m.marks&isLowerCase != 0 && s.names.usage(name).English >= 50 {
		return mention{}
	}
	points += s.before(&m, first)
	points += s.after(&m, first, last)
	m.evidence = int8(max(-100, points))
	return m
}

func (s *scanner) writing(m *mention, first, last int) int {
	w, end := &s.words[first], &s.words[last]
	isShouted := w.shape == upper && !w.isInTag && (s.isShouting(first-1) && s.isShouting(last+1) || s.isHeadline && (s.isShouting(first-1) || s.isShouting(last+1)))
	isWholeTag := w.opensTag && (last+1 == len(s.words) || !s.words[last+1].isInTag || s.words[last+1].opensTag)
	if w.shape == upper && !isShouted || isWholeTag {
		m.marks |= isAbbreviated
	}
	switch {
	case isWholeTag:
		return tagPoints
	case w.isInTag && first == last && w.shape != upper && s.names.usage(m.name).English > 0:
		return casualPoints
	case w.isInTag:
		return weakCapitalPoints
	case w.shape == caseless:
		return weakCapitalPoints
	case w.shape == lower || end.shape == lower:
		m.marks |= isLowerCase
		if s.isCasual {
			return casualPoints
		}
		return lowerPoints
	case first == last && (w.gap == dot || w.gap == stop || s.isHeadline || isShouted):
		return weakCapitalPoints
	}
	return capitalPoints
}

func (s *scanner) isShouting(at int) bool {
	return at >= 0 && at < len(s.words) && s.words[at].shape == upper && s.words[at].keyEnd-s.words[at].keyStart > 1
}

func (s *scanner) cueOf(at int) cue { return cuesByKey()[s.key(at, at)] }

// isProper reports whether a word is capitalised for being a name or a part of one.
func (s *scanner) isProper(at int) bool {
	w := &s.words[at]
	return w.shape == capital && !w.isInTag && (s.names.usage(w.name).English == 0 || !s.isHeadline && w.gap < dot)
}

func (s *scanner) before(m *mention, first int) int {
	w := &s.words[first]
	if first == 0 || w.gap > dot {
		return 0
	}
	at := first - 1
	cues, other := s.cueOf(at), &s.words[at]
	usage := s.names.usage(other.name)
	switch {
	case cues&title != 0 && !w.opensTag && (w.gap < dot || other.keyEnd-other.keyStart <= 3):
		m.marks |= isLikePerson
		return personPoints
	case cues&versus != 0 || s.isScore(at-1):
		m.marks |= isLikeTeam
		return 0
	case w.gap == dot:
		return 0
	case cues&clubPrefix != 0 && other.shape != lower && !w.opensTag:
		m.marks |= isLikeTeam
		return teamPoints
	case s.isAfterOf(first, peer):
		m.marks |= isLikePerson
		return personPoints
	case cues&locative != 0 || s.isAfterOf(first, settlement) || cues&foreignLocative != 0 && !s.isEnglish:
		m.marks |= isLocated
		return locativePoints
	case cues&(preposition|compass) != 0 || cues&foreignPreposition != 0 && !s.isEnglish:
		return prepositionPoints
	case w.isInTag || w.shape != capital:
		return 0
	case usage.IsFirstName && other.shape == capital && !other.isInTag && (usage.English < commonWord || s.isProper(at)):
		m.marks |= isLikePerson
		return personPoints
	case s.isProper(at):
		return inLongerNamePoints
	}
	return 0
}

// isAfterOf reports whether a word with a cue and "of" stand before a name.
func (s *scanner) isAfterOf(first int, wanted cue) bool {
	return first >= 2 && s.key(first-1, first-1) == "of" && s.cueOf(first-2)&wanted != 0
}

// isNickname reports whether a word is a capitalised plural, as in Denver Broncos.
func (s *scanner) isNickname(at int) bool {
	key := s.key(at, at)
	return s.isEnglish && s.isProper(at) && !s.names.isArea(s.words[at].name) && s.cueOf(at) == 0 && len(key) > 3 &&
		key[len(key)-1] == 's' && !strings.Contains("siu", key[len(key)-2:len(key)-1])
}

func (s *scanner) after(m *mention, first, last int) int {
	at := last + 1
	if at < len(s.words) && s.words[at].gap == comma && s.words[first].shape == upper && s.cueOf(at)&agency != 0 {
		m.marks |= isLocated
		return locativePoints
	}
	if at == len(s.words) || s.words[at].gap > joiner || s.words[at].opensTag {
		return 0
	}
	cues, other := s.cueOf(at), &s.words[at]
	switch {
	case s.key(at, at) == "s" && s.isVenue(at+1):
		return streetPoints
	case cues&street != 0 && (other.shape != lower || m.marks&isLowerCase != 0):
		return streetPoints
	case m.marks&isLocated == 0 && (cues&club != 0 || s.key(at, at) == "city" && s.names.isBritishTown(m.name) || s.words[first].shape == capital && s.isNickname(at)):
		m.marks |= isLikeTeam
		return teamPoints
	case s.isFixture(at) || cues&placeNoun != 0 && s.isFixture(at+1):
		m.marks |= isLikeTeam
		return 0
	case cues&placeNoun != 0:
		return placeNounPoints
	case s.words[first].shape != capital || m.marks&isLocated != 0 || !s.isProper(at) || s.names.isArea(other.name):
		return 0
	case s.names.usage(m.name).IsFirstName && s.names.usage(other.name).English < commonWord:
		m.marks |= isLikePerson
		return personPoints
	}
	return inLongerNamePoints
}

// isVenue reports whether a word ends a name such as St James's Park.
func (s *scanner) isVenue(at int) bool {
	return at < len(s.words) && s.words[at].gap == space && s.words[at].shape == capital && !s.isHeadline && s.cueOf(at)&street != 0
}

// isFixture reports whether the words from at go on as after a home team: "vs", "2-1" or "2 Everton 1".
func (s *scanner) isFixture(at int) bool {
	if at >= len(s.words) || s.words[at].gap > joiner {
		return false
	}
	isGoals := func(at int) bool { return at < len(s.words) && s.words[at].shape == number && len(s.key(at, at)) == 1 }
	return s.cueOf(at)&versus != 0 || s.isScore(at) || isGoals(at) && isGoals(at+2) && s.words[at+1].shape == capital
}

// isScore reports whether two words from at are like 2-1.
func (s *scanner) isScore(at int) bool {
	return at >= 0 && at+1 < len(s.words) && s.words[at+1].gap == joiner &&
		s.words[at].shape == number && s.words[at+1].shape == number && len(s.key(at, at+1)) == 3
}

// nameInsideWord finds a name that is written together with something else.
func (s *scanner) nameInsideWord(at int) mention {
	w, key := &s.words[at], s.key(at, at)
	switch {
	case w.script == gazetteer.Caseless:
		for _, prefix := range arabicPrefixes {
			if rest, hasPrefix := strings.CutPrefix(key, prefix.written); hasPrefix && len(rest) >= 6 {
				if name := s.names.lookup(prefix.restored + rest); s.names.isName(name) {
					return mention{name: name}
				}
			}
		}
	case w.script == gazetteer.Hangul:
		for _, particle := range koreanParticles {
			if rest, hasParticle := strings.CutSuffix(key, particle); hasParticle {
				if name := s.names.lookup(rest); s.names.isName(name) {
					return mention{name: name, evidence: weakCapitalPoints}
				}
			}
		}
	case w.isInTag && w.script == gazetteer.Cased && s.names.usage(w.name).English == 0:
		return s.nameInsideTag(key)
	}
	return mention{}
}

// nameInsideTag reads #newyork, #qldfloods and #prayforboston. The rest must be English words.
func (s *scanner) nameInsideTag(tag string) mention {
	const maxTag = 30
	if name := s.names.lookupJoined(tag); name != 0 {
		return mention{name: name, evidence: tagPoints}
	}
	for length := len(tag) - 2; length >= 2 && len(tag) <= maxTag; length-- {
		for _, parts := range [...][2]string{{tag[:length], tag[length:]}, {tag[len(tag)-length:], tag[:len(tag)-length]}} {
			name := s.names.lookupJoined(parts[0])
			if name != 0 && s.names.usage(name).English < commonWord && s.isEnglishPhrase(parts[1]) {
				return mention{name: name, evidence: partOfTagPoints, marks: isAbbreviated}
			}
		}
	}
	return mention{}
}

func (s *scanner) isEnglishPhrase(letters string) bool {
	const minWord = 3
	for cut := minWord; cut <= len(letters)-minWord; cut++ {
		if s.names.isEnglish(letters[:cut]) && s.names.isEnglish(letters[cut:]) {
			return true
		}
	}
	return len(letters) > minWord && s.names.isEnglish(letters) || letters == "wx"
}
