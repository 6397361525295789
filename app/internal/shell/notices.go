package shell

import (
	"cmp"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
)

// notices tell of progress, updates, questions and failures. They take room of their own, and cover nothing.
type notices struct {
	store       *store.Store
	reloadFiles func()
	// update tells of a new release of the site, or is empty.
	update string
	// repair tells of a saved selection that was replaced, or is empty.
	repair string
}

func notice(isShown bool, text string, controls ...app.UI) app.HTMLDiv {
	return app.Div().Class("notice").Hidden(!isShown).Body(append([]app.UI{app.Span().Role("status").Text(text)}, controls...)...)
}

// progress goes in the header, so that its coming and going resizes no picture.
func (n *notices) progress() app.UI {
	progress := n.store.Progress
	bar := app.Progress().Aria("label", progress.Stage)
	if progress.Total > 0 {
		bar = bar.Max(progress.Total).Value(progress.Done)
	}
	return notice(progress.Stage != "", progress.Stage, bar, ui.Button("Cancel", n.store.Cancel)).Class("progress").Title("%s", progress.Stage)
}

func (n *notices) render(questions ...app.UI) app.UI {
	body := []app.UI{
		notice(n.update != "", n.update, ui.Button("Update now", n.takeUpdate), ui.Button("Later", func() { n.update = "" })),
		notice(n.repair != "", n.repair, ui.Button("OK", func() { n.repair = "" })),
	}
	body = append(body, questions...)
	body = append(body, app.If(n.store.Failure != "" || n.store.IsEngineDead(), n.failure))
	return app.Div().Class("notices").Body(body...)
}

func (n *notices) failure() app.UI {
	action := ui.Button("Dismiss", func() { n.store.Fail("") })
	if n.store.IsEngineDead() {
		action = ui.Button("Reload the files", n.reloadFiles)
	}
	text := cmp.Or(withoutStack(n.store.Failure), "The engine has stopped.")
	return app.Div().Class("notice failure").Body(app.Span().Role("alert").Text(text), action)
}

// withoutStack keeps the first line of a recovered panic. Other failures may have a line for each file.
func withoutStack(failure string) string {
	message, _, _ := strings.Cut(failure, "\n\ngoroutine ")
	return message
}

func (n *notices) watchForUpdates() {
	app.Window().Call("hubbubKeepOffline", n.announceUpdate("An update is ready. It reloads the page."))
}

// announceUpdate returns the callback with which the service worker's glue shows a notice.
func (n *notices) announceUpdate(text string) app.Func {
	return browser.Callback(func([]app.Value) {
		n.update = text
		n.store.Render()
	})
}

func (n *notices) takeUpdate() {
	app.Window().Call("hubbubTakeUpdate", n.announceUpdate("An update is ready. Close Hubbub's other tabs first."))
}
