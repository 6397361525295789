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
	lane  page.Lane[api.Atlas]
	words page.Lane[[]api.TermWeight]
	// lasso is the area that is being drawn.
	lasso []api.Spot
	// camera is the user's viewport. While its scale is zero, the whole map is shown.
	camera   figure.Viewport
	list     string
	isByTime bool
}

// settings are saved with a workspace.
type settings struct {
	Plan   api.AtlasPlan
	Layers drawing.Layers
	// IsFocused is set when the plan's ground is a selection that the user chose.
	IsFocused bool
}

type view struct {
	app.Compo
	store   *page.Store
	surface *page.Surface
}

// New returns the tab's content.
func New(store *page.Store) app.UI {
	v := &view{store: store}
	v.surface = &page.Surface{
		Store: store, Label: "E-Map", Hover: v.explain, Click: v.click, Zoom: v.zoom,
		Draw: func(float64, float64) *figure.Figure {
			if !v.state().lane.HasReply {
				return nil
			}
			return v.scene().Draw()
		},
		Drag: v.drag,
	}
	return v
}

func (v *view) state() *state { return page.Kept[state](v.store) }

func (v *view) settings() *settings { return page.Saved[settings](v.store, "atlas") }

func (v *view) atlas() api.Atlas { return v.state().lane.Reply }

func (v *view) OnMount(ctx app.Context) { v.store.Watch(ctx, v.refresh) }

func (v *view) refresh() {
	s, plan := v.state(), &v.settings().Plan
	if !v.settings().IsFocused {
		plan.Ground = nil
		if event, isSet := v.store.Selection.Clause(api.ByEvent); isSet {
			plan.Ground = api.Selection{event}
		}
	}
	request := api.AtlasRequest{Plan: *plan, Selection: v.store.Selection.Without(api.ByAtlas)}
	s.lane.Ask(v.store, request, func(api.Atlas) { v.surface.Repaint() })
	if len(v.picked().Area) > 0 {
		s.words.Ask(v.store, api.AtlasWordsRequest{Selection: v.store.Selection}, func([]api.TermWeight) { v.surface.Repaint() })
	}
	v.surface.Repaint()
}

func (v *view) Render() app.UI {
	return app.Div().Class("atlas").Body(
		v.toolbar(),
		app.Div().Class("atlas-map").Body(v.surface.UI(), v.zoomButtons(), page.Explanation(v.whyEmpty())),
		v.gazetteer(),
	)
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

func (v *view) home() figure.Viewport {
	return drawing.Home(v.atlas(), v.surface.Width, v.surface.Height)
}

func (v *view) scene() drawing.Scene {
	s, viewport := v.state(), v.home()
	if s.camera.Scale > 0 {
		viewport.Center, viewport.Scale = s.camera.Center, s.camera.Scale
	}
	scene := drawing.Scene{
		Atlas: v.atlas(), View: viewport, Theme: v.store.Theme, Zone: v.store.Zone,
		Layers: v.settings().Layers, Picked: v.picked(), Words: s.words.Reply,
	}
	if s.lasso != nil {
		scene.Picked, scene.Words = api.AtlasPick{Area: s.lasso}, nil
	}
	return scene
}

// look moves the camera, but never off the world.
func (v *view) look(camera figure.Viewport) {
	camera.Center = figure.Point{X: max(0, min(drawing.World.W, camera.Center.X)), Y: max(0, min(drawing.World.H, camera.Center.Y))}
	v.state().camera = camera
	v.surface.Repaint()
}

func (v *view) zoom(about figure.Point, factor float64) {
	const widest, closest = 0.8, 8
	scale := v.home().Scale
	v.look(v.scene().View.Zoom(about, factor, widest*scale, closest*scale))
}
