// Package ui holds the canvases, pointer gestures and widgets that the views are made of.
package ui

import (
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/maxence-charriere/go-app/v10/pkg/app"
)

// On adapts an action to an event handler. A handler that captures a value which changes between
// renders also needs an app.EventScope with that value.
func On(action func()) app.EventHandler { return func(app.Context, app.Event) { action() } }

// Button returns a button whose action is bound anew whenever its label changes.
func Button(label string, action func()) app.HTMLButton {
	return app.Button().Type("button").Text(label).OnClick(On(action), app.EventScope(label))
}

// Toggle returns a button that shows whether it is pressed.
func Toggle(label string, isPressed bool, action func()) app.HTMLButton {
	return Button(label, action).Aria("pressed", strconv.FormatBool(isPressed))
}

// Switch returns a labelled checkbox.
func Switch(label string, isOn bool, set func(bool)) app.UI {
	return app.Label().Class("switch").Body(
		app.Input().Type("checkbox").Checked(isOn).OnChange(func(ctx app.Context, _ app.Event) {
			set(ctx.JSSrc().Get("checked").Bool())
		}, app.EventScope(label)),
		app.Text(label),
	)
}

// ExplainedSwitch is a Switch with a line of help.
func ExplainedSwitch(label, help string, isOn bool, set func(bool)) app.HTMLDiv {
	return app.Div().Class("field").Body(app.Div().Body(Switch(label, isOn, set)), app.Small().Text(help))
}

// Choice returns a labelled drop-down list with a line of help, which may be empty.
func Choice(label, help string, options []string, chosen string, set func(string)) app.UI {
	return Field(label, help, app.Select().OnChange(func(ctx app.Context, _ app.Event) {
		set(ctx.JSSrc().Get("value").String())
	}, app.EventScope(label)).Body(app.Range(options).Slice(func(i int) app.UI {
		return app.Option().Text(options[i]).Selected(options[i] == chosen)
	})))
}

// Field labels a control and gives it a line of help.
func Field(label, help string, control app.UI) app.UI {
	return app.Div().Class("field").Body(app.Label().Body(app.Span().Text(label), control), app.Small().Text(help))
}

// Disclosure returns a panel that opens over the page from a button.
func Disclosure(label string, body ...app.UI) app.UI {
	return app.Details().Class("disclosure").Body(app.Summary().Text(label), app.Div().Class("panel").Body(body...))
}

// Explanation covers its parent to say why a view is empty. Without a reason it shows nothing, but
// keeps its place among its siblings.
func Explanation(reason string) app.UI {
	return app.Div().Class("explanation").Hidden(reason == "").Body(app.P().Text(reason))
}

// Number writes a count with thousands separators.
func Number(count int) string { return humanize.Comma(int64(count)) }

// OnText passes on what a text box holds, without the spaces around it.
func OnText(set func(string)) app.EventHandler {
	return func(ctx app.Context, _ app.Event) { set(strings.TrimSpace(ctx.JSSrc().Get("value").String())) }
}

// Group is a titled part of a menu.
func Group(title string, isShown bool, body ...app.UI) app.UI {
	return app.FieldSet().Class("group").Hidden(!isShown).Body(append([]app.UI{app.Legend().Text(title)}, body...)...)
}
