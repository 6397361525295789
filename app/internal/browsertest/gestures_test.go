//go:build !js

package browsertest

import (
	"fmt"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// spot is a position in the window, in CSS pixels.
type spot struct{ x, y float64 }

// within returns the spot at these shares of an element's width and height.
func (p *tab) within(selector string, across, down float64) spot {
	p.Helper()
	box := evaluate[[]float64](p, fmt.Sprintf(
		`(({x, y, width, height}) => [x, y, width, height])(document.querySelector(%q).getBoundingClientRect())`, selector))
	return spot{box[0] + box[2]*across, box[1] + box[3]*down}
}

func (p *tab) hover(at spot) {
	p.Helper()
	p.do(chromedp.MouseEvent(chromedp.MouseMoved, at.x, at.y))
}

func (p *tab) click(at spot) {
	p.Helper()
	p.do(chromedp.MouseEvent(chromedp.MouseMoved, at.x, at.y), chromedp.MouseClickXY(at.x, at.y))
}

// drag presses at the first spot, passes through the others, and lets go at the last.
func (p *tab) drag(path ...spot) {
	p.Helper()
	held := func(event *input.DispatchMouseEventParams) { event.Button, event.Buttons = input.MouseButtonLeft, 1 }
	first, last := path[0], path[len(path)-1]
	steps := []chromedp.Action[chromedp.Void]{chromedp.MouseEvent(chromedp.MousePressed, first.x, first.y, held, chromedp.ClickCount(1))}
	for _, at := range path[1:] {
		steps = append(steps, chromedp.MouseEvent(chromedp.MouseMoved, at.x, at.y, held))
	}
	p.do(append(steps, chromedp.MouseEvent(chromedp.MouseReleased, last.x, last.y, chromedp.ButtonLeft, chromedp.ClickCount(1)))...)
}

// wheel turns the wheel by some pixels: -300 doubles the scale.
func (p *tab) wheel(at spot, pixels float64) {
	p.Helper()
	p.do(chromedp.MouseEvent(input.DispatchMouseEventType("mouseWheel"), at.x, at.y,
		// The protocol insists on both deltas, and a zero would be left out.
		func(event *input.DispatchMouseEventParams) { event.DeltaX, event.DeltaY = 0.01, pixels }))
	p.awaitRepaint()
}
