package app

import (
	"cmp"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
)

func notice(isShown bool, text string, controls ...goapp.UI) goapp.UI {
	return goapp.Div().Class("notice").Hidden(!isShown).Body(append([]goapp.UI{goapp.Span().Role("status").Text(text)}, controls...)...)
}

func (r *root) notices() goapp.UI {
	progress := r.store.Progress
	bar := goapp.Progress().Aria("label", progress.Stage)
	if progress.Total > 0 {
		bar = bar.Max(progress.Total).Value(progress.Done)
	}
	return goapp.Div().Class("notices").Body(
		notice(progress.Stage != "", progress.Stage, bar, page.Button("Cancel", r.store.Cancel)),
		notice(r.updateNotice != "", r.updateNotice,
			page.Button("Update now", r.takeUpdate), page.Button("Later", func() { r.updateNotice = "" })),
		notice(r.offered != nil, "It is not certain how this file should be read.",
			page.Button("Check the columns", func() { r.openMapper(r.offered) }), page.Button("Not now", func() { r.offered = nil })),
		notice(r.isClosing, "The names or feed posts that you have not saved will be lost.",
			page.Button("Close anyway", r.closeNow), page.Button("Go back", func() { r.isClosing = false })),
		goapp.If(r.store.Failure != "" || r.store.IsEngineDead(), r.failure),
	)
}

func (r *root) failure() goapp.UI {
	action := page.Button("Dismiss", func() { r.store.Fail("") })
	if r.store.IsEngineDead() {
		action = page.Button("Reload the files", r.reloadFiles)
	}
	return goapp.Div().Class("notice failure").Body(goapp.Span().Role("alert").Text(cmp.Or(r.store.Failure, "The engine has stopped.")), action)
}

// announceUpdate returns the callback with which the service worker's glue shows a notice.
func (r *root) announceUpdate(text string) goapp.Func {
	return page.Callback(func([]goapp.Value) {
		r.updateNotice = text
		r.store.Render()
	})
}

func (r *root) takeUpdate() {
	goapp.Window().Call("hubbubTakeUpdate", r.announceUpdate("An update is ready. Close Hubbub's other tabs first."))
}
