package ui

import (
	"fmt"
	"slices"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/paint"
	"github.com/hubbub/hubbub/app/internal/store"
)

// Surface is a canvas that fills its parent, which needs a size and `position: relative`. A view
// makes its surfaces in New and puts their UI in its Render. All callbacks but Draw may be nil.
type Surface struct {
	Store *store.Store
	// Label is the canvas's accessible name.
	Label string
	// Draw runs in an animation frame after Repaint or a change of size. It may return nil.
	Draw func(width, height float64) *figure.Figure
	// Print returns the picture for an export, if that is to be more than what is shown.
	Print func() *figure.Figure
	// Resized runs when Width or Height has changed, the first time included.
	Resized func()
	// Hover returns the tooltip for a position, or "". Leave runs when the pointer goes.
	Hover func(at figure.Point) string
	Leave func()
	Click func(at figure.Point)
	Drag  func(drag Drag)
	// Zoom follows the wheel, a pinch or a double click.
	Zoom func(about figure.Point, factor float64)

	// Width and Height are in CSS pixels, and zero until the canvas is laid out.
	Width, Height float64

	canvas       *canvas
	isFrameAsked bool
}

// mounted lists the surfaces in the document, of which a program has one.
var mounted []*Surface

// Surfaces returns those that are on the page and have a size.
func Surfaces() []*Surface {
	return slices.DeleteFunc(slices.Clone(mounted), func(surface *Surface) bool { return surface.Width < 1 })
}

// MeasureSurfaces repaints those that a render has resized. Their observers only hear of it with the
// next frame, by when the page could have called itself idle.
func MeasureSurfaces() {
	for _, surface := range slices.Clone(mounted) {
		if surface.canvas != nil {
			surface.canvas.measure()
		}
	}
}

// UI returns the component that shows the surface.
func (s *Surface) UI() app.UI { return &canvas{surface: s} }

// Repaint draws once in a coming animation frame, however often it is called before.
func (s *Surface) Repaint() {
	if s.isFrameAsked || s.canvas == nil {
		return
	}
	s.isFrameAsked = true
	release := s.Store.Hold()
	inFrame(func() {
		defer release()
		s.isFrameAsked = false
		if s.canvas == nil || s.Width < 1 || s.Height < 1 {
			return
		}
		drawn := s.Draw(s.Width, s.Height)
		if drawn == nil {
			drawn = &figure.Figure{}
		}
		s.canvas.batch.Encode(drawn)
		play(&s.canvas.batch, s.canvas.element, s.Width, s.Height, 1)
	})
}

// play paints a batch on a canvas, at a multiple of the screen's density.
func play(batch *paint.Batch, element app.Value, width, height, magnification float64) {
	images := app.Window().Get("Array").New()
	for _, pixels := range batch.Images {
		images.Call("push", browser.BytesToJS(pixels))
	}
	app.Window().Call("hubbubPaint", element, width, height, browser.BytesToJS(batch.Numbers), browser.BytesToJS(batch.Strings), images, magnification)
}

// canvas has listeners of its own, since go-app would render all its ancestors on every event.
type canvas struct {
	app.Compo
	surface          *Surface
	element, tooltip app.Value
	batch            paint.Batch
	gesture          gesture
	cleanups         []func()
}

// CompoID makes go-app, which matches children by position, tell surfaces apart.
func (c *canvas) CompoID() string { return fmt.Sprintf("%p", c.surface) }

func (c *canvas) Render() app.UI {
	return app.Div().Class("surface").Body(
		app.Canvas().Role("img").Aria("label", c.surface.Label),
		app.Div().Class("tooltip").Aria("hidden", "true"),
	)
}

func (c *canvas) OnMount(app.Context) {
	c.element, c.tooltip = c.JSValue().Get("firstElementChild"), c.JSValue().Get("lastElementChild")
	c.surface.canvas = c
	mounted = append(mounted, c.surface)
	c.cleanups = append(c.cleanups, func() {
		at := slices.Index(mounted, c.surface)
		mounted = slices.Delete(mounted, at, at+1)
	})
	defer c.surface.Store.Render()
	c.listenToPointers()
	resized := browser.Callback(func([]app.Value) { c.measure() })
	observer := app.Window().Get("ResizeObserver").New(resized)
	observer.Call("observe", c.JSValue())
	c.cleanups = append(c.cleanups, func() { observer.Call("disconnect") }, resized.Release)
	c.measure()
	c.surface.Repaint()
}

func (c *canvas) OnDismount() {
	for _, cleanup := range c.cleanups {
		cleanup()
	}
	c.cleanups = nil
	if c.surface.canvas == c {
		c.surface.canvas = nil
	}
}

func (c *canvas) measure() {
	s := c.surface
	width, height := c.element.Get("clientWidth").Float(), c.element.Get("clientHeight").Float()
	if width == 0 || height == 0 || width == s.Width && height == s.Height {
		return
	}
	s.Width, s.Height = width, height
	if s.Resized != nil {
		s.Resized()
	}
	s.Repaint()
}
