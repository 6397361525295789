package geomap

import (
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/figure/termcloud"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// tool is what the pointer does.
type tool int

const (
	panTool tool = iota
	boxTool
	lassoTool
	lensTool
)

var toolNames = [...]string{panTool: "Pan", boxTool: "Box", lassoTool: "Lasso", lensTool: "Lens"}

// lassoStep is the least distance in pixels between the corners of a lasso.
const lassoStep = 6

func (v *view) moveTo(viewport figure.Viewport) {
	if v.viewport.Scale > 0 {
		v.viewport, v.isMoved = viewport, true
		v.reframe()
	}
}

func (v *view) zoom(about figure.Point, factor float64) {
	v.lens = nil
	v.moveTo(basemap.Zoom(v.viewport, about, factor))
}

func (v *view) middle() figure.Point {
	return figure.Point{X: v.viewport.Width / 2, Y: v.viewport.Height / 2}
}

func (v *view) drag(drag page.Drag) {
	v.lens = nil
	switch {
	case v.tool == lassoTool:
		if v.sketch == nil {
			v.sketch = []figure.Point{drag.Start}
		}
		if drag.At.Distance(v.sketch[len(v.sketch)-1]) >= lassoStep {
			v.sketch = append(v.sketch, drag.At)
		}
	case v.tool == boxTool || drag.HasShift || v.sketch != nil:
		v.sketch = figure.Between(drag.Start, drag.At).Corners()
	default:
		v.moveTo(basemap.Pan(v.viewport, drag.By))
		return
	}
	if ring := v.sketch; drag.IsDone {
		if v.sketch = nil; len(ring) >= 3 {
			v.selectArea(ring)
		}
	}
	v.surface.Repaint()
}

func (v *view) areaClause(ring []figure.Point) api.Clause {
	clause := api.Clause{Owner: api.ByArea, Label: "Area on the map"}
	for _, corner := range ring {
		clause.Filter.Area = append(clause.Filter.Area, basemap.Unproject(v.viewport, corner))
	}
	return clause
}

func (v *view) selectArea(ring []figure.Point) {
	if v.viewport.Scale > 0 {
		v.store.Select(v.areaClause(ring))
	}
}

func (v *view) labelAt(at figure.Point) (termcloud.Label, bool) {
	label, isHit := v.cloud.At(at)
	return label, isHit && !v.settings().HidesTerms
}

func (v *view) hover(at figure.Point) string {
	if v.tool == lensTool && v.viewport.Scale > 0 {
		v.lens = &at
		v.lensTerms.Ask(v.store, api.TopTermsRequest{
			Selection: v.store.Selection.With(v.areaClause(termcloud.LensRing(at))), Most: termcloud.LensTerms,
		}, func([]api.TermWeight) { v.surface.Repaint() })
		v.surface.Repaint()
		return ""
	}
	label, isHit := v.labelAt(at)
	if !isHit {
		return ""
	}
	posts, best := 0, label.Anomalies[0]
	for _, anomaly := range label.Anomalies {
		posts += anomaly.Posts
	}
	return fmt.Sprintf("%s: %s posts\nMost unusual around %s, from %s people\nClick to select them",
		best.Term, page.Number(posts), v.when(best), page.Number(best.Authors))
}

func (v *view) leave() {
	if v.lens != nil {
		v.lens = nil
		v.surface.Repaint()
	}
}

func (v *view) click(at figure.Point) {
	if v.tool == lensTool {
		v.selectArea(termcloud.LensRing(at))
	} else if label, isHit := v.labelAt(at); isHit {
		v.togglePick(label.Anomalies)
	}
}

// pick returns the selected anomalies, or the zero value.
func (v *view) pick() api.AnomalyPick {
	clause, _ := v.store.Selection.Clause(api.ByAnomaly)
	pick, _ := api.PickOf[api.AnomalyPick](clause.Filter)
	return pick
}

func isPicked(pick api.AnomalyPick, anomalies []api.Anomaly) bool {
	return slices.ContainsFunc(anomalies, func(a api.Anomaly) bool { return a.Term == pick.Term && slices.Contains(pick.Keys, a.Key) })
}

// togglePick selects the posts of anomalies of one term, or lets them go if just those are selected.
func (v *view) togglePick(anomalies []api.Anomaly) {
	pick := api.AnomalyPick{Term: anomalies[0].Term, Settings: v.settings().detector()}
	for _, anomaly := range anomalies {
		pick.Keys = append(pick.Keys, anomaly.Key)
	}
	if before := v.pick(); before.Term == pick.Term && slices.Equal(before.Keys, pick.Keys) {
		v.store.Deselect(api.ByAnomaly)
		return
	}
	v.store.Select(api.Clause{Owner: api.ByAnomaly, Label: "On the map: " + pick.Term, Filter: api.Picked(pick)})
}
