package terms

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// vagueAffixes is keyed by language, and has the usual marks of verbs, adverbs and adjectives where no
// dictionary of word classes is at hand. "-x" is an ending and "x-" a prefix.
var vagueAffixes = map[string][]string{
	"en": split("-ly -ed"),
	"es": split("-ó -aron -ieron -ando -iendo -mente -ado -ada -ido -ida -ar -er -ir -an -ará -ría -aba -ble -oso -osa -amos -emos -ante -antes"),
	"pt": split("-ou -eu -iu -aram -eram -ando -endo -indo -mente -ado -ada -ido -ida -ar -er -ir -am -ará -ava -vel -oso -osa -amos -emos"),
	"fr": split("-é -ée -ées -er -ir -ait -aient -ez -era -ront -amment -emment -ant -ante -ble -eux -euse -u -i"),
	"it": split("-ato -ata -ati -ate -ito -uto -are -ere -ire -ando -endo -mente -iamo -ete -ano -ono -erà -ava -bile -oso -osa"),
	"id": split("me- di- ber- ter- nge- ng- ny- -kan -in"),
	"nl": split("ge- -lijk -lijke -ig -ige"),
	"tr": split("-yor -yorum -yoruz -mış -miş -muş -dı -di -du -dü -tı -ti -acak -ecek -mak -mek -dır -dir"),
	"ru": split("-ть -ться -тся -лся -лась -лись -ал -ил -али -или -ала -ила -ет -ит -ют -ят -ешь -но"),
	"uk": split("-ти -тися -ться -вся -ав -ив -али -или -ає -ють -но"),
	"pl": split("-ć -ł -ła -ło -li -ły -ują -uje"),
	"ar": split("ي- سي- ست-"),
}

// looksVague judges a word by its form, or in German by its lack of a capital.
func looksVague(bare, code string, letterCases casing) bool {
	const minStem = 3
	if code == "de" {
		return letterCases[lower] > letterCases[capital]
	}
	return slices.ContainsFunc(vagueAffixes[code], func(affix string) bool {
		stem, hasAffix := strings.CutPrefix(bare, strings.TrimSuffix(affix, "-"))
		if affix[0] == '-' {
			stem, hasAffix = strings.CutSuffix(bare, affix[1:])
		}
		return hasAffix && utf8.RuneCountInString(stem) >= minStem
	})
}

// markVague marks the terms most of whose uses look vague.
func (l *learner) markVague() {
	v := l.corpus.Vocabulary
	votes := make([]int, l.Len())
	for _, token := range l.seen {
		uses, bare := l.uses[token], v.Term(token)
		code := l.main[slices.Index(uses.bySlot[:], slices.Max(uses.bySlot[:]))]
		// English has its dictionary.
		isListed := code == "en" && l.languages.Frequency(code, bare) > 0
		if isListed || code == "de" || code == "zh" || code == "ja" {
			l.terms[l.words[token].stem].flags |= isClassed
		}
		if bare[0] == '#' && uses.total > 1 {
			l.terms[l.words[token].stem].flags |= isTag
		}
		if bare[0] != '#' && !isListed && looksVague(bare, code, uses.casing) {
			votes[l.words[token].stem] += uses.total
		} else {
			votes[l.words[token].stem] -= uses.total
		}
	}
	for id, vote := range votes {
		if vote > 0 {
			l.terms[id].flags |= isVague
		}
	}
}
