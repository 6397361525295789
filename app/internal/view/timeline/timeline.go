// Package timeline is the strip above every view: the chart, its brush, playback and the list of peaks.
package timeline

import (
	"cmp"
	"slices"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/timeline"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

type strip struct {
	app.Compo
	store   *store.Store
	surface *ui.Surface
	playing *playback
	form    form
	fields  store.Query[api.Fields]
	// counts has the timeline without peaks, which is shown until that with them comes.
	counts store.Query[api.Timeline]
	// peakSearch follows its box and is never written back, since a render would undo later keys.
	peakSearch string
}

// settings are saved with a workspace.
type settings struct {
	api.TimelineSettings
	// Zoom is zero until the user zooms or pans, and holds for the event with the filter ZoomedIn.
	Zoom     api.TimeRange `json:"zoom,omitzero"`
	ZoomedIn api.Filter    `json:"zoomed_in,omitzero"`
}

// maxChosenBins is where a chosen bin gives way to the automatic one, since nothing could be read.
const maxChosenBins = 5000

var binChoices = []time.Duration{
	0, time.Second, 10 * time.Second, 30 * time.Second, time.Minute, 5 * time.Minute, 15 * time.Minute,
	time.Hour, 6 * time.Hour, 24 * time.Hour, 7 * 24 * time.Hour,
}

// New returns the strip.
func New(st *store.Store) app.UI {
	s := &strip{store: st}
	s.surface = &ui.Surface{
		Store: st, Label: "Timeline", Hover: s.hover, Click: s.click, Drag: s.drag, Zoom: s.zoom,
		Draw: func(_, _ float64) *figure.Figure { return s.chart().Draw() },
	}
	return s
}

func (s *strip) query() *store.Query[api.Timeline] {
	return store.ViewState[store.Query[api.Timeline]](s.store)
}

func (s *strip) settings() *settings { return store.Settings[settings](s.store, api.TimelineKey) }

func (s *strip) OnMount(ctx app.Context) { s.store.Watch(ctx, s.refresh) }

func (s *strip) OnDismount() { s.store.EndDrag() }

func (s *strip) refresh() {
	settings := s.settings()
	event, _ := s.store.Selection.Clause(api.ByEvent)
	if event.Filter.Key() != settings.ZoomedIn.Key() {
		settings.ZoomedIn, settings.Zoom = event.Filter, api.TimeRange{}
	}
	s.offerSelection()
	s.fields.Ask(s.store, api.FieldsRequest{}, nil)
	_, offset := s.store.Time(s.store.Summary.Bulk.From).Zone()
	request := settings.Request(s.store.Selection.Without(api.ByTime))
	request.Span = settings.Zoom
	request.ZoneOffset = int64(offset) * 1000
	view := s.store.Summary.Bulk
	if window, data := event.Filter.Time, s.store.Summary.Span; !window.IsZero() {
		view = api.TimeRange{From: max(window.From, data.From), To: min(window.To, data.To)}
	}
	view = cmp.Or(settings.Zoom, view)
	if bin := settings.Bin; bin > 0 && view.Duration() <= maxChosenBins*bin {
		request.Span = view
	} else {
		request.Bin = 0
	}
	s.ask(request)
	s.surface.Repaint()
}

// ask has the counts drawn first, since peaks wait for the texts to be read. A file that is still
// loading gets no peaks: that work would be thrown away.
func (s *strip) ask(request api.TimelineRequest) {
	repaint := func(api.Timeline) { s.surface.Repaint() }
	if s.store.IsPreview() {
		s.query().HasReply = false
	}
	if !s.query().HasReply {
		bare := request
		bare.SkipsPeaks = true
		s.counts.Ask(s.store, bare, repaint)
	}
	if !s.store.IsPreview() {
		s.query().Ask(s.store, request, repaint)
	}
}

func (s *strip) chart() timeline.Chart {
	line := s.counts.Reply
	if s.query().HasReply {
		line = s.query().Reply
	}
	return timeline.Chart{
		Timeline: line, View: cmp.Or(s.settings().Zoom, line.Span), Brush: s.store.Selection.Time(),
		Zone: s.store.Zone, Theme: s.store.Theme, Width: s.surface.Width, Height: s.surface.Height,
	}
}

func (s *strip) Render() app.UI {
	caption := ""
	if chart := s.chart(); !chart.IsEmpty() {
		caption = timeline.Caption(chart.Timeline, chart.Zone)
	} else if s.query().HasReply {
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
			ui.Button("Reset zoom", func() { s.show(api.TimeRange{}) }).Class("quiet").Hidden(s.settings().Zoom.IsZero()),
			ui.Button("Name…", s.startNaming).Class("quiet").Aria("label", "Name the selected time").
				Title("Make the selected peak or time an event of its own").Hidden(s.store.Selection.Time().IsZero()),
			s.splitChooser(),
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
	return ui.Disclosure("Timeline options",
		ui.Choice("Count posts per", "Short steps find brief peaks. One too short for the view applies once you zoom in.", names, chosen, func(name string) {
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
	return ui.ExplainedSwitch(label, help, *setting(), func(isOn bool) {
		*setting() = isOn
		s.refresh()
	})
}
