package terms

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// word is what is known of one token of the vocabulary.
type word struct {
	// stem is the term of the word and its variants. It is 0 for a token that is in no term or phrase.
	stem ID
	// stopIn has a bit for each slot in whose language it is a stop word.
	stopIn  uint16
	isKnown bool
	// isHarmless is set once it has proved inoffensive in the commonest language.
	isHarmless bool
}

const stopEverywhere = 1<<(language.MaxMain+1) - 1

// slotOf returns the position of a text's language in main.
func (x *Index) slotOf(id corpus.TextID) int {
	if slot := slices.Index(x.main, x.languages.OfText(id)); slot >= 0 {
		return slot
	}
	return len(x.main) - 1
}

// describeRare is for the tokens that the sample lacks.
func (x *Index) describeRare(token text.TermID) word {
	v := x.corpus.Vocabulary
	spelling, class := v.Term(token), v.Class(token)
	if !x.canBeTerm(spelling, class) {
		return word{stopIn: stopEverywhere, isKnown: true}
	}
	slot := x.homeOf(text.TrimTag(spelling))
	stem := x.add(x.stemOf(spelling, slot, nil))
	if int(stem) >= x.learned {
		x.describe(stem, spelling, class, slot)
	}
	if x.isScrap(spelling, slot) {
		return word{stem: stem, stopIn: stopEverywhere, isKnown: true}
	}
	return word{stem: stem, stopIn: x.stopSlots(spelling, class), isKnown: true}
}

func (x *Index) canBeTerm(spelling string, class text.Class) bool {
	if isStop, isEdited := x.stopEdit(spelling); isEdited {
		return !isStop
	}
	return spelling != "" && class != text.Mention
}

func (x *Index) stopEdit(spelling string) (isStop, isEdited bool) {
	if len(x.stopEdits) == 0 {
		return false, false
	}
	if isStop, isEdited = x.stopEdits[spelling]; !isEdited {
		isStop, isEdited = x.stopEdits[text.TrimTag(spelling)]
	}
	return isStop, isEdited
}

// homeOf returns the slot of the first language that lists a word, or else that of the commonest.
func (x *Index) homeOf(bare string) int {
	for slot := 1; slot < len(x.main)-1; slot++ {
		if _, isListed := x.profiles[slot].Usage(bare); isListed {
			if _, isInFirst := x.profiles[0].Usage(bare); !isInFirst {
				return slot
			}
			break
		}
	}
	return 0
}

func (x *Index) add(spelling string) ID {
	id, isNew := x.spellings.Add(spelling)
	if isNew {
		x.terms = append(x.terms, term{merged: ID(id)})
	}
	return ID(id)
}

// describe adds to a term what the lists say of one of its words. The order of the calls does not matter.
func (x *Index) describe(id ID, spelling string, class text.Class, slot int) {
	t, bare := &x.terms[id], text.TrimTag(spelling)
	if class == text.Emoji {
		t.flags |= isEmoji
		return
	}
	if x.isOffensiveWord(bare, slot) {
		t.flags |= isOffensive
	}
	if isStop, isEdited := x.stopEdit(spelling); isEdited && !isStop {
		t.flags |= isKept
	}
	if x.options.SingleWords {
		return
	}
	usage, isListed := x.profiles[slot].Usage(bare)
	if !isListed {
		usage, isListed = x.standardUsage(bare, slot)
	}
	if !isListed {
		usage, _ = x.english.Usage(bare)
	}
	if frequency := float32(usage.Frequency); frequency > t.frequency || frequency == t.frequency && usage.Grade == language.Vague {
		t.frequency = frequency
		t.flags &^= isVague
		if usage.Grade == language.Vague {
			t.flags |= isVague
		}
	}
}

