package peaks

import "slices"

const (
	// minTowering is how many times the height of a typical post's bin a peak needs, on volume alone.
	minTowering, minToweringOfTallest = 3, 2
	// maxAlike is how many such peaks may be of about one height. More are a habit of the collector.
	maxAlike = 2
	// maxSummit is how many bins after its apex such a peak may end without having fallen by half.
	maxSummit = 8
)

// Towers reports that a window is too tall and too rare to be routine, whatever its posts say. Plain are
// all the windows that have no more to show than their volume.
func Towers(counts []int32, window Window, plain []Window) bool {
	height := counts[window.Apex]
	alike := 0
	for _, other := range plain {
		if 2*counts[other.Apex] > height {
			alike++
		}
	}
	// A level that is kept up is a change in what is collected.
	isPlateau := window.End-window.Apex > maxSummit && 2*counts[window.End-1] > height
	if alike > maxAlike || isPlateau {
		return false
	}
	// What arrives after an outage was often held back.
	followsGap := slices.ContainsFunc(Gaps(counts), func(gap [2]int) bool { return gap[1] == window.Start })
	towering := int32(minTowering)
	if height == slices.Max(counts) {
		towering = minToweringOfTallest
	}
	return !followsGap && height >= towering*typicalHeight(slices.Concat(counts[:window.Start], counts[window.End:]))
}

// typicalHeight is the count of the bin that holds the median post, when bins are ordered by count. It sorts counts.
func typicalHeight(counts []int32) int32 {
	slices.Sort(counts)
	left := 0
	for _, count := range counts {
		left += int(count)
	}
	for _, count := range counts {
		left -= 2 * int(count)
		if left <= 0 {
			return count
		}
	}
	return 0
}

// IsRecord reports that a window is twice as tall as any of the two dozen bins before it, which hold a
// whole day unless they are too narrow for a daily rise to show.
func IsRecord(counts []int32, window Window) bool {
	const remembered, minRecord = 24, 2
	before := counts[max(0, window.Start-remembered):window.Start]
	return len(before) >= seedBins && counts[window.Apex] >= minRecord*slices.Max(before)
}
