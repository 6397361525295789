// Package patterns is the Patterns tab.
package patterns

import (
	"slices"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	draw "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// state outlasts the tab.
type state struct {
	query store.Query[api.Patterns]
	// sheet is nil while there are no maps.
	sheet *draw.Sheet
	// pick is the clause for which the sheet's selected cell was found.
	pick api.Pick
	// memberPage is the page of the selected cell's members that their window shows.
	memberPage int
}

// arrangement is what a workspace keeps of how the view looks.
type arrangement struct {
	draw.Look
	// Shown is the matrix that has the room, unless both are side by side.
	Shown        draw.Kind `json:"enlarged,omitempty"`
	IsSideBySide bool      `json:"side_by_side,omitempty"`
	// Moment is the time whose values the map shows. Without it the map is coloured by cell.
	Moment       *int64 `json:"moment,omitempty"`
	ShowsMembers bool   `json:"shows_members,omitempty"`
	// Viewport is that of the map of World, once the user has moved it.
	Viewport *figure.Viewport `json:"viewport,omitempty"`
	World    draw.World       `json:"world,omitempty"`
}

// kinds returns the matrices that are shown.
func (a *arrangement) kinds() []draw.Kind {
	switch {
	case a.IsSideBySide:
		return draw.Kinds[:]
	case a.Shown == draw.Places:
		return []draw.Kind{draw.Places}
	}
	return []draw.Kind{draw.Times}
}

type view struct {
	app.Compo
	store *store.Store
	// matrices takes a draw.Kind.
	matrices                                   [len(draw.Kinds)]*ui.Surface
	arranger, graph, placeMap, members, legend *ui.Surface
	// animation counts the presses of Animate and Pause, and is odd while the map moves.
	animation int
}

// New returns the tab's contents.
func New(st *store.Store) app.UI {
	v := &view{store: st}
	v.makeSurfaces()
	return v
}

func (v *view) state() *state { return store.ViewState[state](v.store) }

func (v *view) sheet() *draw.Sheet { return v.state().sheet }

func (v *view) settings() *api.PatternSettings {
	return store.Settings[api.PatternSettings](v.store, api.PatternsKey)
}

func (v *view) arrangement() *arrangement {
	return store.Settings[arrangement](v.store, "patterns-view")
}

func (v *view) OnMount(ctx app.Context) { v.store.Watch(ctx, v.refresh) }

// Tables implements store.Tabulator.
func (v *view) Tables() []store.Table {
	if v.sheet() == nil {
		return nil
	}
	return []store.Table{{Label: "SOM cells", Rows: v.sheet().Rows}}
}

func (v *view) refresh() {
	request := api.PatternsRequest{
		Selection: v.store.Selection.Without(api.ByPatterns), Zone: v.store.Zone.String(),
		Settings: *v.settings(), Plan: store.EMapPlan(v.store),
	}
	v.state().query.AskAtRest(v.store, request, v.receive)
	v.show()
}

func (v *view) receive(reply api.Patterns) {
	s := v.state()
	before := s.sheet
	s.sheet = nil
	if reply.Explanation != "" {
		return
	}
	s.sheet = draw.NewSheet(reply, v.arrangement().Look, v.store.Theme)
	if before != nil && reply.IsContinued {
		s.sheet.Inherit(before, s.pick)
	}
	v.show()
}

// show brings the sheet up to date with the store, and repaints.
func (v *view) show() {
	s, a := v.state(), v.arrangement()
	if s.sheet == nil {
		return
	}
	s.sheet.SetLook(a.Look, v.store.Theme)
	s.sheet.Moment = draw.None
	if a.Moment != nil {
		s.sheet.Moment = s.sheet.UnitAt(*a.Moment)
	}
	clause, _ := v.store.Selection.Clause(api.ByPatterns)
	if pick := clause.Filter.Pick; pick != s.pick || !s.sheet.Selected.IsSet {
		s.pick = pick
		s.sheet.Selected = s.sheet.CellPicked(pick)
		s.memberPage = 0
	}
	v.repaint(slices.Concat(v.matrices[:], []*ui.Surface{v.arranger, v.graph, v.placeMap, v.members, v.legend})...)
}

func (v *view) repaint(surfaces ...*ui.Surface) {
	for _, surface := range surfaces {
		surface.Repaint()
	}
}

// toggle selects a cell's posts, or drops the selection if it is that cell already. A cell whose
// members are asked for but not shown stays selected.
func (v *view) toggle(cell draw.Cell, showsMembers bool) {
	sheet, a := v.sheet(), v.arrangement()
	switch {
	case sheet == nil || !sheet.IsFilled(cell):
	case cell == sheet.Selected && (a.ShowsMembers || !showsMembers):
		a.ShowsMembers = false
		v.store.Deselect(api.ByPatterns)
	default:
		a.ShowsMembers = showsMembers
		v.store.Select(api.Clause{Owner: api.ByPatterns, Label: "Pattern: " + sheet.Label(cell), Filter: sheet.Filter(cell)})
	}
}

func (v *view) hover(mark draw.Mark) {
	sheet := v.sheet()
	if sheet == nil || sheet.Hovered == mark || mark.Cell.IsSet && !sheet.IsFilled(mark.Cell) {
		return
	}
	for _, kind := range draw.Kinds {
		if sheet.CellMarked(mark, kind) != sheet.CellMarked(sheet.Hovered, kind) {
			v.matrices[kind].Repaint()
		}
	}
	sheet.Hovered = mark
	v.repaint(v.arranger, v.graph, v.placeMap, v.members)
}
