// Package patterns is the Patterns tab.
package patterns

import (
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	draw "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// state outlasts the tab.
type state struct {
	lane page.Lane[api.Patterns]
	look draw.Look
	// sheet is nil while there are no maps.
	sheet *draw.Sheet
	// moved is the map's viewport once the user has moved it.
	moved *figure.Viewport
}

type view struct {
	app.Compo
	store *page.Store
	// matrices and displays take a draw.Kind. The displays are the time arranger and the map.
	matrices, displays [2]*page.Surface
}

// New returns the tab's contents.
func New(store *page.Store) app.UI {
	v := &view{store: store}
	v.matrices = [2]*page.Surface{v.matrix(draw.Times, "Space-in-time matrix"), v.matrix(draw.Places, "Time-in-space matrix")}
	v.displays = [2]*page.Surface{v.arranger(), v.placeMap()}
	return v
}

func (v *view) state() *state { return page.Kept[state](v.store) }

func (v *view) settings() *api.PatternSettings {
	return page.Saved[api.PatternSettings](v.store, "patterns")
}

func (v *view) OnMount(ctx app.Context) { v.store.Watch(ctx, v.refresh) }

func (v *view) refresh() {
	s := v.state()
	request := api.PatternsRequest{Selection: v.store.Selection.Without(api.ByPatterns), Zone: v.store.Zone.String(), Settings: *v.settings()}
	s.lane.Ask(v.store, request, func(reply api.Patterns) {
		if s.sheet == nil || s.sheet.Settings.Places != reply.Settings.Places {
			s.moved = nil
		}
		s.look.Moment = min(s.look.Moment, reply.Units())
		if s.sheet, s.look.Hovered = nil, (draw.Cell{}); reply.Explanation == "" {
			s.sheet = draw.NewSheet(reply, s.look)
		}
		v.markSelected()
	})
	v.markSelected()
}

// markSelected finds the cell that the clause describes. After training anew there may be none.
func (v *view) markSelected() {
	s := v.state()
	s.look.Selected = draw.Cell{}
	if clause, isSet := v.store.Selection.Clause(api.ByPatterns); isSet && s.sheet != nil {
		for _, cell := range append(s.sheet.Filled(draw.Times), s.sheet.Filled(draw.Places)...) {
			if filterOf(s.sheet, cell).Pick == clause.Filter.Pick {
				s.look.Selected = cell
			}
		}
	}
	v.repaint(draw.Times, draw.Places)
}

func filterOf(sheet *draw.Sheet, cell draw.Cell) api.Filter {
	members := sheet.Contents(cell).Members
	if cell.Kind == draw.Times {
		return api.Picked(sheet.PickUnits(members))
	}
	return api.Picked(sheet.PickPlaces(members))
}

func (v *view) repaint(kinds ...draw.Kind) {
	for _, kind := range kinds {
		v.matrices[kind].Repaint()
		v.displays[kind].Repaint()
	}
}

// toggle selects a cell's posts, or drops the selection if it is that cell already.
func (v *view) toggle(cell draw.Cell) {
	s := v.state()
	if !cell.IsSet || cell == s.look.Selected {
		v.store.Deselect(api.ByPatterns)
		return
	}
	v.store.Select(api.Clause{Owner: api.ByPatterns, Label: "Pattern: " + s.sheet.Label(cell), Filter: filterOf(s.sheet, cell)})
}

func (v *view) hover(kind draw.Kind, cell draw.Cell) {
	if look := &v.state().look; look.Hovered != cell {
		look.Hovered = cell
		v.repaint(kind)
	}
}

func (v *view) Render() app.UI {
	s := v.state()
	reason := s.lane.Reply.Explanation
	if s.lane.IsStopped && !s.lane.HasReply {
		reason = "The search for patterns was stopped. Change a parameter or the selection to start it again."
	}
	return app.Div().Class("patterns").Body(
		app.Div().Class("patterns-bar").Body(app.Small().Title(v.summary()).Text(v.summary()), v.displayControls(), v.parameters()),
		app.Div().Class("patterns-halves").Body(v.half(draw.Times), v.half(draw.Places), page.Explanation(reason)),
	)
}

// summary says what the cube is made of.
func (v *view) summary() string {
	sheet := v.state().sheet
	if sheet == nil {
		return ""
	}
	places := page.Number(len(sheet.Places)) + " " + sheet.Noun(draw.Places) + "s"
	if sheet.Settings.Places == api.GridPlaces {
		places = page.Number(len(sheet.Places)) + " squares of " + kilometres(sheet.Settings.GridKm)
	}
	notes := sheet.Notes
	if sheet.IsOfTable && !sheet.IsOnMap {
		notes = append([]string{"Open a GeoJSON file with these names to see them on a map."}, notes...)
	}
	return places + " by " + page.Number(sheet.Units()) + " steps of " + sheet.Settings.Unit.String() +
		". Cells of like colour are alike; click one to select it. " + strings.Join(notes, " ")
}

func (v *view) half(kind draw.Kind) app.UI {
	var title, quality string
	var cells []app.UI
	if s := v.state(); s.sheet != nil {
		title, quality = s.sheet.Title(kind), s.sheet.Quality(kind)
		for _, cell := range s.sheet.Filled(kind) {
			scope := app.EventScope(cell.Number)
			cells = append(cells, app.Button().Type("button").Text(s.sheet.Describe(cell, 60)).
				Aria("pressed", strconv.FormatBool(cell == s.look.Selected)).
				OnClick(page.On(func() { v.toggle(cell) }), scope).
				OnFocus(page.On(func() { v.hover(kind, cell) }), scope).
				OnBlur(page.On(func() { v.hover(kind, draw.Cell{}) }), scope))
		}
	}
	return app.Section().Body(
		app.Header().Body(app.H3().Text(title), page.Disclosure("List of cells", append(cells, app.Small().Text(quality))...)),
		app.Div().Body(v.matrices[kind].UI()),
		app.Div().Body(v.displays[kind].UI()),
	)
}
