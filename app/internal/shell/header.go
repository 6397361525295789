package shell

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

func (s *Shell) header() app.UI {
	hasData := s.store.HasData()
	isStarted := hasData || s.feed.status.IsStarted
	return app.Header().Class("masthead").Body(
		app.H1().Text("Hubbub"),
		app.Div().Class("selection-bar").Hidden(!isStarted).Body(
			app.Div().Class("search").Body(s.search.render(), s.chips()),
			ui.Button("Clear all", s.clearAll).Class("quiet"),
			ui.Button("Undo", s.store.Undo).Class("undo").Title("Undo (Ctrl+Z)").Disabled(!s.store.CanUndo()),
			ui.Button("Redo", s.store.Redo).Class("redo").Title("Redo (Ctrl+Shift+Z)").Disabled(!s.store.CanRedo()),
		),
		s.notices.progress(),
		s.tally().Hidden(!isStarted),
		app.Div().Class("header-actions").Body(
			s.importer.chooser(),
			s.connect.render(),
			ui.Button("Save workspace", s.workspace.save).Disabled(!hasData || s.store.IsEngineDead()),
			s.export.render(),
			ui.Button("Close data", s.askToClose).Disabled(!hasData),
			s.settings.render(s.autosave.render()),
		),
	)
}

// chips has one for each clause. That of the search is a bare cross, since the box shows its text.
func (s *Shell) chips() app.UI {
	selection := s.store.Selection
	return app.Div().Class("chips").Body(app.Range(selection).Slice(func(i int) app.UI {
		clause := selection[i]
		return app.Button().Class("chip").Type("button").Aria("label", "Remove filter "+clause.Label).Title("%s", clause.Label).
			DataSet("search", clause.Owner == api.BySearch).
			OnClick(ui.On(func() { s.store.Deselect(clause.Owner) }), app.EventScope(clause.Owner)).
			Body(app.Span().Text(clause.Label))
	}))
}

func (s *Shell) tally() app.HTMLDiv {
	summary := s.store.Summary
	return app.Div().Class("tally").Body(
		app.Span().Class("count").Hidden(summary.TableRows == 0).Text("Table rows: "+ui.Number(summary.TableRows)+" ·"),
		app.Span().Class("count").DataSet("testid", "count").Aria("live", "polite").
			Text(ui.Number(summary.Selected)+" of "+ui.Number(summary.Posts)+" posts"),
		app.Span().Class("badge").Hidden(!s.store.IsSample).Title("Every post of the sample is invented").Text("Synthetic sample"),
		s.importer.report(),
	)
}

func (s *Shell) clearAll() {
	s.store.Selection = nil
	s.store.Failure = ""
	s.search.setText("")
	s.store.Changed()
}
