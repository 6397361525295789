// Package mood draws sentiment: the pie of a selection, and spots of posts on a map.
package mood

import (
	"fmt"
	"math"

	"github.com/dustin/go-humanize"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// All is the moods in the order in which they are shown.
var All = []api.Mood{api.Positive, api.Neutral, api.Negative, api.Unscored}

// colors takes a Mood. They are those of sidebar.css.
var colors = [...]figure.Color{
	api.Positive: figure.RGB(0x2f7fc8), api.Neutral: figure.RGB(0xa0a5ab), api.Negative: figure.RGB(0xd6533d),
	api.Unscored: figure.RGB(0xd9c9a0),
}

// Count writes how many posts have a mood.
func Count(counts [4]int, mood api.Mood) string {
	return humanize.Comma(int64(counts[mood])) + " " + mood.String()
}

// Scored counts the posts with a verdict. The few English posts in a file of another language do not
// speak for the rest.
func Scored(counts [4]int) (scored int, isFew bool) {
	scored = counts[api.Positive] + counts[api.Neutral] + counts[api.Negative]
	return scored, scored < counts[api.Unscored]
}

// Share writes the corrected share with its interval, or why there is none.
func Share(reply api.Sentiment) string {
	switch counts := reply.Counts; {
	case counts[api.Positive]+counts[api.Negative] > 0:
		basis := "Corrected"
		if scored, isFew := Scored(counts); isFew {
			basis = "Of " + humanize.Comma(int64(scored)) + " scored"
		}
		return fmt.Sprintf("%s: %.0f%% positive (%.0f–%.0f%%)", basis, 100*reply.PositiveShare, 100*reply.Low, 100*reply.High)
	case counts[api.Neutral] == 0 && counts[api.Unscored] > 0:
		return "Only English posts are scored."
	}
	return "No post is positive or negative."
}

// Pie draws the raw counts in a box, clockwise from the top.
func Pie(f *figure.Figure, box figure.Rect, counts [4]int, theme figure.Theme) {
	const steps = 64
	center, radius := box.Center(), min(box.W, box.H)/2-1
	f.Circle(center, radius, figure.Style{Stroke: theme.Rule})
	total, angle := counts[0]+counts[1]+counts[2]+counts[3], 0.0
	for _, mood := range All {
		if counts[mood] == 0 {
			continue
		}
		sweep, slice := 2*math.Pi*float64(counts[mood])/float64(total), []figure.Point{center}
		for step := range steps + 1 {
			sine, cosine := math.Sincos(angle + sweep*float64(step)/steps)
			slice = append(slice, figure.Point{X: center.X + radius*sine, Y: center.Y - radius*cosine})
		}
		f.Polygon(figure.Style{Fill: colors[mood]}, slice)
		angle += sweep
	}
}

// Picture draws the pie on its own, with its legend and the share.
func Picture(reply api.Sentiment) *figure.Figure {
	theme := figure.Light
	f := figure.New(520, 200, theme.Paper)
	Pie(f, figure.Rect{X: 20, Y: 20, W: 160, H: 160}, reply.Counts, theme)
	for i, mood := range All {
		y := 44 + 24*float64(i)
		f.Circle(figure.Point{X: 216, Y: y}, 6, figure.Style{Fill: colors[mood]})
		f.Add(figure.Text{Text: Count(reply.Counts, mood), At: figure.Point{X: 230, Y: y}, Font: figure.Font{Size: 13}, Color: theme.Ink})
	}
	f.Add(figure.Text{Text: Share(reply), At: figure.Point{X: 210, Y: 154}, Font: figure.Font{Size: 13, Bold: true}, Color: theme.Ink})
	return f
}
