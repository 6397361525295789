package terms_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/terms"
	"github.com/hubbub/hubbub/engine/internal/terms/termstest"
	"github.com/hubbub/hubbub/engine/internal/text"
	"github.com/hubbub/hubbub/web"
)

var tokenizer = sync.OnceValue(func() *text.Tokenizer {
	return &text.Tokenizer{LoadLexicon: func(asset string) *text.Lexicon {
		packed, _ := web.Asset(asset)
		lexicon, _ := text.ParseLexicon(packed)
		return lexicon
	}}
})

func corpusOf(texts ...string) *corpus.Corpus {
	c := corpus.New(tokenizer())
	for i, body := range texts {
		c.Add(&post.Post{Time: int64(i), Author: fmt.Sprint("author", i), Text: body})
	}
	return c
}

// namesOf lists the terms of a post that may be in a label.
func namesOf(index *terms.Index, id corpus.PostID) string {
	var names []string
	for _, term := range index.OfPost(id) {
		if index.IsContentWord(term) {
			names = append(names, index.Name(term))
		}
	}
	return strings.Join(names, " | ")
}

// varied puts a different number wherever the template has a %d, so that no text is a copy of another.
func varied(count int, template string) (texts []string) {
	for i := range count {
		texts = append(texts, strings.ReplaceAll(template, "%d", fmt.Sprint(100+i)))
	}
	return texts
}

