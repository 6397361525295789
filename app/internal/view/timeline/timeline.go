// Package timeline is the strip above every view: the chart, its brush, playback and the list of peaks.
package timeline

import (
	"cmp"
	"slices"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/timeline"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

type strip struct {
	app.Compo
	store   *page.Store
	surface *page.Surface
	// dragged is the range under a drag that has not ended.
	dragged api.TimeRange
	playing *playback
	form    form
	// peakSearch follows its box and is never written back, since a render would undo later keys.
	peakSearch string
}

// settings are saved with a workspace.
type settings struct {
	// Bin is in milliseconds, or zero for automatic.
	Bin           int64 `json:"bin"`
	AsPublished   bool  `json:"as_published"`
	DampsKeywords bool  `json:"damps_keywords"`
	IgnoresRhythm bool  `json:"ignores_rhythm,omitempty"`
	// Zoom is zero until the user zooms or pans, and holds for the event with the filter ZoomedIn.
	Zoom     api.TimeRange `json:"zoom,omitzero"`
	ZoomedIn api.Filter    `json:"zoomed_in,omitzero"`
}

// mostChosenBins is where a chosen bin gives way to the automatic one, since nothing could be read.
const mostChosenBins = 5000

var binChoices = []time.Duration{
	0, time.Second, 10 * time.Second, 30 * time.Second, time.Minute, 5 * time.Minute, 15 * time.Minute,
	time.Hour, 6 * time.Hour, 24 * time.Hour, 7 * 24 * time.Hour,
}

// New returns the strip.
func New(store *page.Store) app.UI {
	s := &strip{store: store}
	s.surface = &page.Surface{
		Store: store, Label: "Timeline", Hover: s.hover, Click: s.click, Drag: s.drag, Zoom: s.zoom,
		Draw: func(_, _ float64) *figure.Figure { return s.chart().Draw() },
	}
	return s
}

func (s *strip) lane() *page.Lane[api.Timeline] { return page.Kept[page.Lane[api.Timeline]](s.store) }

func (s *strip) settings() *settings { return page.Saved[settings](s.store, "timeline") }

func (s *strip) OnMount(ctx app.Context) { s.store.Watch(ctx, s.refresh) }

func (s *strip) refresh() {
	settings := s.settings()
	event, _ := s.store.Selection.Clause(api.ByEvent)
	if event.Filter.Key() != settings.ZoomedIn.Key() {
		settings.ZoomedIn, settings.Zoom = event.Filter, api.TimeRange{}
	}
	s.offerSelection()
	_, offset := s.store.Time(s.store.Summary.Bulk.From).Zone()
	request := api.TimelineRequest{
		Selection: s.store.Selection.Without(api.ByTime), Span: settings.Zoom, ZoneOffset: int64(offset) * 1000,
		AsPublished: settings.AsPublished, DampsKeywords: settings.DampsKeywords, IgnoresRhythm: settings.IgnoresRhythm,
	}
	view := s.store.Summary.Bulk
	if window, data := event.Filter.Time, s.store.Summary.Span; !window.IsZero() {
		view = api.TimeRange{From: max(window.From, data.From), To: min(window.To, data.To)}
	}
	view = cmp.Or(settings.Zoom, view)
	if bin := settings.Bin; bin > 0 && view.Duration() <= mostChosenBins*bin {
		request.Span, request.Bin = view, bin
	}
	s.lane().Ask(s.store, request, func(api.Timeline) { s.surface.Repaint() })
	s.surface.Repaint()
}

func (s *strip) chart() timeline.Chart {
	return timeline.Chart{
		Timeline: s.lane().Reply, View: cmp.Or(s.settings().Zoom, s.lane().Reply.Span), Brush: cmp.Or(s.dragged, s.store.Selection.Time()),
		Zone: s.store.Zone, Theme: s.store.Theme, Width: s.surface.Width, Height: s.surface.Height,
	}
}

func (s *strip) Render() app.UI {
	caption := ""
	if chart := s.chart(); !chart.IsEmpty() {
		caption = timeline.Caption(chart.Timeline, chart.Zone)
	} else if s.lane().HasReply {
		caption = "No posts in this event"
	}
	return app.Section().Class("timeline").Body(
		app.Div().Class("timeline-bar").Body(
			s.playButton(),
			s.breadcrumb(),
			app.Span().Class("timeline-caption").Title(caption).Text(caption),
			app.Small().Class("timeline-hint").Body(
				app.Span().Text("Drag to select"), app.Span().Text(", scroll to zoom"), app.Span().Text(", Shift-drag to pan"),
			),
			page.Button("Reset zoom", func() { s.show(api.TimeRange{}) }).Class("quiet").Hidden(s.settings().Zoom.IsZero()),
			page.Button("Name…", s.startNaming).Class("quiet").Aria("label", "Name the selected time").
				Title("Make the selected peak or time an event of its own").Hidden(s.store.Selection.Time().IsZero()),
			s.eventPanel(),
			s.options(),
		),
		app.Div().Class("timeline-chart").TabIndex(0).Role("group").
			Aria("label", "Selected time; arrows move it, Shift and arrows resize it, plus and minus zoom").OnKeyDown(s.pressKey).Body(s.surface.UI()),
		s.peakBar(),
		s.peakList(),
	)
}

func (s *strip) options() app.UI {
	names, chosen := []string{"Automatic"}, "Automatic"
	for _, bin := range binChoices[1:] {
		names = append(names, timeline.BinName(bin.Milliseconds()))
	}
	if bin := s.settings().Bin; bin > 0 {
		chosen = timeline.BinName(bin)
	}
	return page.Disclosure("Bins and peaks",
		page.Choice("Bin", "Narrow bins find brief peaks. One too narrow for the view applies once you zoom in.", names, chosen, func(name string) {
			s.settings().Bin = binChoices[slices.Index(names, name)].Milliseconds()
			s.refresh()
		}),
		s.option("Damp popular keywords", "In a search for several keywords, a common one counts for less, so that it does not drown the rest.",
			func() *bool { return &s.settings().DampsKeywords }),
		s.option("Flag routine daily rises", "Otherwise a rise is left out if the days around have the same one at that hour.",
			func() *bool { return &s.settings().IgnoresRhythm }),
		s.option("Detect peaks as in the paper", "TwitInfo's detector unchanged. It flags noise, and misses a rise soon after a tall peak.",
			func() *bool { return &s.settings().AsPublished }),
	)
}

// option looks its setting up on each use, since opening a workspace replaces the settings.
func (s *strip) option(label, help string, setting func() *bool) app.UI {
	return page.ExplainedSwitch(label, help, *setting(), func(isOn bool) {
		*setting() = isOn
		s.refresh()
	})
}
