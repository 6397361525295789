package timeline

import (
	"slices"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/sentiment"
	"github.com/hubbub/hubbub/engine/api"
)

const legendHeight = 16

// groupColors are from Okabe and Ito's palette, which colour-blind readers can tell apart.
var groupColors = []figure.Color{
	figure.RGB(0x0072b2), figure.RGB(0xe69f00), figure.RGB(0x009e73), figure.RGB(0xcc79a7), figure.RGB(0x56b4e9), figure.RGB(0xd55e00),
}

func (c Chart) groupColor(group int) figure.Color {
	value := c.Timeline.Groups[group].Value
	if c.Timeline.SplitBy == api.SentimentSplit {
		return sentiment.ColorOf(value)
	}
	if value == "" {
		return c.Theme.Muted.Mix(c.Theme.Paper, 0.55)
	}
	return groupColors[group%len(groupColors)]
}

func groupName(group api.TimelineGroup) string {
	if group.Value == "" {
		return "other"
	}
	return group.Value
}

// legendRoom is the height that the legend takes from the plot.
func (c Chart) legendRoom() float64 {
	if len(c.Timeline.Groups) == 0 {
		return 0
	}
	return legendHeight
}

// GroupsAt writes a line for each group that has posts in the bin at a horizontal position.
func (c Chart) GroupsAt(x float64) string {
	span, total := c.BinAt(x)
	if total == 0 {
		return ""
	}
	var lines strings.Builder
	for _, group := range c.Timeline.Groups {
		if count := group.Counts[(span.From-c.Timeline.Span.From)/c.Timeline.Bin]; count > 0 {
			lines.WriteString("\n" + groupName(group) + ": " + humanize.Comma(int64(count)))
		}
	}
	return lines.String()
}

// drawGroups stacks the groups from the floor up, and pales them outside the brush.
func (c Chart) drawGroups(f *figure.Figure) {
	groups := c.Timeline.Groups
	outlines := make([][]figure.Point, len(groups))
	tops := make([]int32, len(c.Timeline.Counts))
	for i, group := range groups {
		for bin, count := range group.Counts {
			tops[bin] += count
		}
		outlines[i] = c.outline(tops)
	}
	stack := func(span api.TimeRange, paleness float64) {
		f.Add(figure.Clip{Rings: [][]figure.Point{c.band(span).Corners()}})
		for i, outline := range slices.Backward(outlines) {
			f.Polygon(figure.Style{Fill: c.groupColor(i).Mix(c.Theme.Paper, paleness)}, outline)
		}
		f.Add(figure.Unclip{})
	}
	if c.Brush.IsZero() {
		stack(c.View, 0)
	} else {
		stack(c.View, 0.7)
		if band := c.band(c.Brush); band.W > 0 {
			f.Rect(band, c.brushStyle())
			stack(c.Brush, 0)
		}
	}
	c.drawLegend(f)
}

// drawLegend writes one row above the plot. It shortens the longest names until all of them fit.
func (c Chart) drawLegend(f *figure.Figure) {
	const swatch, afterSwatch, afterName, minName = 9, 4, 12, 12
	var names []string
	for _, group := range c.Timeline.Groups {
		names = append(names, groupName(group))
	}
	widthWith := func(limit float64) (width float64) {
		for _, name := range names {
			width += swatch + afterSwatch + min(limit, smallFont.Width(name)) + afterName
		}
		return width
	}
	limit := c.Plot().W
	if widthWith(limit) > c.Plot().W+afterName {
		dropSharedStart(names)
	}
	for limit > minName && widthWith(limit) > c.Plot().W+afterName {
		limit -= 4
	}
	x, y := float64(marginLeft), legendHeight/2.0
	for i, name := range names {
		name = smallFont.Shorten(name, limit)
		f.Rect(figure.Rect{X: x, Y: y - swatch/2.0, W: swatch, H: swatch}, figure.Style{Fill: c.groupColor(i)})
		x += swatch + afterSwatch
		f.Add(figure.Text{Text: name, At: figure.Point{X: x, Y: y}, Font: smallFont, Color: c.Theme.Ink})
		x += smallFont.Width(name) + afterName
	}
}

// dropSharedStart keeps names such as those of a series of files apart when their ends are cut off.
func dropSharedStart(names []string) {
	for end := len(names[0]) - 1; end > 1 && len(names) > 1; end-- {
		start := names[0][:end]
		isLacking := func(name string) bool { return !strings.HasPrefix(name, start) }
		if strings.ContainsAny(start[end-1:], " -_/") && !slices.ContainsFunc(names, isLacking) {
			for i := range names {
				names[i] = "…" + names[i][end:]
			}
			return
		}
	}
}
