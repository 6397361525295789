package emap

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	drawing "github.com/hubbub/hubbub/app/internal/figure/emap"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

const earliestFirst, latestFirst, largestFirst = "earliest first", "latest first", "largest first"

// listedCities do not depend on the selected time, so that rows hold still under the brush.
func (v *view) listedCities() []api.City {
	size := func(city api.City) (posts int) {
		for _, count := range city.BySlot {
			posts += count
		}
		return posts
	}
	cities := slices.DeleteFunc(slices.Clone(v.emap().Cities), func(city api.City) bool { return size(city) == 0 })
	order := v.looks().KeywordOrder
	slices.SortStableFunc(cities, func(a, b api.City) int {
		if order == largestFirst {
			return cmp.Compare(size(b), size(a))
		}
		return cmp.Or(cmp.Compare(a.Debut, b.Debut), cmp.Compare(a.Phase, b.Phase))
	})
	if order == latestFirst {
		slices.Reverse(cities)
	}
	return cities
}

func (v *view) keywordsBody() []app.UI {
	var rows []app.UI
	for _, city := range v.listedCities() {
		rows = append(rows, v.row(v.clauseOf(api.EMapPick{Keyword: city.Keyword}), city.Label(), ui.Number(city.Posts)).DataSet("empty", city.Posts == 0))
	}
	orders := []string{earliestFirst, latestFirst, largestFirst}
	return []app.UI{
		ui.Choice("Sort by", "", orders, v.looks().KeywordOrder, func(order string) { v.change(func(l *looks) { l.KeywordOrder = order }) }),
		note("Drag across the bars to select a time."),
		app.Div().Class("emap-scroll").Body(app.Div().Class("emap-activity").Body(
			v.list("Cities", "No selected post has a keyword.", rows), app.Div().Body(v.activity.UI()),
		)),
	}
}

func (v *view) activityChart() drawing.Activity {
	return drawing.Activity{
		Cities: v.listedCities(), Scale: v.emap().Scale, Theme: v.store.Theme,
		Brush: cmp.Or(v.brush, v.growth.narrow(v.store.Selection).Time()),
	}
}

func (v *view) brushActivity(drag ui.Drag) {
	chart := v.activityChart()
	if len(chart.Cities) == 0 {
		return
	}
	v.brush = chart.Span(drag.Start.X/v.activity.Width, drag.At.X/v.activity.Width)
	if drag.IsDone {
		clause := v.timeClause(v.brush)
		v.brush = api.TimeRange{}
		v.store.Select(clause)
	}
	v.activity.Repaint()
}

// activityAt returns the town of a row and a slot, with its posts.
func (v *view) activityAt(at figure.Point) (town api.EMapPick, posts int) {
	chart, share := v.activityChart(), at.X/v.activity.Width
	if len(chart.Cities) == 0 {
		return town, 0
	}
	city := chart.Cities[max(0, min(len(chart.Cities)-1, int(at.Y/v.activity.Height*float64(len(chart.Cities)))))]
	span, posts := chart.Block(city, share)
	return api.EMapPick{Keyword: city.Keyword, Span: span}, posts
}

func (v *view) explainActivity(at figure.Point) string {
	town, posts := v.activityAt(at)
	if town.Keyword == "" {
		return ""
	}
	return v.describeSpan(town.Span) + "\n" + counted(posts, "post")
}

// clickActivity picks a block. Beside the blocks, it lets the selected time go.
func (v *view) clickActivity(at figure.Point) {
	if town, posts := v.activityAt(at); posts > 0 {
		v.toggle(v.clauseOf(town))
	} else {
		v.store.Deselect(api.ByTime)
	}
}

// cityTools act on the picked city, and offer its towns and its words to the keyboard.
func (v *view) cityTools() app.UI {
	picked, tools := v.picked(), app.Div().Class("emap-city")
	city, isKnown := v.cityNamed(picked.Keyword)
	if !isKnown || picked.Source != "" {
		return tools.Hidden(true)
	}
	emap := v.emap()
	towns := []app.UI{app.Option().Value("all").Text("All towns").Selected(picked.Span.IsZero())}
	for i, town := range emap.Towns {
		if emap.Cities[town.City].Keyword == city.Keyword {
			towns = append(towns, app.Option().Value(strconv.Itoa(i)).Text(v.describeSpan(town.Span)+" ("+ui.Number(town.Posts)+")").Selected(town.Span == picked.Span))
		}
	}
	return tools.Body(
		app.Strong().Text(city.Label()),
		ui.Button("Words", v.pickRegion).Title("Show the words of this region"),
		ui.Toggle("Pin", slices.Contains(store.EMapPlan(v.store).Pinned, city.Keyword), v.pin).Title("Keep this city, and give it every post that uses its keyword"),
		ui.Button("Drop", v.drop).Title("Make the map again without this keyword"),
		app.Select().Aria("label", "Town").OnChange(v.chooseTown).Body(towns...),
	)
}

func (v *view) chooseTown(ctx app.Context, _ app.Event) {
	pick, towns := api.EMapPick{Keyword: v.picked().Keyword}, v.emap().Towns
	if i, err := strconv.Atoi(ctx.JSSrc().Get("value").String()); err == nil && i < len(towns) {
		pick.Span = towns[i].Span
	}
	v.store.Select(v.clauseOf(pick))
}

func (v *view) pickRegion() {
	city, _ := v.cityNamed(v.picked().Keyword)
	if at := slices.IndexFunc(city.Region, func(ring []api.Spot) bool { return city.At.Within(ring) }); at >= 0 {
		v.pickArea(city.Region[at])
	}
}

func (v *view) pin() {
	keyword := v.picked().Keyword
	v.replan(func(c *api.EMapSettings) {
		others := without(c.Plan.Pinned, keyword)
		if len(others) == len(c.Plan.Pinned) {
			others = append(others, keyword)
		}
		c.Plan.Pinned = others
	})
}

func (v *view) drop() {
	keyword := v.picked().Keyword
	v.replan(func(c *api.EMapSettings) {
		c.Plan.Pinned = without(c.Plan.Pinned, keyword)
		c.Plan.Dropped = append(without(c.Plan.Dropped, keyword), keyword)
	})
}

func without(words []string, word string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(other string) bool { return other == word })
}
