package patterns

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	draw "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/ui"
)

// The controls take what sets a field, not the field, since opening a workspace replaces the settings.

// choice returns a drop-down list. Unlike ui.Choice, it tells values from the words for them.
func choice[T comparable](v *view, values []T, chosen T, word func(T) string, set func(T)) app.HTMLSelect {
	if !slices.Contains(values, chosen) {
		values = append(slices.Clone(values), chosen)
	}
	return app.Select().OnChange(func(ctx app.Context, _ app.Event) {
		set(values[ctx.JSSrc().Get("selectedIndex").Int()])
		v.store.Changed()
	}, app.EventScope(fmt.Sprint(values))).Body(app.Range(values).Slice(func(i int) app.UI {
		return app.Option().Text(word(values[i])).Selected(values[i] == chosen)
	}))
}

// number returns a box for a number, which is brought within its limits. An empty box sets zero.
func number[T int | float64](v *view, shown, lower, upper T, set func(T)) app.HTMLInput {
	write := func(value T) string { return strconv.FormatFloat(float64(value), 'f', -1, 64) }
	box := app.Input().Type("number")
	if _, isWhole := any(shown).(int); !isWhole {
		box = box.Attr("step", "any")
	}
	if shown != 0 || lower == 0 {
		box = box.Value(write(shown)).Placeholder(write(shown))
	}
	return box.Min(write(lower)).Max(write(upper)).OnChange(func(ctx app.Context, _ app.Event) {
		var value T
		if typed := ctx.JSSrc().Get("valueAsNumber").Float(); !math.IsNaN(typed) {
			value = T(max(float64(lower), min(float64(upper), typed)))
			ctx.JSSrc().Set("value", write(value))
		}
		set(value)
		v.store.Changed()
	})
}

func (v *view) onOff(label string, isOn bool, set func(bool)) app.UI {
	return ui.Switch(label, isOn, func(isOn bool) {
		set(isOn)
		v.store.Changed()
	})
}

// tools choose the question, and the measure that the pictures show.
func (v *view) tools(sheet *draw.Sheet) []app.UI {
	a, attribute := v.arrangement(), ""
	var attributes []string
	if sheet != nil {
		attributes = sheet.Attributes
	}
	if slices.Contains(attributes, a.Attribute) {
		attribute = a.Attribute
	}
	alone := func(label string, kind draw.Kind) app.UI {
		return ui.Toggle(label, !a.IsSideBySide && a.kinds()[0] == kind, func() {
			v.arrangement().Shown = kind
			v.arrangement().IsSideBySide = false
		})
	}
	return []app.UI{
		ui.Segments("What to compare", alone("Times", draw.Times), alone("Places", draw.Places),
			ui.Toggle("Side by side", a.IsSideBySide, func() { v.arrangement().IsSideBySide = true })),
		choice(v, append([]string{""}, attributes...), attribute,
			func(name string) string { return cmp.Or(draw.AttributeName(name), "all measures") },
			func(name string) { v.arrangement().Attribute = name },
		).Aria("label", "Measure shown").Hidden(len(attributes) < 2),
		ui.Button("Start again", v.store.Changed).Hidden(!v.state().query.IsStopped),
	}
}

func (v *view) graphControls(sheet *draw.Sheet) []app.UI {
	a := v.arrangement()
	style := func(label string, style draw.GraphStyle) app.UI {
		return ui.Toggle(label, sheet.GraphStyle() == style, func() {
			v.arrangement().Graph = style
			v.show()
		})
	}
	return []app.UI{
		ui.Segments("Style of the graph", style("Lines", draw.Lines), style("Percentiles", draw.Stripes)),
		ui.Toggle("Change", a.GraphsChange, func() {
			v.arrangement().GraphsChange = !v.arrangement().GraphsChange
			v.show()
		}).Title("Plot the change from the unit before"),
	}
}
