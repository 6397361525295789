package terms

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/language"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// grammar has the affixes of one language, in the order in which they are tried and as squash spells
// them. A stemmer would also join derivations, such as general and generation, and names with the
// words that they look like.
type grammar struct {
	// endings are removed if that leaves a known word.
	endings []rule
	// onsets are the same for the start of a word.
	onsets []rule
	// cases are removed from any long word, since its stem need not be a word.
	cases []string
	// particles and prefixes are words of their own that are written attached. They are removed if that
	// leaves a known word, and the first sure ones of them from any long word.
	particles, prefixes []string
	sure                int
	// verbEndings mark a word as a stop word.
	verbEndings []string
	// dropsVowels is set if casual writing leaves a vowel out of short words, or writes e for a.
	dropsVowels bool
	// minStem counts the letters that must be left. Zero means 3.
	minStem int
}

const maxShortenedLength = 5

var split = strings.Fields

type rule struct{ affix, replacement string }

// parseRules reads a list of which each is written "affix>replacement" or "affix".
func parseRules(list string) (parsed []rule) {
	for written := range strings.FieldsSeq(list) {
		affix, replacement, _ := strings.Cut(written, ">")
		parsed = append(parsed, rule{affix, replacement})
	}
	return parsed
}

// czechCases serves Slovak too.
var czechCases = split("ami ach ech ich och ych eho emu ovi ou em om ov um ym a e i y u o")

// grammars is keyed by language.
var grammars = map[string]grammar{
	"en": {endings: parseRules("ies>y s es men>man ied>y ed>e ed ing>e ing pped>p pping>p tted>t tting>t nned>n nning>n bbed>b bbing>b lled>l")},
	"es": {endings: parseRules("s ces>z es ada>ado ida>ido ana>ano")},
	"ca": {endings: parseRules("s es>a")},
	"pt": {endings: parseRules("oes>ao aes>ao ais>al ns>m s es ada>ado ida>ido")},
	"fr": {endings: parseRules("s aux>al x ee>e ienne>ien ale>al ise>is")},
	"it": {endings: parseRules("chi>co che>ca ghi>go i>o i>e i>io e>a")},
	"de": {endings: parseRules("innen s n en es e er em ern"), minStem: 4},
	"nl": {endings: parseRules("s en e"), minStem: 4},
	"sv": {endings: parseRules("s arna erna orna>a en et ar er or>a n"), minStem: 4},
	"da": {endings: parseRules("s erne ene en et er"), minStem: 4},
	"no": {endings: parseRules("s ene en et er a"), minStem: 4},
	"ro": {endings: parseRules("ului urile ilor elor ul ele>a uri ii>i ei>a"), minStem: 4},
	"id": {particles: split("nya lah kah pun ku mu"), endings: parseRules("er>ar et>at em>am in>kan"), onsets: parseRules("meny>s meng meng>k mem>p mem men>t men me di nge ny>s ng>k ng"), dropsVowels: true, minStem: 4},
	"tr": {endings: parseRules("lar ler ları leri nın nin nun ın in un dan den tan ten nda nde da de ta te yla yle sı si su ya ye yı yi ı i u a e"), minStem: 4},
	"fi": {endings: parseRules("ssa sta lla lta lle ksi n t a"), minStem: 4},
	"hu": {endings: parseRules("ban ben nak nek bol rol tol val vel hoz ba be ra re on en ok ek at et ot t k"), minStem: 4},
	"ru": {cases: split("иями ями ами ого его ому ему ыми ими иях иям ией ах ях ам ям ов ев ом ем ой ей ый ий ая яя ое ее ые ие ых их ым им ую ия ии ию а я ы и у ю е о ь"), minStem: 4},
	"uk": {cases: split("ями ами ого ому ими ові ах ях ам ям ів ом ем ою ею ий их им ої ій ія ії ію а я и і у ю е о ь"), minStem: 4},
	"bg": {cases: split("ите ата ето ото ът та то те а я и е о"), minStem: 4},
	"pl": {cases: split("ami ach owi ego emu ych ymi iem ow om em ej ym ie ia iu a e i y u o"), minStem: 4},
	"cs": {cases: czechCases, minStem: 4},
	"sk": {cases: czechCases, minStem: 4},
	"sr": {cases: split("ama ima om em og ih a e i u o"), minStem: 4},
	"el": {cases: split("ους ος ου ων ες ης ας οι ο α η"), minStem: 4},
	"hi": {endings: parseRules("ों ें ियों>ी ाओं>ा ों>ा े>ा"), minStem: 2},
	"ar": {prefixes: split("وبال وال بال فال كال ولل لل ال و ب ل"), sure: 8, endings: parseRules("ات>ه ات ين ون يه>ي تها>ه تهم>ه هم ها")},
	"fa": {endings: parseRules("های ها ان")},
	"he": {prefixes: split("וה שה מה ה ו ב ל"), endings: parseRules("ים ות>ה")},
	"ko": {
		particles:   split("에서는 에서도 으로는 에서 으로 에게 까지 부터 처럼 보다 에는 에도 이나 이랑 들이 들은 들을 들의 은 는 을 를 에 의 이 가 도 로 와 과 만 들"),
		sure:        21,
		verbEndings: split("니다 세요 어요 아요 네요 해요 예요 에요 었다 았다 했다 한다 된다 는다 는데 지만 면서 하고 하는 해서 하게 하면 했던 되는"), minStem: 2,
	},
	"zh": {endings: parseRules("市 省 县 们"), minStem: 2},
	"ja": {endings: parseRules("市 県 都 ー"), minStem: 2},
}

