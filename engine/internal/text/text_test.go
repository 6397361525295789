package text

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/web"
)

func builtInLexicon(t *testing.T, asset string) *Lexicon {
	t.Helper()
	packed, err := web.Asset(asset)
	if err != nil {
		t.Fatal(err)
	}
	lexicon, err := ParseLexicon(packed)
	if err != nil {
		t.Fatal(err)
	}
	return lexicon
}

func TestTokens(t *testing.T) {
	padding := strings.Repeat(".", 110)
	for input, want := range map[string]string{
		"Snow, SNOW and ＳＮＯＷ!":                   "snow snow and snow",
		"don’t touch Anna's l'Ardèche":           "don't touch anna l ardèche",
		"3-0 at 10:30, 6.1 well-known":           "3-0 at 10:30 6.1 well known",
		"#Storm #1 @Otter_9: hi":                 "#storm 1 @otter_9 hi",
		"@otter@town.example. @wren.Next":        "@otter@town.example @wren next",
		"see (https://a.example/X?y=1).":         "see https://a.example/X?y=1",
		"www.a.example a.example/b end.Start":    "www.a.example a.example/b end start",
		"lookhttp://a.example":                   "look http://a.example",
		"caféhttp://a.example":                   "café http://a.example",
		"мирHTTPS://a.example":                   "мир HTTPS://a.example",
		"#caféhttp://a.example":                  "#café http://a.example",
		"👍🏽👩\u200d🚒🇫🇷❤️":                         "👍 👩 🇫🇷 ❤",
		"👍\u200dgood":                            "👍 good",
		"[note]":                                 "note",
		"[蜡烛] [doge]":                            "[蜡烛] [doge]",
		"地震来了":                                   "地震 震来 来了",
		"#地震#ok":                                 "#地震 地震 ok",
		"ﾆｭｰｽ":                                   "ニュ ュー ース",
		"भूकंप आया":                              "भूकंप आया",
		"wait…":                                  "wait",
		padding + " a limit cut this last word…": "a limit cut this last word",
		padding + " a cut http://a.exa…":         "a cut",
		"#问候@wren# ok":                           "问候 @wren ok",
	} {
		if got := strings.Join(new(Tokenizer).Tokens(input), " "); got != want {
			t.Errorf("%q: got %q, want %q", input, got, want)
		}
	}
}

