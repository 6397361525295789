package timeline

import (
	"cmp"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

const flagHeight = 16

var flagFont = figure.Font{Size: 11, Bold: true}

type flag struct {
	peak api.Peak
	foot figure.Point
	box  figure.Rect
}

// placeFlags serves the tallest peaks first. A flag's pole grows until the flag is clear of the bins and
// of other flags and poles, or else leans to one side. A flag that still finds no room is left to the list.
func (c Chart) placeFlags(placer *figure.Placer) (flags []flag) {
	scale := c.scale()
	byHeight := slices.SortedStableFunc(slices.Values(c.Timeline.Peaks), func(a, b api.Peak) int { return cmp.Compare(b.Height, a.Height) })
	for _, peak := range byHeight {
		middle := peak.Apex + c.Timeline.Bin/2
		if !c.View.Contains(middle) {
			continue
		}
		foot, width := figure.Point{X: c.x(middle), Y: scale.y(peak.Height)}, max(flagHeight, flagFont.Width(peak.Flag)+6)
		for _, lean := range [...]float64{0, -width, width} {
			left := foot.X - width/2 + lean
			if lean != 0 && (left < marginLeft || left+width > c.Width) {
				continue
			}
			if box, isPlaced := c.raise(figure.Rect{X: left, W: width, H: flagHeight}, placer); isPlaced {
				flags = append(flags, flag{peak, foot, box})
				placer.Take(figure.Between(foot, box.Center()))
				break
			}
		}
	}
	return flags
}

// raise places a flag at the lowest height that is free.
func (c Chart) raise(box figure.Rect, placer *figure.Placer) (figure.Rect, bool) {
	for box.Y = c.skyline(box) - flagHeight - 5; box.Y >= 0; box.Y -= flagHeight / 4 {
		if placer.Place(box.Grow(1)) {
			return box, true
		}
	}
	return box, false
}

// skyline returns the top of the tallest bin that lies under or over a box.
func (c Chart) skyline(box figure.Rect) float64 {
	t, span := c.Timeline, c.Between(box.X, box.X+box.W)
	bin := func(at int64) int64 { return max(0, min(int64(len(t.Counts)), (at-t.Span.From)/t.Bin)) }
	tallest := int32(0)
	for _, count := range t.Counts[bin(span.From):bin(span.To)] {
		tallest = max(tallest, count)
	}
	return c.scale().y(int(tallest))
}

// FlagAt returns the peak whose flag is at a position.
func (c Chart) FlagAt(at figure.Point) (api.Peak, bool) {
	for _, flag := range c.placeFlags(&figure.Placer{}) {
		if flag.box.Grow(2).Contains(at) {
			return flag.peak, true
		}
	}
	return api.Peak{}, false
}

func (c Chart) drawFlags(f *figure.Figure) {
	var placer figure.Placer
	flags := c.placeFlags(&placer)
	for _, flag := range flags {
		top := figure.Point{X: flag.box.Center().X, Y: flag.box.Y + flag.box.H}
		f.Line(figure.Style{Stroke: c.Theme.Accent}, flag.foot, top)
	}
	for _, flag := range flags {
		paper, ink := c.Theme.Paper, c.Theme.Accent
		if flag.peak.Span == c.Brush {
			paper, ink = ink, paper
		}
		f.Rect(flag.box, figure.Style{Fill: paper, Stroke: c.Theme.Accent})
		f.Add(figure.Text{Text: flag.peak.Flag, At: flag.box.Center(), Font: flagFont, Align: figure.Middle, Color: ink})
		c.drawFirstTerm(f, flag, &placer)
	}
}

// drawFirstTerm writes beside or above a flag, if there is room that is clear of the bins.
func (c Chart) drawFirstTerm(f *figure.Figure, flag flag, placer *figure.Placer) {
	if len(flag.peak.Terms) == 0 {
		return
	}
	right := figure.Text{
		Text: smallFont.Shorten(flag.peak.Terms[0], 110), At: figure.Point{X: flag.box.X + flag.box.W + 4, Y: flag.box.Center().Y},
		Font: smallFont, Color: c.Theme.Ink, Halo: c.Theme.Paper,
	}
	left := right
	left.At.X, left.Align = flag.box.X-4, figure.Right
	above := right
	above.At, above.Align = figure.Point{X: flag.box.Center().X, Y: flag.box.Y - 10}, figure.Middle
	for _, term := range []figure.Text{right, left, above} {
		box := term.Box()
		isInside := box.X >= marginLeft && box.X+box.W <= c.Width && box.Y >= 0
		if isInside && box.Y+box.H < c.skyline(box.Grow(2)) && placer.Place(box.Grow(2)) {
			f.Add(term)
			return
		}
	}
}