func TestTermsOfTheFirstText(t *testing.T) {
	for name, c := range map[string]struct {
		texts []string
		want  string
	}{
		"a name":              {varied(5, "we are %d at Heron Quay, with %d"), "Heron Quay"},
		"stop words inside":   {varied(6, "il y a %d, un raz de marée, et %d"), "raz de marée"},
		"a stop word in name": {varied(6, "nous sommes %d, à La Roquelle, et %d"), "La Roquelle"},
		"copies are no proof": {varied(9, "the barge and the crane and the pilot of the harbour ferry, %d"), "barge | crane | pilot | harbour | ferry"},
		"a tag and its words": {append([]string{"#heronquay", "#HeronQuay and"}, varied(4, "it is %d at Heron Quay, %d")...), "Heron Quay"},
		"half of a name":      {append([]string{"it is at the Zorvath now"}, varied(9, "we are %d with Ilse Zorvath, %d")...), "Ilse Zorvath"},
		"inflections":         {[]string{"the ferries", "a ferry", "the ferry is"}, "ferry"},
		"accents":             {[]string{"le seisme est", "un séisme de", "les séismes", "ce séisme"}, "séisme"},
		"punctuation":         {[]string{"#norovirus_24", "the norovirus24", "it is norovirus", "no norovirus"}, "norovirus"},
		"a typo":              {append([]string{"#harbuorflood"}, varied(10, "#harbourflood %d")...), "#harbourflood"},
		"capitals":            {[]string{"the rnli", "with the RNLI and us", "it was the RNLI that did"}, "RNLI"},
		"no plural of a name": {[]string{"il est à Paris et", "je suis de Paris mais", "un pari"}, "Paris"},
		"noise":               {[]string{"ferry 10:30pm 7h45 555-0100-22 2024-05-01 br hahahaha 3-0"}, "ferry | 3-0"},
		"glued obscenities":   {[]string{"the ferry nshit #fuckfog and Matsushita"}, "ferry | Matsushita"},
		"a stump":             {[]string{"the ferry and the harbourma…"}, "ferry"},
		"German stop words":   {[]string{"die Fähre hat das nicht", "they will die without a hat"}, "Fähre"},
		"English keeps them":  {[]string{"they will die without a hat", "die Fähre hat das nicht", "er hat die auch"}, "die | hat"},
		"Indonesian":          {[]string{"kapalnya sudah ada dan banjir nya trus"}, "kapal | banjir"},
		"Arabic":              {[]string{"وفي بالميناء", "هذا الميناء", "في الميناء", "من ميناء"}, "الميناء"},
		"Korean":              {[]string{"항구에서 지진이 났습니다", "지진 속보"}, "항구 | 지진"},
		"Russian":             {[]string{"это было на пароме", "я не знаю где паром", "а что паром"}, "паром"},
		"Japanese":            {[]string{"港で火災が起きました"}, "火災"},
		"Thai":                {[]string{"แผ่นดินไหวที่เชียงใหม่ครับ"}, "แผ่นดินไหว | เชียงใหม่"},
	} {
		if got := namesOf(termstest.Index(corpusOf(c.texts...), terms.Options{}), 0); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestOneAuthorMakesNoPhrase(t *testing.T) {
	c := corpus.New(tokenizer())
	for i, body := range varied(9, "we are %d at Heron Quay, with %d") {
		c.Add(&post.Post{Time: int64(i), Author: "wren", Text: body})
	}
	if got := namesOf(termstest.Index(c, terms.Options{}), 0); got != "Heron | Quay" {
		t.Errorf("got %q", got)
	}
}

func TestOptions(t *testing.T) {
	c := corpusOf(varied(5, "the ferries %d at Heron Quay, with %d shit")...)
	for _, want := range []struct {
		options terms.Options
		names   string
	}{
		{terms.Options{}, "ferries | Heron Quay"},
		{terms.Options{ShowsOffensive: true}, "ferries | Heron Quay | shit"},
		{terms.Options{SingleWords: true}, "ferries | Heron | Quay"},
		{terms.Options{Added: []string{"Ferry", "heron"}, Removed: []string{"with"}}, "Quay | with"},
	} {
		index := termstest.Index(c, want.options)
		if got := namesOf(index, 0); got != want.names {
			t.Errorf("%+v: got %q, want %q", want.options, got, want.names)
		}
		if index.IsOffensive(c.Texts[0]) == want.options.ShowsOffensive {
			t.Errorf("%+v: the text is offensive: %v", want.options, index.IsOffensive(c.Texts[0]))
		}
	}
}

func TestARepostWithoutWordsHasThoseOfItsParent(t *testing.T) {
	c := corpus.New(tokenizer())
	for i, body := range []string{"the ferry", "", "转发微博", "[蜡烛] @wren", "the fog"} {
		p := post.Post{ID: fmt.Sprint("post", i), Time: int64(i), Text: body}
		if i > 0 {
			p.Kind = post.Repost
			p.Parent = fmt.Sprint("post", i-1)
		}
		c.Add(&p)
	}
	index := termstest.Index(c, terms.Options{})
	for id, want := range []string{"ferry", "ferry", "ferry", "ferry", "fog"} {
		if got := namesOf(index, corpus.PostID(id)); got != want {
			t.Errorf("post %d: got %q, want %q", id, got, want)
		}
	}
}

func TestALongTextHasDistinctTerms(t *testing.T) {
	var words []string
	for i := range 900 {
		words = append(words, fmt.Sprint("w", i%300))
	}
	if got := len(termstest.Index(corpusOf(strings.Join(words, ", ")), terms.Options{}).OfPost(0)); got != 300 {
		t.Errorf("got %d terms, want 300", got)
	}
}

var pieces = strings.Split("Heron Quay|heron|quay|#HeronQuay|#heron_quay|ferry|ferries|Ferry|the|of|café|cafe|New|Zorvath|Ilse Zorvath|7|,|…|@wren|🌊|地震|#地震来了#|の|الميناء|ميناء|l'eau|St.|http://a.example|ｶﾞ|_", "|")

// The sample is smaller than the corpus, so that words which it lacks are covered too.
func TestTermsIgnoreTheOrderOfArrivalAndAreFoundByTheirKeys(t *testing.T) {
	goOn := func(int, int) error { return nil }
	rapid.Check(t, func(t *rapid.T) {
		var posts []post.Post
		for i, words := range rapid.SliceOfN(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 6), 1, 60).Draw(t, "texts") {
			posts = append(posts, post.Post{ID: fmt.Sprint("post", i), Time: int64(i), Text: strings.Join(words, " ")})
		}
		sampleSize := rapid.IntRange(1, 60).Draw(t, "sample")
		read := func(posts []post.Post) (names []string) {
			c := corpus.New(tokenizer())
			c.AddBatch(posts)
			index, _ := terms.Learn(c, c.SampleTexts(sampleSize), termstest.Languages(c), terms.Options{}, nil, goOn)
			termstest.Updated(index)
			for _, id := range c.ByTime() {
				names = append(names, namesOf(index, id))
				for _, term := range index.OfPost(id) {
					if found, _ := index.Find(index.Key(term)); found != term {
						t.Fatalf("%q finds %q", index.Key(term), index.Key(found))
					}
				}
			}
			return names
		}
		if want, got := read(posts), read(rapid.Permutation(posts).Draw(t, "arrival")); !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}

func TestAWordThatIsHarmlessInTheCommonestLanguageStillOffendsInAnother(t *testing.T) {
	texts := append(varied(20, "the ferry leaves at %d with all of the %d people and a bite to eat"), varied(5, "il est parti avec les %d autres et sa bite dans le %d bateau")...)
	c := corpusOf(texts...)
	index := termstest.Index(c, terms.Options{})
	for id := range texts {
		if isFrench := id >= 20; index.IsOffensive(c.Texts[id]) != isFrench {
			t.Errorf("%q is offensive: %v", texts[id], !isFrench)
		}
	}
}
