package emap

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// Activity is the keyword-by-time view: a row of blocks for each city, along the map's scale.
type Activity struct {
	Cities []api.City
	Scale  []int64
	// Brush is the selected time, or zero.
	Brush api.TimeRange
	Theme figure.Theme
}

const slotsPerBlock = 2

// Draw shares the height among the rows. Both the height and the strength of a block grow with its
// posts, and a row has its city's colour.
func (a Activity) Draw(width, height float64) *figure.Figure {
	f := &figure.Figure{Width: width, Height: height}
	if len(a.Cities) == 0 {
		return f
	}
	rows, maxCount := make([][]int, len(a.Cities)), 1
	for i, city := range a.Cities {
		rows[i] = make([]int, (len(city.BySlot)+slotsPerBlock-1)/slotsPerBlock)
		for slot, posts := range city.BySlot {
			rows[i][slot/slotsPerBlock] += posts
			maxCount = max(maxCount, rows[i][slot/slotsPerBlock])
		}
	}
	if !a.Brush.IsZero() {
		left, right := width*a.shareAt(a.Brush.From), width*a.shareAt(a.Brush.To)
		f.Rect(figure.Rect{X: left, Y: -1, W: max(1, right-left), H: height + 2}, figure.Style{Fill: a.Theme.Accent.Alpha(0.14), Stroke: a.Theme.Accent})
	}
	rowHeight := height / float64(len(rows))
	for i, blocks := range rows {
		middle, blockWidth := rowHeight*(float64(i)+0.5), width/float64(len(blocks))
		color := phaseColor(a.Cities[i].Phase)
		if a.Theme.IsDark {
			// The early end of the scale is the darkest, and needs the most light.
			color = color.Mix(a.Theme.Ink, 0.15+0.35*(1-a.Cities[i].Phase))
		}
		f.Line(figure.Style{Stroke: a.Theme.Rule, Width: 0.6}, figure.Point{Y: middle}, figure.Point{X: width, Y: middle})
		for block, posts := range blocks {
			if posts > 0 {
				share := math.Sqrt(float64(posts) / float64(maxCount))
				tall := 1 + share*(rowHeight-2.5)
				f.Rect(figure.Rect{X: float64(block) * blockWidth, Y: middle - tall/2, W: blockWidth - 0.3, H: tall}, figure.Style{Fill: color.Alpha(0.62 + 0.8*share)})
			}
		}
	}
	return f
}

// shareAt returns how far along the scale a time lies.
func (a Activity) shareAt(time int64) float64 {
	end, _ := slices.BinarySearch(a.Scale, time)
	switch end {
	case 0:
		return 0
	case len(a.Scale):
		return 1
	}
	return (float64(end-1) + float64(time-a.Scale[end-1])/float64(a.Scale[end]-a.Scale[end-1])) / float64(len(a.Scale)-1)
}

// Span returns the time of the slots between two shares of the width, in either order.
func (a Activity) Span(from, to float64) api.TimeRange {
	return a.span(a.slotAt(min(from, to)), a.slotAt(max(from, to))+1)
}

// Block returns the time and the posts of a city's block at a share of the width.
func (a Activity) Block(city api.City, share float64) (span api.TimeRange, posts int) {
	first := a.slotAt(share) / slotsPerBlock * slotsPerBlock
	end := min(first+slotsPerBlock, len(city.BySlot))
	for _, count := range city.BySlot[first:end] {
		posts += count
	}
	return a.span(first, end), posts
}

func (a Activity) slotAt(share float64) int {
	slots := len(a.Scale) - 1
	return max(0, min(slots-1, int(share*float64(slots))))
}

// span is never empty, though slots can be when many posts share a time.
func (a Activity) span(first, end int) api.TimeRange {
	return api.TimeRange{From: a.Scale[first], To: max(a.Scale[first]+1, a.Scale[end])}
}