// squash gives the spellings of one word the same letters, by dropping its #, accents and punctuation.
func (x *Index) squash(spelling string) string {
	if x.options.SingleWords {
		return spelling
	}
	bare := text.TrimTag(spelling)
	if !strings.ContainsFunc(bare, func(r rune) bool { return r >= utf8.RuneSelf || r == '_' || r == '\'' || r == ' ' }) {
		return bare
	}
	// Vietnamese words differ by their accents alone.
	if x.main[0] != "vi" && !strings.ContainsRune(bare, 'ñ') {
		bare = text.Unaccented(bare)
	}
	squashed := strings.Map(func(r rune) rune {
		switch {
		case r == '_' || r == '\'' || r == ' ' || r == 'ـ' || r >= 0x64B && r <= 0x652:
			return -1
		case r == 'أ' || r == 'إ' || r == 'آ':
			return 'ا'
		case r == 'ة':
			return 'ه'
		case r == 'ى':
			return 'ي'
		case r == 'ё':
			return 'е'
		}
		return r
	}, strings.ReplaceAll(bare, "ß", "ss"))
	if squashed == "" {
		return spelling
	}
	return squashed
}

// stemOf returns the squashed spelling that a token shares with its variants. IsName is nil once the sample
// is read, and until then tells which of its spellings are names.
func (x *Index) stemOf(spelling string, slot int, isName func(squashed string) bool) string {
	if x.options.SingleWords {
		return spelling
	}
	if x.main[slot] == "tr" {
		spelling, _, _ = strings.Cut(spelling, "'") // An apostrophe parts a name from its endings.
	}
	const maxSteps = 3
	stem := x.squash(spelling)
	for range maxSteps {
		if id, isLearned := x.findLearned(stem); isLearned && isName == nil {
			return x.spelling(x.terms[id].merged)
		}
		shorter, isFinal := x.shorten(stem, slot, isName)
		if shorter == "" {
			break
		}
		stem = shorter
		if isFinal {
			break
		}
	}
	if id, isLearned := x.findLearned(stem); isLearned && isName == nil {
		return x.spelling(x.terms[id].merged)
	}
	return stem
}

func (x *Index) findLearned(squashed string) (ID, bool) {
	id, isKnown := x.spellings.Find(squashed)
	return ID(id), isKnown && id != 0 && int(id) < x.learned
}

