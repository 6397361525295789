package peaks

import (
	"math"
	"slices"
)

const (
	// leastCount keeps a handful of posts from being a peak.
	leastCount = 11
	// leastSurprise is in standard deviations of Poisson noise; chance passes it once in 10,000 bins.
	leastSurprise = 3.75
	// leastGrowth matters at high volume, where real streams vary far more than Poisson noise.
	leastGrowth = 1.2
)

// mendedSeed starts from the median, since the first bin is often a partial one.
func mendedSeed(seed [seedBins]float64) average {
	start := average{mean: slices.Sorted(slices.Values(seed[:]))[seedBins/2]}
	for _, count := range seed {
		start.deviation += math.Abs(count-start.mean) / seedBins
	}
	return start
}

// mendedStep adds a floor of counting noise to the paper's test, and a second test that does not depend
// on the mean deviation, which a tall peak inflates for many bins.
func (s *state) mendedStep(count float64, rhythm Rhythm) {
	if count <= s.previous {
		s.trough, s.isRising = count, false
	}
	switch {
	case s.isRising:
		s.extend(count)
	case s.startsPeak(count) && !s.isRoutine(count, rhythm):
		s.open(s.bin, count)
		s.isRising, s.swell.isOpen = true, false
	case s.isOpen && (count > max(s.base, s.mean) || s.swell.lasts(s.mean)):
		s.extend(count)
	case s.startsSwell(count, rhythm):
		s.open(s.bin, count)
		s.swell.isOpen = true
	default:
		s.isOpen = false
	}
	s.swell.update(s, count)
	s.update(count)
}

func (s *state) startsPeak(count float64) bool {
	if count <= s.previous || count < leastCount || count < leastGrowth*s.mean {
		return false
	}
	aboveMean := surprise(count, s.mean)
	isOutlier := !s.isOpen && count-s.mean > threshold*s.deviation && aboveMean > leastSurprise
	// The trough is as noisy as the count, hence the √2.
	isSteepClimb := aboveMean > threshold && count >= leastGrowth*s.trough && surprise(count, s.trough) > leastSurprise*math.Sqrt2
	return isOutlier || isSteepClimb
}

// surprise compares counts after Anscombe's transform, which gives Poisson noise unit variance.
func surprise(count, expected float64) float64 {
	return 2 * (math.Sqrt(count+0.375) - math.Sqrt(expected+0.375))
}
