package peaks

// A silence is a gap when the bins on both sides hold minBeside posts, and at their rate it lacks minMissing.
const (
	minBeside  = 5
	minMissing = 30
)

// Gaps returns the runs of empty bins that are too sudden to be a lull, as first bin and bin after.
func Gaps(counts []int32) (gaps [][2]int) {
	last := -1
	for bin, count := range counts {
		if count == 0 {
			continue
		}
		if last >= 0 {
			if rate := int(min(count, counts[last])); rate >= minBeside && rate*(bin-last-1) >= minMissing {
				gaps = append(gaps, [2]int{last + 1, bin})
			}
		}
		last = bin
	}
	return gaps
}