// shorten removes one affix, or returns "".
func (x *Index) shorten(form string, slot int, isName func(string) bool) (shorter string, isFinal bool) {
	rules := &x.grammars[slot]
	minStem := rules.minStem
	if minStem == 0 {
		minStem = 3
	}
	isLong := func(stem string) bool { return utf8.RuneCountInString(stem) >= minStem }
	isWord := func(stem string) bool {
		usage, isListed := x.profiles[slot].Usage(stem)
		_, isLearned := x.findLearned(stem)
		if !isLong(stem) || usage.Grade == language.Stop || usage.Grade == language.Offensive {
			return false
		}
		// Paris is not the plural of pari.
		if isName != nil && isName(form) {
			return isName(stem)
		}
		return isListed || isLearned
	}
	for i, prefix := range rules.prefixes {
		if stem, hasPrefix := strings.CutPrefix(form, prefix); hasPrefix && (i < rules.sure && isLong(stem) || isWord(stem) && !x.isCommoner(form, stem, slot)) {
			return stem, false
		}
	}
	for i, particle := range rules.particles {
		if stem, hasParticle := strings.CutSuffix(form, particle); hasParticle && (i < rules.sure && isLong(stem) || isWord(stem)) {
			return stem, false
		}
	}
	for _, rule := range rules.endings {
		if stem, hasEnding := strings.CutSuffix(form, rule.affix); hasEnding && !strings.HasSuffix(form, "ss") && isWord(stem+rule.replacement) {
			return stem + rule.replacement, false
		}
	}
	for _, rule := range rules.onsets {
		if stem, hasOnset := strings.CutPrefix(form, rule.affix); hasOnset && isWord(rule.replacement+stem) {
			return rule.replacement + stem, false
		}
	}
	for _, ending := range rules.cases {
		if stem, hasEnding := strings.CutSuffix(form, ending); hasEnding && isLong(stem) {
			return stem, true
		}
	}
	// People draw a last letter out.
	if last := len(form) - 1; last >= 4 && form[last] < utf8.RuneSelf && form[last] > '9' && form[last] == form[last-1] && form[last] == form[last-2] {
		return strings.TrimRight(form, form[last:]) + form[last:], false
	}
	// A year or a number is often added to a name, as in covid19.
	const minNumberedLength = 4
	if stem := strings.TrimRightFunc(form, unicode.IsDigit); len(stem) >= minNumberedLength && len(stem) < len(form) {
		if _, isLearned := x.findLearned(stem); isLearned {
			return stem, false
		}
	}
	return "", false
}

// isCommoner tells a word that only begins like a prefix from one that has it.
func (x *Index) isCommoner(form, stem string, slot int) bool {
	whole, _ := x.profiles[slot].Usage(form)
	part, _ := x.profiles[slot].Usage(stem)
	return whole.Frequency > part.Frequency
}

// isStopForm recognises a stop word with something attached, and the verbs of a language that marks them plainly.
func (x *Index) isStopForm(bare string, slot int) bool {
	rules := &x.grammars[slot]
	isStop := func(stem string, hasAffix bool) bool {
		if !hasAffix {
			return false
		}
		usage, _ := x.profiles[slot].Usage(stem)
		return usage.Grade == language.Stop && utf8.RuneCountInString(stem) > 1
	}
	for _, prefix := range rules.prefixes {
		if isStop(strings.CutPrefix(bare, prefix)) {
			return true
		}
	}
	for _, particle := range rules.particles {
		if isStop(strings.CutSuffix(bare, particle)) {
			return true
		}
	}
	if rules.dropsVowels && len(bare) <= maxShortenedLength && x.languages.Frequency(x.main[slot], bare) < 1e-5 {
		for at := 1; at < len(bare); at++ {
			for _, vowel := range "aeiu" {
				if isStop(bare[:at]+string(vowel)+bare[at:], true) || bare[at] == 'e' && isStop(bare[:at]+"a"+bare[at+1:], true) {
					return true
				}
			}
		}
	}
	for _, ending := range rules.verbEndings {
		if strings.HasSuffix(bare, ending) {
			return true
		}
	}
	return x.main[slot] == "ar" && isArabicVerbWithObject(bare)
}
