// Package timeline draws the volume of posts over time, with a lettered flag on each peak.
package timeline

import (
	"math"
	"slices"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// Chart is a timeline as it is shown.
type Chart struct {
	Timeline api.Timeline
	// View is the time across the plot, which runs ahead of the timeline's own span during a zoom.
	View, Brush   api.TimeRange
	Zone          *time.Location
	Theme         figure.Theme
	Width, Height float64
}

const (
	marginLeft, marginRight, marginBottom = 48, 14, 20
	// headroom is kept above the tallest bin for its flag.
	headroom = 26
)

var smallFont = figure.Font{Size: 11}

// Picture draws a timeline on its own, with the peaks' labels listed below.
func Picture(timeline api.Timeline) *figure.Figure {
	const lineHeight, maxListed = 18, 40
	chart := Chart{Timeline: timeline, View: timeline.Span, Zone: time.UTC, Theme: figure.Light, Width: 1200, Height: 300}
	lines := []string{Caption(timeline, chart.Zone)}
	listed := timeline.Peaks[:min(maxListed, len(timeline.Peaks))]
	for _, peak := range listed {
		lines = append(lines, peak.Flag+" · "+RangeLabel(peak.Span, chart.Zone)+" · "+strings.TrimPrefix(peak.Title+" · "+Terms(peak), " · "))
	}
	if more := len(timeline.Peaks) - len(listed); more > 0 {
		lines = append(lines, "and "+humanize.Comma(int64(more))+" more")
	}
	f := figure.New(chart.Width, chart.Height+float64(len(lines)+1)*lineHeight, chart.Theme.Paper)
	f.Add(chart.Draw().Items...)
	for i, line := range lines {
		at := figure.Point{X: marginLeft, Y: chart.Height + float64(i+1)*lineHeight}
		f.Add(figure.Text{Text: line, At: at, Font: figure.Font{Size: 12, Bold: i == 0}, Color: chart.Theme.Ink})
	}
	return f
}

// Plot returns the area inside the axes.
func (c Chart) Plot() figure.Rect {
	return figure.Rect{X: marginLeft, Y: 2 + c.legendRoom(), W: max(1, c.Width-marginLeft-marginRight), H: max(headroom+1, c.Height-marginBottom-2-c.legendRoom())}
}

func (c Chart) x(at int64) float64 {
	plot := c.Plot()
	return plot.X + plot.W*float64(at-c.View.From)/float64(c.View.Duration())
}

// TimeAt returns the time at a horizontal position, or at the nearer end of the plot.
func (c Chart) TimeAt(x float64) int64 {
	plot := c.Plot()
	return c.View.From + min(c.View.Duration()-1, int64(max(0, (x-plot.X)/plot.W)*float64(c.View.Duration())))
}

// BinAt returns the bin at a horizontal position, with its count.
func (c Chart) BinAt(x float64) (api.TimeRange, int) {
	t := c.Timeline
	bin := int64(math.Floor(float64(c.TimeAt(x)-t.Span.From) / float64(t.Bin)))
	span := api.TimeRange{From: t.Span.From + bin*t.Bin, To: t.Span.From + (bin+1)*t.Bin}
	if bin < 0 || bin >= int64(len(t.Counts)) {
		return span, 0
	}
	return span, int(t.Counts[bin])
}

// Between returns the whole bins that a drag between two positions touches.
func (c Chart) Between(a, b float64) api.TimeRange {
	first, _ := c.BinAt(min(a, b))
	last, _ := c.BinAt(max(a, b))
	return api.TimeRange{From: first.From, To: last.To}
}

// band returns the part of the plot that a range covers.
func (c Chart) band(span api.TimeRange) figure.Rect {
	box := c.Plot()
	clamp := func(at int64) float64 { return c.x(max(c.View.From, min(c.View.To, at))) }
	box.X, box.W = clamp(span.From), clamp(span.To)-clamp(span.From)
	return box
}

// scale places counts on the vertical axis.
type scale struct{ floor, perPost float64 }

func (s scale) y(count int) float64 { return s.floor - s.perPost*float64(count) }

func (c Chart) tallest() int { return max(1, int(slices.Max(c.Timeline.Counts))) }

func (c Chart) scale() scale {
	plot := c.Plot()
	return scale{plot.Y + plot.H, (plot.H - headroom) / float64(c.tallest())}
}

// IsEmpty reports that there are no bins, so that no position has a time.
func (c Chart) IsEmpty() bool { return len(c.Timeline.Counts) == 0 || c.View.Duration() <= 0 }

// Draw returns the picture.
func (c Chart) Draw() *figure.Figure {
	f := figure.New(c.Width, c.Height, c.Theme.Paper)
	if c.IsEmpty() {
		return f
	}
	c.drawCountAxis(f)
	c.drawTimeAxis(f)
	c.drawGaps(f)
	if len(c.Timeline.Groups) > 0 {
		c.drawGroups(f)
	} else {
		c.drawVolume(f)
	}
	c.drawFlags(f)
	return f
}

func (c Chart) brushStyle() figure.Style {
	return figure.Style{Fill: c.Theme.Accent.Alpha(0.08), Stroke: c.Theme.Accent.Alpha(0.6)}
}

func (c Chart) drawVolume(f *figure.Figure) {
	outline := c.outline(c.Timeline.Counts)
	volume := func(span api.TimeRange, style figure.Style) {
		f.Add(figure.Clip{Rings: [][]figure.Point{c.band(span).Corners()}})
		f.Polygon(style, outline)
		f.Add(figure.Unclip{})
	}
	accent := c.Theme.Accent
	if c.Brush.IsZero() {
		volume(c.View, figure.Style{Fill: accent.Alpha(0.3), Stroke: accent})
	} else {
		volume(c.View, figure.Style{Fill: c.Theme.Muted.Alpha(0.18), Stroke: c.Theme.Muted.Alpha(0.7)})
		if band := c.band(c.Brush); band.W > 0 {
			f.Rect(band, c.brushStyle())
			volume(c.Brush, figure.Style{Fill: accent.Alpha(0.55), Stroke: accent})
		}
	}
}

// outline traces a height for each bin as steps. Of bins narrower than a pixel, the one with the most
// posts stands for all, so that no peak is lost.
func (c Chart) outline(heights []int32) []figure.Point {
	t, scale := c.Timeline, c.scale()
	merged := max(1, int(float64(c.View.Duration())/float64(t.Bin)/c.Plot().W))
	at := t.Span.From
	ring := []figure.Point{{X: c.x(at), Y: scale.floor}}
	for first := 0; first < len(t.Counts); first += merged {
		counts := t.Counts[first:min(first+merged, len(t.Counts))]
		tallest := first + slices.Index(counts, slices.Max(counts))
		y, next := scale.y(int(heights[tallest])), at+int64(len(counts))*t.Bin
		ring = append(ring, figure.Point{X: c.x(at), Y: y}, figure.Point{X: c.x(next), Y: y})
		at = next
	}
	return append(ring, figure.Point{X: c.x(at), Y: scale.floor})
}
