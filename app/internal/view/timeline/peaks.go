package timeline

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure/timeline"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

func (s *strip) peakBar() app.UI {
	return app.Div().Class("timeline-bar", "peak-bar").Body(
		app.Span().Class("timeline-caption").Text("Peaks"),
		app.Small().Class("spacer").Text(page.Number(len(s.lane().Reply.Peaks))),
		app.Input().Type("text").Placeholder("Find a peak").Aria("label", "Find a peak").
			OnInput(func(ctx app.Context, _ app.Event) { s.peakSearch = ctx.JSSrc().Get("value").String() }),
	)
}

func (s *strip) peakList() app.UI {
	var rows []app.UI
	for _, peak := range s.lane().Reply.Peaks {
		if timeline.IsSought(peak, s.peakSearch) {
			rows = append(rows, s.peakButton(peak))
		}
	}
	if len(rows) == 0 && s.lane().HasReply {
		reason := "Nothing stands out at this scale. Zoom, or choose another bin."
		if len(s.lane().Reply.Peaks) > 0 {
			reason = "No peak has that in its label."
		}
		rows = append(rows, app.P().Text(reason))
	}
	return app.Div().Class("peak-list").Role("group").Aria("label", "Peaks").Body(rows...)
}

func (s *strip) peakButton(peak api.Peak) app.UI {
	return app.Button().Type("button").Title(s.describe(peak)).
		Aria("label", "Peak "+peak.Flag+" "+timeline.Terms(peak)).
		Aria("pressed", strconv.FormatBool(s.store.Selection.Time() == peak.Span)).
		OnClick(page.On(func() { s.togglePeak(peak) }), app.EventScope(peak.Flag, peak.Span.From, peak.Span.To)).
		Body(
			app.Span().Class("peak-flag").Text(peak.Flag),
			app.Span().Class("peak-terms").Text(timeline.Terms(peak)),
			app.Small().Text(timeline.ApexLabel(s.lane().Reply, peak, s.store.Zone)),
		)
}

// Tables implements page.Tabulator.
func (s *strip) Tables() []page.Table {
	peaks := s.lane().Reply.Peaks
	if len(peaks) == 0 {
		return nil
	}
	return []page.Table{{Label: "Peaks", Rows: func() [][]any {
		rows := [][]any{{"flag", "start", "apex", "end", "count", "terms"}}
		for _, peak := range peaks {
			rows = append(rows, []any{peak.Flag, s.store.Time(peak.Span.From), s.store.Time(peak.Apex), s.store.Time(peak.Span.To), peak.Posts, peak.Terms})
		}
		return rows
	}}}
}

func (s *strip) describe(peak api.Peak) string {
	return "Peak " + peak.Flag + ": " + timeline.Terms(peak) + "\n" + s.tally(peak.Span, "Posts", peak.Posts)
}

func (s *strip) togglePeak(peak api.Peak) {
	if s.store.Selection.Time() == peak.Span {
		s.store.Deselect(api.ByTime)
		return
	}
	s.selectRange("At peak "+peak.Flag+": ", peak.Span)
}
