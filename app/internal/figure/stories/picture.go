package stories

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// CurveBox is the SVG viewBox of CurvePath.
const CurveBox = "0 0 120 28"

// CurvePath returns the outline of a story's volume as SVG path data.
func CurvePath(counts []int32) string {
	var path strings.Builder
	command := 'M'
	for _, point := range outline(counts, figure.Rect{Y: 1, W: 120, H: 26}) {
		fmt.Fprintf(&path, "%c%.1f %.1f", command, point.X, point.Y)
		command = 'L'
	}
	return path.String()
}

// outline scales counts to fill a box, from its bottom left corner to its bottom right.
func outline(counts []int32, box figure.Rect) []figure.Point {
	floor := box.Y + box.H
	points := []figure.Point{{X: box.X, Y: floor}}
	for i, count := range counts {
		share := float64(count) / float64(max(1, slices.Max(counts)))
		points = append(points, figure.Point{X: box.X + box.W*(float64(i)+0.5)/float64(len(counts)), Y: floor - box.H*share})
	}
	return append(points, figure.Point{X: box.X + box.W, Y: floor})
}

// Picture draws the leading stories in time order, each with its curve.
func Picture(told api.Stories) *figure.Figure {
	const width, margin, top, rowHeight, maxRows = 1200.0, 32.0, 104.0, 54.0, 12
	const textLeft, textWidth, curveLeft, curveWidth = 130.0, 700.0, 850.0, 200.0
	rows := InTimeOrder(told.Stories[:min(len(told.Stories), maxRows)])
	theme := figure.Light
	f := figure.New(width, top+rowHeight*float64(len(rows))+margin, theme.Paper)
	write := func(text string, x, y, room float64, font figure.Font, color figure.Color) {
		f.Add(figure.Text{Text: font.Shorten(text, room), At: figure.Point{X: x, Y: y}, Font: font, Color: color})
	}
	small := figure.Font{Size: 13}
	write(Heading(told, api.StoryEdits{}), margin, 44, width-2*margin, figure.Font{Size: 28, Serif: true}, theme.Ink)
	if told.Posts > 0 {
		write(Dateline(told, time.UTC)+" · times in UTC", margin, 76, width-2*margin, small, theme.Muted)
	}
	for i, story := range rows {
		y := top + rowHeight*float64(i)
		f.Line(figure.Style{Stroke: theme.Rule}, figure.Point{X: margin, Y: y}, figure.Point{X: width - margin, Y: y})
		day, clock := When(story.Apex, told.Span, time.UTC)
		write(clock, margin, y+18, textLeft-margin, figure.Font{Size: 13, Bold: true}, theme.Ink)
		write(day, margin, y+38, textLeft-margin, small, theme.Muted)
		write(story.Title, textLeft, y+18, textWidth, figure.Font{Size: 15, Bold: true}, theme.Ink)
		write(Headline(story), textLeft, y+38, textWidth, small, theme.Muted)
		style := figure.Style{Fill: theme.Accent.Alpha(0.25), Stroke: theme.Accent}
		f.Polygon(style, outline(story.Curve, figure.Rect{X: curveLeft, Y: y + 10, W: curveWidth, H: rowHeight - 20}))
		inData, onPlatform := Reach(story)
		write(inData, curveLeft+curveWidth+14, y+18, 110, small, theme.Ink)
		write(onPlatform, curveLeft+curveWidth+14, y+38, 110, small, theme.Muted)
	}
	return f
}
