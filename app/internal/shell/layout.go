package shell

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/ui"
)

// minViewWidth is what the tabs and a view's bar need. web/styles/frame.css keeps it as the window shrinks.
const minViewWidth = 660

// The side panel's widths, in CSS pixels.
const minSideWidth, usualSideWidth, maxSideWidth, sideWidthStep = 280, 320, 720, 20

// layout is how the user has divided the window. It suits one screen, so a workspace does not keep it.
type layout struct {
	sideWidth int
	isFolded  bool
	// isFull gives the open view the whole window, and wasFolded is isFolded from before that.
	isFull, wasFolded bool
}

func (l *layout) setFull(isFull bool) {
	if isFull == l.isFull {
		return
	}
	l.isFull = isFull
	if isFull {
		l.wasFolded = l.isFolded
		l.isFolded = true
	} else {
		l.isFolded = l.wasFolded
	}
}

func (l *layout) switches() app.UI {
	return app.Div().Class("layout-switches").Body(
		ui.Toggle("", l.isFull, func() { l.setFull(!l.isFull) }).Class("full-switch").
			Aria("label", "Full window").Title("Full window. Escape leaves it."),
		ui.Toggle("", !l.isFolded, func() { l.isFolded = !l.isFolded }).Class("side-switch").
			Aria("label", "Side panel").Title("Show or fold the side panel"),
	)
}

// splitter is the side panel's edge, which the pointer and the arrow keys move.
func (l *layout) splitter() app.UI {
	return app.Div().Class("splitter").Role("separator").TabIndex(0).Title("Drag to resize the side panel").
		Aria("label", "Width of the side panel").Aria("orientation", "vertical").
		Aria("valuemin", minSideWidth).Aria("valuemax", maxSideWidth).Aria("valuenow", l.sideWidth).
		On("pointerdown", func(ctx app.Context, event app.Event) {
			ctx.JSSrc().Call("setPointerCapture", event.Get("pointerId"))
		}).
		On("pointermove", l.dragSplitter).
		OnDblClick(ui.On(func() { l.resize(usualSideWidth) })).
		OnKeyDown(func(_ app.Context, event app.Event) {
			steps := map[string]int{"ArrowLeft": 1, "ArrowRight": -1}[event.Get("key").String()]
			l.resize(l.sideWidth + steps*sideWidthStep)
		})
}

func (l *layout) dragSplitter(ctx app.Context, event app.Event) {
	if event.Get("buttons").Int() == 0 {
		ctx.PreventUpdate()
		return
	}
	l.resize(app.Window().Get("innerWidth").Int() - event.Get("clientX").Int())
}

func (l *layout) resize(width int) {
	l.sideWidth = max(minSideWidth, min(width, maxSideWidth, app.Window().Get("innerWidth").Int()-minViewWidth))
	app.Window().Get("document").Get("documentElement").Get("style").Call("setProperty", "--side-width", fmt.Sprintf("%dpx", l.sideWidth))
}
