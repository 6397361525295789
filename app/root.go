package app

import (
	"strconv"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// Run starts the page, under whatever path it is served from. Outside a browser it does nothing.
func Run() {
	goapp.RouteWithRegexp(".*", func() goapp.Composer { return &root{store: page.NewStore(), tab: overviewTab, theme: systemTheme} })
	goapp.RunWhenOnBrowser()
}

var tabs = []slot{overviewTab, mapTab, atlasTab, patternsTab}

// root is the frame around the views.
type root struct {
	goapp.Compo
	store *page.Store
	tab   slot
	theme string
	// shownQuery is the search that the box was last set to.
	shownQuery string
	sources    []*source
	// offered is a source whose columns are in doubt.
	offered       *source
	mapper        *mapper
	isSample      bool
	usePseudonyms bool
	feed          feedPanel
	keeper        keeper
	stopWords     api.StopWords
	// restored are the workspaces among the sources whose state has been applied.
	restored []*source
	// savedNames are those that a workspace file or the browser's storage holds.
	savedNames []api.Named
	// isClosing is set while the user is asked whether to lose unsaved work.
	isClosing bool
	// refusedZone is the alert that the next right zone takes away.
	refusedZone  string
	updateNotice string
}

func (r *root) OnMount(ctx goapp.Context) {
	r.store.Start()
	r.store.Watch(ctx, r.follow)
	r.acceptDrops()
	r.reopenKept()
	for name, handle := range map[string]func(event goapp.Value){"beforeunload": r.warnBeforeLeaving, "keydown": r.pressKey, "pointerdown": closeOtherMenus} {
		goapp.Window().Call("addEventListener", name, page.Callback(func(args []goapp.Value) { handle(args[0]) }))
	}
	goapp.Window().Call("hubbubKeepOffline", r.announceUpdate("An update is ready. It reloads the page."))
	colorScheme().Call("addEventListener", "change", page.Callback(func([]goapp.Value) { r.setTheme(r.theme) }))
	r.setTheme(r.theme)
}

// follow keeps the frame in step with changes that views and loads make.
func (r *root) follow() {
	if query := r.store.Query(); query != r.shownQuery {
		r.shownQuery = query
		goapp.Window().GetElementByID("search").Set("value", query)
	}
	if r.store.Summary.Posts == 0 && r.store.Summary.TableRows > 0 {
		r.tab = patternsTab
	}
	r.keep()
}

func (r *root) hasData() bool { return r.store.Summary.Posts+r.store.Summary.TableRows > 0 }

func (r *root) Render() goapp.UI {
	content := r.welcome()
	if r.hasData() {
		content = r.workbench()
	}
	return goapp.Div().Class("frame").Body(r.header(), goapp.Main().Body(r.notices(), r.columnMapper(), r.selectionBar(), r.feedStatus(), content))
}

func (r *root) workbench() goapp.UI {
	return goapp.Section().Class("workbench").DataSet("posts", strconv.FormatBool(r.store.Summary.Posts > 0)).Body(
		goapp.Div().Class("slot-timeline").Body(r.view(timelineSlot)),
		goapp.Div().Class("tabs").Role("tablist").Aria("label", "Views").OnKeyDown(r.moveTab).Body(
			goapp.Range(tabs).Slice(func(i int) goapp.UI {
				return page.Button(string(tabs[i]), func() { r.show(tabs[i]) }).ID("tab-"+string(tabs[i])).
					Role("tab").Aria("selected", strconv.FormatBool(tabs[i] == r.tab))
			})),
		goapp.Div().Class("slot-view").Role("tabpanel").Aria("labelledby", "tab-"+string(r.tab)).Body(r.view(r.tab)),
		goapp.Aside().Class("slot-sidebar").Aria("label", "The selection").Body(r.view(sidebarSlot)),
	)
}

func (r *root) view(at slot) goapp.UI {
	if at != timelineSlot && r.store.IsPreview() {
		return goapp.Div().Hidden(at == sidebarSlot).Body(page.Explanation("The views open once the posts have been read."))
	}
	return views[at](r.store)
}

func (r *root) show(tab slot) {
	r.tab = tab
	r.store.Changed()
}
