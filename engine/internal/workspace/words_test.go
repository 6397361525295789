package workspace

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// tokensOf writes out the tokens and links of each post's text.
func tokensOf(c *corpus.Corpus) (lines []string) {
	for _, id := range c.WithContext() {
		var line strings.Builder
		for _, token := range c.Tokens(c.Texts[id]) {
			fmt.Fprintf(&line, "%d:%s ", c.Vocabulary.Class(token), c.Vocabulary.Term(token))
		}
		lines = append(lines, line.String()+c.TextLinks(c.Texts[id]))
	}
	return lines
}

func TestStoredWordsAreUsedOnlyIfThisCodeCouldHaveMadeThem(t *testing.T) {
	const stored, rebuilt = "0:mist ", "0:fog "
	revision := string(appendString(nil, corpus.TokenRevision))
	for words, want := range map[string]string{
		revision + "\x01\x00\x04mist" + "\x01\x01\x00":             stored,
		"\x05older" + "\x01\x00\x04mist" + "\x01\x01\x00":          rebuilt,
		revision + "\x01\x00\x04#ist" + "\x01\x01\x00":             rebuilt,
		revision + "\x01\x09\x04mist" + "\x01\x01\x00":             rebuilt,
		revision + "\x01\x00\x04mist" + "\x01\x02\x00":             rebuilt,
		revision + "\x01\x00\x04mist" + "\x04\x01\x01\x01\x01\x00": rebuilt,
		revision + "\x01\x00\x04mist":                              rebuilt,
	} {
		read, err := readCorpus(sealed("{}", blockOf(1, "text", "\x01\x03fog\x01", "time", oneNumber(1), "words", words)))
		if err != nil {
			t.Fatal(err)
		}
		if got := tokensOf(read)[0]; got != want {
			t.Errorf("%q gives %q, want %q", words, got, want)
		}
	}
}

func TestAFileHasItsWordsUnlessALexiconWasMissing(t *testing.T) {
	lexicon, err := text.ParseLexicon(gzipped("50 地震\n"))
	if err != nil {
		t.Fatal(err)
	}
	// The file is read without a lexicon, so only stored words are whole.
	for loaded, want := range map[*text.Lexicon]string{lexicon: "0:地震 0:了 ", nil: "0:地震 0: 0:震了 "} {
		c := corpus.New(&text.Tokenizer{LoadLexicon: func(string) *text.Lexicon { return loaded }})
		c.Add(&post.Post{Text: "地震了"})
		file := partsOf(c).file()
		read, err := readCorpus(file)
		if err != nil {
			t.Fatal(err)
		}
		if got := tokensOf(read); !slices.Equal(got, []string{want}) || strings.Contains(string(file), corpus.TokenRevision) != (loaded != nil) {
			t.Errorf("%q gives %q, want %q", file, got, want)
		}
	}
}
