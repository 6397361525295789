package patterns

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	draw "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

var sourceNames = map[api.PlaceSource]string{
	api.GridPlaces: "grid squares", api.AreaPlaces: "GeoJSON areas", api.NamedPlaces: "places named",
	api.RegionPlaces: "E-Map regions", api.ColumnPlaces: "a table’s names",
}

// unitWords spells out a unit, such as "15 minutes".
func unitWords(unit api.TimeUnit) string {
	count, noun := unit.Split()
	return english.Plural(count, noun, "")
}

// setting offers values for a field whose zero value leaves the choice to the data, and tells what
// the data chose.
func setting[T comparable](v *view, values []T, chosen, inForce T, word func(T) string, set func(T)) app.UI {
	var automatic T
	return choice(v, append([]T{automatic}, values...), chosen, func(value T) string {
		switch {
		case value != automatic:
			return word(value)
		case chosen == automatic && inForce != automatic:
			return "automatic: " + word(inForce)
		}
		return "automatic"
	}, set)
}

// when keeps a hidden part's place among its siblings, since go-app matches them by position.
func when(isShown bool, parts ...app.UI) app.UI {
	return app.Div().Class("patterns-group").Hidden(!isShown).Body(parts...)
}

func (v *view) options() []app.UI {
	reply := &v.state().query.Reply
	return []app.UI{
		when(true, v.cubeFields(reply)...),
		when(true, v.attributeFields(reply)...),
		when(true, v.trainingFields(reply)...),
		when(true, v.imageFields(reply)...),
		ui.Button("Reset the options", func() {
			*v.settings() = api.PatternSettings{}
			v.arrangement().Look = draw.Look{}
			v.store.Changed()
		}),
	}
}

func (v *view) cubeFields(reply *api.Patterns) []app.UI {
	s, inForce := v.settings(), reply.Settings
	return []app.UI{
		app.H3().Text("Places and times"),
		ui.Field("Places", "E-Map regions stand in when posts have no positions. Open a GeoJSON file to use its areas.",
			setting(v, reply.Sources, s.Places, inForce.Places, func(source api.PlaceSource) string { return sourceNames[source] }, v.setPlaces)),
		when(inForce.Places == api.GridPlaces, ui.Field("Grid size in km", "The width of a square. Empty the box to leave it to the data.",
			number(v, cmp.Or(s.GridKm, inForce.GridKm), api.MinGridKm, api.MaxGridKm, func(km float64) { v.settings().GridKm = km }))),
		when(inForce.Places == api.ColumnPlaces && len(reply.PlaceColumns) > 1, ui.Field("Place column", "The column that names the places.",
			setting(v, reply.PlaceColumns, s.PlaceColumn, inForce.PlaceColumn, draw.AttributeName, func(name string) { v.settings().PlaceColumn = name }))),
		ui.Field("Time unit", "Units follow the calendar of the chosen zone.",
			setting(v, api.UsualUnits, s.Unit, inForce.Unit, unitWords, func(unit api.TimeUnit) { v.settings().Unit = unit })),
	}
}

// setPlaces drops the attributes on a move between the posts and a table, which share none.
func (v *view) setPlaces(source api.PlaceSource) {
	s := v.settings()
	if v.store.Summary.Posts > 0 && (source == api.ColumnPlaces) != (s.Places == api.ColumnPlaces) {
		s.Values, s.CountsRows = nil, false
	}
	s.Places = source
}

func (v *view) attributeFields(reply *api.Patterns) []app.UI {
	s, used := v.settings(), v.usedValues()
	var switches []app.UI
	for i, name := range slices.Concat(reply.OfferedValues, used) {
		if i < len(reply.OfferedValues) || !slices.Contains(reply.OfferedValues, name) {
			switches = append(switches, v.onOff(draw.AttributeName(name), slices.Contains(used, name), func(isOn bool) { v.useValue(name, isOn) }))
		}
	}
	help := "Sentiment is the mean of −1 for a negative post, 0 for a neutral and 1 for a positive one."
	if reply.IsOfTable {
		help = "Each is averaged by place and time unit. With none, rows are counted."
	}
	return []app.UI{
		app.H3().Text("What is measured"),
		app.Div().Class("patterns-switches").Body(switches...),
		app.Small().Text(help),
		when(!reply.IsOfTable, ui.Field("Add the share of a term", "The part of the posts that use it. Any search will do.",
			app.Input().Type("text").OnChange(func(ctx app.Context, _ app.Event) {
				if term := strings.TrimSpace(ctx.JSSrc().Get("value").String()); term != "" {
					v.useValue(api.SharePrefix+term, true)
					v.store.Changed()
				}
				ctx.JSSrc().Set("value", "")
			}))),
		ui.Field("Scaling", "A z-score compares each place with itself; a difference, with the unit before; a share, with all places at that time.",
			setting(v, api.Transforms, s.Transform, reply.Settings.Transform, func(t api.Transform) string { return draw.TransformNames[t] },
				func(t api.Transform) { v.settings().Transform = t })),
	}
}

