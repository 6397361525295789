package patterns

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	draw "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

func kilometres(km float64) string { return fmt.Sprintf("%g km", km) }

// setting offers values for a field whose zero value leaves the choice to the data.
func setting[T comparable](v *view, label, help string, field *T, values []T, word func(T) string) app.UI {
	values = append(make([]T, 1), values...)
	options := []string{"automatic"}
	for _, value := range values[1:] {
		options = append(options, word(value))
	}
	// Unlike page.Choice, this binds its handler anew when the options change.
	return page.Field(label, help, app.Select().OnChange(func(ctx app.Context, _ app.Event) {
		*field = values[ctx.JSSrc().Get("selectedIndex").Int()]
		v.store.Changed()
	}, app.EventScope(label, options)).Body(app.Range(options).Slice(func(i int) app.UI {
		return app.Option().Text(options[i]).Selected(values[i] == *field)
	})))
}

func plain[T any](value T) string { return fmt.Sprint(value) }

func (v *view) parameters() app.UI {
	s := v.state()
	reply, sides := s.lane.Reply, []int{2, 3, 4, 5, 6, 8}
	flag := func(label string, field *bool, onValue bool) app.UI {
		return page.Switch(label, *field == onValue, func(isOn bool) {
			*field = isOn == onValue
			v.store.Changed()
		})
	}
	fields := []app.UI{
		setting(v, "Places", "Keywords stand in for places when posts have no positions.", &v.settings().Places, reply.Sources, plain),
		setting(v, "Grid size", "The width of a square, when places are a grid.", &v.settings().GridKm, []float64{0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500}, kilometres),
		setting(v, "Time unit", "Units follow the calendar of the chosen zone.", &v.settings().Unit, api.UsualUnits, plain),
		setting(v, "Transformation", "A z-score compares each place with itself; a share, with the others at that time.", &v.settings().Transform, api.Transforms, plain),
		setting(v, "Columns", "More cells make finer groups.", &v.settings().Columns, sides, plain),
		setting(v, "Rows", "The height of both matrices, in cells.", &v.settings().Rows, sides, plain),
		setting(v, "Row length", "Time units in a row. What recurs at this interval lines up.", &s.look.RowLength, []int{7, 10, 12, 24, 48, 60, 168}, plain),
		setting(v, "Colour scale", "For the values in the feature images.", &s.look.Scale, slices.Sorted(maps.Keys(draw.Scales)), plain),
		flag("Feature images: the most typical member", &s.look.HidesFeatures, false),
		flag("Index images: when or where the members are", &s.look.HidesIndexes, false),
		flag("Borders: darker between unlike cells", &s.look.ShowsBorders, true),
	}
	return page.Disclosure("Parameters", append(fields, v.tableFields()...)...)
}

// tableFields lets the user choose among a table's columns of numbers.
func (v *view) tableFields() (fields []app.UI) {
	s := v.state()
	if len(s.lane.Reply.Attributes) > 1 {
		attributes := s.lane.Reply.Attributes
		fields = append(fields, page.Choice("Small maps show", "The mosaics have a row for every value.", attributes, attributes[min(s.look.Attribute, len(attributes)-1)], func(name string) {
			s.look.Attribute = max(0, slices.Index(s.lane.Reply.Attributes, name))
			v.store.Changed()
		}))
	}
	for _, name := range s.lane.Reply.OfferedValues {
		fields = append(fields, page.Switch("Use "+name, slices.Contains(s.lane.Reply.Settings.Values, name), func(isOn bool) {
			v.settings().Values = slices.DeleteFunc(slices.Clone(s.lane.Reply.OfferedValues), func(column string) bool {
				if column == name {
					return !isOn
				}
				return !slices.Contains(s.lane.Reply.Settings.Values, column)
			})
			v.settings().CountsRows = len(v.settings().Values) == 0
			v.store.Changed()
		}))
	}
	return fields
}

// displayControls switch the arranger for the graph, and move the map through time.
func (v *view) displayControls() app.UI {
	s := v.state()
	units, shown := 0, "Map by cell"
	if s.sheet != nil {
		if units = s.sheet.Units(); s.look.Moment > 0 {
			shown = s.sheet.Name(draw.Times, s.look.Moment-1)
		}
	}
	return app.Div().Class("patterns-controls").Hidden(s.sheet == nil).Body(
		page.Toggle("Time graph", s.look.ShowsGraph, func() {
			s.look.ShowsGraph = !s.look.ShowsGraph
			v.repaint(draw.Times)
		}),
		app.Input().Type("range").Min("0").Max(units).Value(strconv.Itoa(s.look.Moment)).
			Aria("label", "Time shown on the map").Aria("valuetext", shown).
			OnInput(func(ctx app.Context, _ app.Event) {
				s.look.Moment = ctx.JSSrc().Get("valueAsNumber").Int()
				v.displays[draw.Places].Repaint()
			}),
		app.Small().Text(shown),
	)
}
