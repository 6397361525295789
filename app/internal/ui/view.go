package ui

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
)

// View is what a tab is made of. The style sheet moves its bar up beside the tabs and its list into the
// side panel, which works as long as no rule gives the view's own class a position.
type View struct {
	Class string
	// Tools are the few controls that are always in sight. Options are the rest, behind one menu.
	Tools, Options []app.UI
	// Help says how to read the picture, in a few short paragraphs.
	Help []string
	// Body fills a sized, positioned box of the class view-body.
	Body []app.UI
	// List is shown if the component is a store.Lister.
	List []app.UI
}

// Render returns the root of the view's component.
func (v View) Render(st *store.Store) app.HTMLDiv {
	return app.Div().Class("view", v.Class).Body(
		app.Div().Class("view-bar").Body(
			app.Div().Class("view-tools").Body(v.Tools...),
			app.Div().Class("view-options").Hidden(len(v.Options) == 0).Body(Disclosure("Options", v.Options...)),
			help(v.Help),
		),
		app.Div().Class("view-body").Body(v.Body...),
		app.Div().Class("view-list").DataSet("shown", st.ShowsViewList()).Body(v.List...),
	)
}

func help(paragraphs []string) app.UI {
	const label = "How to read this"
	return app.Details().Class("disclosure", "view-help").Body(
		app.Summary().Aria("label", label).Body(app.Span().Text(label)),
		app.Div().Class("panel").Body(app.Range(paragraphs).Slice(func(i int) app.UI { return app.P().Text(paragraphs[i]) })),
	)
}

// Segments joins toggles of which one is pressed.
func Segments(label string, toggles ...app.UI) app.HTMLDiv {
	return app.Div().Class("segments").Role("group").Aria("label", label).Body(toggles...)
}
