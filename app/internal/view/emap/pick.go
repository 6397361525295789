package emap

import (
	"slices"

	"github.com/dustin/go-humanize/english"

	"github.com/hubbub/hubbub/app/internal/figure"
	drawing "github.com/hubbub/hubbub/app/internal/figure/emap"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

func (v *view) picked() api.EMapPick {
	clause, _ := v.store.Selection.Clause(api.ByEMap)
	pick, _ := api.PickOf[api.EMapPick](clause.Filter)
	return pick
}

func (v *view) pickedAuthor() string {
	clause, _ := v.store.Selection.Clause(api.ByAuthor)
	pick, _ := api.PickOf[api.AuthorPick](clause.Filter)
	return pick.Author
}

func (v *view) cityNamed(keyword string) (api.City, bool) {
	cities := v.emap().Cities
	if at := slices.IndexFunc(cities, func(city api.City) bool { return city.Keyword == keyword }); at >= 0 {
		return cities[at], true
	}
	return api.City{}, false
}

// toggle sets a clause, or removes it if it is already set.
func (v *view) toggle(clause api.Clause) {
	if v.isSet(clause) {
		v.store.Deselect(clause.Owner)
		return
	}
	if pick, isOnMap := api.PickOf[api.EMapPick](clause.Filter); isOnMap {
		v.reveal(pick.Keyword)
	}
	v.store.Select(clause)
}

func (v *view) isSet(clause api.Clause) bool {
	current, _ := v.store.Selection.Clause(clause.Owner)
	return current.Filter.Pick == clause.Filter.Pick && current.Filter.Time == clause.Filter.Time
}

func (v *view) clauseOf(pick api.EMapPick) api.Clause {
	pick.Plan = store.EMapPlan(v.store)
	return api.Clause{Owner: api.ByEMap, Label: v.name(pick), Filter: api.Picked(pick)}
}

func (v *view) timeClause(span api.TimeRange) api.Clause {
	return api.Clause{Owner: api.ByTime, Label: v.describeSpan(span), Filter: api.Filter{Time: span}}
}

func authorClause(author string) api.Clause {
	return api.Clause{Owner: api.ByAuthor, Label: "Player: " + author, Filter: api.Picked(api.AuthorPick{Author: author})}
}

func (v *view) hit(at figure.Point) (drawing.Hit, bool) {
	if v.state().motion.sheet == nil {
		return drawing.Hit{}, false
	}
	return v.scene().At(at)
}

func (v *view) click(at figure.Point) {
	switch hit, isHit := v.hit(at); {
	case !isHit:
		v.store.Deselect(api.ByEMap)
	case hit.Author != "":
		v.toggle(authorClause(hit.Author))
	default:
		v.toggle(v.clauseOf(hit.Pick))
		v.store.ShowPicked()
	}
}

// drag pans or, with the lasso or Shift, draws an area.
func (v *view) drag(drag ui.Drag) {
	viewport := v.viewport()
	if v.lasso == nil && !drag.HasShift && !v.isLassoing {
		v.look(viewport.Pan(drag.By))
		return
	}
	if v.lasso == nil {
		v.lasso = []api.Spot{api.Spot(viewport.ToWorld(drag.Start))}
	}
	const minStep, minCorners = 6, 3
	if viewport.ToScreen(figure.Point(v.lasso[len(v.lasso)-1])).Distance(drag.At) >= minStep {
		v.lasso = append(v.lasso, api.Spot(viewport.ToWorld(drag.At)))
	}
	if area := v.lasso; drag.IsDone {
		v.lasso = nil
		if len(area) >= minCorners {
			v.pickArea(area)
		}
	}
	v.surface.Repaint()
}

// pickArea forgets the last area's words, which would show over the new one for a moment.
func (v *view) pickArea(area []api.Spot) {
	clause := v.clauseOf(api.EMapPick{Area: area})
	v.isLassoing = false
	if !v.isSet(clause) {
		v.state().words = store.Query[[]api.TermWeight]{}
	}
	v.store.Select(clause)
}

func (v *view) explain(at figure.Point) string {
	hit, isHit := v.hit(at)
	switch {
	case !isHit:
		return ""
	case hit.Author != "":
		return "Trajectory of " + hit.Author + "\n" + counted(hit.Count, "move")
	}
	return v.name(hit.Pick) + "\n" + counted(hit.Count, "post")
}

func counted(count int, thing string) string {
	return ui.Number(count) + " " + english.PluralWord(count, thing, "")
}

func (v *view) name(pick api.EMapPick) string {
	name := "City: " + v.label(pick.Keyword)
	switch {
	case len(pick.Area) > 0:
		return "Area of the E-Map"
	case pick.IsMove:
		name = "Move: " + v.course(pick)
	case pick.Source != "":
		name = "Flow: " + v.course(pick)
	case !pick.Span.IsZero():
		name = "Town: " + v.label(pick.Keyword)
	}
	if pick.Span.IsZero() {
		return name
	}
	return name + ", " + v.describeSpan(pick.Span)
}

func (v *view) course(pick api.EMapPick) string {
	return v.label(pick.Source) + " → " + v.label(pick.Keyword)
}

// label is a keyword as people write it, if it is on the map.
func (v *view) label(keyword string) string {
	if city, isKnown := v.cityNamed(keyword); isKnown {
		return city.Label()
	}
	return keyword
}

func (v *view) describeSpan(span api.TimeRange) string { return drawing.SpanLabel(span, v.store.Zone) }
