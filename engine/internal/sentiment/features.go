package sentiment

import (
	"strings"

	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// Buckets is how many weights the features are hashed onto.
const Buckets = 1 << 18

// Features is a text as bucket numbers. The zero value is ready, and is reused by Read.
type Features struct {
	// Words are the unigrams. Others are bigrams, negated words, faces and punctuation.
	Words, Others []uint32
	tokenizer     text.Tokenizer
}

// The training data predates most emoji, so they count as the emoticons that they replaced.
const (
	happyEmoji = "😀😁😂😃😄😆😊😍😘😎☺🙂🥰🤗🤣👍👏🙌🎉❤💕💖💙💜♥"
	sadEmoji   = "😞😟😠😡😢😣😤😩😫😭😒😔😕😖😨😰😱☹🙁🤬👎💔"
	// negationReach is how many words a negation turns round.
	negationReach = 3
)

var marks = map[string]string{
	":)": ":)", ":-)": ":)", ":D": ":)", ";)": ":)", "=)": ":)", "<3": ":)", ":(": ":(", ":-(": ":(", ":'(": ":(",
}

// Read replaces the features with those of a text.
func (f *Features) Read(body string) {
	f.Words, f.Others = f.Words[:0], f.Others[:0]
	other := func(hash uint64) { f.Others = append(f.Others, uint32(hash>>20)%Buckets) }
	var previous uint64
	negated := 0
	f.tokenizer.Each(body, func(token string, class text.Class) {
		switch {
		case class == text.Emoji && strings.Contains(happyEmoji, token):
			other(intern.Hash(":)"))
		case class == text.Emoji && strings.Contains(sadEmoji, token):
			other(intern.Hash(":("))
		case class == text.Word || class == text.Tag:
			hash := intern.Hash(unstretched(strings.TrimPrefix(token, "#")))
			f.Words = append(f.Words, uint32(hash)%Buckets)
			other(previous*31 + hash)
			if previous, negated = hash, negated-1; negated >= 0 {
				other(^hash * 17)
			}
			if isNegation(token) {
				negated = negationReach
			}
		}
	})
	for i := range len(body) {
		switch body[i] {
		case '!', '?':
			if i == 0 || body[i-1] != body[i] {
				other(intern.Hash(body[i : i+1]))
			}
		case ':', ';', '=', '<':
			if face := marks[body[i:min(i+2, len(body))]] + marks[body[i:min(i+3, len(body))]]; face != "" {
				other(intern.Hash(face[:2]))
			}
		}
	}
}

func isNegation(word string) bool {
	switch word {
	case "not", "no", "never", "cannot", "cant", "dont", "didnt", "isnt", "wont":
		return true
	}
	return strings.HasSuffix(word, "n't")
}

// unstretched turns "sooooo" into "soo".
func unstretched(word string) string {
	for i := 2; i < len(word); i++ {
		if word[i] == word[i-1] && word[i] == word[i-2] {
			short := []byte(word[:i])
			for _, letter := range []byte(word[i:]) {
				if last := len(short) - 1; letter != short[last] || letter != short[last-1] {
					short = append(short, letter)
				}
			}
			return string(short)
		}
	}
	return word
}
