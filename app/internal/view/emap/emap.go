// Package emap is the E-Map tab.
package emap

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	drawing "github.com/hubbub/hubbub/app/internal/figure/emap"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// state lasts while another tab is shown.
type state struct {
	query               store.Query[api.EMap]
	words               store.Query[[]api.TermWeight]
	routes              store.Query[api.Routes]
	relations           store.Query[api.Relations]
	journey, travellers store.Query[[]api.Journey]
	motion              motion
}

// looks are how the user looks at the map. They are saved with a workspace.
type looks struct {
	Layers                    drawing.Layers
	Trajectories, Connections api.RouteFilter
	// Center and Scale are the user's viewport. While Scale is zero, the whole map is shown.
	Center figure.Point
	Scale  float64
	// Panel, KeywordOrder and PlayerOrder hold the labels of what is chosen, or are empty.
	Panel, KeywordOrder, PlayerOrder string
	ShowsStages                      bool
}

type view struct {
	app.Compo
	store                                         *store.Store
	surface, strip, activity, relations, sequence *ui.Surface

	// lasso is the area that is being drawn, and brush the time that is being dragged over.
	lasso      []api.Spot
	brush      api.TimeRange
	isLassoing bool
	growth     *growth
}

// New returns the tab's content.
func New(st *store.Store) app.UI {
	v := &view{store: st}
	v.surface = &ui.Surface{Store: st, Label: "E-Map", Draw: v.drawMap, Print: v.printMap, Hover: v.explain, Click: v.click, Zoom: v.zoom, Drag: v.drag}
	v.strip = &ui.Surface{Store: st, Label: "E-Map stages", Draw: func(width, height float64) *figure.Figure {
		return drawing.Strip{EMap: v.emap(), Theme: st.Theme, Zone: st.Zone}.Draw(width, height)
	}}
	v.activity = &ui.Surface{
		Store: st, Label: "Keywords by time", Hover: v.explainActivity, Click: v.clickActivity, Drag: v.brushActivity,
		Draw: func(width, height float64) *figure.Figure { return v.activityChart().Draw(width, height) },
	}
	v.relations = &ui.Surface{Store: st, Label: "Keyword relations", Draw: func(width, height float64) *figure.Figure {
		return drawing.DrawRelations(v.state().relations.Reply, st.Theme, width, height)
	}}
	v.sequence = &ui.Surface{Store: st, Label: "Sequence of visits", Draw: func(width, height float64) *figure.Figure {
		return drawing.DrawSequence(v.journey(), st.Theme, width, height)
	}}
	return v
}

func (v *view) state() *state { return store.ViewState[state](v.store) }

func (v *view) looks() *looks { return store.Settings[looks](v.store, "atlas-view") }

func (v *view) emap() api.EMap { return v.state().query.Reply }

func (v *view) OnMount(ctx app.Context) { v.store.Watch(ctx, v.refresh) }

// refresh asks for what is in sight, and for nothing else.
func (v *view) refresh() {
	if v.growth != nil && v.growth.selection != v.store.Selection.Key() {
		v.growth = nil
	}
	s, l, selection := v.state(), v.looks(), v.growth.narrow(v.store.Selection)
	scope := api.EMapScope{Plan: store.EMapPlan(v.store), Selection: selection}
	request := api.EMapRequest{Plan: scope.Plan, Selection: selection.Without(api.ByEMap), Cuts: store.EMapSettings(v.store).Cuts, HasStageMaps: l.ShowsStages}
	s.query.AskAtRest(v.store, request, func(emap api.EMap) {
		s.motion.show(emap, selection.Time())
		v.growth.noteReply()
		v.repaint()
	})
	if len(v.picked().Area) > 0 {
		s.words.AskAtRest(v.store, api.EMapWordsRequest{Selection: selection}, repainting[[]api.TermWeight](v.surface))
	}
	if l.Trajectories.Mode != "" || l.Connections.Mode != "" {
		request := api.EMapRoutesRequest{Scope: scope, Trajectories: usable(l.Trajectories), Connections: usable(l.Connections)}
		s.routes.AskAtRest(v.store, request, repainting[api.Routes](v.surface))
	}
	if l.Panel == relationsPanel {
		s.relations.AskAtRest(v.store, api.EMapRelationsRequest{Scope: scope}, repainting[api.Relations](v.relations))
	}
	scope.Selection = selection.Without(api.ByAuthor)
	if l.Panel == authorsPanel && l.PlayerOrder == mostTravelled {
		s.travellers.AskAtRest(v.store, api.EMapJourneysRequest{Scope: scope}, nil)
	}
	if author := v.pickedAuthor(); author != "" {
		s.journey.AskAtRest(v.store, api.EMapJourneysRequest{Scope: scope, Authors: []string{author}}, repainting[[]api.Journey](v.surface, v.sequence))
	}
	v.repaint()
}

func repainting[R any](surfaces ...*ui.Surface) func(R) {
	return func(R) {
		for _, surface := range surfaces {
			surface.Repaint()
		}
	}
}

func (v *view) repaint() {
	for _, surface := range []*ui.Surface{v.surface, v.strip, v.activity, v.relations, v.sequence} {
		surface.Repaint()
	}
}

// change applies what the user has set.
func (v *view) change(set func(*looks)) {
	set(v.looks())
	v.refresh()
	v.store.Render()
}

func (v *view) Render() app.UI {
	return ui.View{
		Class: "emap", Tools: v.tools(), Options: v.options(), Help: help,
		Body: []app.UI{
			app.Div().Class("emap-map").Body(v.surface.UI(), v.mapButtons(), ui.Explanation(v.whyEmpty())),
			v.sequenceDrawer(),
			v.stageDrawer(),
		},
		List: v.panel(),
	}.Render(v.store).DataSet("lasso", v.isLassoing).OnKeyDown(v.escape)
}

func (v *view) escape(ctx app.Context, event app.Event) {
	if event.Get("key").String() != "Escape" {
		ctx.PreventUpdate()
		return
	}
	v.isLassoing = false
	v.repaint()
}

func (v *view) whyEmpty() string {
	switch query := &v.state().query; {
	case query.HasReply:
		return drawing.WhyEmpty(query.Reply)
	case query.IsStopped:
		return "The E-Map was not finished. Open this tab again to draw it."
	}
	return "Drawing the E-Map…"
}

// Tables implements store.Tabulator.
func (v *view) Tables() []store.Table {
	return []store.Table{{Label: "Cities", Rows: func() [][]any {
		rows := [][]any{{"keyword", "posts", "x", "y", "landmass"}}
		for _, city := range v.emap().Cities {
			rows = append(rows, []any{city.Keyword, city.Posts, int(city.At.X + 0.5), int(city.At.Y + 0.5), city.Landmass})
		}
		return rows
	}}, {Label: "Rivers", Rows: func() [][]any {
		emap, rows := v.emap(), [][]any{{"from", "to", "reposts"}}
		for _, river := range emap.Rivers {
			rows = append(rows, []any{emap.Cities[river.From].Keyword, emap.Cities[river.To].Keyword, river.Reposts})
		}
		return rows
	}}}
}
