package shell

import (
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
)

// Slot is a place in the layout.
type Slot int

// Any number of views share the Tab slot. The others hold one view each.
const (
	Tab Slot = iota
	Timeline
	Sidebar
)

// View is a component and its place on the page.
type View struct {
	Slot Slot
	// Name labels a tab. Workspaces store it, so it never changes.
	Name string
	New  func(*store.Store) app.UI
	// ShowsTables marks the tab that opens for data without posts.
	ShowsTables bool
	// OpensOnPosts starts the side panel on the selection's posts, and not on the view's list.
	OpensOnPosts bool
}

// workbench lays the views out, and knows which tab is open.
type workbench struct {
	store             *store.Store
	timeline, sidebar View
	tabs              []View
	// active is an index of tabs.
	active int
	// opened is the name of the tab that the side panel was last set for.
	opened string
	layout layout
	// mounted counts the slots of mountOrder that have their views.
	mounted    int
	isMounting bool
}

func newWorkbench(st *store.Store, views []View) *workbench {
	w := &workbench{store: st, layout: layout{sideWidth: usualSideWidth}}
	for _, view := range views {
		switch view.Slot {
		case Tab:
			w.tabs = append(w.tabs, view)
		case Timeline:
			w.timeline = view
		case Sidebar:
			w.sidebar = view
		}
	}
	return w
}

func (w *workbench) activeName() string { return w.tabs[w.active].Name }

// activate opens the tab with this name, if there is one.
func (w *workbench) activate(name string) {
	if at := slices.IndexFunc(w.tabs, func(tab View) bool { return tab.Name == name }); at >= 0 {
		w.active = at
	}
}

func (w *workbench) follow() {
	if summary := w.store.Summary; summary.Posts == 0 && summary.TableRows > 0 {
		w.active = max(0, slices.IndexFunc(w.tabs, func(tab View) bool { return tab.ShowsTables }))
	}
	if !w.store.HasData() {
		w.opened = ""
		w.mounted = 0
		return
	}
	w.mountNext()
	if w.opened != w.activeName() {
		w.opened = w.activeName()
		w.store.ShowViewList(!w.tabs[w.active].OpensOnPosts)
	}
}

// mountOrder fills one slot in each render, since all at once would freeze the page.
var mountOrder = []Slot{Timeline, Tab, Sidebar}

func (w *workbench) mountNext() {
	if w.isMounting || w.mounted == len(mountOrder) {
		return
	}
	w.isMounting = true
	release := w.store.Hold()
	w.store.AfterRender(func() {
		defer release()
		w.isMounting = false
		if w.store.HasData() {
			w.mounted++
			w.store.Render()
			w.mountNext()
		}
	})
}

func (w *workbench) render() app.UI {
	return app.Section().Class("workbench").DataSet("posts", strconv.FormatBool(w.store.Summary.Posts > 0)).DataSet("folded", w.layout.isFolded).Body(
		app.Div().Class("slot-timeline").Body(w.component(w.timeline)),
		app.Div().Class("tabs").Role("tablist").Aria("label", "Views").OnKeyDown(w.moveTab).Body(
			app.Range(w.tabs).Slice(func(i int) app.UI {
				return ui.Button(w.tabs[i].Name, func() { w.show(i) }).ID("tab-"+w.tabs[i].Name).
					Role("tab").Aria("selected", strconv.FormatBool(i == w.active))
			})),
		w.layout.switches(),
		app.Div().Class("slot-view").Role("tabpanel").Aria("labelledby", "tab-"+w.activeName()).Body(w.component(w.tabs[w.active])),
		w.layout.splitter(),
		app.Aside().Class("slot-sidebar").Aria("label", "Side panel").Body(w.component(w.sidebar)),
	)
}

func (w *workbench) component(view View) app.UI {
	if view.Slot != Timeline && w.store.IsPreview() {
		return app.Div().Class("view-body").Hidden(view.Slot == Sidebar).Body(ui.Explanation("The views open once the posts have been read."))
	}
	if !slices.Contains(mountOrder[:w.mounted], view.Slot) {
		return app.Div()
	}
	return view.New(w.store)
}

func (w *workbench) show(tab int) {
	w.active = tab
	w.store.Changed()
}

func (w *workbench) moveTab(_ app.Context, event app.Event) {
	last := len(w.tabs) - 1
	moves := map[string]int{"ArrowRight": w.active + 1, "ArrowLeft": w.active + last, "Home": 0, "End": last}
	if to, isMove := moves[event.Get("key").String()]; isMove {
		event.PreventDefault()
		w.show(to % len(w.tabs))
		app.Window().GetElementByID("tab-" + w.activeName()).Call("focus")
	}
}
