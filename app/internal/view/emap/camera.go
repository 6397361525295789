package emap

import (
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	drawing "github.com/hubbub/hubbub/app/internal/figure/emap"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// buttonsBox is where web/styles/emap.css puts the buttons on the map.
var buttonsBox = figure.Rect{W: 40, H: 88}

func (v *view) drawMap(float64, float64) *figure.Figure {
	motion := &v.state().motion
	if motion.sheet == nil {
		return nil
	}
	now, scene := time.Now(), v.scene()
	scene.Sheet = motion.at(now)
	v.growOn(now)
	if v.growth != nil || scene.Sheet != motion.sheet {
		v.surface.Repaint()
	}
	return scene.Draw()
}

func (v *view) scene() drawing.Scene {
	s, l := v.state(), v.looks()
	scene := drawing.Scene{
		Sheet: s.motion.sheet, View: v.viewport(), Theme: v.store.Theme, Zone: v.store.Zone, Layers: l.Layers,
		Routes: v.routes(), Journey: v.journey(), Picked: v.picked(), Words: s.words.Reply, Covered: buttonsBox,
	}
	if v.growth != nil {
		scene.Caption = v.describeSpan(s.motion.span)
	}
	if v.lasso != nil {
		scene.Picked = api.EMapPick{Area: v.lasso}
		scene.Words = nil
	}
	return scene
}

func (v *view) home() figure.Viewport {
	return drawing.Home(v.emap(), v.surface.Width, v.surface.Height)
}

func (v *view) viewport() figure.Viewport {
	viewport := v.home()
	if l := v.looks(); l.Scale > 0 {
		viewport.Center, viewport.Scale = l.Center, l.Scale
	}
	return viewport
}

// look moves the camera, but never off the world.
func (v *view) look(camera figure.Viewport) {
	l := v.looks()
	l.Center, l.Scale = figure.Point{X: max(0, min(drawing.World.W, camera.Center.X)), Y: max(0, min(drawing.World.H, camera.Center.Y))}, camera.Scale
	v.surface.Repaint()
}

func (v *view) zoom(about figure.Point, factor float64) {
	const widest, closest = 0.8, 8
	scale := v.home().Scale
	v.look(v.viewport().Zoom(about, factor, widest*scale, closest*scale))
}

// reveal pans to a city that was picked from a list, if it is out of sight.
func (v *view) reveal(keyword string) {
	viewport := v.viewport()
	if city, isKnown := v.cityNamed(keyword); isKnown && !viewport.World().Contains(figure.Point(city.At)) {
		viewport.Center = figure.Point(city.At)
		v.look(viewport)
	}
}

func (v *view) mapButtons() app.UI {
	const step = 1.6
	zoomBy := func(factor float64) func() {
		return func() {
			viewport := v.viewport()
			v.zoom(viewport.ToScreen(viewport.Center), factor)
		}
	}
	named := func(button app.HTMLButton, name, help string) app.UI { return button.Aria("label", name).Title(help) }
	return app.Div().Class("emap-buttons").Body(
		named(ui.Button("+", zoomBy(step)), "Zoom in", "Zoom in"),
		named(ui.Button("−", zoomBy(1/step)), "Zoom out", "Zoom out"),
		ui.Button("Fit", func() { v.look(figure.Viewport{}) }).Title("Show the whole map"),
	)
}