func TestClasses(t *testing.T) {
	var got []Class
	new(Tokenizer).Each("goal 3-0 #cup 1,000 ⚽ @wren https://a.example", func(_ string, class Class) { got = append(got, class) })
	if want := []Class{Word, Word, Tag, Number, Emoji, Mention, Link}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAnyTextGivesWellFormedTokens(t *testing.T) {
	lexicons := map[string]*Lexicon{}
	for _, asset := range []string{ChineseLexicon, JapaneseLexicon, ThaiLexicon} {
		lexicons[asset] = builtInLexicon(t, asset)
	}
	pieces := rapid.OneOf(rapid.StringN(0, 3, -1), rapid.SampledFrom([]string{
		"http", "https", "://", ":", "/", ".", "www", "#", "@", "'s", "’", "[", "]", " ", "é", "İ", "地震", "の", "น้", "👩", "\u200d", "🇫", "3", "-", "…",
	}))
	rapid.Check(t, func(t *rapid.T) {
		input := strings.Join(rapid.SliceOf(pieces).Draw(t, "pieces"), "")
		tokenizer := Tokenizer{LoadLexicon: func(asset string) *Lexicon { return lexicons[asset] }}
		tokenizer.Each(input, func(token string, class Class) {
			if start, end := tokenizer.Span(); start > end || end > len(input) {
				t.Fatalf("%q has %q at %d to %d", input, token, start, end)
			}
			if token == "" || !utf8.ValidString(token) || class == Link && !strings.Contains(input, token) || class != Link && !CanBeToken(token, class) {
				t.Fatalf("%q gave the token %q", input, token)
			}
		})
	})
}

func TestChineseIsSplitIntoWords(t *testing.T) {
	loads := 0
	tokenizer := Tokenizer{LoadLexicon: func(asset string) *Lexicon { loads++; return builtInLexicon(t, asset) }}
	if tokenizer.Tokens("no Chinese here"); loads != 0 {
		t.Error("the word list was loaded before it was needed")
	}
	got := tokenizer.Tokens("四川发生地震，我们需要帐篷")
	if want := []string{"四川", "发生", "地震", "我们", "需要", "帐篷"}; !slices.Equal(got, want) || loads != 1 {
		t.Errorf("got %q after %d loads, want %q after 1", got, loads, want)
	}
}

func TestDamagedLexiconIsRefused(t *testing.T) {
	if _, err := ParseLexicon([]byte("not gzip")); err == nil {
		t.Error("no error")
	}
}

func TestBare(t *testing.T) {
	for term, want := range map[string]string{"#liberté": "liberte", "agüero": "aguero", "й": "й", "が": "が"} {
		if got := Bare(term); got != want {
			t.Errorf("Bare(%q) = %q, want %q", term, got, want)
		}
	}
}

func TestJapaneseAndThaiAreSplitIntoWords(t *testing.T) {
	tokenizer := Tokenizer{LoadLexicon: func(asset string) *Lexicon { return builtInLexicon(t, asset) }}
	for input, want := range map[string]string{
		"家族は大丈夫、スマートフォンで避難所を確認":  "家族 は 大丈夫 スマートフォン で 避難 所 を 確認",
		"แผ่นดินไหวที่เชียงใหม่": "แผ่นดินไหว ที่ เชียงใหม่",
	} {
		if got := strings.Join(tokenizer.Tokens(input), " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestANumberBeforeALinkIsStillANumber(t *testing.T) {
	var got []Class
	new(Tokenizer).Each("2024http://a.example 2024", func(_ string, class Class) { got = append(got, class) })
	if want := []Class{Number, Link, Number}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPlainWordsTakeAShortCutToTheSameTokens(t *testing.T) {
	pieces := []string{"Snow", "l", "http", "www", strings.Repeat("Long", 8), "é", "雪", "3", "_", " ", " ", "'", "’", "s", ".", ":", "://", "/", "-", ",", "!", "#", "@", "AZ", "az", "`", "[", "{"}
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 40).Draw(t, "pieces"), "")
		var want, got []string
		into := func(list *[]string) Emit {
			return func(token string, class Class) { *list = append(*list, fmt.Sprint(class, " ", token)) }
		}
		tokenizer := &Tokenizer{source: text}
		for rest := text; rest != ""; {
			rest = rest[tokenizer.token(rest, len(text)-len(rest), into(&want)):]
		}
		if tokenizer.Each(text, into(&got)); !slices.Equal(want, got) {
			t.Fatalf("%q gives %q, want %q", text, got, want)
		}
	})
}

func TestQueuedTokensGetTheNumbersOfAMap(t *testing.T) {
	v, numbers := NewVocabulary(), map[string]TermID{}
	var want []TermID
	for i := range 100_000 {
		token := strings.Repeat("\x00", i%5) + fmt.Sprint(i*i%30_011)
		if numbers[token] == 0 {
			numbers[token] = TermID(len(numbers) + 1)
		}
		v.Queue(token, Word)
		if want = append(want, numbers[token]); i%1000 < 2 {
			if got := v.Take(); !slices.Equal(got, want) {
				t.Fatalf("up to token %d: got %v, want %v", i, got, want)
			}
			want = nil
		}
	}
}

func (t *Tokenizer) Tokens(s string) (tokens []string) {
	t.Each(s, func(token string, _ Class) { tokens = append(tokens, strings.Clone(token)) })
	return tokens
}

func TestAlikeMissesNoTermThatBeginsWithAWord(t *testing.T) {
	v, words := NewVocabulary(), strings.Fields("ecole école #école #ecole ệch ech ørn 雪 #雪 снег @ecole 3-0")
	for _, word := range words {
		v.Queue(word, Word)
	}
	v.Take()
	for _, word := range words {
		alike := slices.Collect(v.Alike(Unaccented(word)))
		for id := TermID(1); int(id) < v.Len(); id++ {
			if strings.HasPrefix(Bare(v.Term(id)), Bare(word)) && !slices.Contains(alike, id) {
				t.Errorf("%q does not lead to %q", word, v.Term(id))
			}
		}
	}
}
