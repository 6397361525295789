package patterns

import (
	"strconv"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	draw "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/ui"
)

// An animation takes about runTime, with frames that are neither a blur nor a wait.
const (
	runTime                     = 30 * time.Second
	shortestFrame, longestFrame = 120 * time.Millisecond, 600 * time.Millisecond
)

func (v *view) isAnimating() bool { return v.animation%2 == 1 }

// showMoment colours the map by the values of a time unit, or for draw.None by cell.
func (v *view) showMoment(unit int) {
	a, sheet := v.arrangement(), v.sheet()
	if sheet == nil || unit >= sheet.Units() {
		return
	}
	a.Moment = nil
	sheet.Moment = unit
	if unit != draw.None {
		a.Moment = new(sheet.Edges[unit])
	}
	v.repaint(v.placeMap, v.arranger, v.graph)
	v.store.Render()
}

// advance shows the next time unit. After the last, the map is coloured by cell again.
func (v *view) advance(ctx app.Context, animation int) {
	sheet := v.sheet()
	switch {
	case animation != v.animation || !v.isAnimating():
	case sheet == nil:
		v.animation++
	case sheet.Moment+1 == sheet.Units():
		v.animation++
		v.showMoment(draw.None)
	default:
		v.showMoment(sheet.Moment + 1)
		frame := max(shortestFrame, min(longestFrame, runTime/time.Duration(sheet.Units())))
		ctx.After(frame, func(ctx app.Context) { v.advance(ctx, animation) })
	}
}

// mapControls move the map through time. The slider's first stop colours it by cell.
func (v *view) mapControls(sheet *draw.Sheet) []app.UI {
	action, shown := "Animate", "by cell"
	if v.isAnimating() {
		action = "Pause"
	}
	if sheet.Moment != draw.None {
		shown = sheet.Name(draw.Times, sheet.Moment)
	}
	return []app.UI{
		app.Button().Type("button").Text(action).Aria("label", action+" the map").OnClick(func(ctx app.Context, _ app.Event) {
			v.animation++
			v.advance(ctx, v.animation)
		}),
		app.Input().Type("range").Min("0").Max(sheet.Units()).Value(strconv.Itoa(sheet.Moment-draw.None)).
			Aria("label", "Time shown on the map").Aria("valuetext", shown).
			OnInput(func(ctx app.Context, _ app.Event) { v.showMoment(ctx.JSSrc().Get("valueAsNumber").Int() + draw.None) }),
		ui.Button("By cell", func() {
			v.animation += v.animation % 2
			v.showMoment(draw.None)
		}).Disabled(sheet.Moment == draw.None),
		ui.Button("Fit", func() {
			v.arrangement().Viewport = nil
			v.placeMap.Repaint()
		}).Hidden(!v.isMapMoved()),
	}
}
