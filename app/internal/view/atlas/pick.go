package atlas

import (
	"github.com/dustin/go-humanize/english"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

const timeLayout = "2 Jan 15:04"

func (v *view) picked() api.AtlasPick {
	clause, _ := v.store.Selection.Clause(api.ByAtlas)
	pick, _ := api.PickOf[api.AtlasPick](clause.Filter)
	return pick
}

// toggle sets a clause, or removes it if it is already set.
func (v *view) toggle(clause api.Clause) {
	if v.isSet(clause) {
		v.store.Deselect(clause.Owner)
	} else {
		v.store.Select(clause)
	}
}

func (v *view) isSet(clause api.Clause) bool {
	current, isSet := v.store.Selection.Clause(clause.Owner)
	return isSet && current.Filter.Key() == clause.Filter.Key()
}

func (v *view) clauseOf(pick api.AtlasPick) api.Clause {
	pick.Plan = v.settings().Plan
	return api.Clause{Owner: api.ByAtlas, Label: v.name(pick), Filter: api.Picked(pick)}
}

func (v *view) click(at figure.Point) {
	if hit, isHit := v.scene().At(at); isHit {
		v.toggle(v.clauseOf(hit.Pick))
	} else {
		v.store.Deselect(api.ByAtlas)
	}
}

// drag pans or, with Shift, draws an area.
func (v *view) drag(drag page.Drag) {
	s, viewport := v.state(), v.scene().View
	if s.lasso == nil && !drag.HasShift {
		v.look(viewport.Pan(drag.By))
		return
	}
	if s.lasso == nil {
		s.lasso = []api.Spot{api.Spot(viewport.ToWorld(drag.Start))}
	}
	const leastStep, leastCorners = 6, 3
	if viewport.ToScreen(figure.Point(s.lasso[len(s.lasso)-1])).Distance(drag.At) >= leastStep {
		s.lasso = append(s.lasso, api.Spot(viewport.ToWorld(drag.At)))
	}
	if area := s.lasso; drag.IsDone {
		if s.lasso = nil; len(area) >= leastCorners {
			v.store.Select(v.clauseOf(api.AtlasPick{Area: area}))
		}
	}
	v.surface.Repaint()
}

func (v *view) explain(at figure.Point) string {
	hit, isHit := v.scene().At(at)
	if !isHit {
		return ""
	}
	return v.name(hit.Pick) + "\n" + page.Number(hit.Posts) + " " + english.PluralWord(hit.Posts, "post", "")
}

func (v *view) name(pick api.AtlasPick) string {
	switch {
	case len(pick.Area) > 0:
		return "Area of the E-Map"
	case pick.Source != "":
		return "Flow: " + pick.Source + " → " + pick.Keyword
	case !pick.Span.IsZero():
		return "Town: " + pick.Keyword + ", " + v.describeSpan(pick.Span)
	}
	return "City: " + pick.Keyword
}

func (v *view) describeSpan(span api.TimeRange) string {
	from, to := v.store.Time(span.From), v.store.Time(span.To)
	layout := timeLayout
	if from.Year() != to.Year() {
		layout = "2 Jan 2006"
	} else if from.YearDay() == to.YearDay() {
		layout = "15:04"
	}
	return from.Format(timeLayout) + " to " + to.Format(layout+" MST")
}
