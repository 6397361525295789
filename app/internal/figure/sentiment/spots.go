package sentiment

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine/api"
)

// Layer is the spots of a reply in a view, which may have moved since they were asked for.
type Layer struct {
	Spots api.Spots
	View  figure.Viewport
	Theme figure.Theme
}

const minRadius = 3.2

var balanceRamp = figure.Ramp{colors[api.Negative], colors[api.Neutral], colors[api.Positive]}

// colorOf shows the balance of the scored posts. The root keeps a crowd, which is always mixed, from
// fading into grey.
func colorOf(counts [4]int) figure.Color {
	scored := counts[api.Negative] + counts[api.Neutral] + counts[api.Positive]
	if scored == 0 {
		return colors[api.Unscored]
	}
	balance := float64(counts[api.Positive]-counts[api.Negative]) / float64(scored)
	return balanceRamp.At(0.5 + math.Copysign(math.Sqrt(math.Abs(balance)), balance)/2)
}

func radiusOf(posts int) float64 { return min(9, minRadius+0.65*math.Log2(float64(posts))) }

// circle is a disc for exact positions and a ring for approximate ones.
func (l Layer) circle(center figure.Point, radius float64, color figure.Color, isApproximate bool) figure.Circle {
	if isApproximate {
		return figure.Circle{Center: center, Radius: radius + 1, Style: figure.Style{Stroke: color, Width: 2}}
	}
	edge := l.Theme.Paper.Alpha(0.8)
	// Sand would vanish on the light land.
	if color == colors[api.Unscored] && !l.Theme.IsDark {
		edge = color.Mix(l.Theme.Ink, 0.35)
	}
	return figure.Circle{Center: center, Radius: radius, Style: figure.Style{Fill: color, Stroke: edge, Width: 0.7}}
}

func (l Layer) center(spot api.SentimentSpot) figure.Point {
	return basemap.NearestCopy(l.View, figure.Point{X: spot.X, Y: spot.Y})
}

// Draw adds the spots, rings first, so that what is certain lies on top.
func (l Layer) Draw(f *figure.Figure) {
	for _, isApproximate := range [...]bool{true, false} {
		for _, spot := range l.Spots.Spots {
			if spot.IsApproximate == isApproximate {
				f.Add(l.circle(l.center(spot), radiusOf(spot.Posts()), colorOf(spot.Counts), isApproximate))
			}
		}
	}
}

// At returns the spot under a pixel or just beside it. Of several, it is the nearest.
func (l Layer) At(at figure.Point) (found api.SentimentSpot, isFound bool) {
	const slack = 4
	nearest := math.Inf(1)
	for _, spot := range l.Spots.Spots {
		if distance := l.center(spot).Distance(at); distance < nearest && distance <= radiusOf(spot.Posts())+slack {
			found, isFound, nearest = spot, true, distance
		}
	}
	return found, isFound
}

// Legend explains colour, size and rings above the scale bar, and reserves its room.
func (l Layer) Legend(f *figure.Figure, placer *figure.Placer) {
	box := figure.Rect{X: 10, Y: f.Height - 116, W: 196, H: 86}
	placer.Take(box.Grow(2))
	f.Rect(box, figure.Style{Fill: l.Theme.Paper, Stroke: l.Theme.Rule})
	at := func(x, y float64) figure.Point { return figure.Point{X: box.X + x, Y: box.Y + y} }
	note := func(text string, at figure.Point, align figure.Align) {
		f.Add(figure.Text{Text: text, At: at, Align: align, Font: figure.Font{Size: 11}, Color: l.Theme.Muted})
	}
	const steps = 9
	for step := range steps {
		f.Add(l.circle(at(14+(box.W-28)*float64(step)/(steps-1), 13), 5, balanceRamp.At(float64(step)/(steps-1)), false))
	}
	note("negative", at(8, 28), figure.Left)
	note("neutral or even", at(box.W/2, 28), figure.Middle)
	note("positive", at(box.W-8, 28), figure.Right)
	grey := colors[api.Neutral]
	for i, entry := range []struct {
		label         string
		posts         int
		color         figure.Color
		isApproximate bool
	}{{"1 post", 1, grey, false}, {"100 posts", 100, grey, false}, {"not scored", 3, colors[api.Unscored], false}, {"approximate", 2, grey, true}} {
		x, y := 14+float64(i%2)*90, 50+float64(i/2)*22
		f.Add(l.circle(at(x, y), radiusOf(entry.posts), entry.color, entry.isApproximate))
		note(entry.label, at(x+13, y), figure.Left)
	}
}
