// Package geomap is the Map tab: anomalies as a term cloud over the posts and the base map.
package geomap

import (
	"slices"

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
	density   page.Lane[api.Density]
	outlines  page.Lane[[]api.Outline]
	lensTerms page.Lane[[]api.TermWeight]

	viewport figure.Viewport
	// isMoved is set once the user has chosen a view, after which new posts do not refit it.
	isMoved bool
	tool    tool

	cloud      termcloud.Cloud
	incidents  []incident
	layer      basemap.DensityLayer
	layerTheme figure.Theme
}

type view struct {
	app.Compo
	*state
	store   *page.Store
	surface *page.Surface
	// sketch is the outline being dragged, and lens is where the pointer holds the lens, if anywhere.
	sketch []figure.Point
	lens   *figure.Point
}

// New returns the Map tab.
func New(store *page.Store) app.UI {
	v := &view{state: page.Kept[state](store), store: store}
	v.surface = &page.Surface{
		Store: store, Label: "Map of unusual terms", Draw: v.draw, Resized: v.reframe,
		Hover: v.hover, Leave: v.leave, Click: v.click, Drag: v.drag, Zoom: v.zoom,
	}
	return v
}

func (v *view) OnMount(ctx app.Context) { v.store.Watch(ctx, v.refresh) }

func (v *view) Render() app.UI {
	return app.Div().Class("geomap").Body(
		v.toolbar(),
		app.Div().Class("geomap-canvas").Body(v.surface.UI(), v.zoomButtons()),
		v.list(),
		page.Explanation(v.whyEmpty()),
	)
}

func (v *view) whyEmpty() string {
	if !v.extent.HasReply || v.extent.Reply.Located > 0 || len(v.outlines.Reply) > 0 {
		return ""
	}
	return "None of these posts has a position, so there is nothing to map. Open posts with coordinates, " +
		"such as a CSV file with latitude and longitude columns, or with the names of places."
}

func (v *view) refresh() {
	v.extent.Ask(v.store, api.ExtentRequest{}, func(api.Extent) { v.reframe() })
	v.outlines.Ask(v.store, api.OutlinesRequest{}, func([]api.Outline) { v.surface.Repaint() })
	v.anomalies.Ask(v.store, api.AnomaliesRequest{
		Selection: v.store.Selection.Without(api.ByAnomaly, api.ByArea), Settings: v.settings().detector(), Most: termcloud.MostAnomalies,
	}, func(api.Anomalies) { v.arrange() })
	v.arrange()
	v.reframe()
}

// arrange makes the cloud and the list from the anomalies that the user has not hidden.
func (v *view) arrange() {
	hidden := v.settings().Hidden
	shown := slices.DeleteFunc(slices.Clone(v.anomalies.Reply.Anomalies), func(a api.Anomaly) bool { return slices.Contains(hidden, a.Term) })
	v.cloud, v.incidents = termcloud.New(shown), groupIncidents(shown, v.settings().detector())
	v.surface.Repaint()
}

// reframe brings the viewport, and the picture of the posts in it, up to date.
func (v *view) reframe() {
	width, height := v.surface.Width, v.surface.Height
	if width == 0 || !v.extent.HasReply {
		return
	}
	if v.viewport.Width, v.viewport.Height = width, height; !v.isMoved {
		v.viewport = basemap.Fit(v.extent.Reply, width, height)
	}
	if s := v.settings(); !s.HidesPosts {
		v.density.Ask(v.store, api.DensityRequest{
			Selection: v.store.Selection.Without(api.ByArea), Frame: basemap.FrameOf(v.viewport), IsHeat: s.IsHeat,
		}, func(api.Density) {
			v.colorPosts()
			v.surface.Repaint()
		})
	}
	v.surface.Repaint()
}

func (v *view) colorPosts() {
	v.layer, v.layerTheme = basemap.NewDensityLayer(v.density.Reply, v.store.Theme), v.store.Theme
}

func (v *view) draw(width, height float64) *figure.Figure {
	if v.viewport.Scale == 0 {
		return nil
	}
	theme, ground, s := v.store.Theme, page.Basemap(v.store), v.settings()
	f, placer := figure.New(width, height, theme.Sea), &figure.Placer{}
	placer.Take(figure.Rect{X: width - zoomButtonsWidth, W: zoomButtonsWidth, H: zoomButtonsHeight})
	ground.Ground(f, v.viewport, theme)
	basemap.Outlines(f, v.viewport, theme, v.outlines.Reply)
	if !s.HidesPosts && v.density.HasReply {
		if v.layerTheme != theme {
			v.colorPosts()
		}
		v.layer.Draw(f, v.viewport)
		v.layer.Legend(f, theme, placer)
	}
	v.drawArea(f)
	basemap.Furniture(f, v.viewport, theme, placer)
	if !s.HidesTerms {
		pick := v.pick()
		v.cloud.Draw(f, v.viewport, theme, placer, func(label termcloud.Label) bool { return isPicked(pick, label.Anomalies) })
	}
	ground.Names(f, v.viewport, theme, placer)
	if v.lens != nil {
		termcloud.Lens(f, *v.lens, v.lensTerms.Reply, theme)
	}
	return f
}

// drawArea outlines the area being dragged, or else the selected one.
func (v *view) drawArea(f *figure.Figure) {
	ring := v.sketch
	if clause, isSet := v.store.Selection.Clause(api.ByArea); isSet && ring == nil {
		for _, corner := range clause.Filter.Area {
			ring = append(ring, basemap.Project(v.viewport, corner))
		}
	}
	if accent := v.store.Theme.Accent; ring != nil {
		f.Polygon(figure.Style{Fill: accent.Alpha(0.1), Stroke: accent, Width: 2, Dash: 5}, ring)
	}
}
