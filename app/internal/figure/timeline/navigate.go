package timeline

import "github.com/hubbub/hubbub/engine/api"

// minView is in milliseconds.
const minView = 20_000

// Zoomed returns the view magnified about a horizontal position, within limits.
func (c Chart) Zoomed(x, factor float64, limits api.TimeRange) api.TimeRange {
	fixed, before := c.TimeAt(x), float64(c.View.Duration())
	after := max(minView, before/factor)
	return within(limits, fixed-int64(float64(fixed-c.View.From)*after/before), int64(after))
}

// Panned returns the view after the picture has moved right by some pixels, within limits.
func (c Chart) Panned(by float64, limits api.TimeRange) api.TimeRange {
	return within(limits, c.View.From-int64(by/c.Plot().W*float64(c.View.Duration())), c.View.Duration())
}

func within(limits api.TimeRange, from, duration int64) api.TimeRange {
	duration = min(duration, limits.Duration())
	from = max(limits.From, min(limits.To-duration, from))
	return api.TimeRange{From: from, To: from + duration}
}

// NextFrame returns the range that playback selects after brush, and false at the end. It starts
// over when there is no brush, or no room to move it.
func NextFrame(timeline api.Timeline, brush api.TimeRange) (next api.TimeRange, hasMore bool) {
	const framesPerSpan, brushesPerSpan = 60, 12
	span, bins := timeline.Span, int64(len(timeline.Counts))
	if brush.IsZero() || brush.To >= span.To || brush.To <= span.From {
		next = api.TimeRange{From: span.From, To: span.From + max(1, bins/brushesPerSpan)*timeline.Bin}
	} else {
		step := min(max(1, bins/framesPerSpan)*timeline.Bin, brush.Duration(), span.To-brush.To)
		next = api.TimeRange{From: brush.From + step, To: brush.To + step}
	}
	return next, next.To < span.To
}

// Nudged returns the brush moved by some bins, or with only its end moved. Without a brush it returns
// the first bin in view.
func (c Chart) Nudged(bins int64, movesEnd bool) api.TimeRange {
	brush, step := c.Brush, bins*c.Timeline.Bin
	switch {
	case brush.IsZero():
		first, _ := c.BinAt(0)
		return first
	case movesEnd:
		return api.TimeRange{From: brush.From, To: max(brush.From+c.Timeline.Bin, brush.To+step)}
	}
	return api.TimeRange{From: brush.From + step, To: brush.To + step}
}

// Revealing returns the view moved just enough to show the end of a range, or else its start.
func (c Chart) Revealing(span, limits api.TimeRange) api.TimeRange {
	return within(limits, max(min(c.View.From, span.From), span.To-c.View.Duration()), c.View.Duration())
}

// Focus returns the horizontal position to zoom about by keyboard: the middle of the brush, or of the plot.
func (c Chart) Focus() float64 {
	if c.Brush.IsZero() {
		return c.Plot().Center().X
	}
	return c.band(c.Brush).Center().X
}
