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
	peak        api.Peak
	foot        figure.Point
	box         figure.Rect
	caption     []figure.Text
	captionArea figure.Rect
}

// placeFlags serves the tallest peaks first. A flag's pole grows until the flag is clear of the bins and
// of other flags and poles, or else leans to one side. A flag that still finds no room is left to the list.
func (c Chart) placeFlags(placer *figure.Placer) (flags []flag) {
	byHeight := slices.SortedStableFunc(slices.Values(c.Timeline.Peaks), func(a, b api.Peak) int { return cmp.Compare(b.Height, a.Height) })
	for _, peak := range byHeight {
		if !c.View.Contains(peak.Apex + c.Timeline.Bin/2) {
			continue
		}
		foot := c.footOf(peak)
		width := max(flagHeight, flagFont.Width(peak.Flag)+6)
		for _, lean := range [...]float64{0, -width, width} {
			left := foot.X - width/2 + lean
			if lean == 0 {
				// The labels of the count axis lie left of the plot.
				left = max(left, marginLeft)
			}
			if lean != 0 && (left < marginLeft || left+width > c.Width) {
				continue
			}
			if box, isPlaced := c.raise(figure.Rect{X: left, W: width, H: flagHeight}, placer); isPlaced {
				flags = append(flags, flag{peak: peak, foot: foot, box: box})
				placer.Take(figure.Between(foot, box.Center()))
				break
			}
		}
	}
	for i := range flags {
		c.caption(&flags[i], placer)
	}
	return c.markCopied(flags, placer)
}

func (c Chart) footOf(peak api.Peak) figure.Point {
	return figure.Point{X: c.x(peak.Apex + c.Timeline.Bin/2), Y: c.scale().y(peak.Height)}
}

// raise places a flag at the lowest height that is free.
func (c Chart) raise(box figure.Rect, placer *figure.Placer) (figure.Rect, bool) {
	for box.Y = c.skyline(box) - flagHeight - 5; box.Y >= c.legendRoom(); box.Y -= flagHeight / 4 {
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

// FlagAt returns the peak or the copied burst whose flag or caption is at a position.
func (c Chart) FlagAt(at figure.Point) (api.Peak, bool) {
	for _, flag := range c.placeFlags(&figure.Placer{}) {
		if flag.box.Grow(2).Contains(at) || flag.caption != nil && flag.captionArea.Contains(at) {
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
		if IsCopied(flag.peak) {
			f.Line(figure.Style{Stroke: c.Theme.Muted.Alpha(0.6)}, flag.foot, top)
		} else {
			f.Line(figure.Style{Stroke: c.Theme.Accent}, flag.foot, top)
		}
	}
	for _, flag := range flags {
		if IsCopied(flag.peak) {
			f.Add(figure.Text{Text: CopiedMark, At: flag.box.Center(), Font: smallFont, Align: figure.Middle, Color: c.Theme.Muted})
			continue
		}
		paper, ink := c.Theme.Paper, c.Theme.Accent
		if flag.peak.Span == c.Brush {
			paper, ink = ink, paper
		}
		f.Rect(flag.box, figure.Style{Fill: paper, Stroke: c.Theme.Accent})
		f.Add(figure.Text{Text: flag.peak.Flag, At: flag.box.Center(), Font: flagFont, Align: figure.Middle, Color: ink})
		for _, line := range flag.caption {
			f.Add(line)
		}
	}
}

// markCopied adds a quiet word above each copied burst that has room for it.
func (c Chart) markCopied(flags []flag, placer *figure.Placer) []flag {
	for _, burst := range c.Timeline.Copied {
		foot := c.footOf(burst)
		box := figure.Rect{W: smallFont.Width(CopiedMark), H: captionLineHeight}
		box.X = foot.X - box.W/2
		box.Y = c.skyline(box.Grow(2)) - box.H - 3
		if c.View.Contains(burst.Apex) && c.isClear(box) && placer.Place(box.Grow(1)) {
			flags = append(flags, flag{peak: burst, foot: foot, box: box})
		}
	}
	return flags
}
