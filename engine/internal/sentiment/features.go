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
	// Words are the unigrams, tags included.
	Words []Word
	// Others are pairs of words, stems, faces, punctuation and the like.
	Others []uint32
	// Faces counts the emoticons and emoji that have a known mood.
	Faces     int
	tokenizer text.Tokenizer
}

// Word is one use of a unigram.
type Word struct {
	Bucket           uint32
	IsNegated, IsTag bool
	// IsLatin is false for a word in another script.
	IsLatin bool
}

// The training data predates most emoji, so they count as the emoticons that they replaced.
const (
	happyEmoji = "😀😁😂😃😄😆😊😍😘😎☺🙂🥰🤗🤣👍👏🙌🎉❤💕💖💙💜♥"
	sadEmoji   = "😞😟😠😡😢😣😤😩😫😭😒😔😕😖😨😰😱☹🙁🤬👎💔"
	// negationReach is how many words a negation turns round.
	negationReach = 3
	stemLength    = 4
)

// BucketOf returns the bucket of a folded word.
func BucketOf(word string) uint32 { return uint32(intern.Hash(word)) % Buckets }

// Read replaces the features with those of a text.
func (f *Features) Read(body string) {
	f.Words, f.Others, f.Faces = f.Words[:0], f.Others[:0], 0
	var previous uint64
	negated := 0
	f.tokenizer.Each(body, func(token string, class text.Class) {
		switch class {
		case text.Emoji:
			if strings.Contains(happyEmoji, token) {
				f.face(":)")
			} else if strings.Contains(sadEmoji, token) {
				f.face(":(")
			}
		case text.Link:
			f.mark("<link>")
		case text.Word, text.Tag:
			token = strings.TrimPrefix(token, "#")
			word := unstretched(token)
			hash := intern.Hash(word)
			// UTF-8 keeps the Latin blocks below this first byte.
			const afterLatin = 0xCA
			f.Words = append(f.Words, Word{uint32(hash) % Buckets, negated > 0, class == text.Tag, word[0] < afterLatin})
			f.add(previous*31 + hash)
			if negated > 0 {
				f.add(^hash * 17)
			} else if len(word) >= stemLength {
				f.mark(word[:stemLength])
			}
			if len(word) < len(token) {
				f.mark("<stretched>")
			}
			if previous, negated = hash, negated-1; isNegation(word) {
				negated = negationReach
			}
		}
	})
	f.add(previous * 31)
	f.readPunctuation(body)
}

func (f *Features) add(hash uint64) { f.Others = append(f.Others, uint32(hash>>20)%Buckets) }

func (f *Features) mark(name string) { f.add(intern.Hash(name)) }

func (f *Features) face(name string) {
	f.Faces++
	f.mark(name)
}

func (f *Features) readPunctuation(body string) {
	for i := range len(body) {
		switch body[i] {
		case '!', '?':
			if i == 0 || body[i-1] != body[i] {
				f.mark(body[i : i+1])
			} else if i == 1 || body[i-2] != body[i] {
				f.mark(body[i-1 : i+1])
			}
		case ':', ';', '=':
			mouth := strings.TrimLeft(body[i+1:min(i+4, len(body))], "-'") + "  "
			if isWord := mouth[1]|0x20 >= 'a' && mouth[1]|0x20 <= 'z'; isWord {
				continue
			}
			switch mouth[0] {
			case ')', 'D', ']':
				f.face(":)")
			case '(', '[':
				f.face(":(")
			}
		case '<':
			if strings.HasPrefix(body[i:], "<3") {
				f.face(":)")
			}
		}
	}
}

func isNegation(word string) bool {
	switch word {
	case "not", "no", "never", "cannot", "cant", "dont", "didnt", "doesnt", "isnt", "wasnt", "wont", "aint", "without", "nothing":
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
