package geomap

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/anomaly"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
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

func (v *view) drag(drag ui.Drag) {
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
		v.sketch = nil
		if len(ring) >= 3 {
			v.selectArea(v.areaLabel(), ring)
			v.store.ShowPicked()
		}
	}
	v.surface.Repaint()
}

func (v *view) selectArea(label string, ring []figure.Point) {
	if v.viewport.Scale == 0 {
		return
	}
	filter := api.Filter{Area: unproject(v.viewport, ring)}
	if v.isNamed() {
		filter = api.Picked(api.PlacePick{Area: filter.Area})
	}
	v.store.Select(api.Clause{Owner: api.ByArea, Label: label, Filter: filter})
}

func unproject(view figure.Viewport, ring []figure.Point) (area []api.LonLat) {
	for _, corner := range ring {
		area = append(area, basemap.Unproject(view, corner))
	}
	return area
}

// areaOf is the inverse of selectArea, for either source.
func areaOf(filter api.Filter) []api.LonLat {
	if pick, isNamed := api.PickOf[api.PlacePick](filter); isNamed {
		return pick.Area
	}
	return filter.Area
}

func (v *view) areaLabel() string {
	if v.isNamed() {
		return "Names a place in the area"
	}
	return "Area on the map"
}

func (v *view) selectView() {
	v.selectArea(v.areaLabel(), figure.Rect{W: v.viewport.Width, H: v.viewport.Height}.Corners())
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
		ring = basemap.ProjectLine(v.viewport, areaOf(clause.Filter))
	}
	if accent := v.store.Theme.Accent; ring != nil {
		f.Polygon(figure.Style{Fill: accent.Alpha(0.1), Stroke: accent, Width: 2, Dash: 5}, ring)
	}
}

func (v *view) labelAt(at figure.Point) (anomaly.Label, bool) {
	label, isHit := v.cloud.At(at)
	return label, isHit && !v.settings().HidesTerms
}

func (v *view) hover(at figure.Point) string {
	if v.tool() == lensTool && v.viewport.Scale > 0 {
		v.pointer = &at
		v.read(&v.hovered, v.viewport.ToWorld(at), anomaly.LensRadius/v.viewport.Scale)
		v.surface.Repaint()
		return ""
	}
	if v.isNamed() {
		mark, _ := v.places.layer.At(at)
		return mark.Tooltip()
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
	others := label.OtherNames(termsAnIncident)
	if others != "" {
		others = "\nWith " + others
	}
	return fmt.Sprintf("%s: %s posts%s\n%s – %s\nClick to select them", label.Anomalies[0].Label(), ui.Number(posts), others, v.when(span.From), v.when(span.To))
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
		v.store.ShowViewList(true)
	} else if v.isNamed() {
		if mark, isHit := v.places.layer.At(at); isHit {
			store.TogglePlace(v.store, mark.Place, mark.Term)
			v.store.ShowPicked()
		}
	} else if label, isHit := v.labelAt(at); isHit {
		v.togglePick(label.Anomalies)
		v.store.ShowPicked()
	}
}

func (v *view) press(_ app.Context, event app.Event) {
	if ui.HasModifier(event) {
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
		v.store.ShowViewList(true)
	case "a", "A":
		v.selectView()
	default:
		return
	}
	event.PreventDefault()
}
