package geomap

import (
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/ui"
)

var toolHelp = [...]string{
	panTool: "Drag to move the map; click a term to select its posts", boxTool: "Drag a box to select the posts in it",
	lassoTool: "Draw round posts to select them", lensTool: "Read the terms under the pointer; click to pin the lens",
}

func (v *view) help() []string {
	const tools = "Box and Lasso select the posts of an area. The Lens shows the words under the pointer. The bars under the map step through time."
	if v.isNamed() {
		return []string{
			"These are the places that the posts speak of, wherever they were written. The larger a circle, the more posts name the place.",
			"The words under a name are unusually common in the posts about it. Click a place or a word to read those posts.", tools,
		}
	}
	return []string{
		"This is where the posts were written. A word stands where many people used it at about one time. The larger it is, the more unusual that was.",
		"Click a word to read its posts, and zoom in to see smaller events.", tools,
	}
}

func (v *view) tools() []app.UI {
	return []app.UI{
		ui.Segments("What the map shows",
			ui.Toggle("Places named", v.isNamed(), func() { v.chooseSource(placesNamed) }).Title("The places that the posts speak of"),
			ui.Toggle("Posted from", v.source() == postedFrom, func() { v.chooseSource(postedFrom) }).Title("Where the posts were written"),
		),
		ui.Segments("Pointer tool", app.Range(toolNames[:]).Slice(func(i int) app.UI {
			return ui.Toggle(toolNames[i], v.tool() == tool(i), func() { v.settings().Tool = tool(i) }).Title(toolHelp[i])
		})),
	}
}

func (v *view) options() []app.UI {
	s := v.settings()
	showTerms := setter(v, func(s *settings, isOn bool) { s.HidesTerms = !isOn })
	if v.isNamed() {
		return []app.UI{ui.Group("Show", true,
			ui.ExplainedSwitch("Terms", "Writes under each place the terms that are unusual for it.", !s.HidesTerms, showTerms),
			v.tileSwitch(),
		)}
	}
	detector := s.DetectorOrDefault()
	return []app.UI{ui.Group("Show", true,
		app.Div().Class("geomap-layers").Role("group").Aria("label", "Layers").Body(
			ui.Switch("Anomalies", !s.HidesTerms, showTerms),
			ui.Switch("Dots", s.showsDots(), setter(v, func(s *settings, isOn bool) { s.show(isOn, s.showsHeat()) })),
			ui.Switch("Heat map", s.showsHeat(), setter(v, func(s *settings, isOn bool) { s.show(s.showsDots(), isOn) })),
		),
		ui.ExplainedSwitch("Hide place names", "Leaves out the names of nearby towns, and of their state and country.",
			s.HidesPlaces, setter(v, func(s *settings, isOn bool) { s.HidesPlaces = isOn })),
		v.hiddenTerms(),
		v.tileSwitch(),
	), ui.Group("What counts as a local event", true,
		numberChoice("Reach in km", "The radius of the largest event to look for.", []float64{1, 2, 5, 10, 15, 25, 50, 100, 250},
			detector.Kilometres, setter(v, func(s *settings, reach float64) { s.Detector.Kilometres = reach })),
		numberChoice("Reach in hours", "How long before and after its middle an event may last.", []float64{0.5, 1, 3, 6, 12, 24, 72},
			detector.Hours, setter(v, func(s *settings, reach float64) { s.Detector.Hours = reach })),
		ui.ExplainedSwitch("Use the paper's score", "Ranks by crowding alone, which favours common words in big cities.",
			detector.Paper, setter(v, func(s *settings, isOn bool) { s.Detector.Paper = isOn })),
		ui.ExplainedSwitch("Use places and profiles", "Adds posts without coordinates. They pile up on city centres.",
			detector.Approximate, setter(v, func(s *settings, isOn bool) { s.Detector.Approximate = isOn })),
	)}
}

func (v *view) hiddenTerms() app.UI {
	hidden := v.settings().Hidden
	return app.Div().Class("field").Hidden(len(hidden) == 0).Body(
		app.Div().Class("chips").Body(app.Range(hidden).Slice(func(i int) app.UI {
			term := hidden[i]
			return ui.Button(term, func() {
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
	return ui.Choice(label, help, options, write(chosen), func(option string) {
		if number, err := strconv.ParseFloat(option, 64); err == nil {
			set(number)
		}
	})
}
