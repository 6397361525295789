package emap

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// chatter invents posts whose words drift with time. A third of them answer an earlier one.
func chatter(seed uint64, count, words int) (posts []post.Post) {
	random := rand.New(rand.NewPCG(seed, 0))
	for i := range count {
		word := func() string {
			number := (i*words/count + random.IntN(4)) % words
			return fmt.Sprintf("topic%c%c", 'a'+number/16, 'a'+number%16)
		}
		p := post.Post{ID: fmt.Sprint(i + 1), Time: int64(i) * 1000, Author: fmt.Sprint("user", random.IntN(40)), Text: word() + " the " + word()}
		if i%3 == 2 {
			p.Kind, p.Parent = post.Reply, fmt.Sprint(max(1, i-random.IntN(30)))
		}
		posts = append(posts, p)
	}
	return posts
}

func build(t *testing.T, posts []post.Post, plan api.AtlasPlan) (*Map, api.Atlas) {
	t.Helper()
	c := corpus.New(&text.Tokenizer{})
	for i := range posts {
		c.Add(&posts[i])
	}
	m, err := Build(c, c.ByTime(), plan, func(int, int) error { return nil })
	if err != nil {
		t.Fatal(err)
	}
	return m, m.Show(c.ByTime())
}

func checkGeography(t *testing.T, atlas api.Atlas) {
	t.Helper()
	for _, city := range atlas.Cities {
		if city.Posts > 0 && (!city.At.Within(atlas.Coast...) || !city.At.Within(city.Region...)) {
			t.Errorf("%s is at sea or outside its region", city.Keyword)
		}
	}
	for _, town := range atlas.Towns {
		if city := atlas.Cities[town.City]; !town.At.Within(city.Region...) || !town.At.Within(atlas.Coast...) {
			t.Errorf("a town of %s is at sea or outside its region", city.Keyword)
		}
	}
	for _, river := range atlas.Rivers {
		if river.Course[0] != atlas.Cities[river.From].At || river.Course[len(river.Course)-1] != atlas.Cities[river.To].At {
			t.Errorf("river %d to %d misses a city", river.From, river.To)
		}
		if slices.ContainsFunc(river.Course, func(at api.Spot) bool { return !at.Within(atlas.Coast...) }) {
			t.Errorf("river %d to %d crosses the sea", river.From, river.To)
		}
	}
}

func TestGeographyHoldsForWholeAndPart(t *testing.T) {
	for seed, words := range []int{1, 2, 7, 30, 70, 150} {
		m, whole := build(t, chatter(uint64(seed), 1200, words), api.AtlasPlan{})
		if len(whole.Cities) < min(words, 40) {
			t.Errorf("%d words give %d cities", words, len(whole.Cities))
		}
		part := m.Show(m.ground[300:500])
		checkGeography(t, whole)
		checkGeography(t, part)
		for i, city := range part.Cities {
			if city.At != whole.Cities[i].At {
				t.Errorf("a filter moved %s", city.Keyword)
			}
		}
	}
}

func TestOrderOfArrivalDoesNotMatter(t *testing.T) {
	posts := chatter(1, 600, 30)
	_, forwards := build(t, posts, api.AtlasPlan{})
	slices.Reverse(posts)
	if _, backwards := build(t, posts, api.AtlasPlan{}); !cmp.Equal(forwards, backwards) {
		t.Error("the maps differ")
	}
}

func TestPicksHoldWhatTheMapCounts(t *testing.T) {
	m, atlas := build(t, chatter(2, 600, 20), api.AtlasPlan{})
	river, town := atlas.Rivers[0], atlas.Towns[5]
	for _, c := range []struct {
		pick api.AtlasPick
		want int
	}{
		{api.AtlasPick{Keyword: atlas.Cities[3].Keyword}, atlas.Cities[3].Posts},
		{api.AtlasPick{Keyword: atlas.Cities[town.City].Keyword, Span: town.Span}, town.Posts},
		{api.AtlasPick{Source: atlas.Cities[river.From].Keyword, Keyword: atlas.Cities[river.To].Keyword}, river.Reposts},
		{api.AtlasPick{Area: []api.Spot{{}, {X: 9000}, {Y: 9000}}}, atlas.Placed},
		{api.AtlasPick{Keyword: "absent"}, 0},
	} {
		if got := len(m.Picked(c.pick).Filter(m.ground)); got != c.want {
			t.Errorf("%+v: %d posts, want %d", c.pick, got, c.want)
		}
	}
}

func TestSmallInputs(t *testing.T) {
	ferry := post.Post{ID: "1", Author: "ann", Text: "ferry"}
	for name, c := range map[string]struct {
		posts                  []post.Post
		plan                   api.AtlasPlan
		cities, placed, rivers int
	}{
		"no post":      {},
		"no keyword":   {posts: []post.Post{{Text: "the @ann 12"}}},
		"one post":     {posts: []post.Post{ferry}, cities: 1, placed: 1},
		"dropped":      {posts: []post.Post{ferry}, plan: api.AtlasPlan{Dropped: []string{"Ferry"}}},
		"pinned":       {posts: []post.Post{{Text: "the"}}, plan: api.AtlasPlan{Pinned: []string{"the"}}, cities: 1, placed: 1},
		"plain repost": {posts: []post.Post{ferry, {ID: "2", Time: 1, Kind: post.Repost, Parent: "1"}}, cities: 1, placed: 2},
		"reply":        {posts: []post.Post{ferry, {ID: "2", Time: 1, Kind: post.Reply, Parent: "1", Text: "fog"}}, cities: 2, placed: 2, rivers: 1},
		"cycle":        {posts: []post.Post{{ID: "1", Parent: "2", Kind: post.Repost}, {ID: "2", Parent: "1", Kind: post.Repost}}},
	} {
		_, atlas := build(t, c.posts, c.plan)
		if len(atlas.Cities) != c.cities || atlas.Placed != c.placed || len(atlas.Rivers) != c.rivers {
			t.Errorf("%s: %d cities, %d placed, %d rivers", name, len(atlas.Cities), atlas.Placed, len(atlas.Rivers))
		}
		checkGeography(t, atlas)
	}
}

func TestStageBeginsWhereTheTalkChanges(t *testing.T) {
	var posts []post.Post
	for i := range 720 {
		posts = append(posts, post.Post{ID: fmt.Sprint(i + 1), Time: int64(i), Author: "ann", Text: []string{"storm", "repair", "repair"}[i/240]})
	}
	_, atlas := build(t, posts, api.AtlasPlan{})
	if stages := atlas.Stages; len(stages) != 2 || stages[1].Span.From != 240 || stages[1].Terms[0] != "repair" {
		t.Errorf("got %d stages, the first until %d", len(stages), stages[0].Span.To)
	}
	if want := []api.Passage{{From: 1, To: 0, Count: 1}}; !slices.Equal(atlas.Moves, want) {
		t.Errorf("moves = %v, want %v", atlas.Moves, want)
	}
}
