package sentiment

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
)

func TestTheEstimateLiesInItsIntervalAndEndsAtTheTruth(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var some, all Strata
		var negative, positive int
		for verdict := range some.Labels {
			for label := range some.Labels[verdict] {
				posts := rapid.IntRange(0, 50).Draw(t, "posts")
				all.Posts[verdict] += posts
				all.Labels[verdict][label] = posts
				some.Labels[verdict][label] = rapid.IntRange(0, posts).Draw(t, "labelled")
			}
			negative += all.Labels[verdict][api.Negative]
			positive += all.Labels[verdict][api.Positive]
		}
		some.Posts = all.Posts
		if share, low, high := some.Estimate(); !slices.IsSorted([]float64{0, low, share, high, 1}) {
			t.Fatalf("%v from %v to %v", share, low, high)
		}
		truth := float64(positive) / float64(negative+positive)
		if share, low, high := all.Estimate(); negative+positive > 0 && (share != truth || low != truth || high != truth) {
			t.Fatalf("with every post labelled: %v from %v to %v, want %v", share, low, high, truth)
		}
	})
}

// simulate labels random samples of an invented selection, in which the model is right for a part of
// the posts and guesses for the rest. With a part of 0 there is no model.
func simulate(truth, neutral, right float64, posts, labels int) (coverage, medianWidth float64) {
	const draws = 1000
	type post struct{ verdict, label api.SentimentClass }
	random := rand.New(rand.NewPCG(1, 2))
	all := make([]post, posts)
	var empty Strata
	var counts [4]float64
	for i := range all {
		p := post{label: api.Negative}
		if random.Float64() < neutral {
			p.label = api.Neutral
		} else if random.Float64() < truth {
			p.label = api.Positive
		}
		if random.Float64() < right {
			p.verdict = p.label
		} else if right > 0 {
			p.verdict = api.SentimentClass(random.IntN(4))
		}
		all[i] = p
		empty.Posts[p.verdict]++
		counts[p.label]++
	}
	truth = counts[api.Positive] / (counts[api.Positive] + counts[api.Negative])
	var widths []float64
	for range draws {
		strata := empty
		for i := range labels {
			other := i + random.IntN(posts-i)
			all[i], all[other] = all[other], all[i]
			strata.Labels[all[i].verdict][all[i].label]++
		}
		_, low, high := strata.Estimate()
		if low <= truth && truth <= high {
			coverage += 1.0 / draws
		}
		widths = append(widths, high-low)
	}
	slices.Sort(widths)
	return coverage, widths[draws/2]
}

func TestTheIntervalHoldsTheTruthWhateverTheModel(t *testing.T) {
	worst := 1.0
	for _, truth := range []float64{0.03, 0.2, 0.5, 0.9} {
		for _, neutral := range []float64{0.1, 0.7} {
			for _, right := range []float64{0, 0.4, 0.9} {
				for _, size := range [][2]int{{5000, 20}, {5000, 100}, {150, 100}} {
					coverage, _ := simulate(truth, neutral, right, size[0], size[1])
					worst = math.Min(worst, coverage)
					if coverage < 0.92 {
						t.Errorf("share %v, neutral %v, right %v, %d posts, %d labels: covered in %.3f", truth, neutral, right, size[0], size[1], coverage)
					}
				}
			}
		}
	}
	t.Logf("the worst coverage is %.3f", worst)
}

func TestMoreLabelsAndABetterModelNarrowTheInterval(t *testing.T) {
	_, few := simulate(0.4, 0.3, 0, 5000, 30)
	_, many := simulate(0.4, 0.3, 0, 5000, 120)
	_, helped := simulate(0.4, 0.3, 0.8, 5000, 120)
	if many > 0.6*few || helped > 0.8*many {
		t.Errorf("widths: %.2f with 30 labels, %.2f with 120, %.2f with a good model too", few, many, helped)
	}
}
