// Package atlas is the E-Map tab.
package atlas

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	drawing "github.com/hubbub/hubbub/app/internal/figure/atlas"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// state lasts while another tab is shown.
type state struct {
	lane                page.Lane[api.Atlas]
	words               page.Lane[[]api.TermWeight]
	routes              page.Lane[api.Routes]
	relations           page.Lane[api.Relations]
	journey, travellers page.Lane[[]api.Journey]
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
	store                                         *page.Store
	surface, strip, activity, relations, sequence *page.Surface

	// lasso is the area that is being drawn, and brush the time that is being dragged over.
	lasso                  []api.Spot
	brush                  api.TimeRange
	isLassoing, isEnlarged bool
	growth                 *growth
}

// New returns the tab's content.
func New(store *page.Store) app.UI {
	v := &view{store: store}
	v.surface = &page.Surface{Store: store, Label: "E-Map", Draw: v.drawMap, Hover: v.explain, Click: v.click, Zoom: v.zoom, Drag: v.drag}
	v.strip = &page.Surface{Store: store, Label: "E-Map stages", Draw: func(width, height float64) *figure.Figure {
		return drawing.Strip{Atlas: v.atlas(), Theme: store.Theme, Zone: store.Zone}.Draw(width, height)
	}}
	v.activity = &page.Surface{
		Store: store, Label: "Keywords by time", Hover: v.explainActivity, Click: v.clickActivity, Drag: v.brushActivity,
		Draw: func(width, height float64) *figure.Figure { return v.activityChart().Draw(width, height) },
	}
	v.relations = &page.Surface{Store: store, Label: "Keyword relations", Draw: func(width, height float64) *figure.Figure {
		return drawing.DrawRelations(v.state().relations.Reply, store.Theme, width, height)
	}}
	v.sequence = &page.Surface{Store: store, Label: "Sequence of visits", Draw: func(width, height float64) *figure.Figure {
		return drawing.DrawSequence(v.journey(), store.Theme, width, height)
	}}
	return v
}

func (v *view) state() *state { return page.Kept[state](v.store) }

func (v *view) looks() *looks { return page.Saved[looks](v.store, "atlas-view") }

func (v *view) atlas() api.Atlas { return v.state().lane.Reply }

func (v *view) OnMount(ctx app.Context) { v.store.Watch(ctx, v.refresh) }

// refresh asks for what is in sight, and for nothing else.
func (v *view) refresh() {
	if v.growth != nil && v.growth.selection != v.store.Selection.Key() {
		v.growth = nil
	}
	s, l, selection := v.state(), v.looks(), v.growth.narrow(v.store.Selection)
	scope := api.AtlasScope{Plan: page.AtlasPlan(v.store), Selection: selection}
	request := api.AtlasRequest{Plan: scope.Plan, Selection: selection.Without(api.ByAtlas), Cuts: page.ChosenAtlas(v.store).Cuts, HasStageMaps: l.ShowsStages}
	s.lane.Ask(v.store, request, func(atlas api.Atlas) {
		s.motion.show(atlas, selection.Time())
		v.growth.noteReply()
		v.repaint()
	})
	if len(v.picked().Area) > 0 {
		s.words.Ask(v.store, api.AtlasWordsRequest{Selection: selection}, repainting[[]api.TermWeight](v.surface))
	}
	if l.Trajectories.Mode != "" || l.Connections.Mode != "" {
		request := api.AtlasRoutesRequest{Scope: scope, Trajectories: usable(l.Trajectories), Connections: usable(l.Connections)}
		s.routes.Ask(v.store, request, repainting[api.Routes](v.surface))
	}
	if l.Panel == relationsPanel {
		s.relations.Ask(v.store, api.AtlasRelationsRequest{Scope: scope}, repainting[api.Relations](v.relations))
	}
	scope.Selection = selection.Without(api.ByAuthor)
	if l.Panel == playersPanel && l.PlayerOrder == mostTravelled {
		s.travellers.Ask(v.store, api.AtlasJourneysRequest{Scope: scope}, nil)
	}
	if author := v.pickedAuthor(); author != "" {
		s.journey.Ask(v.store, api.AtlasJourneysRequest{Scope: scope, Authors: []string{author}}, repainting[[]api.Journey](v.surface, v.sequence))
	}
	v.repaint()
}

func repainting[R any](surfaces ...*page.Surface) func(R) {
	return func(R) {
		for _, surface := range surfaces {
			surface.Repaint()
		}
	}
}

func (v *view) repaint() {
	for _, surface := range []*page.Surface{v.surface, v.strip, v.activity, v.relations, v.sequence} {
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
	return app.Div().Class("atlas").DataSet("enlarged", v.isEnlarged).DataSet("lasso", v.isLassoing).OnKeyDown(v.escape).Body(
		v.toolbar(),
		app.Div().Class("atlas-map").Body(v.surface.UI(), v.mapButtons(), page.Explanation(v.whyEmpty())),
		v.panel(),
		v.sequenceDrawer(),
		v.stageDrawer(),
	)
}

func (v *view) escape(ctx app.Context, event app.Event) {
	if event.Get("key").String() != "Escape" {
		ctx.PreventUpdate()
		return
	}
	v.isEnlarged, v.isLassoing = false, false
	v.repaint()
}

func (v *view) whyEmpty() string {
	switch lane := &v.state().lane; {
	case lane.HasReply:
		return drawing.WhyEmpty(lane.Reply)
	case lane.IsStopped:
		return "The E-Map was not finished. Open this tab again to draw it."
	}
	return "Drawing the E-Map…"
}

// Tables implements page.Tabulator.
func (v *view) Tables() []page.Table {
	return []page.Table{{Label: "Cities", Rows: func() [][]any {
		rows := [][]any{{"keyword", "posts", "x", "y", "landmass"}}
		for _, city := range v.atlas().Cities {
			rows = append(rows, []any{city.Keyword, city.Posts, int(city.At.X + 0.5), int(city.At.Y + 0.5), city.Landmass})
		}
		return rows
	}}, {Label: "Rivers", Rows: func() [][]any {
		atlas, rows := v.atlas(), [][]any{{"from", "to", "reposts"}}
		for _, river := range atlas.Rivers {
			rows = append(rows, []any{atlas.Cities[river.From].Keyword, atlas.Cities[river.To].Keyword, river.Reposts})
		}
		return rows
	}}}
}
