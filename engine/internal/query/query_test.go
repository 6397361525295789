package query

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/terms"
	"github.com/hubbub/hubbub/engine/internal/terms/termstest"
	"github.com/hubbub/hubbub/engine/internal/text"
)

func fixture() *corpus.Corpus {
	c := corpus.New(new(text.Tokenizer))
	for _, p := range []post.Post{
		{ID: "a", Author: "Otter", Text: "Heavy snow on the bridge", Lang: "en-GB", Location: post.AtPoint},
		{ID: "b", Author: "wren", Text: "#Snow is heavy https://news.example/1", Lang: "en", Location: post.AtPlace},
		{ID: "c", Author: "wren", Text: "RT @Otter: Heavy snow on the bridge", Kind: post.Repost},
		{ID: "d", Author: "fern", Text: "@otter snowing at the café, 3-0 :)", Kind: post.Reply, Lang: "fr"},
		{ID: "e", Text: "四川地震了 ❄", Kind: post.Quote},
	} {
		c.Add(&p)
	}
	return c
}

func found(t rapid.TB, c *corpus.Corpus, search string) (ids string) {
	t.Helper()
	parsed, err := Parse(search)
	if err != nil {
		t.Fatalf("%q: %v", search, err)
	}
	for _, id := range parsed.Match(c).Filter(c.ByTime()) {
		ids += c.ID(id)
	}
	return ids
}

var searches = []struct{ search, want string }{
	{"SNOW", "abc"}, {"#snow", "b"}, {"snow*", "abcd"}, {"sno", ""}, {"the", "acd"},
	{"heavy snow", "abc"}, {"heavy AND bridge", "ac"}, {`"heavy snow"`, "ac"}, {"“snow heavy”", ""},
	{"snow -bridge", "b"}, {"-snow", "de"}, {"cafe OR snow bridge", "acd"}, {"(cafe OR snow) from:wren", "bc"},
	{"cafe", "d"}, {"brídge", "ac"}, {"3-0", "d"}, {`":)"`, "d"}, {"❄", "e"}, {"地震", "e"}, {"地震 -四川", ""},
	{"@otter", "cd"}, {"@ott*", "cd"}, {"from:@OTTER", "a"}, {"from:nobody", ""}, {"lang:en", "ab"}, {"lang:en-gb", "a"},
	{"is:repost", "c"}, {"is:reply", "d"}, {"is:quote", "e"}, {"is:post", "ab"},
	{"has:geo", "ab"}, {"has:point", "a"}, {"has:link", "b"}, {"https://news.example/1", "b"}, {"news.example/", "b"},
}

func TestMatch(t *testing.T) {
	c := fixture()
	for _, test := range searches {
		if got := found(t, c, test.search); got != test.want {
			t.Errorf("%s: got %q, want %q", test.search, got, test.want)
		}
	}
}

func TestOperatorsAreBoolean(t *testing.T) {
	c := fixture()
	rapid.Check(t, func(t *rapid.T) {
		x, y := rapid.SampledFrom(searches).Draw(t, "x"), rapid.SampledFrom(searches).Draw(t, "y")
		want := ""
		for _, id := range "abcde" {
			if strings.ContainsRune(x.want, id) || !strings.ContainsRune(y.want, id) {
				want += string(id)
			}
		}
		for _, search := range []string{x.search + " OR -(" + y.search + ")", "-(-(" + x.search + ") (" + y.search + "))"} {
			if got := found(t, c, search); got != want {
				t.Fatalf("%s: got %q, want %q", search, got, want)
			}
		}
	})
}

func TestErrorsSayWhatAndWhere(t *testing.T) {
	for _, test := range []struct {
		search, problem string
		at              int
	}{
		{"a (b", "never closed", 2}, {"a) b", "closes nothing", 1}, {`é "b`, "never closed", 3}, {`""`, "empty", 0},
		{"a OR", "missing", 4}, {"()", "missing", 1}, {"a - b", "minus", 2}, {"s*w", "can only end", 1},
		{"from:", "needs a value", 0}, {"is:odd", "takes one of", 3}, {"near:bath", "unknown operator", 0},
		{strings.Repeat("(", 99), "too deeply", deepestNesting},
	} {
		_, err := Parse(test.search)
		if syntaxErr, isSyntax := errors.AsType[*Error](err); !isSyntax || syntaxErr.At != test.at || !strings.Contains(syntaxErr.Error(), test.problem) {
			t.Errorf("%s: got %v, want %q at byte %d", test.search, err, test.problem, test.at)
		}
	}
}

func TestAnySearchIsRunOrExplained(t *testing.T) {
	c := fixture()
	pieces := rapid.OneOf(rapid.StringN(0, 2, -1), rapid.SampledFrom([]string{"(", ")", `"`, "”", "-", " ", " OR ", "*", "#", "@", ":", "is:", "from:", "snow", "http://"}))
	rapid.Check(t, func(t *rapid.T) {
		search := strings.Join(rapid.SliceOf(pieces).Draw(t, "pieces"), "")
		switch parsed, err := Parse(search); {
		case err != nil:
			if !strings.Contains(err.Error(), "(character ") {
				t.Fatalf("%q: %v names no place", search, err)
			}
		case parsed == nil:
			if strings.TrimSpace(search) != "" {
				t.Fatalf("%q was taken for blank", search)
			}
		case len(found(t, c, search))+len(found(t, c, "-("+search+")")) != c.Count():
			t.Fatalf("%q and its opposite do not add up", search)
		}
	})
}

func TestOwnTermsLeaveOutExclusions(t *testing.T) {
	c := fixture()
	parsed, err := Parse("snow -bridge has:geo")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	index := termstest.Index(c, terms.Options{SingleWords: true})
	own := make([]bool, index.Len())
	parsed.MarkOwnTerms(index, own)
	for id, isOwn := range own {
		if isOwn {
			got = append(got, index.Key(terms.ID(id)))
		}
	}
	slices.Sort(got)
	if want := []string{"#snow", "snow"}; !slices.Equal(got, want) || !parsed.NeedsPositions() {
		t.Errorf("got %q, want %q and a need for positions", got, want)
	}
}
