package geomap

import (
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/timeline"
	"github.com/hubbub/hubbub/app/internal/figure/timeslider"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

const frameTime = 600 * time.Millisecond

// slider is the hierarchical time slider. It sets the same clause as the timeline's brush.
type slider struct {
	store   *store.Store
	surface *ui.Surface
	volumes *[timeslider.UnitCount]store.Query[api.Volume]
	// playing is the last frame of one press of Play, or nil.
	playing *api.TimeRange
}

func newSlider(st *store.Store) *slider {
	s := &slider{store: st, volumes: store.ViewState[[timeslider.UnitCount]store.Query[api.Volume]](st)}
	s.surface = &ui.Surface{
		Store: st, Label: "Time slider", Hover: s.hover, Click: s.click,
		Draw: func(_, _ float64) *figure.Figure { return s.chart().Draw(st.Theme) },
		Drag: func(drag ui.Drag) {
			if level, isHit := s.chart().LevelAt(drag.Start.X); isHit {
				s.selectRange(s.chart().Between(level, drag.Start.X, drag.At.X))
			}
		},
	}
	return s
}

// span leaves out thin tails, unless the selected time is in one.
func (s *slider) span() api.TimeRange {
	bulk, selected := s.store.Summary.Bulk, s.store.Selection.Time()
	if !selected.IsZero() && (selected.To <= bulk.From || selected.From >= bulk.To) {
		return s.store.Summary.Span
	}
	return bulk
}

// refresh asks for each level once the one above has told which of its bars to open up.
func (s *slider) refresh() {
	span, others := s.span(), s.store.Selection.Without(api.ByTime)
	for unit := timeslider.Top(span); unit < timeslider.UnitCount && !span.IsZero(); unit++ {
		query := &s.volumes[unit]
		query.Ask(s.store, api.VolumeRequest{Selection: others, Edges: unit.Edges(span, s.store.Zone)}, func(api.Volume) { s.refresh() })
		span = timeslider.Level{Volume: query.Reply}.Focus(s.store.Selection.Time())
	}
	s.surface.Repaint()
}

func (s *slider) chart() timeslider.Slider {
	chart := timeslider.Slider{Selected: s.store.Selection.Time(), Zone: s.store.Zone, Width: s.surface.Width, Height: s.surface.Height}
	for unit := timeslider.Top(s.span()); unit < timeslider.UnitCount; unit++ {
		chart.Levels = append(chart.Levels, timeslider.Level{Unit: unit, Volume: s.volumes[unit].Reply})
	}
	return chart
}

func (s *slider) hover(at figure.Point) string {
	if level, isHit := s.chart().LevelAt(at.X); isHit {
		return s.chart().Describe(level, at.X)
	}
	return ""
}

// click selects a bar, or lets it go if just that bar is selected.
func (s *slider) click(at figure.Point) {
	level, isHit := s.chart().LevelAt(at.X)
	if !isHit {
		return
	}
	if bar := s.chart().Between(level, at.X, at.X); bar != s.store.Selection.Time() {
		s.selectRange(bar)
	} else {
		s.store.Deselect(api.ByTime)
	}
}

func (s *slider) selectRange(span api.TimeRange) {
	if span != s.store.Selection.Time() {
		s.store.Select(timeline.RangeClause("", span, s.store.Zone))
	}
}

// step reports whether there was room to move.
func (s *slider) step(direction int) bool {
	next, isInside := timeslider.Step(s.store.Selection.Time(), s.span(), direction, s.store.Zone)
	if isInside {
		s.selectRange(next)
	}
	return isInside
}

const allTime = "all"

func (s *slider) render() app.UI {
	choices, chosen := []string{allTime}, allTime
	for _, level := range s.chart().Levels {
		choices = append(choices, level.Unit.String())
	}
	if selected := s.store.Selection.Time(); !selected.IsZero() {
		chosen = max(timeslider.UnitOf(selected), timeslider.Top(s.span())).String()
	}
	label := "Play"
	if s.playing != nil {
		label = "Pause"
	}
	return app.Div().Class("geomap-time").Role("group").Aria("label", "Time on the map").Body(
		app.Div().Class("geomap-player").Body(
			ui.Button("‹", func() { s.step(-1) }).Aria("label", "Step back"),
			app.Button().Type("button").Text(label).Aria("label", label+" the map").OnClick(s.togglePlaying),
			ui.Button("›", func() { s.step(1) }).Aria("label", "Step forward"),
			ui.Choice("Step", "", choices, chosen, s.selectFullest),
		),
		app.Div().Class("geomap-slider").Body(s.surface.UI()),
	)
}

// selectFullest selects the bar in focus on the level with this unit.
func (s *slider) selectFullest(unit string) {
	for _, level := range s.chart().Levels {
		if level.Unit.String() == unit {
			s.selectRange(level.Focus(s.store.Selection.Time()))
			return
		}
	}
	s.store.Deselect(api.ByTime)
}

// togglePlaying starts over if the selected time is at the end.
func (s *slider) togglePlaying(ctx app.Context, _ app.Event) {
	if s.playing != nil {
		s.playing = nil
		return
	}
	if !s.step(1) {
		s.selectRange(timeslider.UnitOf(s.store.Selection.Time()).At(s.span().From, s.store.Zone))
	}
	s.playOn(ctx)
}

// playOn shows the next frame in a while, unless the user has paused or selected another time.
func (s *slider) playOn(ctx app.Context) {
	frame := new(s.store.Selection.Time())
	s.playing = frame
	ctx.After(frameTime, func(ctx app.Context) {
		if s.playing != frame {
			return
		}
		s.playing = nil
		if *frame == s.store.Selection.Time() && s.step(1) {
			s.playOn(ctx)
		}
	})
}
