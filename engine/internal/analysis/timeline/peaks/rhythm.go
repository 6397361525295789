package peaks

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

// Rhythm tells what a bin is like on an ordinary day.
type Rhythm func(bin int) Routine

// Routine is zero when nothing is known.
type Routine struct {
	// Count is the posts in the bin, and Growth how many times the recent mean that is.
	Count, Growth float64
}

func (r Rhythm) of(bin int) Routine {
	if r == nil {
		return Routine{}
	}
	return r(bin)
}

// Explains reports that an ordinary day rises where a window does, and at least as high.
func (r Rhythm) Explains(window Window, height int32) bool {
	return r.Rises(window.Start) && float64(height) <= r.of(window.Apex).Count
}

// Rises reports that an ordinary day has a rise at a bin, from the recent mean or from the bin before.
func (r Rhythm) Rises(bin int) bool {
	routine := r.of(bin)
	return routine.Growth >= minGrowth || bin > 1 && routine.Count > minBeyondRhythm*(r.of(bin-1).Count+1)
}

const (
	// rhythmDays is how many days on each side are consulted, and minRhythmDays how many must have data.
	rhythmDays, minRhythmDays = 4, 3
	// minBeyondRhythm is wider than minGrowth, since ordinary days differ more than neighbouring bins do.
	minBeyondRhythm = 1.3
)

// isRoutine reports that the days around have much the same rise.
func (s *state) isRoutine(count float64, rhythm Rhythm) bool {
	growth := rhythm.of(s.bin).Growth
	if growth < minGrowth {
		return false
	}
	expected := growth * s.mean
	return count < minBeyondRhythm*expected || surprise(count, expected) < minSurprise
}

// DailyRhythm compares a bin with the same time of day on the days around it that lie inside an extent.
// It takes the median day, which an event on one of them does not move. It is nil for bins of a day or more.
func DailyRhythm(bins Bins, extent api.TimeRange, posts func(api.TimeRange) int) Rhythm {
	// remembered is how many bins make up nearly all of the moving average.
	const remembered = 24
	if bins.Width >= day {
		return nil
	}
	return func(bin int) Routine {
		first := max(0, bin-remembered)
		// usual is the median count of a bin on the other days, or false if they are too few.
		usual := func(bin int) (float64, bool) {
			var counts []float64
			for days := int64(-rhythmDays); days <= rhythmDays; days++ {
				from := bins.Start(bin) + days*day
				if days != 0 && from >= extent.From && from+bins.Width <= extent.To {
					counts = append(counts, float64(posts(api.TimeRange{From: from, To: from + bins.Width})))
				}
			}
			if slices.Sort(counts); len(counts) < minRhythmDays {
				return 0, false
			}
			return (counts[(len(counts)-1)/2] + counts[len(counts)/2]) / 2, true
		}
		now, isKnown := usual(bin)
		if !isKnown || bin == first {
			return Routine{}
		}
		var recent average
		recent.mean, _ = usual(first)
		for earlier := first + 1; earlier < bin; earlier++ {
			count, _ := usual(earlier)
			recent.update(count)
		}
		// One post more on both sides keeps nearly empty days from making a rhythm.
		return Routine{now, (now + 1) / (recent.mean + 1)}
	}
}
