package geomap

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/figure/termcloud"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// tool is what the pointer does.
type tool uint8

const (
	panTool tool = iota
	boxTool
	lassoTool
	lensTool
)

var toolNames = [...]string{panTool: "Pan", boxTool: "Box", lassoTool: "Lasso", lensTool: "Lens"}

const (
	// lassoStep is the least distance in pixels between the corners of a lasso.
	lassoStep = 6
	keyStep   = 80
	keysHelp  = "Map. Arrows pan, plus and minus zoom, Enter pins the lens in the middle, A selects all in view."
)

func (v *view) tool() tool { return min(v.settings().Tool, lensTool) }

func (v *view) drag(drag page.Drag) {
	v.pointer = nil
	switch {
	case v.tool() == lassoTool:
		if v.sketch == nil {
			v.sketch = []figure.Point{drag.Start}
		}
		if drag.At.Distance(v.sketch[len(v.sketch)-1]) >= lassoStep {
			v.sketch = append(v.sketch, drag.At)
		}
	case v.tool() == boxTool || drag.HasShift || v.sketch != nil:
		v.sketch = figure.Between(drag.Start, drag.At).Corners()
	default:
		v.moveTo(basemap.Pan(v.viewport, drag.By))
		return
	}
	if ring := v.sketch; drag.IsDone {
		if v.sketch = nil; len(ring) >= 3 {
			v.selectArea("Area on the map", ring)
		}
	}
	v.surface.Repaint()
}

func (v *view) selectArea(label string, ring []figure.Point) {
	if v.viewport.Scale == 0 {
		return
	}
	clause := api.Clause{Owner: api.ByArea, Label: label}
	for _, corner := range ring {
		clause.Filter.Area = append(clause.Filter.Area, basemap.Unproject(v.viewport, corner))
	}
	v.store.Select(clause)
}

func (v *view) selectView() {
	v.selectArea("Area on the map", figure.Rect{W: v.viewport.Width, H: v.viewport.Height}.Corners())
}

// drawArea outlines the area being dragged, or else the selected one.
func (v *view) drawArea(f *figure.Figure) {
	ring := v.sketch
	if ring == nil {
		if center, radius, isPinned := v.pinnedCircle(); isPinned {
			v.pinned.draw(f, center, radius, v.store.Summary.Selected, v.store.Theme)
			return
		}
		clause, _ := v.store.Selection.Clause(api.ByArea)
		ring = basemap.ProjectLine(v.viewport, clause.Filter.Area)
	}
	if accent := v.store.Theme.Accent; ring != nil {
		f.Polygon(figure.Style{Fill: accent.Alpha(0.1), Stroke: accent, Width: 2, Dash: 5}, ring)
	}
}

func (v *view) labelAt(at figure.Point) (termcloud.Label, bool) {
	label, isHit := v.cloud.At(at)
	return label, isHit && !v.settings().HidesTerms
}

func (v *view) hover(at figure.Point) string {
	if v.tool() == lensTool && v.viewport.Scale > 0 {
		v.pointer = &at
		v.read(&v.hovered, v.viewport.ToWorld(at), termcloud.LensRadius/v.viewport.Scale)
		v.surface.Repaint()
		return ""
	}
	label, isHit := v.labelAt(at)
	if !isHit {
		v.leave()
		return ""
	}
	v.pointer = &at
	v.surface.Repaint()
	posts, span := 0, label.Anomalies[0].Histogram.Span
	for _, anomaly := range label.Anomalies {
		posts += anomaly.Posts
		span = api.TimeRange{From: min(span.From, anomaly.Histogram.Span.From), To: max(span.To, anomaly.Histogram.Span.To)}
	}
	return fmt.Sprintf("%s: %s posts\n%s – %s\nClick to select them", label.Term(), page.Number(posts), v.when(span.From), v.when(span.To))
}

func (v *view) leave() {
	if v.pointer != nil {
		v.pointer = nil
		v.surface.Repaint()
	}
}

func (v *view) click(at figure.Point) {
	if v.tool() == lensTool {
		v.togglePin(at)
	} else if label, isHit := v.labelAt(at); isHit {
		v.togglePick(label.Anomalies)
	}
}

func (v *view) press(_ app.Context, event app.Event) {
	if page.HasModifier(event) {
		return
	}
	pan := func(x, y float64) { v.moveTo(basemap.Pan(v.viewport, figure.Point{X: x, Y: y})) }
	switch event.Get("key").String() {
	case "ArrowLeft":
		pan(keyStep, 0)
	case "ArrowRight":
		pan(-keyStep, 0)
	case "ArrowUp":
		pan(0, keyStep)
	case "ArrowDown":
		pan(0, -keyStep)
	case "+", "=":
		v.zoom(v.middle(), 2)
	case "-":
		v.zoom(v.middle(), 0.5)
	case "Enter":
		v.togglePin(v.middle())
	case "a", "A":
		v.selectView()
	default:
		return
	}
	event.PreventDefault()
}
