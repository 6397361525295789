package geomap

import (
	"math"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

const (
	// restTime is how long the map stands still before its posts are drawn anew. Until then their
	// last picture moves with it.
	restTime   = 100 * time.Millisecond
	flightTime = 450 * time.Millisecond
	// flownReaches is how many times the detector's reach the map spans after flying to an anomaly.
	flownReaches = 4
	// The corner of the canvas, in pixels, that the zoom buttons cover.
	zoomButtonsWidth, zoomButtonsHeight = 48, 104
)

// reframe brings the viewport, and the pictures of what is in it, up to date.
func (v *view) reframe() {
	width, height := v.surface.Width, v.surface.Height
	if width == 0 || v.source() == "" || v.flight != nil {
		return
	}
	if c := v.camera(); c.Scale > 0 {
		v.viewport = basemap.Restore(figure.Point{X: c.X, Y: c.Y}, c.Scale, width, height)
	} else if v.isNamed() {
		v.viewport = basemap.Fit(v.places.extent, width, height)
	} else {
		v.viewport = basemap.Fit(v.extent.Reply, width, height)
	}
	if !v.isNamed() {
		v.askForPosts()
	}
	v.askForTiles()
	v.surface.Repaint()
}

func (v *view) moveTo(viewport figure.Viewport) {
	if v.viewport.Scale == 0 {
		return
	}
	v.viewport = viewport
	v.flight = nil
	v.pointer = nil
	*v.camera() = camera{viewport.Center.X, viewport.Center.Y, viewport.Scale}
	v.moving.After(v.store, restTime, v.reframe)
	v.surface.Repaint()
}

func (v *view) zoom(about figure.Point, factor float64) {
	v.moveTo(basemap.Zoom(v.viewport, about, factor))
}

func (v *view) middle() figure.Point {
	return figure.Point{X: v.viewport.Width / 2, Y: v.viewport.Height / 2}
}

type flight struct {
	from, to figure.Viewport
	began    time.Time
}

// flyTo brings a position to the middle, and zooms in until the detector's reach fills the map.
func (v *view) flyTo(position api.LonLat) {
	at := basemap.Project(v.viewport, position)
	target := basemap.Pan(v.viewport, figure.Point{X: v.middle().X - at.X, Y: v.middle().Y - at.Y})
	wanted := min(target.Width, target.Height) / (flownReaches * v.settings().DetectorOrDefault().Kilometres)
	v.flyToView(basemap.Zoom(target, v.middle(), max(1, wanted/basemap.PixelsAKilometre(target, position.Lat))))
}

func (v *view) flyToView(target figure.Viewport) {
	from := v.viewport
	v.moveTo(target)
	if !app.Window().Call("matchMedia", "(prefers-reduced-motion: reduce)").Get("matches").Bool() {
		v.flight = &flight{from, v.viewport, time.Now()}
	}
}

// fly moves the viewport to where a flight is at this frame.
func (v *view) fly() {
	f := v.flight
	if f == nil {
		return
	}
	share := float64(time.Since(f.began)) / float64(flightTime)
	if share >= 1 {
		v.flight = nil
		v.reframe()
		return
	}
	share = share * share * (3 - 2*share)
	scale := f.from.Scale * math.Pow(f.to.Scale/f.from.Scale, share)
	// The target nears the middle at an even pace on the screen, whatever the zoom does.
	left := (1 - share) * f.from.Scale / scale
	v.viewport.Scale, v.viewport.Center = scale, figure.Point{
		X: f.to.Center.X + left*math.Remainder(f.from.Center.X-f.to.Center.X, 1), Y: f.to.Center.Y + left*(f.from.Center.Y-f.to.Center.Y),
	}
	v.surface.Repaint()
}

func (v *view) zoomButtons() app.UI {
	return app.Div().Class("geomap-zoom").Body(
		ui.Button("+", func() { v.zoom(v.middle(), 2) }).Aria("label", "Zoom in"),
		ui.Button("−", func() { v.zoom(v.middle(), 0.5) }).Aria("label", "Zoom out"),
		ui.Button("Fit", func() {
			*v.camera() = camera{}
			v.flight = nil
			v.reframe()
		}).Aria("label", "Fit the map to the posts"),
	)
}
