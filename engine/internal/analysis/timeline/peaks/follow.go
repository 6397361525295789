package peaks

import "slices"

// Follower finds the peaks of a series that keeps growing, and judges each settled bin only once.
// The zero value is ready.
type Follower struct {
	// detector has been given the bins in settled.
	detector Detector
	settled  []int32
	// routines holds what the rhythm said, by bin. It rests on later days, so it can change.
	routines map[int]Routine
}

// openBins is how many bins at the end are expected to change still.
const openBins = 2

// Peaks returns what a new detector with these settings finds in counts. It starts over only if the
// settings, the opening or a settled bin have changed.
func (f *Follower) Peaks(counts []int32, asPublished bool, rhythm Rhythm) []Window {
	opening := OpeningOf(counts)
	if opening != f.detector.Opening || !f.canResume(counts, asPublished, rhythm) {
		*f = Follower{detector: Detector{AsPublished: asPublished, Opening: opening}, routines: map[int]Routine{}}
	}
	f.detector.Rhythm = func(bin int) Routine {
		f.routines[bin] = rhythm.of(bin)
		return f.routines[bin]
	}
	for len(f.settled) < len(counts)-openBins {
		f.detector.Add(counts[len(f.settled)])
		f.settled = append(f.settled, counts[len(f.settled)])
	}
	// The rhythm holds on to the data, which must not outlive the request.
	f.detector.Rhythm = nil
	trial := f.detector
	trial.Rhythm = rhythm
	trial.windows = f.detector.Windows()
	for _, count := range counts[len(f.settled):] {
		trial.Add(count)
	}
	return trial.windows
}

func (f *Follower) canResume(counts []int32, asPublished bool, rhythm Rhythm) bool {
	if f.routines == nil || asPublished != f.detector.AsPublished || !slices.Equal(f.settled, counts[:min(len(counts), len(f.settled))]) {
		return false
	}
	for bin, routine := range f.routines {
		if rhythm.of(bin) != routine {
			return false
		}
	}
	return true
}
