package peaks

import "slices"

// minOpeningGrowth is how many times the usual level the first bins must reach to be a burst.
const minOpeningGrowth = 2

// Opening tells that a series starts with a burst, as a collection begun on the news does. The zero
// value is a calm start.
type Opening struct {
	IsBurst bool
	// Level is the usual count, which the first bins would otherwise be taken for.
	Level float64
}

// OpeningOf compares the first bins of a series with its median.
func OpeningOf(counts []int32) Opening {
	if len(counts) < seedBins {
		return Opening{}
	}
	level := median(counts)
	tallest := float64(slices.Max(counts[:seedBins]))
	if tallest < minCount || tallest < minOpeningGrowth*level || surprise(tallest, level) < minSurprise {
		return Opening{}
	}
	return Opening{IsBurst: true, Level: level}
}

func median(counts []int32) float64 {
	return float64(slices.Sorted(slices.Values(counts))[len(counts)/2])
}
