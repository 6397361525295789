package stories

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/internal/copies"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/headline"
	"github.com/hubbub/hubbub/engine/internal/sample"
	"github.com/hubbub/hubbub/engine/internal/terms"
	"github.com/hubbub/hubbub/engine/internal/terms/termstest"
	"github.com/hubbub/hubbub/engine/internal/text"
)

func carryOn(int, int) error { return nil }

// seededSample has the stories of a few units of the sample, and leaves the others to be assigned.
func seededSample(t *testing.T) (g *grouping, seeds []int32) {
	t.Helper()
	c, index := corpus.New(&text.Tokenizer{}), &copies.Index{}
	c.AddBatch(sample.Generate(12_000, 1))
	if err := index.Update(c, carryOn); err != nil {
		t.Fatal(err)
	}
	chooser := headline.New(c, index, termstest.Index(c, terms.Options{}), termstest.Languages(c))
	g = &grouping{corpus: c, copies: index, chooser: chooser, checkpoint: carryOn, posts: c.ByTime(), bulk: c.Bulk(c.ByTime())}
	if err := g.findUnits(); err != nil {
		t.Fatal(err)
	}
	seeds = g.seedUnits(500)
	clusters, err := g.cluster(seeds)
	if err != nil {
		t.Fatal(err)
	}
	g.keepLargest(clusters)
	return g, seeds
}

func TestCeilingsRuleOutNoStory(t *testing.T) {
	g, seeds := seededSample(t)
	if err := g.assignRest(seeds); err != nil {
		t.Fatal(err)
	}
	plain, tightest := g.newStoryIndex(), g.newStoryIndex()
	plain.ceilings = slices.Repeat([]float32{math.MaxFloat32}, len(plain.ceilings))
	assigned := 0
	for i, u := range g.units {
		number, tokens := int32(i), g.corpus.Tokens(g.corpus.Texts[u.post])
		if slices.Contains(seeds, number) {
			continue
		}
		tightest.focus(g.moment(u.first), g.moment(u.first))
		want := plain.nearest(number, tokens)
		if focused := tightest.nearest(number, tokens); u.story != want || focused != want {
			t.Fatalf("unit %d joins story %d, or %d at its own moment, want %d", number, u.story, focused, want)
		}
		if want != none {
			assigned++
		}
	}
	if assigned < 100 {
		t.Errorf("only %d units joined a story", assigned)
	}
}

func TestTheBestOfATallyAreThoseOfAPlainSort(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const clusters, at = 6, 0.5
		shared := newTally(clusters)
		shared.moments = rapid.SliceOfN(rapid.SampledFrom([]float32{0, 0.49, at}), clusters, clusters).Draw(t, "moments")
		for _, cluster := range rapid.SliceOf(rapid.Int32Range(0, clusters-1)).Draw(t, "postings") {
			shared.add([]posting{{cluster, 0.5}}, 1)
		}
		var want []total
		for _, cluster := range shared.touched {
			want = append(want, total{cluster, shared.sums[cluster] * nearness(at, shared.moments[cluster])})
		}
		want = append(want, total{}, total{})
		slices.SortStableFunc(want, func(a, b total) int { return cmp.Compare(b.sum, a.sum) })
		if got := shared.takeBest(at); got != [2]total(want) {
			t.Errorf("got %v, want %v", got, want[:2])
		}
	})
}
