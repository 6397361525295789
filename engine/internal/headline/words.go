package headline

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/text"
)

// word is a run of letters between spaces or punctuation. In an unspaced script that is a whole clause.
type word struct {
	// written is as a title shows it, and joiner is what stands between it and the word before.
	written, joiner string
	stems           []Stem
	// gap is what separates it from the word before.
	gap                                         gap
	isTag, isJoint, isSaying, isVague, isBarred bool
	// opensTitle is set after the bracket in which Chinese and Japanese posts put a title of their own.
	opensTitle   bool
	followsColon bool
}

type gap uint8

const (
	space gap = iota
	comma
	fullStop
)

var (
	// unquotable are links, mentions, written emoji and the stump of a word that was cut off.
	unquotable  = regexp.MustCompile(`(?i)(?:https?:|www\.|\b[a-z]+\.[a-z]{2,3}/)[!-~]*|\b(?:RT|MT|via)\b ?@[\pL\pN_.@-]+|\[\p{Han}{1,4}\]|\[[a-z]{2,8}\]|<br ?/?>`)
	stump       = regexp.MustCompile(`[\pL\pN']{0,20} ?(?:…|\.\.\.)(\s*(?:http\S*|#\S+))*\s*$`)
	spacedScore = regexp.MustCompile(`\b(\d{1,2}) ?[-–] ?(\d{1,2})\b`)
	// serial is a number that says nothing in a title: a telephone number, a date or the minute of a match.
	serial    = regexp.MustCompile(`\d{3,4}[ ./-]\d{3}[\d ./-]*\d\d|\d{7,}|\b\d+[./]\d+[./]\d+\b|\b\d+['’]\B`)
	closedTag = regexp.MustCompile(`#([^#\s]*[\p{Han}][^#]*)#`)
	// credit is a photo credit or a byline that stands by itself after a sentence. Its group is what follows it.
	credit       = regexp.MustCompile(`(?:[.!?|(\[—–]| -) *(?i:(?:photo|foto|pic|picture|image|bild|фото)(?: credit| by| de| von| par)?|credit|crédit|by)[: ] *\p{Lu}[\pL'’-]+(?: \p{Lu}[\pL'’-]+){1,2} *([|/#@,.()\]]|$)`)
	abbreviation = regexp.MustCompile(`^(?:(?:\pL\.)+\pL|\p{Lu}|(?i:mr|mrs|ms|dr|st|mt|gov|sen|rep|sgt|lt|gen|vs|jr|sr))$`)
)

// creditWords has a part of each match of credit.
var creditWords = []string{"photo", "foto", "pic", "image", "bild", "фото", "dit", "by"}

// cutMark stands where a text was cut off, so that the words before it are not taken for a whole clause.
const cutMark = "@…"

// split returns the words of a text.
func (ch *Chooser) split(body string) []word {
	const minCutLength = 100
	if len(body) > maxMeasured {
		body = strings.ToValidUTF8(body[:maxMeasured], "") + "…"
	}
	if len(body) > minCutLength && (strings.Contains(body, "…") || strings.Contains(body, "...")) {
		body = stump.ReplaceAllString(body, " "+cutMark)
	}
	body = strings.ReplaceAll(body, "＠", "@")
	// A pattern is slow to find that it does not match.
	lower := strings.ToLower(body)
	if strings.ContainsAny(body, ":/@[<") || strings.Contains(lower, "www.") {
		body = unquotable.ReplaceAllString(body, "|")
	}
	if strings.Count(body, "#") > 1 {
		body = closedTag.ReplaceAllString(body, "|$1|")
	}
	if slices.ContainsFunc(creditWords, func(word string) bool { return strings.Contains(lower, word) }) {
		body = credit.ReplaceAllString(body, "|$1")
	}
	if strings.ContainsAny(body, "0123456789") {
		body = spacedScore.ReplaceAllString(serial.ReplaceAllString(body, "|"), "$1-$2")
	}
	var words []word
	between := "|"
	for body != "" {
		length := wordLength(body)
		if length == 0 {
			_, length = utf8.DecodeRuneInString(body)
			between += body[:length]
		} else {
			words = append(words, ch.readWord(body[:length], between))
			between = ""
		}
		body = body[length:]
	}
	return words
}

