package labels

import (
	"fmt"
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

func indexOf(texts ...string) (*terms.Index, []corpus.PostID) {
	c := corpus.New(new(text.Tokenizer))
	for i, body := range texts {
		c.Add(&post.Post{Time: int64(i), Text: body})
	}
	return termstest.Index(c, terms.Options{}), c.ByTime()
}

func TestFrequentSkipsStopWordsAndSecondSpellings(t *testing.T) {
	index, posts := indexOf("the café @wren 12", "the café rain @wren 12", "the #cafe wind")
	counts := Count(index, posts)
	for limit, want := range [][]string{{}, {"café"}, {"café", "rain"}, {"café", "rain", "wind"}, {"café", "rain", "wind"}} {
		if got := Keys(Frequent(index, counts, limit)); !slices.Equal(got, want) {
			t.Errorf("best %d: got %q, want %q", limit, got, want)
		}
	}
}

func TestDistinctiveIgnoresWhatIsEverywhere(t *testing.T) {
	index, posts := indexOf("match goal", "match goal", "match", "match rain", "match rain", "match")
	whole := Count(index, posts)
	if got := Keys(Distinctive(index, Count(index, posts[:3]), whole, 5)); !slices.Equal(got, []string{"goal"}) {
		t.Errorf("part: got %q", got)
	}
	if got := Keys(Distinctive(index, whole, whole, 1)); !slices.Equal(got, []string{"match"}) {
		t.Errorf("whole: got %q", got)
	}
}

func TestBothWaysOfCountingAgree(t *testing.T) {
	var texts []string
	for i := range 320 {
		texts = append(texts, fmt.Sprint("rain, rain, w", i/2))
	}
	index, posts := indexOf(texts...)
	rain, _ := index.Find("rain")
	first, _ := index.Find("w0")
	for _, count := range []int{3, 320} {
		if counts := Count(index, posts[:count]).ByTerm; int(counts[rain]) != count || counts[first] != 2 {
			t.Errorf("%d posts: rain %d, w0 %d", count, counts[rain], counts[first])
		}
	}
}

func TestALabelNeverShowsAPhraseBesideItsParts(t *testing.T) {
	var texts []string
	for i := range 20 {
		texts = append(texts, fmt.Sprintf("w%d is at Heron Quay with v%d", i, i), fmt.Sprintf("a heron is on u%d", i), fmt.Sprintf("the heron has t%d", i))
	}
	index, posts := indexOf(texts...)
	if got := Names(Frequent(index, Count(index, posts), 5)); got[0] != "Heron Quay" || slices.Contains(got, "heron") {
		t.Errorf("got %q", got)
	}
}

func TestAWordIsWeakOnlyWhereItIsNoCommonerThanAtLarge(t *testing.T) {
	var texts []string
	for i := range 2000 {
		word := "ferry"
		if i < 8 {
			word = "water"
		}
		texts = append(texts, fmt.Sprintf("w%d is on the %s", i, word))
	}
	index, posts := indexOf(texts...)
	if got := Keys(Frequent(index, Count(index, posts), 3)); slices.Contains(got, "water") {
		t.Errorf("all posts: got %q", got)
	}
	if got := Keys(Frequent(index, Count(index, posts[:10]), 1)); !slices.Equal(got, []string{"water"}) {
		t.Errorf("a few posts: got %q", got)
	}
}

func inventedWords(count int) (words []string) {
	for i := range count {
		words = append(words, fmt.Sprintf("w%02d", i))
	}
	return words
}

func TestBestAgreesWithAFullSortInAnyOrderOfArrival(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		words := inventedWords(80)
		index, _ := indexOf(strings.Join(rapid.Permutation(words).Draw(t, "arrival"), ", "))
		counts := Counts{ByTerm: make([]int32, index.Len())}
		uses := map[string]int32{}
		for _, word := range words {
			term, _ := index.Find(word)
			uses[word] = rapid.Int32Range(1, 6).Draw(t, "uses")
			counts.ByTerm[term] = uses[word]
		}
		slices.SortStableFunc(words, func(a, b string) int { return int(uses[b] - uses[a]) })
		limit := rapid.IntRange(1, 6).Draw(t, "most")
		if got := Keys(Frequent(index, counts, limit)); !slices.Equal(got, words[:limit]) {
			t.Fatalf("got %q, want %q", got, words[:limit])
		}
	})
}

func TestSkippingRareTermsChangesNoLabel(t *testing.T) {
	index, _ := indexOf(inventedWords(100)...)
	rapid.Check(t, func(t *rapid.T) {
		others := rapid.IntRange(1, 5000).Draw(t, "others")
		part, whole := Counts{Posts: 400, ByTerm: []int32{0}}, Counts{Posts: 400 + others, ByTerm: []int32{0}}
		for range 100 {
			uses := rapid.Int32Range(0, 400).Draw(t, "uses")
			part.ByTerm = append(part.ByTerm, uses)
			whole.ByTerm = append(whole.ByTerm, uses+rapid.Int32Range(0, int32(others)).Draw(t, "elsewhere"))
		}
		// With room for every term, none is skipped.
		all := Distinctive(index, part, whole, 100)
		if got, want := Distinctive(index, part, whole, 2), all[:min(2, len(all))]; !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