// stopSlots returns the languages in which a token is no term.
func (x *Index) stopSlots(spelling string, class text.Class) (slots uint16) {
	if _, isRemoved := x.stopEdit(spelling); isRemoved || class == text.Emoji {
		return 0
	}
	bare := text.TrimTag(spelling)
	if class == text.Number || isNoise(bare) || x.options.SingleWords && text.IsStopWord(bare) {
		return stopEverywhere
	}
	if x.options.SingleWords {
		return 0
	}
	// Posts mix languages. So where a language does not know a word, or knows it much less well than one
	// that has it as a stop word, that one decides.
	const minRatio, uncountedStopFrequency = 50, 1e-3
	var frequencies [language.MaxMain + 1]float64
	stopFrequency := -1.0
	for slot, profile := range x.profiles {
		usage, _ := profile.Usage(bare)
		frequencies[slot] = usage.Frequency
		if usage.Grade == language.Stop || usage.Frequency < 1e-4 && x.isStopForm(bare, slot) || profile == nil && text.IsStopWord(bare) {
			slots |= 1 << slot
			if profile != nil {
				stopFrequency = max(stopFrequency, cmp.Or(usage.Frequency, uncountedStopFrequency))
			}
		}
	}
	if english, _ := x.english.Usage(bare); english.Grade == language.Stop {
		stopFrequency = max(stopFrequency, english.Frequency)
	}
	for slot := range x.profiles {
		const commonFrequency = 5e-5
		if frequency := frequencies[slot]; frequency < commonFrequency && frequency*minRatio <= stopFrequency {
			slots |= 1 << slot
		}
	}
	return slots
}

// isScrap recognises a word of two Latin letters, or one of three without a vowel. Unless it has capitals, it is
// an abbreviation of chat or a piece of something.
func (x *Index) isScrap(spelling string, slot int) bool {
	const maxLength = 3
	length := utf8.RuneCountInString(spelling)
	if length > maxLength || x.options.SingleWords || x.main[slot] == "vi" || strings.ContainsFunc(spelling, func(r rune) bool { return !unicode.Is(unicode.Latin, r) }) {
		return false
	}
	_, isEdited := x.stopEdit(spelling)
	return !isEdited && (length < maxLength || len(spelling) == length && !strings.ContainsAny(spelling, "aeiouy"))
}

// isNoise recognises what is a word in no language: a lone character, a clock time, a measure, a phone
// number, laughter, and kana that only spell grammar.
func isNoise(bare string) bool {
	first, size := utf8.DecodeRuneInString(bare)
	if size == len(bare) || !strings.ContainsFunc(bare, func(r rune) bool { return unicode.IsLetter(r) && r != 'ー' }) {
		return !isScore(bare)
	}
	if unicode.IsDigit(first) {
		const longestUnit = 4
		unit := strings.TrimLeftFunc(bare, func(r rune) bool { return unicode.IsDigit(r) || strings.ContainsRune(".,:-", r) })
		isClock := strings.Trim(unit, "0123456789") == "h"
		return isClock || utf8.RuneCountInString(unit) < longestUnit || strings.HasPrefix(unit, "min") || strings.HasPrefix(unit, "yr")
	}
	isHiragana := !strings.ContainsFunc(bare, func(r rune) bool { return !unicode.Is(unicode.Hiragana, r) && r != 'ー' && r != '_' })
	return isHiragana || isLaughter(bare)
}

// isScore accepts 3-0 and 21-14, but no date or phone number.
func isScore(bare string) bool {
	home, away, hasDash := strings.Cut(bare, "-")
	isGoals := func(s string) bool {
		return (len(s) == 1 || len(s) == 2 && s[0] != '0') && strings.Trim(s, "0123456789") == ""
	}
	return hasDash && isGoals(home) && isGoals(away)
}

// isLaughter accepts a long word of one or two letters.
func isLaughter(bare string) bool {
	const minLength, minLengthOfOne = 6, 4
	var letters [2]rune
	length := 0
	for _, r := range bare {
		length++
		switch {
		case r == letters[0] || r == letters[1]:
		case letters[0] == 0:
			letters[0] = r
		case letters[1] == 0:
			letters[1] = r
		default:
			return false
		}
	}
	isJamo := letters[0] >= 0x1100 && letters[0] <= 0x11FF
	return length >= minLength || letters[1] == 0 && length >= minLengthOfOne || isJamo
}
