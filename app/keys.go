package app

import (
	"slices"
	"strings"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"
)

const openMenus = "details.disclosure[open]"

// pressKey handles the keys that work anywhere on the page.
func (r *root) pressKey(event goapp.Value) {
	key, target := strings.ToLower(event.Get("key").String()), event.Get("target")
	if target.Get("closest").IsUndefined() {
		return
	}
	if menu := target.Call("closest", openMenus); key == "escape" && menu.Truthy() {
		menu.Set("open", false)
		menu.Get("firstElementChild").Call("focus")
	}
	// A text box has an undo of its own.
	if !event.Get("ctrlKey").Truthy() && !event.Get("metaKey").Truthy() || target.Call("matches", "input, textarea").Bool() {
		return
	}
	switch {
	case key == "y" || key == "z" && event.Get("shiftKey").Truthy():
		r.store.Redo()
	case key == "z":
		r.store.Undo()
	default:
		return
	}
	event.Call("preventDefault")
}

// closeOtherMenus closes every menu but the one that was pressed in.
func closeOtherMenus(event goapp.Value) {
	menus := goapp.Window().Get("document").Call("querySelectorAll", openMenus)
	for i := range menus.Length() {
		if menu := menus.Index(i); !menu.Call("contains", event.Get("target")).Bool() {
			menu.Set("open", false)
		}
	}
}

func (r *root) moveTab(_ goapp.Context, event goapp.Event) {
	at, last := slices.Index(tabs, r.tab), len(tabs)-1
	if to, isMove := map[string]int{"ArrowRight": at + 1, "ArrowLeft": at + last, "Home": 0, "End": last}[event.Get("key").String()]; isMove {
		event.PreventDefault()
		r.show(tabs[to%len(tabs)])
		goapp.Window().GetElementByID("tab-" + string(r.tab)).Call("focus")
	}
}
