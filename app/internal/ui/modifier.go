package ui

import "github.com/maxence-charriere/go-app/v10/pkg/app"

// HasModifier reports a key press that belongs to the browser, such as Ctrl and plus.
func HasModifier(event app.Event) bool {
	return event.Get("ctrlKey").Bool() || event.Get("metaKey").Bool() || event.Get("altKey").Bool()
}
