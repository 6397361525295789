// Package geomap is the Map tab. It shows the places that posts name, or where they were posted from
// with the anomalies as a term cloud.
package geomap

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/anomaly"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// state outlives the component, so the map is as it was left when its tab is opened again.
type state struct {
	extent    store.Query[api.Extent]
	anomalies store.Query[api.Anomalies]
	outlines  store.Query[[]api.Outline]

	cloud        anomaly.Cloud
	outlineLayer basemap.OutlineLayer
	// The posts are drawn in this order: all of them, dots over their heat, and those of the picked label.
	posts, dots, picked postLayer
	hovered, pinned     lens
	tiles               tiles
	places              namedState
}

type view struct {
	app.Compo
	*state
	store   *store.Store
	surface *ui.Surface
	slider  *slider
	shelf   shelf

	viewport figure.Viewport
	flight   *flight
	moving   store.Debouncer
	// sketch is the outline being dragged, and pointer is where the pointer is, if on the map.
	sketch  []figure.Point
	pointer *figure.Point
}

// New returns the Map tab.
func New(st *store.Store) app.UI {
	v := &view{state: store.ViewState[state](st), store: st, slider: newSlider(st)}
	v.surface = &ui.Surface{
		Store: st, Label: "Map of unusual terms", Draw: v.draw, Resized: v.reframe,
		Hover: v.hover, Leave: v.leave, Click: v.click, Drag: v.drag, Zoom: v.zoom,
	}
	return v
}

func (v *view) OnMount(ctx app.Context) { v.store.Watch(ctx, v.refresh) }

func (v *view) OnDismount() { v.slider.playing = nil }

func (v *view) Render() app.UI {
	if reason := v.whyEmpty(); reason != "" {
		return ui.View{Class: "geomap", Help: v.help(), Body: []app.UI{ui.Explanation(reason)}}.Render(v.store)
	}
	return ui.View{
		Class: "geomap", Tools: v.tools(), Options: append(v.options(), v.selections()), Help: v.help(),
		Body: []app.UI{
			app.Div().Class("geomap-canvas").DataSet("tool", toolNames[v.tool()]).Body(
				app.Div().Class("geomap-keys").Role("application").TabIndex(0).Aria("label", keysHelp).OnKeyDown(v.press).Body(v.surface.UI()),
				v.zoomButtons(),
			),
			v.slider.render(),
		},
		List: []app.UI{app.Div().Class("geomap-side").Body(v.pinnedPanel(), v.sideList())},
	}.Render(v.store)
}

// ListName implements store.Lister.
func (v *view) ListName() string {
	switch {
	case v.whyEmpty() != "":
		return ""
	case v.source() == postedFrom:
		return "Local events"
	}
	return "Places"
}

func (v *view) whyEmpty() string {
	if v.settings().Source != "" || v.source() != postedFrom || v.extent.Reply.Located > 0 || len(v.outlines.Reply) > 0 {
		return ""
	}
	return "None of these posts has a position or names a known place, so there is nothing to map. " +
		"Open posts with coordinates, or a GeoJSON file with the names of the places that they speak of."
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
	v.askForAllPlaces()
	if v.source() == "" {
		return
	}
	v.reframe()
	v.slider.refresh()
	v.readPinned()
	if v.isNamed() {
		v.askForPlaces()
		return
	}
	request := v.settings().Request(v.store.Selection.Without(api.ByAnomaly, api.ByArea))
	request.Most = anomaly.MaxAnomalies
	v.anomalies.AskAtRest(v.store, request, func(reply api.Anomalies) {
		v.cloud = anomaly.New(reply)
		v.surface.Repaint()
	})
}

func (v *view) draw(width, height float64) *figure.Figure {
	if v.viewport.Scale == 0 {
		return nil
	}
	v.fly()
	theme, ground := v.store.Theme, store.Basemap(v.store)
	f, placer := &figure.Figure{Width: width, Height: height}, &figure.Placer{}
	placer.Take(figure.Rect{X: width - zoomButtonsWidth, W: zoomButtonsWidth, H: zoomButtonsHeight})
	ground.Ground(f, v.viewport, theme)
	hasTiles := v.drawTiles(f, placer)
	v.outlineLayer.Draw(f, v.viewport, theme)
	if v.isNamed() {
		v.drawPlaces(f, placer)
	} else {
		v.drawPosts(f, placer)
		v.sparePinnedCard(f, placer)
		v.drawAnomalies(f, placer)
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
	case !v.settings().HidesTerms && !v.isNamed():
		v.cloud.Anchors(f, v.viewport, theme, *v.pointer)
	}
	return f
}

func (v *view) drawAnomalies(f *figure.Figure, placer *figure.Placer) {
	if !v.settings().HidesTerms {
		pick := v.pick()
		v.cloud.Spare(store.Basemap(v.store))
		v.cloud.Draw(f, v.viewport, v.store.Theme, placer, func(label anomaly.Label) bool { return isPicked(pick, label.Anomalies) })
	}
}

func (v *view) sideList() app.UI {
	if v.source() == postedFrom {
		return v.list()
	}
	return v.placeList()
}
