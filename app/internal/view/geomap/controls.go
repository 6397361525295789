package geomap

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// settings are saved with a workspace. The zero value holds the defaults.
type settings struct {
	Detector   api.AnomalySettings `json:"detector"`
	Hidden     []string            `json:"hidden_terms"`
	HidesTerms bool                `json:"hides_terms"`
	HidesPosts bool                `json:"hides_posts"`
	IsHeat     bool                `json:"is_heat"`
}

func (v *view) settings() *settings { return page.Saved[settings](v.store, "map") }

func (s *settings) detector() api.AnomalySettings {
	detector := s.Detector
	detector.Kilometres = cmp.Or(detector.Kilometres, api.DefaultAnomalySettings.Kilometres)
	detector.Hours = cmp.Or(detector.Hours, api.DefaultAnomalySettings.Hours)
	return detector
}

// setter returns a handler that changes the settings and shows the result.
func setter[T any](v *view, change func(s *settings, value T)) func(T) {
	return func(value T) {
		change(v.settings(), value)
		v.store.Changed()
	}
}

func (v *view) toolbar() app.UI {
	s, picked := v.settings(), v.pick().Term
	return app.Div().Class("geomap-bar").Body(
		app.Div().Class("geomap-tools").Role("group").Aria("label", "Pointer tool").Body(app.Range(toolNames[:]).Slice(func(i int) app.UI {
			return page.Toggle(toolNames[i], v.tool == tool(i), func() { v.tool = tool(i) })
		})),
		page.Switch("Terms", !s.HidesTerms, setter(v, func(s *settings, isOn bool) { s.HidesTerms = !isOn })),
		page.Switch("Dots", !s.HidesPosts && !s.IsHeat, setter(v, func(s *settings, isOn bool) { s.HidesPosts, s.IsHeat = !isOn, false })),
		page.Switch("Heat", !s.HidesPosts && s.IsHeat, setter(v, func(s *settings, isOn bool) { s.HidesPosts, s.IsHeat = !isOn, true })),
		app.Span().Class("spacer"),
		page.Button("Hide this term", v.hidePicked).Class("quiet").Hidden(picked == ""),
		page.Button("Select all in view", func() {
			v.selectArea(figure.Rect{W: v.viewport.Width, H: v.viewport.Height}.Corners())
		}).Class("quiet"),
		v.options(),
	)
}

func (v *view) hidePicked() {
	s := v.settings()
	s.Hidden = append(s.Hidden, v.pick().Term)
	v.store.Deselect(api.ByAnomaly)
}

func (v *view) options() app.UI {
	s := v.settings()
	detector := s.detector()
	return page.Disclosure("Options",
		numberChoice("Reach in km", "The radius of the largest event to look for.", []float64{1, 2, 5, 10, 15, 25, 50, 100, 250},
			detector.Kilometres, setter(v, func(s *settings, reach float64) { s.Detector.Kilometres = reach })),
		numberChoice("Reach in hours", "How long before and after its middle an event may last.", []float64{0.5, 1, 3, 6, 12, 24, 72},
			detector.Hours, setter(v, func(s *settings, reach float64) { s.Detector.Hours = reach })),
		app.Div().Class("field").Body(
			app.Div().Body(page.Switch("Use the paper's score", detector.Paper, setter(v, func(s *settings, isOn bool) { s.Detector.Paper = isOn }))),
			app.Small().Text("Ranks by crowding alone, which favours common words in big cities."),
		),
		app.Div().Class("field").Body(
			app.Div().Body(page.Switch("Use places and profiles", detector.Approximate, setter(v, func(s *settings, isOn bool) { s.Detector.Approximate = isOn }))),
			app.Small().Text("Adds posts without coordinates. They pile up on city centres."),
		),
		app.Div().Class("field").Hidden(len(s.Hidden) == 0).Body(
			page.Button("Show hidden terms", func() {
				v.settings().Hidden = nil
				v.store.Changed()
			}),
			app.Small().Text(strings.Join(s.Hidden, ", ")),
		),
	)
}

func numberChoice(label, help string, numbers []float64, chosen float64, set func(float64)) app.UI {
	write := func(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }
	var options []string
	for _, number := range numbers {
		options = append(options, write(number))
	}
	return page.Choice(label, help, options, write(chosen), func(option string) { set(numbers[slices.Index(options, option)]) })
}

// The corner of the canvas, in pixels, that the zoom buttons cover.
const zoomButtonsWidth, zoomButtonsHeight = 48, 104

func (v *view) zoomButtons() app.UI {
	return app.Div().Class("geomap-zoom").Body(
		page.Button("+", func() { v.zoom(v.middle(), 2) }).Aria("label", "Zoom in"),
		page.Button("−", func() { v.zoom(v.middle(), 0.5) }).Aria("label", "Zoom out"),
		page.Button("Fit", func() {
			v.isMoved = false
			v.reframe()
		}).Aria("label", "Fit the map to the posts"),
	)
}
