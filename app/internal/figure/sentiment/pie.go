// Package sentiment draws sentiment: the pie of a selection, and spots of posts on a map.
package sentiment

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// All lists the classes of sentiment in the order in which they are shown.
var All = []api.SentimentClass{api.Positive, api.Neutral, api.Negative, api.Unscored}

// colors is indexed by class, and repeats those of sidebar.css.
var colors = [...]figure.Color{
	api.Positive: figure.RGB(0x2f7fc8), api.Neutral: figure.RGB(0xa0a5ab), api.Negative: figure.RGB(0xd6533d),
	api.Unscored: figure.RGB(0xd9c9a0),
}

// ColorOf takes the name of a class.
func ColorOf(name string) figure.Color {
	for _, class := range All {
		if class.String() == name {
			return colors[class]
		}
	}
	return colors[api.Unscored]
}

// Pie draws the raw counts in a box, clockwise from the top.
func Pie(f *figure.Figure, box figure.Rect, counts [4]int, theme figure.Theme) {
	const steps = 64
	center, radius := box.Center(), min(box.W, box.H)/2-1
	f.Circle(center, radius, figure.Style{Stroke: theme.Rule})
	total, angle := counts[0]+counts[1]+counts[2]+counts[3], 0.0
	for _, class := range All {
		if counts[class] == 0 {
			continue
		}
		sweep, slice := 2*math.Pi*float64(counts[class])/float64(total), []figure.Point{center}
		for step := range steps + 1 {
			sine, cosine := math.Sincos(angle + sweep*float64(step)/steps)
			slice = append(slice, figure.Point{X: center.X + radius*sine, Y: center.Y - radius*cosine})
		}
		f.Polygon(figure.Style{Fill: colors[class]}, slice)
		angle += sweep
	}
}

// Picture draws the pie on its own, with its legend and the share if it was checked.
func Picture(reply api.Sentiment) *figure.Figure {
	theme := figure.Light
	f := figure.New(560, 200, theme.Paper)
	Pie(f, figure.Rect{X: 20, Y: 20, W: 160, H: 160}, reply.Counts, theme)
	for i, class := range All {
		y := 44 + 24*float64(i)
		f.Circle(figure.Point{X: 216, Y: y}, 6, figure.Style{Fill: colors[class]})
		f.Add(figure.Text{Text: Count(reply.Counts, class), At: figure.Point{X: 230, Y: y}, Font: figure.Font{Size: 13}, Color: theme.Ink})
	}
	caption := "The model's guess, not checked"
	if reply.Check.IsChecked() {
		caption = Checked(reply.Check)
	}
	f.Add(figure.Text{Text: caption, At: figure.Point{X: 210, Y: 154}, Font: figure.Font{Size: 13, Bold: reply.Check.IsChecked()}, Color: theme.Ink})
	return f
}
