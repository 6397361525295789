package engine

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/internal/realdata"
)

func TestCrisesAreFoundInTheirCountries(t *testing.T) {
	listed, err := os.ReadFile(realdata.Path(t, "crises/truth.json"))
	if err != nil {
		t.Fatal(err)
	}
	var truth map[string]struct{ Country string }
	if err := json.Unmarshal(listed, &truth); err != nil {
		t.Fatal(err)
	}
	placed, posts := 0, 0
	for name, crisis := range truth {
		reply := ask(t, openShared(t, "crises/"+name), api.PlacesRequest{Most: 1})
		if first := reply.Places[0]; first.Country != crisis.Country {
			t.Errorf("%s names %s most", name, first.ID)
		}
		placed += reply.Placed
		posts += reply.Posts
	}
	t.Logf("%d of %d posts are placed", placed, posts)
	if 2*placed < posts {
		t.Error("want half of them")
	}
}

func TestAnExplosionIsNamedWhereItHappened(t *testing.T) {
	places := ask(t, openShared(t, "events/west-texas-explosion.csv.gz"), api.PlacesRequest{Most: 3}).Places
	isNearWaco := func(p api.NamedPlace) bool { return geo.Distance(p.Position, api.LonLat{Lon: -97.15, Lat: 31.55}) < 40 }
	if places[0].ID != "US/Texas" || slices.ContainsFunc(places[1:], func(p api.NamedPlace) bool { return !isNearWaco(p) }) {
		t.Errorf("the first places are %s, %s and %s", places[0].ID, places[1].ID, places[2].ID)
	}
}

// namingPosts has floods in Dresden on the first day, and a strike there and fog in Prague on the second.
func namingPosts() (posts []post.Post) {
	for i := range 90 {
		text := [...]string{"floods! %d of us in Dresden", "strike! %d of us in Dresden", "fog! %d of us in Prague"}[i/30]
		day := int64(min(1, i/30))
		posts = append(posts, post.Post{ID: fmt.Sprint("p", i), Author: fmt.Sprint("a", i), Time: day*86_400_000 + int64(i)*600_000, Text: fmt.Sprintf(text, 100+i)})
	}
	return posts
}

func TestAPlaceHasTheTermsOfItsTime(t *testing.T) {
	e := engineWith(namingPosts()...)
	for day, want := range []string{"floods", "strike"} {
		during := api.TimeRange{From: int64(day) * 86_400_000, To: int64(day+1) * 86_400_000}
		reply := ask(t, e, api.PlacesRequest{Selection: api.Selection{{Owner: api.ByTime, Filter: api.Filter{Time: during}}}, Terms: 3})
		dresden := reply.Places[slices.IndexFunc(reply.Places, func(p api.NamedPlace) bool { return p.Name == "Dresden" })]
		if len(dresden.Terms) != 1 || dresden.Terms[0].Term != want {
			t.Errorf("on day %d the terms are %v, want %s", day, dresden.Terms, want)
		}
	}
}

func TestANamedPlaceIsNoPosition(t *testing.T) {
	e := engineWith(namingPosts()...)
	for search, want := range map[string]int{"named:dresden": 60, "named:Deutschland": 60, `named:"czech republic"`: 30, "-named:germany": 30, "has:geo": 0} {
		if got := ask(t, e, api.SummaryRequest{Selection: api.Selection{{Filter: api.Filter{Query: search}}}}).Selected; got != want {
			t.Errorf("%s selects %d posts, want %d", search, got, want)
		}
	}
}

func TestPatternsOfNamedPlacesSelectWhatTheyCount(t *testing.T) {
	posts := namingPosts()
	for i, name := range []string{"Poland", "Vienna, Austria", "Bavaria"} {
		for j := range 5 {
			posts = append(posts, post.Post{ID: fmt.Sprint(name, j), Time: int64(i+j) * 7_200_000, Text: fmt.Sprint(100+j, " storks seen in ", name)})
		}
	}
	e := engineWith(posts...)
	reply := ask(t, e, api.PatternsRequest{Settings: api.PatternSettings{Places: api.NamedPlaces}})
	got := map[string]int{}
	for i, place := range reply.Places {
		got[place.Name] = ask(t, e, api.SummaryRequest{Selection: api.Selection{{Filter: api.Picked(reply.PickPlaces([]int{i}))}}}).Selected
		if isArea := len(place.Rings[0]) > 1; isArea != (place.Name == "Poland" || place.Name == "Bavaria") {
			t.Errorf("%s has %d corners", place.Name, len(place.Rings[0]))
		}
	}
	if !maps.Equal(got, map[string]int{"Dresden": 60, "Prague": 30, "Poland": 5, "Vienna": 5, "Bavaria": 5}) {
		t.Errorf("got %v: %s", got, reply.Explanation)
	}
}

func TestFarPostsDoNotShrinkACityToASpeck(t *testing.T) {
	var posts []post.Post
	for i := range 100 {
		p := post.Post{ID: fmt.Sprint("p", i), Text: "here", Location: post.AtPoint, Lon: 13.7 + float64(i%10)/100, Lat: 51 + float64(i%7)/100}
		if i >= 80 {
			p.Lon = float64(i*7%120 - 60)
		}
		posts = append(posts, p)
	}
	if extent := ask(t, engineWith(posts...), api.ExtentRequest{}); extent.W*360 < 0.08 || extent.W*360 > 0.2 {
		t.Errorf("the view is %g degrees wide", extent.W*360)
	}
}
