package labels

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

func corpusOf(texts ...string) *corpus.Corpus {
	c := corpus.New(new(text.Tokenizer))
	for i, body := range texts {
		c.Add(&post.Post{Time: int64(i), Text: body})
	}
	return c
}

func TestFrequentSkipsStopWordsAndSecondSpellings(t *testing.T) {
	c := corpusOf("the café @wren 12", "the café rain @wren 12", "the #cafe wind")
	counts := Count(c, c.ByTime())
	for most, want := range [][]string{{}, {"café"}, {"café", "rain"}, {"café", "rain", "wind"}, {"café", "rain", "wind"}} {
		if got := Spellings(Frequent(c.Vocabulary, counts, most)); !slices.Equal(got, want) {
			t.Errorf("best %d: got %q, want %q", most, got, want)
		}
	}
}

func TestDistinctiveIgnoresWhatIsEverywhere(t *testing.T) {
	c := corpusOf("match goal", "match goal", "match", "match rain", "match rain", "match")
	whole := Count(c, c.ByTime())
	if got := Spellings(Distinctive(c.Vocabulary, Count(c, c.ByTime()[:3]), whole, 5)); !slices.Equal(got, []string{"goal"}) {
		t.Errorf("part: got %q", got)
	}
	if got := Spellings(Distinctive(c.Vocabulary, whole, whole, 1)); !slices.Equal(got, []string{"match"}) {
		t.Errorf("whole: got %q", got)
	}
}

func TestBestAgreesWithAFullSortInAnyOrderOfArrival(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var words []string
		uses := map[string]int32{}
		for i := range 80 {
			word := fmt.Sprintf("w%02d", i)
			words, uses[word] = append(words, word), rapid.Int32Range(1, 6).Draw(t, "uses")
		}
		vocabulary, counts := text.NewVocabulary(), Counts{ByTerm: []int32{0}}
		for _, word := range rapid.Permutation(words).Draw(t, "arrival") {
			vocabulary.Queue(word, text.Word)
			counts.ByTerm = append(counts.ByTerm, uses[word])
		}
		vocabulary.Take()
		slices.SortStableFunc(words, func(a, b string) int { return int(uses[b] - uses[a]) })
		most := rapid.IntRange(1, 6).Draw(t, "most")
		if got := Spellings(Frequent(vocabulary, counts, most)); !slices.Equal(got, words[:most]) {
			t.Fatalf("got %q, want %q", got, words[:most])
		}
	})
}

func TestSkippingRareTermsChangesNoLabel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		part, whole := Counts{Posts: 400, ByTerm: []int32{0}}, Counts{Posts: 400 + rapid.IntRange(1, 5000).Draw(t, "others"), ByTerm: []int32{0}}
		vocabulary, others := text.NewVocabulary(), whole.Posts-part.Posts
		for i := range 100 {
			vocabulary.Queue(fmt.Sprintf("w%02d", i), text.Word)
			uses := rapid.Int32Range(0, 400).Draw(t, "uses")
			part.ByTerm, whole.ByTerm = append(part.ByTerm, uses), append(whole.ByTerm, uses+rapid.Int32Range(0, int32(others)).Draw(t, "elsewhere"))
		}
		vocabulary.Take()
		// With room for every term, none is skipped.
		all := Distinctive(vocabulary, part, whole, 100)
		if got, want := Distinctive(vocabulary, part, whole, 2), all[:min(2, len(all))]; !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
