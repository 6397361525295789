package emap

import (
	"cmp"
	"slices"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

const (
	keywordsPanel, flowsPanel, relationsPanel, authorsPanel = "Keywords", "Flows", "Relations", "Players"
	mostReposted, mostTravelled                             = "most reposted", "most travelled"
)

// ListName implements store.Lister.
func (v *view) ListName() string { return "Topics" }

// panel holds the linked views, which offer what is on the map to the keyboard too.
func (v *view) panel() []app.UI {
	names := []string{keywordsPanel, flowsPanel, relationsPanel, authorsPanel}
	shown := max(0, slices.Index(names, v.looks().Panel))
	body := [...]func() []app.UI{v.keywordsBody, v.flowsBody, v.relationsBody, v.authorsBody}[shown]
	return []app.UI{app.Div().Class("emap-panel").Body(
		app.Div().Class("segments", "emap-tabs").Body(app.Range(names).Slice(func(i int) app.UI {
			return ui.Toggle(names[i], i == shown, func() { v.change(func(l *looks) { l.Panel = names[i] }) })
		})),
		// Each body has a place of its own, or go-app would turn one's controls into another's.
		app.Range(names).Slice(func(i int) app.UI {
			section := app.Div().Class("emap-section").DataSet("panel", names[i]).Hidden(i != shown)
			if i == shown {
				return section.Body(body()...)
			}
			return section
		}),
		v.cityTools(),
	)}
}

// clauseButton sets a clause, and shows whether it is set.
func (v *view) clauseButton(clause api.Clause) app.HTMLButton {
	return app.Button().Type("button").Aria("pressed", v.isSet(clause)).Title(clause.Label).
		OnClick(ui.On(func() { v.toggle(clause) }), app.EventScope(clause.Filter.Pick.Spec, clause.Filter.Time))
}

func (v *view) row(clause api.Clause, name, detail string) app.HTMLLi {
	return app.Li().Body(v.clauseButton(clause).Body(app.Span().Text(name), app.Small().Text(detail)))
}

func (v *view) list(name, whenEmpty string, rows []app.UI) app.UI {
	if len(rows) == 0 && v.state().query.HasReply {
		rows = append(rows, app.Li().Body(note(whenEmpty)))
	}
	return app.Ul().Aria("label", name).Body(rows...)
}

func note(text string) app.HTMLSmall { return app.Small().Class("emap-note").Text(text) }

func (v *view) flowsBody() []app.UI {
	emap, routes, l := v.emap(), v.routes(), v.looks()
	var rivers []app.UI
	for _, river := range emap.Rivers {
		pick := api.EMapPick{Source: emap.Cities[river.From].Keyword, Keyword: emap.Cities[river.To].Keyword}
		rivers = append(rivers, v.row(v.clauseOf(pick), v.course(pick), ui.Number(river.Reposts)))
	}
	routeList := func(name string, filter api.RouteFilter, routes []api.Route) app.UI {
		if filter.Mode == "" {
			return note("Switch them on under Options.")
		}
		var rows []app.UI
		for _, route := range routes {
			if route.Author != "" {
				rows = append(rows, v.row(authorClause(route.Author), route.Author, ui.Number(route.Count)))
			} else {
				rows = append(rows, v.row(v.clauseOf(route.Pick), v.course(route.Pick), ui.Number(route.Count)))
			}
		}
		return v.list(name, "None passes the filters.", rows)
	}
	return []app.UI{app.Div().Class("emap-scroll").Body(
		app.H3().Text("Rivers"), v.list("Rivers", "No selected repost or reply leads to another keyword.", rivers),
		app.H3().Text("Trajectories"), routeList("Trajectories", l.Trajectories, routes.Trajectories),
		app.H3().Text("Connections"), routeList("Connections", l.Connections, routes.Connections),
	)}
}

func (v *view) authorsBody() []app.UI {
	order := cmp.Or(v.looks().PlayerOrder, mostReposted)
	var rows []app.UI
	whenEmpty := "No selected post is a repost or a quote."
	if order == mostTravelled {
		whenEmpty = "No author of the selected posts wrote in two cities."
		for _, journey := range v.state().travellers.Reply {
			rows = append(rows, v.row(authorClause(journey.Author), journey.Author, counted(journey.Moves, "move")))
		}
	} else {
		for _, author := range v.emap().Players {
			rows = append(rows, v.row(authorClause(author.Author), author.Author, counted(author.Posts, "post")+" · ↻ "+ui.Number(author.Reposted)))
		}
	}
	return []app.UI{
		ui.Choice("Sort by", "", []string{mostReposted, mostTravelled}, order, func(order string) { v.change(func(l *looks) { l.PlayerOrder = order }) }),
		note("Pick one to follow their visits."),
		app.Div().Class("emap-scroll").Body(v.list("Players", whenEmpty, rows)),
	}
}
