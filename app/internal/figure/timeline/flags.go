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

// placeFlags serves the tallest peaks first. A crowded flag gets a longer pole, or else is left to the list.
func (c Chart) placeFlags(placer *figure.Placer) (flags []flag) {
	scale := c.scale()
	byHeight := slices.SortedStableFunc(slices.Values(c.Timeline.Peaks), func(a, b api.Peak) int { return cmp.Compare(b.Height, a.Height) })
	for _, peak := range byHeight {
		middle := peak.Apex + c.Timeline.Bin/2
		if !c.View.Contains(middle) {
			continue
		}
		foot, width := figure.Point{X: c.x(middle), Y: scale.y(peak.Height)}, max(flagHeight, flagFont.Width(peak.Flag)+6)
		for top := foot.Y - flagHeight - 6; top >= 0; top -= flagHeight / 2 {
			if box := (figure.Rect{X: foot.X - width/2, Y: top, W: width, H: flagHeight}); placer.Place(box.Grow(1)) {
				flags = append(flags, flag{peak, foot, box})
				break
			}
		}
	}
	return flags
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
		top := figure.Point{X: flag.foot.X, Y: flag.box.Y + flag.box.H}
		f.Line(figure.Style{Stroke: c.Theme.Accent}, flag.foot, top)
		placer.Take(figure.Between(flag.foot, top))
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

func (c Chart) coversBins(box figure.Rect) bool {
	scale := c.scale()
	for x := box.X; x < box.X+box.W; x += 2 {
		if _, count := c.BinAt(x); scale.y(count) < box.Y+box.H {
			return true
		}
	}
	return false
}

// drawFirstTerm writes beside a flag if there is room on either side.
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
	sides := []figure.Text{right, left}
	if c.coversBins(right.Box()) && !c.coversBins(left.Box()) {
		slices.Reverse(sides)
	}
	for _, term := range sides {
		if box := term.Box(); box.X >= marginLeft && box.X+box.W <= c.Width && placer.Place(box.Grow(2)) {
			f.Add(term)
			return
		}
	}
}
