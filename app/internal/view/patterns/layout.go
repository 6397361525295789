package patterns

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	draw "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// kindNames are those of the style sheet.
var kindNames = [...]string{draw.Times: "times", draw.Places: "places"}

func (v *view) Render() app.UI {
	s := v.state()
	reason := s.lane.Reply.Explanation
	if s.lane.IsStopped {
		reason = "Training was stopped before the maps were ready. Press “Train again”, or change a parameter."
	}
	return app.Div().Class("patterns").Body(
		v.bar(),
		app.Div().Class("patterns-stage").Body(app.If(s.sheet != nil && reason == "", v.board).Else(func() app.UI { return page.Explanation(reason) })),
	)
}

func (v *view) bar() app.UI {
	sheet, notes := v.sheet(), v.notes()
	var cells, listed []app.UI
	var summary string
	if sheet != nil {
		summary, cells = summarize(sheet), v.cellList(sheet)
	}
	for _, note := range notes {
		listed = append(listed, app.P().Text(note))
	}
	return app.Div().Class("patterns-bar").Body(
		app.Small().Class("patterns-summary").Title(summary).Body(app.Strong().Text(summary), app.Text(" "+strings.Join(notes, " "))),
		page.Button("Train again", v.store.Changed).Hidden(!v.state().lane.IsStopped),
		app.Div().Class("patterns-notes").Hidden(len(notes) == 0).Body(page.Disclosure("Notes", listed...)),
		app.Div().Class("patterns-cells").Hidden(sheet == nil).Body(page.Disclosure("List of cells", cells...)),
		v.parameters(),
	)
}

// summarize says what the cube is made of.
func summarize(sheet *draw.Sheet) string {
	places, units := sheet.Count(draw.Places, len(sheet.Places)), sheet.Count(draw.Times, sheet.Units())
	switch sheet.Settings.Places {
	case api.GridPlaces:
		places += fmt.Sprintf(" of %g km", sheet.Settings.GridKm)
	case api.RegionPlaces:
		places += " of the E-Map"
	}
	if count, _ := sheet.Settings.Unit.Split(); count > 1 {
		units += " of " + unitWords(sheet.Settings.Unit)
	}
	return places + " by " + units + "."
}

func (v *view) notes() []string {
	sheet := v.sheet()
	if sheet != nil && sheet.World == draw.Tiles && sheet.IsOfTable && v.store.Summary.Outlines == 0 {
		return append([]string{"Open a GeoJSON file with these names to see them on a map."}, sheet.Notes...)
	}
	return v.state().lane.Reply.Notes
}

// cellList does from the keyboard what the matrices do.
func (v *view) cellList(sheet *draw.Sheet) (list []app.UI) {
	const mostRuns = 8
	for _, kind := range draw.Kinds {
		list = append(list, app.H3().Text(sheet.Title(kind)))
		for _, cell := range sheet.Filled(kind) {
			scope := app.EventScope(cell.Kind, cell.Number)
			list = append(list, app.Button().Type("button").DataSet("kind", kindNames[kind]).Text(sheet.Describe(cell, mostRuns)).
				Aria("pressed", strconv.FormatBool(cell == sheet.Selected)).
				OnClick(page.On(func() { v.toggle(cell, true) }), scope).
				OnFocus(page.On(func() { v.hover(cell.Mark()) }), scope).
				OnBlur(page.On(func() { v.hover(draw.Nothing) }), scope))
		}
	}
	return list
}

func (v *view) board() app.UI {
	sheet, a := v.sheet(), v.arrangement()
	enlarged := "none"
	for _, kind := range draw.Kinds {
		if a.Enlarged != nil && *a.Enlarged == kind {
			enlarged = kindNames[kind]
		}
	}
	return app.Div().Class("patterns-board").DataSet("enlarged", enlarged).Body(
		v.matrixPane(sheet, draw.Times),
		v.matrixPane(sheet, draw.Places),
		app.Div().Class("patterns-legend").Body(v.legend.UI()),
		pane("arranger", "Arranger", v.arranger, v.arrangerControls(sheet)...),
		pane("graph", "Graph", v.graph, v.graphControls(sheet)...),
		pane("map", "Map", v.placeMap, v.mapControls(sheet)...),
		app.If(a.ShowsMembers && sheet.Selected.IsSet, func() app.UI { return v.memberWindow(sheet) }),
	)
}

func pane(name, title string, surface *page.Surface, controls ...app.UI) app.HTMLSection {
	return app.Section().Class("patterns-"+name).Body(
		app.Header().Body(append([]app.UI{app.H3().Title(title).Text(title)}, controls...)...),
		app.Div().Body(surface.UI()),
	)
}

func (v *view) matrixPane(sheet *draw.Sheet, kind draw.Kind) app.UI {
	enlarged := v.arrangement().Enlarged
	if enlarged != nil && *enlarged == 1-kind {
		return app.Section().Hidden(true)
	}
	action := "Enlarge"
	if enlarged != nil {
		action = "Show both"
	}
	return pane(kindNames[kind], sheet.Title(kind), v.matrices[kind],
		app.Small().Title(qualityHelp).Text(sheet.Quality(kind)),
		page.Button(action, func() {
			if a := v.arrangement(); a.Enlarged == nil {
				a.Enlarged = &kind
			} else {
				a.Enlarged = nil
			}
		}))
}

const qualityHelp = "Quantization error is the mean distance from a member to its cell’s prototype. " +
	"Topographic error is the share of members whose two best cells do not touch."

// memberWindow covers the matrix that the selected cell is not in.
func (v *view) memberWindow(sheet *draw.Sheet) app.UI {
	cell, shown := sheet.Selected, v.memberPage()
	contents := sheet.Contents(cell)
	turn := func(label, sign string, by int) app.UI {
		return page.Button(sign, func() {
			v.state().memberPage = v.memberPage().Number + by
			v.members.Repaint()
		}).Aria("label", label).Hidden(shown.Count < 2).Disabled(shown.Number+by < 0 || shown.Number+by >= shown.Count)
	}
	var names []string
	for _, member := range shown.Members {
		names = append(names, sheet.Name(cell.Kind, member))
	}
	closeWindow := func() { v.arrangement().ShowsMembers = false }
	return app.Section().Class("patterns-members").DataSet("of", kindNames[cell.Kind]).Role("dialog").Aria("label", "Members of the cell").
		OnKeyDown(func(_ app.Context, event app.Event) {
			if event.Get("key").String() == "Escape" {
				closeWindow()
			}
		}).Body(
		app.Header().Body(
			app.H3().Title(sheet.Label(cell)).Text(sheet.Label(cell)),
			turn("Previous members", "‹", -1),
			app.Small().Hidden(shown.Count < 2).Text(fmt.Sprintf("%d–%d", shown.First+1, shown.First+len(shown.Members))),
			turn("Next members", "›", 1),
			page.Button("Close", closeWindow).Aria("label", "Close the members"),
		),
		app.P().Hidden(len(contents.Terms) == 0).Text("About: "+strings.Join(contents.Terms, ", ")),
		app.Div().Body(v.members.UI()),
		app.Span().Class("unseen").Text(strings.Join(names, "; ")),
	)
}
