package emap

import (
	"fmt"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// harbourTalk has ann go from fog to ferry and back, and bob and cy answer her.
func harbourTalk(t *testing.T) *Map {
	posts := []post.Post{
		{Author: "ann", Text: "fog"}, {Author: "ann", Text: "the fog"}, {Author: "ann", Text: "ferry"}, {Author: "ann", Text: "fog"},
		{Author: "bob", Text: "ferry", Parent: "1"}, {Author: "cy", Text: "ferry", Parent: "2"}, {Author: "bob", Text: "tide", Parent: "3"},
	}
	for i := range posts {
		posts[i].ID, posts[i].Time = fmt.Sprint(i+1), int64(1000*(i+1))
	}
	m, _ := build(t, posts, api.EMapPlan{})
	return m
}

func TestRoutesObeyTheirFilters(t *testing.T) {
	m := harbourTalk(t)
	describe := func(routes []api.Route) (text string) {
		for _, route := range routes {
			text += fmt.Sprintf("%s%s>%s:%d/%d ", route.Author, route.Pick.Source, route.Pick.Keyword, route.Count, len(route.Stops))
		}
		return text
	}
	for _, c := range []struct {
		filter                    api.RouteFilter
		pick                      string
		trajectories, connections string
	}{
		{api.RouteFilter{Most: 9}, "", "", ""},
		{api.RouteFilter{Mode: api.Aggregated, Most: 9}, "", "fog>ferry:1/2 ferry>fog:1/2 ferry>tide:1/2 ", "fog>ferry:2/2 ferry>tide:1/2 "},
		{api.RouteFilter{Mode: api.Aggregated, Most: 9, Least: 2}, "", "", "fog>ferry:2/2 "},
		{api.RouteFilter{Mode: api.Aggregated, Most: 9}, "tide", "ferry>tide:1/2 ", "ferry>tide:1/2 "},
		{api.RouteFilter{Mode: api.Individual, Most: 9}, "", "ann>:2/3 bob>:1/2 ", "fog>ferry:1/2 fog>ferry:1/2 ferry>tide:1/2 "},
		{api.RouteFilter{Mode: api.Individual, Most: 1}, "", "ann>:2/3 ", "fog>ferry:1/2 "},
		{api.RouteFilter{Mode: api.Individual, Most: 9, Least: 2}, "", "ann>:2/3 ", ""},
		{api.RouteFilter{Mode: api.Individual, Most: 9}, "tide", "bob>:1/2 ", "ferry>tide:1/2 "},
	} {
		pick := api.EMapPick{Keyword: c.pick}
		if got := describe(m.Trajectories(m.ground, pick, c.filter)); got != c.trajectories {
			t.Errorf("%+v at %q: trajectories %q, want %q", c.filter, c.pick, got, c.trajectories)
		}
		if got := describe(m.Connections(m.ground, pick, c.filter)); got != c.connections {
			t.Errorf("%+v at %q: connections %q, want %q", c.filter, c.pick, got, c.connections)
		}
	}
}

func TestPickingARouteSelectsThePostsThatItCounts(t *testing.T) {
	m, _ := build(t, chatter(4, 900, 20), api.EMapPlan{})
	aggregated, individual := api.RouteFilter{Mode: api.Aggregated, Most: 20}, api.RouteFilter{Mode: api.Individual, Most: 20}
	all := api.EMapPick{}
	for _, routes := range [][]api.Route{m.Trajectories(m.ground, all, aggregated), m.Connections(m.ground, all, aggregated), m.Connections(m.ground, all, individual)} {
		if len(routes) != 20 {
			t.Fatalf("%d routes, want 20", len(routes))
		}
		for _, route := range routes {
			if got := len(m.Picked(route.Pick).Filter(m.ground)); got != route.Count {
				t.Errorf("%+v selects %d posts, want %d", route.Pick, got, route.Count)
			}
		}
	}
}

func TestJourneyJoinsARunOfPostsIntoOneVisit(t *testing.T) {
	m := harbourTalk(t)
	journeys, got := m.Journeys(m.ground, []string{"ann", "nobody"}), ""
	for _, visit := range journeys[0].Visits {
		got += fmt.Sprint(visit.Keyword, " ", visit.Posts, visit.Span, " ")
	}
	if want := "fog 2 {1000 2001} ferry 1 {3000 3001} fog 1 {4000 4001} "; got != want || len(journeys[1].Visits) > 0 {
		t.Errorf("got %q, want %q and no visit by a stranger", got, want)
	}
}

func TestRelationsPutThePickBetweenItsParentsAndChildren(t *testing.T) {
	m := harbourTalk(t)
	relations, got := m.Relations(m.ground, api.EMapPick{Keyword: "ferry"}), ""
	for _, column := range [][]api.Relative{relations.Parents, relations.Selected, relations.Children} {
		for _, relative := range column {
			got += fmt.Sprint(relative.Keyword, " ", relative.Posts, " ")
		}
		got += "| "
	}
	if got, want := fmt.Sprint(got, relations.Inflows, relations.Outflows), "fog 2 | ferry 3 | tide 1 | [{0 0 2}] [{0 0 1}]"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
