package sidebar

import (
	"fmt"
	"math"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// moodColors are those of sidebar.css.
var (
	moods      = []api.Mood{api.Positive, api.Neutral, api.Negative, api.Unscored}
	moodColors = map[api.Mood]figure.Color{
		api.Positive: figure.RGB(0x3b82c4), api.Neutral: figure.RGB(0xa8adb3), api.Negative: figure.RGB(0xd6604d), api.Unscored: figure.RGB(0xa8adb3).Alpha(0.25),
	}
)

func (s *sidebar) drawPie(width, height float64) *figure.Figure {
	pie, counts := figure.New(width, height, s.store.Theme.Paper), s.sentiment.Reply.Counts
	center, radius := pie.Bounds().Center(), min(width, height)/2-1
	total, angle := max(1, counts[0]+counts[1]+counts[2]+counts[3]), 0.0
	for _, mood := range moods {
		const steps = 48
		sweep, slice := 2*math.Pi*float64(counts[mood])/float64(total), []figure.Point{center}
		for step := range steps + 1 {
			sine, cosine := math.Sincos(angle + sweep*float64(step)/steps)
			slice = append(slice, figure.Point{X: center.X + radius*sine, Y: center.Y - radius*cosine})
		}
		pie.Polygon(figure.Style{Fill: moodColors[mood]}, slice)
		angle += sweep
	}
	return pie
}

func (s *sidebar) sentimentPanel() app.UI {
	reply, share := s.sentiment.Reply, "Only English posts are scored."
	if reply.Counts[api.Positive]+reply.Counts[api.Negative] > 0 {
		share = fmt.Sprintf("Corrected positive share %.0f%% (%.0f–%.0f%%)", 100*reply.PositiveShare, 100*reply.Low, 100*reply.High)
	}
	return app.Div().Class("sentiment").Body(
		app.Div().Class("pie").Body(s.pie.UI()),
		app.Div().Class("moods").Body(app.Range(moods).Slice(func(i int) app.UI {
			mood := moods[i]
			return page.Button(page.Number(reply.Counts[mood])+" "+mood.String(), func() {
				s.store.Select(api.Clause{Owner: api.ByMood, Label: "Sentiment: " + mood.String(), Filter: api.Picked(api.MoodPick{Mood: mood})})
			}).DataSet("mood", mood.String())
		})),
		app.Small().Text(share),
	)
}
