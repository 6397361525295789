// Package shell is the frame around the views: the header, importing, the feed, saving and exporting.
// Each feature is a type with its own state, and Shell joins them.
package shell

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
)

// Shell is the page's root component.
type Shell struct {
	app.Compo
	store     *store.Store
	workbench *workbench
	search    *searchBox
	notices   *notices
	settings  *settingsMenu
	feed      *feedBar
	connect   *connectForm
	importer  *importer
	workspace *workspace
	autosave  *autosave
	export    *exportMenu
	link      *link
	site      siteData
	// isClosing is set while the user is asked whether to lose unsaved work.
	isClosing bool
}

// New returns the frame for these views. It starts nothing until it is mounted.
func New(views []View) *Shell {
	st := store.New()
	st.BeforeIdle = ui.MeasureSurfaces
	s := &Shell{store: st}
	s.workbench = newWorkbench(st, views)
	s.search = &searchBox{store: st}
	s.notices = &notices{store: st, reloadFiles: s.reloadFiles}
	s.settings = &settingsMenu{store: st, theme: systemTheme}
	s.feed = &feedBar{store: st, alerts: &alerts{store: st, workbench: s.workbench}}
	s.link = &link{store: st, workbench: s.workbench, notices: s.notices, repair: s.repairSelection}
	s.connect = &connectForm{store: st, feed: s.feed, link: s.link}
	s.importer = &importer{store: st, feed: s.feed, link: s.link, loaded: s.restoreWorkspace}
	s.workspace = &workspace{store: st, workbench: s.workbench, settings: s.settings, feed: s.feed}
	s.autosave = &autosave{store: st, workspace: s.workspace, importer: s.importer, feed: s.feed}
	s.export = &exportMenu{store: st, workspace: s.workspace}
	return s
}

// OnMount connects to the engine and to the browser's events.
func (s *Shell) OnMount(ctx app.Context) {
	s.store.Start()
	s.store.Watch(ctx, s.follow)
	s.importer.acceptDrops()
	s.autosave.watchOtherTabs()
	s.openFirstData()
	listen(app.Window(), "beforeunload", s.warnBeforeLeaving)
	listen(app.Window(), "keydown", s.pressKey)
	listen(app.Window(), "pointerdown", closeOtherMenus)
	s.notices.watchForUpdates()
	s.settings.followSystemTheme()
}

// listen handles an event for as long as the page lives.
func listen(target app.Value, name string, handle func(event app.Value)) {
	target.Call("addEventListener", name, browser.Callback(func(args []app.Value) { handle(args[0]) }))
}

// follow keeps the frame in step with changes that views and loads make.
func (s *Shell) follow() {
	s.search.follow()
	s.workbench.follow()
	s.link.follow()
	s.autosave.update()
}

// Render shows the welcome until there is data, and then the views.
func (s *Shell) Render() app.UI {
	content := s.welcome
	if s.store.HasData() {
		content = s.workbench.render
	}
	return app.Div().Class("frame").DataSet("full", s.workbench.layout.isFull && s.store.HasData()).Body(s.header(), app.Main().Body(
		s.notices.render(s.importer.doubtNotice(), s.autosave.notice(), s.closeNotice(), s.fetchingNotice(), s.keptWorkNotice()),
		s.importer.columnMapper(),
		s.feed.render(),
		content(),
	))
}
