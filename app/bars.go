package app

import (
	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
)

func (r *root) header() goapp.UI {
	return goapp.Header().Class("masthead").Body(
		goapp.H1().Text("Hubbub"),
		goapp.Input().ID("search").Type("search").Role("searchbox").Aria("label", "Search posts").
			Placeholder(`Search: words, "a phrase", OR, -not, #tag, from:name`).
			OnKeyDown(func(ctx goapp.Context, event goapp.Event) {
				if event.Get("key").String() == "Enter" && !event.Get("isComposing").Truthy() {
					r.store.Search(ctx.JSSrc().Get("value").String())
				}
			}),
		r.chooser(),
		r.feedControls(),
		page.Button("Save workspace", r.saveWorkspace).Disabled(!r.hasData() || r.store.IsEngineDead()),
		r.exports(),
		page.Button("Close data", r.askToClose).Disabled(!r.hasData()),
		r.settings(),
	)
}

func (r *root) selectionBar() goapp.UI {
	selection, summary := r.store.Selection, r.store.Summary
	return goapp.Div().Class("selection-bar").Hidden(!r.hasData() && !r.feed.status.IsStarted).Body(
		goapp.Div().Class("chips").Body(goapp.Range(selection).Slice(func(i int) goapp.UI {
			clause := selection[i]
			return goapp.Button().Class("chip").Type("button").Aria("label", "Remove filter "+clause.Label).Text(clause.Label).
				OnClick(page.On(func() { r.store.Deselect(clause.Owner) }), goapp.EventScope(clause.Owner))
		})),
		page.Button("Clear all", r.clearAll).Class("quiet"),
		page.Button("Undo", r.store.Undo).Class("quiet").Title("Ctrl+Z").Disabled(!r.store.CanUndo()),
		page.Button("Redo", r.store.Redo).Class("quiet").Title("Ctrl+Shift+Z").Disabled(!r.store.CanRedo()),
		goapp.Span().Class("spacer"),
		goapp.Span().Class("badge").Hidden(!r.isSample).Text("Synthetic sample: every post is invented"),
		r.importReport(),
		goapp.Span().Class("count").Hidden(summary.TableRows == 0).Text("Table rows: "+page.Number(summary.TableRows)+" ·"),
		goapp.Span().Class("count").DataSet("testid", "count").Aria("live", "polite").
			Text(page.Number(summary.Selected)+" of "+page.Number(summary.Posts)+" posts"),
	)
}

func (r *root) clearAll() {
	r.store.Selection, r.store.Failure = nil, ""
	goapp.Window().GetElementByID("search").Set("value", "")
	r.store.Changed()
}

func (r *root) askToClose() {
	if r.isClosing = r.hasUnsavedWork(); !r.isClosing {
		r.closeNow()
	}
}

func (r *root) closeNow() {
	r.closeData()
	r.dropKeptData()
	r.isClosing, r.restored, r.savedNames = false, nil, nil
}