func (v *view) usedValues() []string {
	if s := v.settings(); len(s.Values) > 0 || s.CountsRows && v.state().query.Reply.IsOfTable {
		return s.Values
	}
	return v.state().query.Reply.Settings.Values
}

// useValue keeps the attributes in the order in which they are offered, with shares last.
func (v *view) useValue(name string, isUsed bool) {
	s, reply := v.settings(), &v.state().query.Reply
	values := slices.DeleteFunc(slices.Clone(v.usedValues()), func(used string) bool { return used == name })
	if isUsed {
		values = append(values, name)
	}
	rank := func(name string) uint { return uint(slices.Index(reply.OfferedValues, name)) }
	slices.SortStableFunc(values, func(a, b string) int { return cmp.Compare(rank(a), rank(b)) })
	s.Values = values
	s.CountsRows = reply.IsOfTable && len(values) == 0
}

func (v *view) trainingFields(reply *api.Patterns) []app.UI {
	s, inForce, shown := v.settings(), reply.Settings, reply.SpaceInTime
	if v.arrangement().kinds()[0] == draw.Places {
		shown = reply.TimeInSpace
	}
	return []app.UI{
		app.H3().Text("Grouping"),
		ui.Field("Columns", "More cells make finer groups. Empty both boxes to leave the size to the data.",
			number(v, cmp.Or(s.Columns, shown.Columns), 2, api.MaxPatternSide, func(columns int) { v.settings().Columns = columns })),
		ui.Field("Rows", "One row puts the groups in a line.",
			number(v, cmp.Or(s.Rows, shown.Rows), 1, api.MaxPatternSide, func(rows int) { v.settings().Rows = rows })),
		v.onOff("Train in single steps, as published", s.IsStepwise, func(isOn bool) { v.settings().IsStepwise = isOn }),
		when(s.IsStepwise,
			ui.Field("Steps", "Each pulls some cells towards one time unit or place.",
				number(v, cmp.Or(s.Steps, inForce.Steps), 1, api.MaxPatternSteps, func(steps int) { v.settings().Steps = steps })),
			ui.Field("Learning radius", "How far from the best cell the first step reaches, in cells.",
				number(v, cmp.Or(s.Radius, inForce.Radius), 0.1, api.MaxPatternSide, func(radius float64) { v.settings().Radius = radius })),
			ui.Field("Learning rate", "The share of the way that the first step pulls a cell.",
				number(v, cmp.Or(s.Rate, inForce.Rate), 0.001, 1, func(rate float64) { v.settings().Rate = rate })),
		),
	}
}

func (v *view) imageFields(reply *api.Patterns) []app.UI {
	a, rowLength := v.arrangement(), 0
	if sheet := v.sheet(); sheet != nil {
		rowLength = sheet.RowLength()
	}
	return []app.UI{
		app.H3().Text("Pictures"),
		v.onOff("Show each cell’s most typical member", !a.HidesFeatures, func(isOn bool) { v.arrangement().HidesFeatures = !isOn }),
		v.onOff("Show when or where its members are", !a.HidesIndexes, func(isOn bool) { v.arrangement().HidesIndexes = !isOn }),
		v.onOff("Show how many members it has", !a.HidesCounts, func(isOn bool) { v.arrangement().HidesCounts = !isOn }),
		v.onOff("Stress the borders between unlike cells", !a.HidesBorders, func(isOn bool) { v.arrangement().HidesBorders = !isOn }),
		ui.Field("Colour scale", "For measured values, from ColorBrewer.",
			setting(v, draw.ScaleNames(), a.Scale, "", strings.ToLower, func(name string) { v.arrangement().Scale = name })),
		ui.Field("Length of a calendar row", "In time units. What recurs at this interval lines up in columns.",
			number(v, rowLength, 1, draw.MaxRowLength, func(length int) { v.arrangement().RowLength = length })),
		ui.Field("Shift the calendar", "Moves every time unit this many places on, so that rows begin at another hour or day.",
			number(v, a.Indent, 0, draw.MaxRowLength, func(indent int) { v.arrangement().Indent = indent })),
		when(len(reply.Attributes) > 1, ui.Field("Measures in a row", "Measures side by side in each place of a map; 0 is automatic.",
			number(v, a.MosaicColumns, 0, 20, func(columns int) { v.arrangement().MosaicColumns = columns }))),
	}
}
