package patterns

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	draw "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/page"
)

// The controls take what sets a field, not the field, since opening a workspace replaces the settings.

// choice returns a drop-down list. Unlike page.Choice, it tells values from the words for them.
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
func number[T int | float64](v *view, shown, least, most T, set func(T)) app.HTMLInput {
	write := func(value T) string { return strconv.FormatFloat(float64(value), 'f', -1, 64) }
	box := app.Input().Type("number")
	if _, isWhole := any(shown).(int); !isWhole {
		box = box.Attr("step", "any")
	}
	if shown != 0 || least == 0 {
		box = box.Value(write(shown)).Placeholder(write(shown))
	}
	return box.Min(write(least)).Max(write(most)).OnChange(func(ctx app.Context, _ app.Event) {
		var value T
		if typed := ctx.JSSrc().Get("valueAsNumber").Float(); !math.IsNaN(typed) {
			value = T(max(float64(least), min(float64(most), typed)))
			ctx.JSSrc().Set("value", write(value))
		}
		set(value)
		v.store.Changed()
	})
}

func (v *view) onOff(label string, isOn bool, set func(bool)) app.UI {
	return page.Switch(label, isOn, func(isOn bool) {
		set(isOn)
		v.store.Changed()
	})
}

func (v *view) arrangerControls(sheet *draw.Sheet) []app.UI {
	return []app.UI{
		app.Label().Title("Time units in a row. What recurs at this interval lines up in columns.").Body(app.Text("Row"),
			number(v, sheet.RowLength(), 1, draw.MostRowLength, func(length int) { v.arrangement().RowLength = length }).Aria("label", "Row length")),
		app.Label().Title("Moves the first row to the right, so that rows start at another point of the cycle.").Body(app.Text("Indent"),
			number(v, v.arrangement().Indent, 0, draw.MostRowLength, func(indent int) { v.arrangement().Indent = indent })),
	}
}

func (v *view) graphControls(sheet *draw.Sheet) []app.UI {
	a, shown := v.arrangement(), ""
	if slices.Contains(sheet.Attributes, a.Attribute) {
		shown = a.Attribute
	}
	style := func(label string, style draw.GraphStyle) app.UI {
		return page.Toggle(label, sheet.GraphStyle() == style, func() {
			v.arrangement().Graph = style
			v.show()
		})
	}
	return []app.UI{
		choice(v, append([]string{""}, sheet.Attributes...), shown,
			func(name string) string { return cmp.Or(draw.AttributeName(name), "all attributes") },
			func(name string) { v.arrangement().Attribute = name },
		).Aria("label", "Attribute shown").Hidden(len(sheet.Attributes) < 2),
		style("Lines", draw.Lines),
		style("Stripes", draw.Stripes),
		page.Toggle("Change", a.GraphsChange, func() {
			v.arrangement().GraphsChange = !v.arrangement().GraphsChange
			v.show()
		}).Title("Plot the change from the unit before"),
	}
}
