package basemap

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
)

// TownMargin is the room about a town that is known only by its centre: some 30 km.
const TownMargin = 9e-4

// Weighted is a box on the Mercator unit square, with how much it matters.
type Weighted struct {
	Box    figure.Rect
	Weight float64
}

// Bulk returns the box about most of the weight. It holds at least half, and doubles in size only to
// take in a tenth more. It may run past the edge of the square to cross the date line.
func Bulk(items []Weighted) (bulk figure.Rect) {
	const seeds, gainPerDoubling, margin = 12, 0.1, 0.15
	total := 0.0
	for _, item := range items {
		total += item.Weight
	}
	items = slices.Clone(items)
	slices.SortStableFunc(items, func(a, b Weighted) int { return cmp.Compare(b.Weight, a.Weight) })
	best := math.Inf(-1)
	for _, seed := range items[:min(len(items), seeds)] {
		nearest := slices.Clone(items)
		slices.SortStableFunc(nearest, func(a, b Weighted) int { return cmp.Compare(side(join(seed.Box, a.Box)), side(join(seed.Box, b.Box))) })
		box, held := seed.Box, 0.0
		for _, item := range nearest {
			box = join(box, item.Box)
			held += item.Weight
			if worth := held/total - gainPerDoubling*math.Log2(side(box)); 2*held >= total && worth > best {
				bulk = box
				best = worth
			}
		}
	}
	limit := bulk.Grow(margin * side(bulk))
	for _, item := range items {
		if joined := join(limit, item.Box); joined.W+joined.H <= (limit.W+limit.H)*(1+1e-9) {
			bulk = join(bulk, item.Box)
		}
	}
	return bulk
}

func side(box figure.Rect) float64 { return max(box.W, box.H, 1.0/maxFittedScale) }

// join returns the box about a and the copy of b that is nearest to it.
func join(a, b figure.Rect) figure.Rect {
	b.X += math.Round(a.Center().X - b.Center().X)
	return figure.Between(figure.Point{X: min(a.X, b.X), Y: min(a.Y, b.Y)}, figure.Point{X: max(a.X+a.W, b.X+b.W), Y: max(a.Y+a.H, b.Y+b.H)})
}
