package peaks

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
)

func poissonStream(seed uint64, mean float64) []int32 {
	random := rand.New(rand.NewPCG(seed, 1))
	counts := make([]int32, 1000)
	for at := random.ExpFloat64() / mean; at < float64(len(counts)); at += random.ExpFloat64() / mean {
		counts[int(at)]++
	}
	return counts
}

// find gives a new detector one bin at a time.
func find(counts []int32, asPublished bool) []Window {
	detector := Detector{AsPublished: asPublished, Opening: OpeningOf(counts)}
	for _, count := range counts {
		detector.Add(count)
	}
	return detector.Windows()
}

func TestFlatNoiseGivesFewPeaks(t *testing.T) {
	for _, mean := range []float64{3, 30, 300} {
		maxFound, maxPublished := 0, 0
		for seed := range uint64(20) {
			counts := poissonStream(seed, mean)
			maxFound, maxPublished = max(maxFound, len(find(counts, false))), max(maxPublished, len(find(counts, true)))
		}
		t.Logf("mean %v: at most %d peaks, as published %d", mean, maxFound, maxPublished)
		if maxFound > 3 {
			t.Errorf("mean %v: %d peaks", mean, maxFound)
		}
	}
}

func TestWindows(t *testing.T) {
	twoBursts := []int32{100, 100, 100, 100, 100, 100, 600, 1000, 500, 300, 500, 400, 100, 100}
	for name, test := range map[string]struct {
		counts      []int32
		asPublished bool
		want        []Window
	}{
		"a rise soon after a tall peak": {twoBursts, false, []Window{{6, 7, 10}, {10, 10, 12}}},
		"which the paper masks":         {twoBursts, true, []Window{{5, 7, 12}}},
		"a few posts after silence":     {[]int32{0, 0, 0, 0, 0, 4, 0}, false, nil},
		"a burst in the first bin":      {[]int32{400, 90, 40, 30, 20, 20}, false, []Window{{0, 0, 2}}},
		"a burst that fills the seed":   {[]int32{141, 133, 158, 122, 90, 15, 9, 10, 8, 9, 7, 9}, false, []Window{{0, 2, 5}}},
		"a partial first bin":           {[]int32{10, 100, 95, 100, 98, 100}, false, nil},
		"a peak still rising":           {[]int32{5, 5, 5, 5, 5, 50, 90}, false, []Window{{5, 6, 7}}},
	} {
		if got := find(test.counts, test.asPublished); !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}
}

func TestLaterBinsChangeOnlyTheLastPeak(t *testing.T) {
	counts := poissonStream(1, 30)
	for bin := 50; bin < len(counts); bin += 90 {
		counts[bin] *= 5
	}
	for _, asPublished := range []bool{false, true} {
		final, detector := find(counts, asPublished), Detector{AsPublished: asPublished}
		if len(final) < 10 {
			t.Fatalf("only %d peaks", len(final))
		}
		for bin, count := range counts {
			detector.Add(count)
			windows := detector.Windows()
			if settled := max(0, len(windows)-1); !slices.Equal(windows[:settled], final[:settled]) {
				t.Fatalf("after bin %d: %v, in the end %v", bin, windows, final)
			}
		}
	}
}

func TestGapsAreSuddenSilences(t *testing.T) {
	if got := Gaps([]int32{0, 40, 0, 0, 50, 2, 0, 0, 0, 1, 0}); !slices.Equal(got, [][2]int{{2, 4}}) {
		t.Errorf("got %v", got)
	}
}

func TestFlagsGoOnAfterZ(t *testing.T) {
	for position, want := range map[int]string{0: "A", 25: "Z", 26: "AA", 52: "BA", 702: "AAA"} {
		if got := Flag(position); got != want {
			t.Errorf("%d: got %s, want %s", position, got, want)
		}
	}
}

func TestFollowerAgreesWithANewDetector(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var follower Follower
		var counts []int32
		for range rapid.IntRange(1, 30).Draw(t, "updates") {
			counts = append(counts, rapid.SliceOfN(rapid.SampledFrom([]int32{0, 3, 20, 25, 90, 400}), 0, 6).Draw(t, "new bins")...)
			if len(counts) > 0 && rapid.Bool().Draw(t, "late posts") {
				counts[len(counts)-1-rapid.IntRange(0, len(counts)-1).Draw(t, "bins ago")] += 50
			}
			growth := rapid.SampledFrom([]float64{1, 1, 1, 1, 30}).Draw(t, "growth")
			fresh := Detector{AsPublished: rapid.IntRange(0, 9).Draw(t, "method") == 9, Opening: OpeningOf(counts), Rhythm: func(int) Routine { return Routine{growth, growth} }}
			for _, count := range counts {
				fresh.Add(count)
			}
			if got := follower.Peaks(counts, fresh.AsPublished, fresh.Rhythm); !slices.Equal(got, fresh.Windows()) {
				t.Fatalf("%v: got %v, want %v", counts, got, fresh.Windows())
			}
		}
	})
}

func TestASlowRiseIsOnePeak(t *testing.T) {
	counts := make([]int32, 600)
	for bin := range counts {
		counts[bin] = 1 + int32(15*math.Exp(-math.Pow(float64(bin-350)/80, 2)))
	}
	if got := find(counts, false); len(got) != 1 || counts[got[0].Apex] != 16 || got[0].End-got[0].Start < 150 {
		t.Errorf("got %v", got)
	}
}

func TestOnlyRisesBeyondTheDailyRhythmArePeaks(t *testing.T) {
	const days, unusual = 8, 4*24 + 15
	bins := Bins{Width: hour, Count: days * 24}
	counts := make([]int32, bins.Count)
	for bin := range counts {
		if counts[bin] = 20; bin%24 >= 8 {
			counts[bin] = 300
		}
	}
	counts[unusual] = 900
	rhythm := DailyRhythm(bins, bins.Span(), func(span api.TimeRange) int { return int(counts[span.From/hour]) })
	if got := new(Follower).Peaks(counts, false, rhythm); len(got) != 1 || got[0].Apex != unusual {
		t.Errorf("with the rhythm: %v", got)
	}
	if got := find(counts, false); len(got) != days+1 {
		t.Errorf("without it: %v", got)
	}
}
