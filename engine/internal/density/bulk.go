package density

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// mostSampled bounds the sorting; quantiles need no more.
const mostSampled = 5000

// Bulk returns the box that holds the posts, without the few that lie far from the rest.
func Bulk(posts Posts) (extent api.Extent) {
	locations, unlocated, exact := posts.Locations, 0, 0
	for _, id := range posts.IDs {
		switch locations[id] {
		case post.AtPoint:
			exact++
		case post.Nowhere:
			unlocated++
		}
	}
	if extent.Located = len(posts.IDs) - unlocated; extent.Located == 0 {
		return extent
	}
	extent.Approximate = extent.Located - exact
	located := posts.IDs
	if unlocated > 0 {
		located = make([]corpus.PostID, 0, extent.Located)
		for _, id := range posts.IDs {
			if locations[id] != post.Nowhere {
				located = append(located, id)
			}
		}
	}
	stride := 1 + extent.Located/mostSampled
	var xs, ys []float64
	for at := 0; at < len(located); at += stride {
		xs, ys = append(xs, posts.Points[located[at]].X()), append(ys, posts.Points[located[at]].Y())
	}
	slices.Sort(xs)
	slices.Sort(ys)
	extent.X, extent.W = trim(cutAtWidestGap(xs))
	extent.Y, extent.H = trim(ys)
	return extent
}

// cutAtWidestGap unrolls the globe where it is emptiest, so that a box may cross the date line.
func cutAtWidestGap(sorted []float64) []float64 {
	cut, widest := 0, math.Max(0.25, sorted[0]+1-sorted[len(sorted)-1])
	for i := 1; i < len(sorted); i++ {
		if gap := sorted[i] - sorted[i-1]; gap > widest {
			cut, widest = i, gap
		}
	}
	for i := range cut {
		sorted[i]++
	}
	return slices.Concat(sorted[cut:], sorted[:cut])
}

// trim keeps the middle nine tenths, and whatever lies within half their length of them.
func trim(sorted []float64) (start, length float64) {
	tail := len(sorted) / 20
	low, high := sorted[tail], sorted[len(sorted)-1-tail]
	reach := (high - low) / 2
	kept := slices.DeleteFunc(sorted, func(value float64) bool { return value < low-reach || value > high+reach })
	return kept[0], kept[len(kept)-1] - kept[0]
}