// wordLength returns the length of the word that starts s, or 0.
func wordLength(s string) int {
	if strings.HasPrefix(s, cutMark) {
		return len(cutMark)
	}
	for i, r := range s {
		if isWordRune(r) || i > 0 && (r == '%' || r == '°' || r == '℃' || r == '_' || unicode.Is(unicode.Mn, r) && r < 0xFE00) {
			continue
		}
		next, _ := utf8.DecodeRuneInString(s[i+utf8.RuneLen(r):])
		if i == 0 {
			if strings.ContainsRune("#@$£€", r) && (isWordRune(next) || next == '_') || r == '&' {
				continue
			}
			return 0
		}
		isInNumber := unicode.IsDigit(next) && unicode.IsDigit(rune(s[i-1])) && strings.ContainsRune(".,:–", r)
		isInWord := isWordRune(next) && (strings.ContainsRune("'’-/&", r) || s[0] == '@' && (r == '.' || r == '@'))
		if !isInNumber && !isInWord && (r != '.' || !abbreviation.MatchString(s[:i])) {
			return i
		}
	}
	return len(s)
}

func (ch *Chooser) readWord(written, between string) word {
	w := word{written: written, joiner: " ", isTag: written[0] == '#', isBarred: written[0] == '@'}
	w.followsColon = strings.ContainsAny(between, ":：")
	w.opensTitle = strings.HasSuffix(between, "【")
	w.isSaying = sayings()[strings.ToLower(written)]
	w.isJoint = joints()[strings.ToLower(written)]
	switch marks := strings.Trim(between, " \u00a0'\"‘’“”«»*"); {
	case marks == "" && text.IsUnspaced(written):
		w.gap = comma
	case marks == ",":
		w.gap, w.joiner = comma, ", "
	case marks == "，" || marks == "、" || marks == "،":
		w.gap, w.joiner = comma, between
	case marks != "":
		w.gap = fullStop
	}
	if w.isTag {
		w.written = ch.spellOut(written[1:])
	}
	vocabulary := ch.Corpus.Vocabulary
	ch.Corpus.Tokenizer.Each(written, func(token string, _ text.Class) {
		term, isKnown := vocabulary.Find(token)
		if !isKnown {
			return
		}
		known := ch.terms.Token(term)
		w.isBarred = w.isBarred || known.IsOffensive
		w.isVague = known.IsVague
		if stem := ch.StemOf(term); stem != 0 {
			w.stems = append(w.stems, stem)
		}
	})
	return w
}

// A tag's words meet at a capital after two small letters, unlike in McCoy, or after an acronym.
var tagJoint = regexp.MustCompile(`(\p{Ll}{2})(\p{Lu})|(\p{Lu}{2})(\p{Lu}\p{Ll}{3})`)

// spellOut writes a tag such as HarbourFire as its words: as other posts write them, or by its capitals.
func (ch *Chooser) spellOut(tag string) string {
	if term, isKnown := ch.terms.Find(text.Fold(tag)); isKnown && len(ch.terms.WordsOf(term)) > 1 {
		if name := ch.terms.Name(term); strings.Contains(name, " ") && !strings.ContainsAny(name, "#@") {
			return name
		}
	}
	return strings.ReplaceAll(tagJoint.ReplaceAllString(tag, "$1$3 $2$4"), "_", " ")
}

// join writes a run of words, with a capital.
func join(words []word) string {
	var joined strings.Builder
	for i, w := range words {
		if i > 0 {
			joined.WriteString(w.joiner)
		}
		joined.WriteString(w.written)
	}
	return capitalised(joined.String())
}

func capitalised(s string) string {
	for _, first := range s {
		return string(unicode.ToTitle(first)) + s[utf8.RuneLen(first):]
	}
	return ""
}
