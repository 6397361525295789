package peaks

import (
	"math"
	"slices"
)

const (
	// minCount keeps a handful of posts from being a peak.
	minCount = 11
	// minSurprise is in standard deviations of Poisson noise; chance passes it once in 10,000 bins.
	minSurprise = 3.75
	// minGrowth matters at high volume, where real streams vary far more than Poisson noise.
	minGrowth = 1.2
)

// robustSeed starts from the median, since the first bin is often a partial one.
func robustSeed(seed [seedBins]float64, opening Opening) average {
	if opening.IsBurst {
		return average{mean: opening.Level}
	}
	start := average{mean: slices.Sorted(slices.Values(seed[:]))[seedBins/2]}
	for _, count := range seed {
		start.deviation += math.Abs(count-start.mean) / seedBins
	}
	return start
}

// robustStep adds a floor of counting noise to the paper's test, and a second test that does not depend
// on the mean deviation, which a tall peak inflates for many bins.
func (s *state) robustStep(count float64, rhythm Rhythm) {
	if count <= s.previous {
		s.trough = count
		s.isRising = false
	}
	switch {
	case s.isRising:
		s.extend(count)
	case s.startsPeak(count) && !s.isRoutine(count, rhythm):
		s.open(s.bin, count)
		s.isRising = true
		s.slowRise.isOpen = false
	case s.isOpen && (count > max(s.base, s.mean) || s.slowRise.lasts(s.mean)):
		s.extend(count)
	case s.startsSlowRise(count, rhythm):
		s.open(s.bin, count)
		s.slowRise.isOpen = true
	default:
		s.isOpen = false
	}
	s.slowRise.update(s, count)
	s.update(count)
}

func (s *state) startsPeak(count float64) bool {
	if count <= s.previous || count < minCount || count < minGrowth*s.mean {
		return false
	}
	aboveMean := surprise(count, s.mean)
	isOutlier := !s.isOpen && count-s.mean > threshold*s.deviation && aboveMean > minSurprise
	// The trough is as noisy as the count, hence the √2.
	isSteepClimb := aboveMean > threshold && count >= minGrowth*s.trough && surprise(count, s.trough) > minSurprise*math.Sqrt2
	return isOutlier || isSteepClimb
}

// surprise compares counts after Anscombe's transform, which gives Poisson noise unit variance.
func surprise(count, expected float64) float64 {
	return 2 * (math.Sqrt(count+0.375) - math.Sqrt(expected+0.375))
}
