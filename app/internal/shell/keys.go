package shell

import (
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"
)

const openMenus = "details.disclosure[open]"

// pressKey handles the keys that work anywhere on the page.
func (s *Shell) pressKey(event app.Value) {
	key, target := strings.ToLower(event.Get("key").String()), event.Get("target")
	if target.Get("closest").IsUndefined() {
		return
	}
	if menu := target.Call("closest", openMenus); key == "escape" && menu.Truthy() {
		menu.Set("open", false)
		menu.Get("firstElementChild").Call("focus")
	} else if key == "escape" && s.workbench.layout.isFull && !target.Call("closest", "dialog").Truthy() {
		s.workbench.layout.setFull(false)
		s.store.Render()
	}
	// A text box has an undo of its own.
	if !event.Get("ctrlKey").Truthy() && !event.Get("metaKey").Truthy() || target.Call("matches", "input, textarea").Bool() {
		return
	}
	switch {
	case key == "y" || key == "z" && event.Get("shiftKey").Truthy():
		s.store.Redo()
	case key == "z":
		s.store.Undo()
	default:
		return
	}
	event.Call("preventDefault")
}

// closeOtherMenus closes every menu but the one that was pressed in.
func closeOtherMenus(event app.Value) {
	menus := app.Window().Get("document").Call("querySelectorAll", openMenus)
	for i := range menus.Length() {
		if menu := menus.Index(i); !menu.Call("contains", event.Get("target")).Bool() {
			menu.Set("open", false)
		}
	}
}
