package geomap

import (
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
)

var toolHelp = [...]string{
	panTool: "Drag to move the map; click a term to select its posts", boxTool: "Drag a box to select the posts in it",
	lassoTool: "Draw round posts to select them", lensTool: "Read the terms under the pointer; click to pin the lens",
}

func (v *view) toolbar() app.UI {
	s := v.settings()
	return app.Div().Class("geomap-bar").Body(
		app.Div().Class("geomap-tools").Role("group").Aria("label", "Pointer tool").Body(app.Range(toolNames[:]).Slice(func(i int) app.UI {
			return page.Toggle(toolNames[i], v.tool() == tool(i), func() { v.settings().Tool = tool(i) }).Title(toolHelp[i])
		})),
		page.Switch("Anomalies", !s.HidesTerms, setter(v, func(s *settings, isOn bool) { s.HidesTerms = !isOn })),
		page.Switch("Dots", s.showsDots(), setter(v, func(s *settings, isOn bool) { s.show(isOn, s.showsHeat()) })),
		page.Switch("Heat map", s.showsHeat(), setter(v, func(s *settings, isOn bool) { s.show(s.showsDots(), isOn) })),
		app.Span().Class("spacer"),
		page.Button("Select all in view", v.selectView).Class("quiet"),
		v.selections(),
		v.options(),
	)
}

func (v *view) options() app.UI {
	s := v.settings()
	detector := s.detector()
	return page.Disclosure("Options",
		page.ExplainedSwitch("Hide place names", "Leaves out the names of nearby towns, and of their state and country.",
			s.HidesPlaces, setter(v, func(s *settings, isOn bool) { s.HidesPlaces = isOn })),
		v.hiddenTerms(),
		numberChoice("Reach in km", "The radius of the largest event to look for.", []float64{1, 2, 5, 10, 15, 25, 50, 100, 250},
			detector.Kilometres, setter(v, func(s *settings, reach float64) { s.Detector.Kilometres = reach })),
		numberChoice("Reach in hours", "How long before and after its middle an event may last.", []float64{0.5, 1, 3, 6, 12, 24, 72},
			detector.Hours, setter(v, func(s *settings, reach float64) { s.Detector.Hours = reach })),
		page.ExplainedSwitch("Use the paper's score", "Ranks by crowding alone, which favours common words in big cities.",
			detector.Paper, setter(v, func(s *settings, isOn bool) { s.Detector.Paper = isOn })),
		page.ExplainedSwitch("Use places and profiles", "Adds posts without coordinates. They pile up on city centres.",
			detector.Approximate, setter(v, func(s *settings, isOn bool) { s.Detector.Approximate = isOn })),
		v.tileSwitch(),
	)
}

func (v *view) hiddenTerms() app.UI {
	hidden := v.settings().Hidden
	return app.Div().Class("field").Hidden(len(hidden) == 0).Body(
		app.Div().Class("chips").Body(app.Range(hidden).Slice(func(i int) app.UI {
			term := hidden[i]
			return page.Button(term, func() {
				s := v.settings()
				s.Hidden = slices.DeleteFunc(slices.Clone(s.Hidden), func(other string) bool { return other == term })
				v.store.Changed()
			}).Class("chip").Aria("label", "Show "+term+" again")
		})),
		app.Small().Text("The terms that you have hidden. Press one to show it again."),
	)
}

// numberChoice also offers the chosen number, which a workspace may have set to any.
func numberChoice(label, help string, numbers []float64, chosen float64, set func(float64)) app.UI {
	write := func(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }
	var options []string
	for _, number := range slices.Compact(slices.Sorted(slices.Values(append(numbers, chosen)))) {
		options = append(options, write(number))
	}
	return page.Choice(label, help, options, write(chosen), func(option string) {
		if number, err := strconv.ParseFloat(option, 64); err == nil {
			set(number)
		}
	})
}
