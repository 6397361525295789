package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
)

// name is what the words of a column's name, or of a path of keys, say.
type name struct {
	// plain has the letters and digits only.
	plain    string
	concepts concept
	// unknown counts the words that mean nothing here. The last word usually says what a column
	// holds, so endsUnknown weighs more.
	unknown     int
	endsUnknown bool
}

// has reports whether the name speaks of any of the concepts.
func (n name) has(concepts concept) bool { return n.concepts&concepts != 0 }

// mayBeText is false for a word such as "video" or "status", which alone could name anything of a post.
func (n name) mayBeText() bool {
	return n.has(cText|cTitle|cSummary) || n.concepts == cComment && n.unknown == 0 || n.unknown == 0 && slices.ContainsFunc(wordsForText, func(word string) bool { return strings.HasSuffix(n.plain, word) })
}

var wordsForText = names("tweet tweets message msg post review nachricht mensaje mensagem messaggio bericht pesan mesaj сообщение メッセージ 메시지")

const maxNameSize = 200

func readName(written string) name {
	// Units and zones stand in brackets.
	if end := strings.IndexAny(written, "(["); end > 0 {
		written = written[:end]
	}
	if len(written) > maxNameSize {
		return name{}
	}
	n := name{plain: parse.PlainName(written)}
	// Weibo's tools list those whom a post mentions under "@用户".
	if strings.HasPrefix(written, "@用") {
		n.concepts = cAttached
	}
	for words := splitWords(written); len(words) > 0; {
		meaning, count := leadingPhrase(words)
		n.concepts |= meaning &^ cFiller
		n.endsUnknown = meaning == 0 || meaning == cFiller && n.endsUnknown
		if meaning == 0 {
			n.unknown++
		}
		// A location is only a path to something else, as in location.lat.
		if len(words) == 1 && words[0] == "location" {
			n.unknown++
			n.endsUnknown = true
		}
		words = words[count:]
	}
	return n
}

// splitWords cuts at marks and at the humps of camelCase.
func splitWords(written string) []string {
	var spaced strings.Builder
	var last rune
	for _, letter := range written {
		if unicode.IsUpper(letter) && unicode.IsLower(last) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(letter)
		last = letter
	}
	words := strings.FieldsFunc(spaced.String(), func(mark rune) bool { return !unicode.In(mark, unicode.L, unicode.N, unicode.M) })
	for i, word := range words {
		words[i] = parse.PlainName(word)
	}
	return words
}

// leadingPhrase returns the meaning of the longest known run of words at the start, and its length.
func leadingPhrase(words []string) (meaning concept, count int) {
	const longestPhrase = 3
	for count = min(len(words), longestPhrase); count > 1; count-- {
		if meaning := vocabulary()[strings.Join(words[:count], "")]; meaning != 0 {
			return meaning, count
		}
	}
	return compound(words[0]), 1
}

// compound returns the meaning of a word that consists wholly of known ones, such as "tweetid" or
// "评论时间", and otherwise 0.
func compound(word string) concept {
	const longestWord, shortestPart = 40, 3
	if meaning := vocabulary()[word]; meaning != 0 || len(word) > longestWord {
		return meaning
	}
	// upTo[i] is the meaning of the first i bytes.
	var upTo [longestWord + 1]concept
	upTo[0] = cFiller
	for end := 1; end <= len(word); end++ {
		for start := 0; start < end && upTo[end] == 0; start++ {
			part := word[start:end]
			isLongEnough := len(part) >= shortestPart || start > 0 && (part == "id" || part == "at") || part[0] >= utf8.RuneSelf
			if meaning := vocabulary()[part]; upTo[start] != 0 && meaning != 0 && isLongEnough {
				upTo[end] = upTo[start] | meaning
			}
		}
	}
	return upTo[len(word)]
}

// Keys tells what the keys of JSON records name, and remembers it, since they come again and again.
type Keys struct{ known map[string]Key }

// Key is what a key names.
type Key struct {
	IsText, IsTime, IsAuthor bool
	// IsReplies, IsPosts and IsPeople are set for the names of lists of these.
	IsReplies, IsPosts, IsPeople bool
	// IDScore is above 0 for an id, and higher for a likelier one.
	IDScore float64
}

// Of looks a key up.
func (k *Keys) Of(written string) Key {
	key, isKnown := k.known[written]
	if isKnown {
		return key
	}
	n := readName(written)
	key = Key{
		IsText:    max(n.score(textRole), n.score(titleRole)) >= weakScore && n.mayBeText(),
		IsTime:    n.score(timeRole) >= weakScore,
		IsAuthor:  n.has(cAuthor | cChannel),
		IsReplies: n.has(cReplies|cComment) && !n.has(cReplyTo|cParent) || n.plain == "children" || n.plain == "answers" || n.plain == "responses",
		IsPosts:   strings.Contains(" messages posts items data results tweets statuses entries records videos feed ", " "+n.plain+" "),
		IsPeople:  strings.Contains(" users accounts authors members participants contacts profiles ", " "+n.plain+" "),
		IDScore:   n.score(idRole),
	}
	if k.known == nil || len(k.known) >= maxColumns {
		k.known = map[string]Key{}
	}
	k.known[strings.Clone(written)] = key
	return key
}
