package patterns

import (
	"fmt"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	draw "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// kindNames are those of the style sheet.
var kindNames = [...]string{draw.Times: "times", draw.Places: "places"}

var help = []string{
	"Each coloured cell is a group: of times at which the same places were busy, or of places that were busy at the same times. " +
		"Cells of like colour are alike, and a strong border parts unlike ones.",
	"A cell shows its most typical member, and beside it, in solid marks, when or where all its members are. Its bar counts them.",
	"The calendar and the map take the colours of the cells. Click a cell or a finding to select its posts in every view.",
	"The groups come from a self-organising map. Without coordinates, the keywords of the E-Map stand in for places.",
}

func (v *view) Render() app.UI {
	s := v.state()
	reason := s.query.Reply.Explanation
	if s.query.IsStopped {
		reason = "Training was stopped before the groups were ready. Press “Start again”, or change an option."
	}
	return ui.View{
		Class: "patterns", Tools: v.tools(s.sheet), Options: v.options(), Help: help, List: v.findings(),
		Body: []app.UI{app.If(s.sheet != nil && reason == "", v.board).Else(func() app.UI { return ui.Explanation(reason) })},
	}.Render(v.store)
}

// summarize says what the cube is made of.
func summarize(sheet *draw.Sheet) string {
	places, units := sheet.Count(draw.Places, len(sheet.Places)), sheet.Count(draw.Times, sheet.Units())
	switch sheet.Settings.Places {
	case api.GridPlaces:
		places += fmt.Sprintf(" of %g km", sheet.Settings.GridKm)
	case api.NamedPlaces:
		places += " named in the posts"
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
	return v.state().query.Reply.Notes
}

// board has the matrices that are shown, and the displays that take their colours.
func (v *view) board() app.UI {
	sheet, a := v.sheet(), v.arrangement()
	shown := "both"
	if !a.IsSideBySide {
		shown = kindNames[a.kinds()[0]]
	}
	// A part that is not shown keeps its place among its siblings, since go-app matches them by position.
	part := func(isShown bool, render func() app.UI) app.UI {
		if isShown {
			return render()
		}
		return app.Div().Hidden(true)
	}
	hasTimes, hasPlaces := slices.Contains(a.kinds(), draw.Times), slices.Contains(a.kinds(), draw.Places)
	hasMembers := a.ShowsMembers && sheet.Selected.IsSet && slices.Contains(a.kinds(), sheet.Selected.Kind)
	summary := strings.Join(append([]string{summarize(sheet)}, v.notes()...), " ")
	return app.Div().Class("patterns-board").DataSet("shown", shown).DataSet("members", hasMembers).Body(
		part(hasTimes, func() app.UI { return pane("times", sheet.Question(draw.Times), v.matrices[draw.Times]) }),
		part(hasPlaces, func() app.UI { return pane("places", sheet.Question(draw.Places), v.matrices[draw.Places]) }),
		app.Div().Class("patterns-legend").Body(v.legend.UI()),
		part(hasTimes, func() app.UI { return pane("calendar", "When they are", v.arranger) }),
		part(hasTimes, func() app.UI { return pane("graph", "Over time", v.graph, v.graphControls(sheet)...) }),
		part(hasPlaces, func() app.UI { return pane("map", "Where they are", v.placeMap, v.mapControls(sheet)...) }),
		part(hasMembers, func() app.UI { return v.memberWindow(sheet) }),
		app.Small().Class("patterns-summary").Title(summary).Text(summary),
	)
}

func pane(name, title string, surface *ui.Surface, controls ...app.UI) app.HTMLSection {
	return app.Section().Class("patterns-"+name).Body(
		app.Header().Body(append([]app.UI{app.H3().Title(title).Text(title)}, controls...)...),
		app.Div().Body(surface.UI()),
	)
}

// memberWindow shows each member of the selected cell.
func (v *view) memberWindow(sheet *draw.Sheet) app.UI {
	cell, shown := sheet.Selected, v.memberPage()
	contents := sheet.Contents(cell)
	turn := func(label, sign string, by int) app.UI {
		return ui.Button(sign, func() {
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
			ui.Button("Close", closeWindow).Aria("label", "Close the members"),
		),
		app.P().Text(sheet.Finding(cell).String()),
		app.P().Hidden(len(contents.Names) == 0).Text("About: "+strings.Join(contents.Names, ", ")),
		app.Div().Body(v.members.UI()),
		app.Span().Class("unseen").Text(strings.Join(names, "; ")),
	)
}
