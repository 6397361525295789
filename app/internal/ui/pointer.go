package ui

import (
	"fmt"
	"math"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
	"github.com/hubbub/hubbub/app/internal/figure"
)

// Drag is one step of a drag, which began at Start and has just moved By.
type Drag struct {
	Start, At, By figure.Point
	HasShift      bool
	IsDone        bool
}

type gesture struct {
	// pointers holds the position of each one that is down.
	pointers               map[int]figure.Point
	start                  figure.Point
	isDragging, isPinching bool
}

// dragThreshold is how far a press may move, in pixels, and still be a click. A finger gets more, also so
// that the browser can take a swipe for scrolling before it has selected anything.
func dragThreshold(event app.Value) float64 {
	if event.Get("pointerType").String() == "touch" {
		return 16
	}
	return 4
}

func (c *canvas) listenToPointers() {
	c.gesture = gesture{pointers: map[int]figure.Point{}}
	for name, handle := range map[string]func(event app.Value, at figure.Point){
		"pointerdown": c.press, "pointermove": c.move, "pointerup": c.lift, "pointercancel": c.lift,
		"pointerleave": c.leave, "wheel": c.wheel, "dblclick": func(_ app.Value, at figure.Point) { c.zoom(at, 2) },
	} {
		listener := browser.Callback(func(args []app.Value) {
			handle(args[0], figure.Point{X: args[0].Get("offsetX").Float(), Y: args[0].Get("offsetY").Float()})
		})
		c.element.Call("addEventListener", name, listener, map[string]any{"passive": false})
		c.cleanups = append(c.cleanups, func() { c.element.Call("removeEventListener", name, listener) }, listener.Release)
	}
}

func (c *canvas) press(event app.Value, at figure.Point) {
	if event.Get("button").Int() != 0 {
		return
	}
	g, id := &c.gesture, event.Get("pointerId").Int()
	// A second finger ends the drag of the first.
	for _, last := range g.pointers {
		if g.isDragging {
			c.drag(event, last, last, true)
		}
	}
	g.pointers[id] = at
	g.start = at
	g.isDragging = false
	g.isPinching = len(g.pointers) > 1
	c.element.Call("setPointerCapture", id)
	c.showTooltip("", at)
}

func (c *canvas) move(event app.Value, at figure.Point) {
	g, id := &c.gesture, event.Get("pointerId").Int()
	before, isDown := g.pointers[id]
	switch {
	case !isDown:
		if hover := c.surface.Hover; hover != nil {
			c.showTooltip(hover(at), at)
		}
	case g.isPinching:
		g.pointers[id] = at
		for otherID, other := range g.pointers {
			if otherID != id && before.Distance(other) > 0 {
				c.zoom(figure.Between(at, other).Center(), at.Distance(other)/before.Distance(other))
			}
		}
	case g.isDragging || at.Distance(g.start) > dragThreshold(event):
		g.isDragging = true
		g.pointers[id] = at
		c.drag(event, before, at, false)
	}
}

func (c *canvas) lift(event app.Value, at figure.Point) {
	g, id := &c.gesture, event.Get("pointerId").Int()
	before, isDown := g.pointers[id]
	delete(g.pointers, id)
	switch {
	case !isDown || g.isPinching:
	case g.isDragging:
		c.drag(event, before, before, true)
	case c.surface.Click != nil && event.Get("type").String() == "pointerup":
		c.surface.Click(at)
	}
}

func (c *canvas) drag(event app.Value, before, at figure.Point, isDone bool) {
	if drag := c.surface.Drag; drag != nil {
		drag(Drag{c.gesture.start, at, figure.Point{X: at.X - before.X, Y: at.Y - before.Y}, event.Get("shiftKey").Bool(), isDone})
	}
}

func (c *canvas) leave(_ app.Value, at figure.Point) {
	c.showTooltip("", at)
	if c.surface.Leave != nil {
		c.surface.Leave()
	}
}

func (c *canvas) wheel(event app.Value, at figure.Point) {
	if c.surface.Zoom == nil {
		return
	}
	event.Call("preventDefault")
	pixels := event.Get("deltaY").Float()
	if isInLines := event.Get("deltaMode").Int() != 0; isInLines {
		pixels *= 33
	}
	c.zoom(at, math.Exp2(-max(-600, min(600, pixels))/300))
}

func (c *canvas) zoom(about figure.Point, factor float64) {
	c.showTooltip("", about)
	if c.surface.Zoom != nil {
		c.surface.Zoom(about, factor)
	}
}

// showTooltip opens towards the middle of the canvas, and stays inside the window.
func (c *canvas) showTooltip(text string, at figure.Point) {
	c.tooltip.Set("textContent", text)
	if text == "" {
		return
	}
	const gap, margin = 12, 4
	box := c.element.Call("getBoundingClientRect")
	offset := func(position float64, edge, extent string) float64 {
		size, origin := c.tooltip.Get("offset"+extent).Float(), box.Get(edge).Float()
		start := position + gap
		if position > c.element.Get("client"+extent).Float()/2 {
			start = position - gap - size
		}
		return max(margin-origin, min(start, app.Window().Get("inner"+extent).Float()-margin-origin-size))
	}
	c.tooltip.Get("style").Set("translate", fmt.Sprintf("%.0fpx %.0fpx", offset(at.X, "left", "Width"), offset(at.Y, "top", "Height")))
}
