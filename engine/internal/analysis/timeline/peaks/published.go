package peaks

import "math"

func publishedSeed(seed [seedBins]float64) average {
	var sum, squares float64
	for _, count := range seed {
		sum = sum + count
		squares = squares + count*count
	}
	mean := sum / seedBins
	return average{mean: seed[0], deviation: squares/seedBins - mean*mean}
}

// publishedStep is Algorithm 1 as printed, faults included, unrolled to take one bin at a time.
func (s *state) publishedStep(count float64) {
	if s.bin == 0 {
		return
	}
	s.isRising = s.isRising && count > s.previous
	switch {
	case s.isRising:
		s.extend(count)
	case s.isOpen && count <= s.base:
		// The printed loop skips the bin after a window.
		s.isOpen = false
		return
	case count > s.previous && math.Abs(count-s.mean) > threshold*s.deviation:
		s.open(s.bin-1, count)
		s.isRising = true
	case s.isOpen:
		s.extend(count)
	}
	s.update(count)
}
