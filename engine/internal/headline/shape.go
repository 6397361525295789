package headline

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// Shape is what can be seen in a text without knowing its language, and its plain words.
type Shape struct {
	// Words are in lower case, without tags, mentions and links.
	Words []string

	// length is in words, with two characters of an unspaced script to the word.
	length                                      float64
	figures, names, shouted                     int
	tags, mentions, links, emoji                int
	scores, fixtures, separators                int
	exclaims, asks, hasColon, isCut             bool
	isAddressed, hasComment, isPromo, isCheckIn bool
	startsLower, hasSmiley, stretches           bool
}

var (
	scorePattern  = regexp.MustCompile(`^\(?\d{1,2}[-–]\d{1,2}\W*$`)
	bracketEmoji  = regexp.MustCompile(`\[\p{Han}{1,4}\]|\[[a-z]{2,8}\]`)
	smileyPattern = regexp.MustCompile(`[:;=]'?-?[()DP](?:\W|$)|<3`)
)

// maxMeasured bytes of a text are read.
const maxMeasured = 1200

// Measure reads a text.
func Measure(body string) Shape {
	s := Shape{isCut: copies.EndsCutOff(body), isAddressed: strings.HasPrefix(body, "@") || strings.HasPrefix(body, "回复@")}
	body = strings.ToValidUTF8(body[:min(len(body), maxMeasured)], "")
	s.hasComment = strings.Contains(body, "RT @") || strings.Contains(body, "//@") || strings.Contains(body, "“@") || strings.Contains(body, `"@`) || strings.HasPrefix(body, ">") ||
		strings.HasPrefix(body, "Retweeted ") || strings.HasPrefix(body, "http")
	s.isCheckIn = strings.Contains(body, " @ ") || strings.Contains(body, "(@ ") || strings.Contains(body, "(at @")
	s.hasSmiley = hasSmiley(body)
	if strings.Contains(body, "[") {
		s.emoji = len(bracketEmoji.FindAllStringIndex(body, -1))
		body = bracketEmoji.ReplaceAllString(body, " ")
	}
	s.separators = strings.Count(body, ", ") + strings.Count(body, " - ") + strings.Count(strings.ReplaceAll(body, "\n\n", "\n"), "\n")
	for field := range strings.FieldsSeq(body) {
		s.addField(field)
	}
	s.isPromo = hasCue(s.Words)
	return s
}

// hasSmiley looks for eyes and a mouth first, since the pattern is slow to find that it does not match.
func hasSmiley(body string) bool {
	for i := 1; i < len(body); i++ {
		if eyes := body[i-1]; eyes >= ':' && eyes <= '=' && strings.IndexByte("'-()DP3", body[i]) >= 0 {
			return smileyPattern.MatchString(body[i-1:])
		}
	}
	return false
}

func isLink(field string) bool {
	return strings.Contains(field, "http") || strings.HasPrefix(field, "www.") || strings.Contains(field, ".com/") || strings.Contains(field, ".ly/")
}

func (s *Shape) addField(field string) {
	isUnspaced := text.IsUnspaced(field)
	switch {
	case isLink(field) && !isUnspaced:
		s.links++
		return
	case isUnspaced:
		s.tags += (strings.Count(field, "#") + 1) / 2
		s.mentions += strings.Count(field, "@")
	case field[0] == '@':
		s.mentions++
		return
	case field[0] == '#':
		s.tags++
		return
	}
	s.addMarks(field)
	word := strings.TrimFunc(field, func(r rune) bool { return !isWordRune(r) })
	if word == "" {
		return
	}
	lower := strings.ReplaceAll(strings.ToLower(word), "’", "'")
	first, _ := utf8.DecodeRuneInString(word)
	switch {
	case isUnspaced:
		s.length += float64(width(word))/4 - 1
		s.figures += len(strings.FieldsFunc(word, func(r rune) bool { return !unicode.IsDigit(r) }))
	case unicode.IsDigit(first):
		s.figures++
		if scorePattern.MatchString(field) {
			s.scores++
		}
	case lower == "vs" || lower == "v" || lower == "x":
		s.fixtures++
	case len(word) > 3 && word == strings.ToUpper(word) && word != lower:
		s.shouted++
	case unicode.IsUpper(first) && len(s.Words) > 0:
		s.names++
	}
	s.startsLower = s.startsLower || len(s.Words) == 0 && unicode.IsLower(first)
	s.length++
	s.Words = append(s.Words, lower)
}

