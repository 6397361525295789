// Package geomap is the Map tab: anomalies as a term cloud over the posts and the base map.
package geomap

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/figure/termcloud"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// state outlives the component, so the map is as it was left when its tab is opened again.
type state struct {
	extent    page.Lane[api.Extent]
	anomalies page.Lane[api.Anomalies]
	outlines  page.Lane[[]api.Outline]

	cloud        termcloud.Cloud
	outlineLayer basemap.OutlineLayer
	// The posts are drawn in this order: all of them, dots over their heat, and those of the picked label.
	posts, dots, picked postLayer
	hovered, pinned     lens
	tiles               tiles
}

type view struct {
	app.Compo
	*state
	store   *page.Store
	surface *page.Surface
	slider  *slider
	shelf   shelf

	viewport figure.Viewport
	flight   *flight
	moving   page.Debouncer
	// sketch is the outline being dragged, and pointer is where the pointer is, if on the map.
	sketch  []figure.Point
	pointer *figure.Point
}

// New returns the Map tab.
func New(store *page.Store) app.UI {
	v := &view{state: page.Kept[state](store), store: store, slider: newSlider(store)}
	v.surface = &page.Surface{
		Store: store, Label: "Map of unusual terms", Draw: v.draw, Resized: v.reframe,
		Hover: v.hover, Leave: v.leave, Click: v.click, Drag: v.drag, Zoom: v.zoom,
	}
	return v
}

func (v *view) OnMount(ctx app.Context) { v.store.Watch(ctx, v.refresh) }

func (v *view) OnDismount() { v.slider.playing = nil }

func (v *view) Render() app.UI {
	if reason := v.whyEmpty(); reason != "" {
		return app.Div().Class("geomap").Body(page.Explanation(reason))
	}
	return app.Div().Class("geomap").Body(
		v.toolbar(),
		app.Div().Class("geomap-canvas").DataSet("tool", toolNames[v.tool()]).Body(
			app.Div().Class("geomap-keys").Role("application").TabIndex(0).Aria("label", keysHelp).OnKeyDown(v.press).Body(v.surface.UI()),
			v.zoomButtons(),
		),
		v.slider.render(),
		app.Div().Class("geomap-side").Body(v.pinnedPanel(), v.list()),
	)
}

func (v *view) whyEmpty() string {
	if !v.extent.HasReply || v.extent.Reply.Located > 0 || len(v.outlines.Reply) > 0 {
		return ""
	}
	return "None of these posts has a position, so there is nothing to map. Open posts with coordinates, " +
		"such as a CSV file with latitude and longitude columns, or with the names of places."
}

// refresh asks for the anomalies last, so that the posts are on the map while they are sought.
func (v *view) refresh() {
	v.outlines.Ask(v.store, api.OutlinesRequest{}, func(outlines []api.Outline) {
		v.outlineLayer = basemap.NewOutlineLayer(outlines)
		v.surface.Repaint()
	})
	v.extent.Ask(v.store, api.ExtentRequest{}, func(api.Extent) { v.refresh() })
	if !v.extent.HasReply {
		return
	}
	v.reframe()
	v.slider.refresh()
	v.readPinned()
	s := v.settings()
	v.anomalies.Ask(v.store, api.AnomaliesRequest{
		Selection: v.store.Selection.Without(api.ByAnomaly, api.ByArea), Settings: s.detector(),
		Hidden: s.Hidden, HidesPlaces: s.HidesPlaces, Most: termcloud.MostAnomalies,
	}, func(reply api.Anomalies) {
		v.cloud = termcloud.New(reply.Anomalies)
		v.surface.Repaint()
	})
}

func (v *view) draw(width, height float64) *figure.Figure {
	if v.viewport.Scale == 0 {
		return nil
	}
	v.fly()
	theme, ground := v.store.Theme, page.Basemap(v.store)
	f, placer := &figure.Figure{Width: width, Height: height}, &figure.Placer{}
	placer.Take(figure.Rect{X: width - zoomButtonsWidth, W: zoomButtonsWidth, H: zoomButtonsHeight})
	ground.Ground(f, v.viewport, theme)
	hasTiles := v.drawTiles(f, placer)
	v.outlineLayer.Draw(f, v.viewport, theme)
	v.drawPosts(f, placer)
	if center, radius, isPinned := v.pinnedCircle(); isPinned && f.Bounds().Contains(center) {
		placer.Take(termcloud.Card(f, center, radius))
	}
	if !v.settings().HidesTerms {
		pick := v.pick()
		v.cloud.Spare(ground)
		v.cloud.Draw(f, v.viewport, theme, placer, func(label termcloud.Label) bool { return isPicked(pick, label.Anomalies) })
	}
	v.outlineLayer.Names(f, v.viewport, theme, placer)
	if !hasTiles {
		ground.Names(f, v.viewport, theme, placer)
	}
	v.drawArea(f)
	switch {
	case v.pointer == nil:
	case v.tool() == lensTool:
		v.drawHoveredLens(f)
	case !v.settings().HidesTerms:
		v.cloud.Anchors(f, v.viewport, theme, *v.pointer)
	}
	return f
}
