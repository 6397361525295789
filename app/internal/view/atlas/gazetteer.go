package atlas

import (
	"cmp"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	drawing "github.com/hubbub/hubbub/app/internal/figure/atlas"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// entry is a row of a list beside the map, which sets a clause.
type entry struct {
	name, detail string
	// sketch may be nil.
	sketch app.UI
	clause api.Clause
}

type list struct {
	name, note, whenEmpty string
	entries               func(*view) []entry
}

var lists = []list{
	{"Cities", "Posts over time", "No selected post has a keyword.", (*view).cities},
	{"Rivers", "Changes of keyword. Pick a city to list what flows in and out.", "No selected repost or reply leads to another keyword.", (*view).rivers},
	{"Players", "Authors, by times reposted", "No selected post is a repost or a quote.", (*view).players},
	{"Stages", "Times with a steady mix of keywords", "There are no keywords to find stages by.", (*view).stages},
}

// gazetteer offers what is on the map to the keyboard too.
func (v *view) gazetteer() app.UI {
	s := v.state()
	shown := lists[max(0, slices.IndexFunc(lists, func(l list) bool { return l.name == s.list }))]
	entries, note := shown.entries(v), shown.note
	if len(entries) == 0 && s.lane.HasReply {
		note = shown.whenEmpty
	}
	return app.Div().Class("atlas-index").Body(
		app.Div().Class("atlas-lists").Body(app.Range(lists).Slice(func(i int) app.UI {
			return page.Toggle(lists[i].name, lists[i].name == shown.name, func() {
				s.list = lists[i].name
				v.store.Render()
			})
		})),
		app.Div().Class("atlas-note").Body(
			app.Small().Text(note),
			page.Toggle("By time", s.isByTime, func() {
				s.isByTime = !s.isByTime
				v.store.Render()
			}).Title("List the earliest keywords first").Hidden(shown.name != lists[0].name),
		),
		app.Ul().Aria("label", shown.name).DataSet("list", shown.name).Body(app.Range(entries).Slice(func(i int) app.UI {
			return app.Li().Body(v.row(entries[i]))
		})),
	)
}

func (v *view) row(e entry) app.UI {
	return app.Button().Type("button").Aria("pressed", v.isSet(e.clause)).Title(e.clause.Label).
		OnClick(page.On(func() { v.toggle(e.clause) }), app.EventScope(e.clause.Label, e.clause.Filter.Key())).
		Body(e.sketch, app.Span().Text(e.name), app.Small().Text(e.detail))
}

func (v *view) cities() (entries []entry) {
	cities := slices.DeleteFunc(slices.Clone(v.atlas().Cities), func(city api.City) bool { return city.Posts == 0 })
	isByTime := v.state().isByTime
	slices.SortStableFunc(cities, func(a, b api.City) int {
		if isByTime {
			return cmp.Compare(a.Phase, b.Phase)
		}
		return cmp.Compare(b.Posts, a.Posts)
	})
	for _, city := range cities {
		entries = append(entries, entry{city.Keyword, page.Number(city.Posts), activitySketch(city), v.clauseOf(api.AtlasPick{Keyword: city.Keyword})})
	}
	return entries
}

func (v *view) rivers() (entries []entry) {
	atlas := v.atlas()
	add := func(from, to, reposts int) {
		pick := api.AtlasPick{Source: atlas.Cities[from].Keyword, Keyword: atlas.Cities[to].Keyword}
		entries = append(entries, entry{name: pick.Source + " → " + pick.Keyword, detail: page.Number(reposts), clause: v.clauseOf(pick)})
	}
	if picked := v.picked(); picked.Keyword != "" && picked.Source == "" {
		for _, link := range drawing.Touching(atlas, atlas.Links, picked.Keyword) {
			add(link.From, link.To, link.Count)
		}
		return entries
	}
	for _, river := range atlas.Rivers {
		add(river.From, river.To, river.Reposts)
	}
	return entries
}

func (v *view) players() (entries []entry) {
	for _, player := range v.atlas().Players {
		clause := api.Clause{Owner: api.ByAuthor, Label: "Player: " + player.Author, Filter: api.Picked(api.PlayerPick{Author: player.Author})}
		entries = append(entries, entry{name: player.Author, detail: page.Number(player.Reposted), clause: clause})
	}
	return entries
}

func (v *view) stages() (entries []entry) {
	for _, stage := range v.atlas().Stages {
		span := v.describeSpan(stage.Span)
		clause := api.Clause{Owner: api.ByTime, Label: span, Filter: api.Filter{Time: stage.Span}}
		entries = append(entries, entry{strings.Join(stage.Terms, ", "), strings.Join(append([]string{span}, stage.Players...), " · "), stageSketch(v.atlas(), stage), clause})
	}
	return entries
}