func (s *Shape) addMarks(field string) {
	var last, beforeLast rune
	for _, r := range field {
		switch {
		case r == '!' || r == '！' || r == '¡':
			s.exclaims = true
		case r == '?' || r == '？' || r == '؟':
			s.asks = true
		case r == ':' || r == '：' || r == '【':
			s.hasColon = true
		case isPictograph(r):
			s.emoji++
		}
		s.stretches = s.stretches || r == last && r == beforeLast && unicode.IsLetter(r)
		last, beforeLast = r, last
	}
}

func isWordRune(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.Is(unicode.Mc, r)
}

func isPictograph(r rune) bool { return r >= 0x2190 && unicode.Is(unicode.So, r) }

// width is about how many Latin letters would take the same room.
func width(s string) (columns int) {
	for _, r := range s {
		switch {
		case r >= 0x2E80:
			columns += 2
		case r < 0x300 || !unicode.Is(unicode.Mn, r):
			columns++
		}
	}
	return columns
}

// FeatureCount is the length of Features.
const FeatureCount = 15

// Features returns the inputs of the model. None depends on the language.
func (s Shape) Features() [FeatureCount]float64 {
	flag := func(isSet bool) float64 {
		if isSet {
			return 1
		}
		return 0
	}
	words := max(1, s.length)
	return [FeatureCount]float64{
		1, math.Log(min(words, 22)) - 2.3, flag(s.figures > 0), min(float64(s.names)/words, 0.4) * 2.5,
		float64(s.shouted) / words, min(float64(s.tags), 4) / 4, flag(s.links > 0),
		flag(s.emoji > 0 || s.hasSmiley), flag(s.exclaims), flag(s.asks), flag(s.hasColon),
		flag(s.isAddressed), flag(s.hasComment), flag(s.startsLower), flag(s.stretches),
	}
}

// sentenceLength is the fewest words that can be counted on to say something.
const sentenceLength = 7

// fitness marks down what may inform but should not lead: advertisements, bait, tickers, chains of
// emoji or tags, fragments and essays. The training data has too few of these to learn from.
func (s Shape) fitness() float64 {
	fitness := 1.0
	for _, flaw := range [...]struct {
		isPresent bool
		factor    float64
	}{
		{s.isPromo, 0.08},
		{s.scores > 1 || s.fixtures > 1 || s.figures > 4 && float64(s.figures) > s.length/4, 0.2},
		{s.separators > 3 && float64(s.separators) > s.length/4, 0.4},
		{s.emoji > 2, 0.5},
		{s.repeatsItself(), 0.5},
		{s.tags > 3, 0.6},
		{float64(s.tags+s.mentions) > s.length, 0.4},
		{s.mentions > 2, 0.5},
		{s.links > 2, 0.5},
		{s.length < 4 || s.length < 6 && s.links > 0, 0.4},
		{s.isCheckIn, 0.4},
		{s.length < sentenceLength, 0.7},
		{s.length > 60, 0.7},
		{float64(s.shouted) > s.length/3, 0.6},
		{s.isCut, 0.75},
		{s.isAddressed, 0.6},
		{s.hasComment, 0.6},
		{s.asks, 0.8},
	} {
		if flaw.isPresent {
			fitness *= flaw.factor
		}
	}
	return fitness
}

// repeatsItself reports a short text with most of its words twice, as feeds write them.
func (s Shape) repeatsItself() bool {
	const maxWords = 30
	if len(s.Words) > maxWords {
		return false
	}
	repeats := 0
	for i, word := range s.Words {
		if slices.Contains(s.Words[:i], word) {
			repeats++
		}
	}
	return 3*repeats > len(s.Words)
}
