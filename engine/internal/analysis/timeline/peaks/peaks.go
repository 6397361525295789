// Package peaks finds bursts in a stream of bin counts, after Algorithm 1 of TwitInfo (Marcus et al. 2011).
package peaks

import (
	"math"
	"slices"
)

// The paper's p, τ and α.
const (
	seedBins  = 5
	threshold = 2
	smoothing = 0.125
)

// Window is a peak by bin numbers. End is the first bin after it, and Apex the tallest.
type Window struct{ Start, Apex, End int }

// Detector takes one bin at a time, in constant memory besides the peaks it has found. The zero value
// is the default detector.
type Detector struct {
	// AsPublished chooses the algorithm as the paper prints it.
	AsPublished bool
	// Rhythm, which may be nil, is asked when a bin would open a peak.
	Rhythm Rhythm
	// Opening needs hindsight, so the caller supplies it.
	Opening Opening
	// seed holds the first bins, which are judged once there are enough to estimate the noise.
	seed   [seedBins]float64
	seeded int
	state
}

type state struct {
	average
	bin      int
	previous float64
	windows  []Window
	// isOpen is set while the last window may grow. Base is the count that it rose from.
	isOpen       bool
	base, height float64
	// isRising is set while the climb that opened the last window lasts. Trough is where the present climb began.
	isRising bool
	trough   float64
	slowRise slowRise
}

// average is an exponentially weighted mean and mean deviation.
type average struct{ mean, deviation float64 }

func (a *average) update(count float64) {
	a.deviation += smoothing * (math.Abs(count-a.mean) - a.deviation)
	a.mean += smoothing * (count - a.mean)
}

// Add takes the next bin. Empty bins must be added too.
func (d *Detector) Add(count int32) {
	if d.seeded == seedBins {
		d.judge(float64(count))
		return
	}
	d.seed[d.seeded] = float64(count)
	d.seeded++
	if d.seeded < seedBins {
		return
	}
	d.average = robustSeed(d.seed, d.Opening)
	if d.AsPublished {
		d.average = publishedSeed(d.seed)
	}
	for _, early := range d.seed {
		d.judge(early)
	}
}

func (d *Detector) judge(count float64) {
	if d.AsPublished {
		d.publishedStep(count)
	} else {
		d.robustStep(count, d.Rhythm)
	}
	d.bin = d.bin + 1
	d.previous = count
}

// Windows returns the peaks so far. Later bins can change only the last.
func (d *Detector) Windows() []Window { return slices.Clone(d.windows) }

func (s *state) open(start int, count float64) {
	s.windows = append(s.windows, Window{Start: start, Apex: s.bin, End: s.bin + 1})
	s.isOpen = true
	s.base = s.previous
	s.height = count
}

func (s *state) extend(count float64) {
	window := &s.windows[len(s.windows)-1]
	window.End = s.bin + 1
	if count > s.height {
		window.Apex, s.height = s.bin, count
	}
}

// Flag names the peak at a position: A to Z, then AA, AB and so on.
func Flag(position int) string {
	letter := string(rune('A' + position%26))
	if position < 26 {
		return letter
	}
	return Flag(position/26-1) + letter
}
