package timeline

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure/timeline"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

func (s *strip) peakBar() app.UI {
	count := "…"
	if s.query().HasReply {
		count = ui.Number(len(s.query().Reply.Peaks))
	}
	return app.Div().Class("timeline-bar", "peak-bar").Body(
		app.Span().Class("timeline-caption").Text("Peaks"),
		app.Small().Class("spacer").Text(count),
		app.Input().Type("text").Placeholder("Find a peak").Aria("label", "Find a peak").
			OnInput(func(ctx app.Context, _ app.Event) { s.peakSearch = ctx.JSSrc().Get("value").String() }),
	)
}

func (s *strip) peakList() app.UI {
	var rows []app.UI
	for _, peak := range slices.Concat(s.query().Reply.Peaks, s.query().Reply.Copied) {
		if timeline.IsSought(peak, s.peakSearch) {
			rows = append(rows, s.peakButton(peak))
		}
	}
	if len(rows) == 0 && s.query().HasReply {
		reason := "Nothing stands out at this scale. Zoom, or choose another bin."
		if s.peakSearch != "" {
			reason = "No peak has that in its title or label."
		}
		rows = append(rows, app.P().Text(reason))
	}
	return app.Div().Class("peak-list").Role("group").Aria("label", "Peaks").Body(rows...)
}

func (s *strip) peakButton(peak api.Peak) app.UI {
	return app.Button().Type("button").Title(s.describe(peak)).
		Aria("label", strings.TrimSuffix(nameOf(peak)+" "+strings.Join(peak.Terms, ", ")+": "+peak.Title, ": ")).
		Aria("pressed", strconv.FormatBool(s.store.Selection.Time() == peak.Span)).
		OnClick(ui.On(func() { s.togglePeak(peak) }), app.EventScope(peak.Flag, peak.Span.From, peak.Span.To)).
		Body(
			app.Span().Class("peak-flag").DataSet("copied", timeline.IsCopied(peak)).Text(cmp.Or(peak.Flag, timeline.CopiedMark)),
			app.Span().Class("peak-terms").Dir("auto").Text(timeline.Title(peak)),
			app.Small().Text(timeline.ApexLabel(s.query().Reply, peak, s.store.Zone)),
		)
}

// Tables implements store.Tabulator.
func (s *strip) Tables() []store.Table {
	peaks := s.query().Reply.Peaks
	if len(peaks) == 0 {
		return nil
	}
	return []store.Table{{Label: "Peaks", Rows: func() [][]any {
		rows := [][]any{{"flag", "start", "apex", "end", "count", "terms", "title"}}
		for _, peak := range peaks {
			rows = append(rows, []any{peak.Flag, s.store.Time(peak.Span.From), s.store.Time(peak.Apex), s.store.Time(peak.Span.To), peak.Posts, peak.Terms, peak.Title})
		}
		return rows
	}}}
}

func (s *strip) describe(peak api.Peak) string {
	lines := []string{nameOf(peak) + ": " + timeline.Title(peak)}
	if timeline.IsCopied(peak) {
		lines = append(lines, "Much of this rise is the same text, posted many times")
	} else if peak.Title != "" && len(peak.Terms) > 0 {
		lines = append(lines, timeline.Terms(peak))
	}
	if peak.Headline != nil {
		lines = append(lines, "“"+ui.Excerpt(peak.Headline.Text)+"”")
	}
	return strings.Join(append(lines, s.tally(peak.Span, "Posts", peak.Posts)), "\n")
}

func nameOf(peak api.Peak) string {
	if timeline.IsCopied(peak) {
		return "Copied burst"
	}
	return "Peak " + peak.Flag
}

func (s *strip) togglePeak(peak api.Peak) {
	if s.store.Selection.Time() == peak.Span {
		s.store.Deselect(api.ByTime)
		return
	}
	prefix := "At peak " + peak.Flag + ": "
	if timeline.IsCopied(peak) {
		prefix = "At a copied burst: "
	}
	s.selectRange(prefix, peak.Span)
}
