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
	// Subwords are runs of letters, by which a language with few labelled posts learns from related
	// words. English has none.
	Subwords []uint32
	// Faces counts the emoticons and emoji that have a known sentiment.
	Faces int
	// isPersonal is set by an exclamation mark, or by an English pronoun of the first or second person.
	isPersonal bool
	isEnglish  bool
	tokenizer  text.Tokenizer
}

// Word is one use of a unigram.
type Word struct {
	// Stem is 0 in English, whose word lists hold the inflections.
	Key, Stem Key
	IsNegated bool
}

// Key is the hash of a word or a stem.
type Key uint32

// KeyOf returns the key of a folded word.
func KeyOf(word string) Key { return Key(intern.Hash(word)) }

// StemOf returns a key that an unaccented word shares with most of its inflections, or 0 if it is short.
func StemOf(word string) Key {
	const length = 6
	if len(word) < length {
		return 0
	}
	return ^KeyOf(word[:length])
}

// Bucket is the key's row in a model's table.
func (k Key) Bucket() uint32 { return uint32(k) % Buckets }

// check is more of the hash, and tells apart the words of one bucket.
func (k Key) check() int8 { return int8(k >> 24) }

// The English training data predates most emoji, so they count as the emoticons that they replaced.
const (
	happyEmoji = "😀😁😂😃😄😆😊😍😘😎☺🙂🥰🤗🤣👍👏🙌🎉❤💕💖💙💜♥"
	sadEmoji   = "😞😟😠😡😢😣😤😩😫😭😒😔😕😖😨😰😱☹🙁🤬👎💔"
	// negationReach is how many words a negation turns round.
	negationReach = 3
	prefixLength  = 4
)

// Read replaces the features with those of a text in one of the Languages.
func (f *Features) Read(body, language string) {
	f.Words = f.Words[:0]
	f.Others = f.Others[:0]
	f.Subwords = f.Subwords[:0]
	f.Faces = 0
	f.isPersonal = false
	f.isEnglish = language == English
	var previous uint64
	negated := 0
	f.tokenizer.Each(body, func(token string, class text.Class) {
		switch class {
		case text.Emoji:
			f.readEmoji(token)
		case text.Link:
			f.mark("<link>")
		case text.Number:
			f.mark("<number>")
		case text.Word, text.Tag:
			token = strings.TrimPrefix(token, "#")
			word := unstretched(token)
			hash := intern.Hash(word)
			f.readWord(word, hash, negated > 0)
			f.add(previous*31 + hash)
			if len(word) < len(token) {
				f.mark("<stretched>")
			}
			previous = hash
			negated--
			if isNegation(word, f.isEnglish) {
				negated = negationReach
			}
		}
	})
	f.add(previous * 31)
	f.readPunctuation(body)
}

// IsEmpty reports whether the text has nothing to score, as when it is only a link.
func (f *Features) IsEmpty() bool { return len(f.Words) == 0 && f.Faces == 0 }

func (f *Features) readEmoji(emoji string) {
	if strings.Contains(happyEmoji, emoji) {
		f.face(":)")
	} else if strings.Contains(sadEmoji, emoji) {
		f.face(":(")
	}
	if !f.isEnglish {
		f.mark(emoji)
		f.mark("<emoji>")
	}
}

func (f *Features) readWord(word string, hash uint64, isNegated bool) {
	read := Word{Key: Key(hash), IsNegated: isNegated}
	if isNegated {
		f.add(^hash * 17)
	} else if len(word) >= prefixLength {
		f.mark(word[:prefixLength])
	}
	if f.isEnglish {
		f.isPersonal = f.isPersonal || isPersonalPronoun(word)
	} else {
		word = text.Unaccented(word)
		read.Stem = StemOf(word)
		f.readSubwords(word)
	}
	f.Words = append(f.Words, read)
}

// readSubwords adds each run of four or five bytes of the word, with a space at either end.
func (f *Features) readSubwords(word string) {
	const shortest, longest, odd = 4, 5, 0x9E3779B97F4A7C15
	window := uint64(' ')
	for i := range len(word) + 1 {
		next := byte(' ')
		if i < len(word) {
			next = word[i]
		}
		window = window<<8 | uint64(next)
		for length := shortest; length <= min(longest, i+2); length++ {
			hash := (window & (1<<(8*length) - 1)) * odd
			f.Subwords = append(f.Subwords, uint32(hash>>40)%Buckets)
		}
	}
}

func (f *Features) add(hash uint64) { f.Others = append(f.Others, uint32(hash>>20)%Buckets) }

func (f *Features) mark(name string) { f.add(intern.Hash(name)) }

func (f *Features) face(name string) {
	f.Faces++
	f.mark(name)
}

var isPunctuation = [256]bool{'!': true, '?': true, ':': true, ';': true, '=': true, '<': true}

func (f *Features) readPunctuation(body string) {
	for i := range len(body) {
		if !isPunctuation[body[i]] {
			continue
		}
		switch body[i] {
		case '!', '?':
			f.isPersonal = f.isPersonal || body[i] == '!'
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

func isNegation(word string, isEnglish bool) bool {
	switch word {
	case "no":
		return true
	case "not", "never", "cannot", "cant", "dont", "didnt", "doesnt", "isnt", "wasnt", "wont", "aint", "without", "nothing":
		return isEnglish
	case "nicht", "kein", "keine", "keinen", "nie", "ohne", "nunca", "ni", "sin", "pas", "jamais", "sans", "non", "senza", "não", "nao", "nem", "sem":
		return !isEnglish
	}
	return strings.HasSuffix(word, "n't")
}

func isPersonalPronoun(word string) bool {
	switch word {
	case "i", "i'm", "im", "i've", "i'll", "i'd", "me", "my", "you", "you're", "your", "u", "ur", "we", "we're", "our":
		return true
	}
	return false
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
