package timeline

import (
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure/timeline"
	"github.com/hubbub/hubbub/engine/api"
)

const frameTime = 500 * time.Millisecond

// playback is one press of Play, so that a frame left over from an earlier one can be told apart.
type playback struct{ brush api.TimeRange }

func (s *strip) playButton() app.UI {
	label := "Play"
	if s.playing != nil {
		label = "Pause"
	}
	return app.Button().Type("button").Class("timeline-play").Text(label).Title("Move the selected time through the event").
		OnClick(func(ctx app.Context, _ app.Event) {
			if s.playing != nil {
				s.playing = nil
				return
			}
			s.playing = &playback{s.store.Selection.Time()}
			s.advance(ctx, s.playing)
		})
}

// advance shows the next frame, unless the user has paused or selected another time.
func (s *strip) advance(ctx app.Context, run *playback) {
	if s.playing != run {
		return
	}
	chart, hasMore := s.chart(), false
	if !chart.IsEmpty() && chart.Brush == run.brush {
		run.brush, hasMore = timeline.NextFrame(chart.Timeline, run.brush)
		s.selectRange("", run.brush)
	}
	if !hasMore {
		s.playing = nil
		s.store.Render()
		return
	}
	ctx.After(frameTime, func(ctx app.Context) { s.advance(ctx, run) })
}
