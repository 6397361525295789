package density

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// maxSampled bounds the sorting; quantiles need no more.
const maxSampled = 5000

// speckRatio is how many times smaller than the view a city has to be to become a speck.
const speckRatio = 12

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
	extent.Located = len(posts.IDs) - unlocated
	if extent.Located == 0 {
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
	stride := 1 + extent.Located/maxSampled
	var xs, ys []float64
	for at := 0; at < len(located); at += stride {
		xs = append(xs, posts.Points[located[at]].X())
		ys = append(ys, posts.Points[located[at]].Y())
	}
	slices.Sort(xs)
	slices.Sort(ys)
	xs = cutAtWidestGap(xs)
	extent.X, extent.W = trim(xs)
	extent.Y, extent.H = trim(ys)
	// Up to a third of the posts may lie elsewhere, if to show them would make a speck of the rest.
	x, w := dense(xs)
	y, h := dense(ys)
	if side := max(w, h); side > 0 && speckRatio*side < max(extent.W, extent.H) {
		extent = api.Extent{X: x, Y: y, W: w, H: h, Located: extent.Located, Approximate: extent.Approximate}
	}
	return extent
}

// cutAtWidestGap unrolls the globe where it is emptiest, so that a box may cross the date line.
func cutAtWidestGap(sorted []float64) []float64 {
	cut := 0
	widest := math.Max(0.25, sorted[0]+1-sorted[len(sorted)-1])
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

// dense returns the shortest run that holds two thirds of the values, with those within its length of it.
func dense(sorted []float64) (start, length float64) {
	count := (2*len(sorted) + 2) / 3
	first := 0
	for i := range len(sorted) - count + 1 {
		if sorted[i+count-1]-sorted[i] < sorted[first+count-1]-sorted[first] {
			first = i
		}
	}
	return widen(sorted, sorted[first], sorted[first+count-1], 1)
}

// trim keeps the middle nine tenths, and whatever lies within half their length of them.
func trim(sorted []float64) (start, length float64) {
	tail := len(sorted) / 20
	return widen(sorted, sorted[tail], sorted[len(sorted)-1-tail], 0.5)
}

// widen spans the values that lie between low and high, or within a share of that length of them.
func widen(sorted []float64, low, high, share float64) (start, length float64) {
	reach := (high - low) * share
	kept := slices.DeleteFunc(slices.Clone(sorted), func(value float64) bool { return value < low-reach || value > high+reach })
	return kept[0], kept[len(kept)-1] - kept[0]
}
