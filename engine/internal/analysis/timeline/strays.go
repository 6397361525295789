package timeline

import (
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

const (
	// Strays are at most one in strayRarity of the posts, and maxStrays.
	strayRarity, maxStrays = 50, 100
	// They lie further from the rest than strayFactor times what its nearest paceOf posts take, and than strayBins.
	strayFactor, paceOf, strayBins = 20, 20, 5
)

// collected returns the time of posts without the few, such as a pinned post, that lie long before or after
// the rest. The silence between is no calm from which the rest could rise, since nothing was collected in it.
func collected(c *corpus.Corpus, posts []corpus.PostID, bin int64) api.TimeRange {
	last := len(posts) - 1
	strays := func(timeOf func(int) int64) (count int) {
		for i := 1; i <= min(maxStrays, len(posts)/strayRarity); i++ {
			gap := timeOf(i) - timeOf(i-1)
			if gap > strayBins*bin && gap > strayFactor*(timeOf(i+paceOf)-timeOf(i)) {
				count = i
			}
		}
		return count
	}
	early := strays(func(i int) int64 { return c.Times[posts[i]] })
	late := strays(func(i int) int64 { return -c.Times[posts[last-i]] })
	return c.Span(posts[early : len(posts)-late])
}
