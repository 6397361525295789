package atlas

import (
	"slices"

	"github.com/dustin/go-humanize/english"

	"github.com/hubbub/hubbub/app/internal/figure"
	drawing "github.com/hubbub/hubbub/app/internal/figure/atlas"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

func (v *view) picked() api.AtlasPick {
	clause, _ := v.store.Selection.Clause(api.ByAtlas)
	pick, _ := api.PickOf[api.AtlasPick](clause.Filter)
	return pick
}

func (v *view) pickedAuthor() string {
	clause, _ := v.store.Selection.Clause(api.ByAuthor)
	pick, _ := api.PickOf[api.PlayerPick](clause.Filter)
	return pick.Author
}

func (v *view) cityNamed(keyword string) (api.City, bool) {
	cities := v.atlas().Cities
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
	if pick, isOnMap := api.PickOf[api.AtlasPick](clause.Filter); isOnMap {
		v.reveal(pick.Keyword)
	}
	v.store.Select(clause)
}

func (v *view) isSet(clause api.Clause) bool {
	current, _ := v.store.Selection.Clause(clause.Owner)
	return current.Filter.Pick == clause.Filter.Pick && current.Filter.Time == clause.Filter.Time
}

func (v *view) clauseOf(pick api.AtlasPick) api.Clause {
	pick.Plan = page.AtlasPlan(v.store)
	return api.Clause{Owner: api.ByAtlas, Label: v.name(pick), Filter: api.Picked(pick)}
}

func (v *view) timeClause(span api.TimeRange) api.Clause {
	return api.Clause{Owner: api.ByTime, Label: v.describeSpan(span), Filter: api.Filter{Time: span}}
}

func authorClause(author string) api.Clause {
	return api.Clause{Owner: api.ByAuthor, Label: "Player: " + author, Filter: api.Picked(api.PlayerPick{Author: author})}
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
		v.store.Deselect(api.ByAtlas)
	case hit.Author != "":
		v.toggle(authorClause(hit.Author))
	default:
		v.toggle(v.clauseOf(hit.Pick))
	}
}

// drag pans or, with the lasso or Shift, draws an area.
func (v *view) drag(drag page.Drag) {
	viewport := v.viewport()
	if v.lasso == nil && !drag.HasShift && !v.isLassoing {
		v.look(viewport.Pan(drag.By))
		return
	}
	if v.lasso == nil {
		v.lasso = []api.Spot{api.Spot(viewport.ToWorld(drag.Start))}
	}
	const leastStep, leastCorners = 6, 3
	if viewport.ToScreen(figure.Point(v.lasso[len(v.lasso)-1])).Distance(drag.At) >= leastStep {
		v.lasso = append(v.lasso, api.Spot(viewport.ToWorld(drag.At)))
	}
	if area := v.lasso; drag.IsDone {
		if v.lasso = nil; len(area) >= leastCorners {
			v.pickArea(area)
		}
	}
	v.surface.Repaint()
}

// pickArea forgets the last area's words, which would show over the new one for a moment.
func (v *view) pickArea(area []api.Spot) {
	clause := v.clauseOf(api.AtlasPick{Area: area})
	if v.isLassoing = false; !v.isSet(clause) {
		v.state().words = page.Lane[[]api.TermWeight]{}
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
	return page.Number(count) + " " + english.PluralWord(count, thing, "")
}

func (v *view) name(pick api.AtlasPick) string {
	name := "City: " + pick.Keyword
	switch {
	case len(pick.Area) > 0:
		return "Area of the E-Map"
	case pick.IsMove:
		name = "Move: " + course(pick)
	case pick.Source != "":
		name = "Flow: " + course(pick)
	case !pick.Span.IsZero():
		name = "Town: " + pick.Keyword
	}
	if pick.Span.IsZero() {
		return name
	}
	return name + ", " + v.describeSpan(pick.Span)
}

func course(pick api.AtlasPick) string { return pick.Source + " → " + pick.Keyword }

func (v *view) describeSpan(span api.TimeRange) string { return drawing.SpanLabel(span, v.store.Zone) }
