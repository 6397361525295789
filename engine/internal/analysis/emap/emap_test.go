package emap

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/terms"
	"github.com/hubbub/hubbub/engine/internal/terms/termstest"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// chatter invents posts whose words drift with time. A third of them answer an earlier one.
func chatter(seed uint64, count, words int) (posts []post.Post) {
	random := rand.New(rand.NewPCG(seed, 0))
	for i := range count {
		word := func() string {
			number := (i*words/count + random.IntN(4)) % words
			// The last letter keeps a word from being an inflection of another, as "topiced" would be.
			return fmt.Sprintf("topic%c%cx", 'a'+number/16, 'a'+number%16)
		}
		p := post.Post{ID: fmt.Sprint(i + 1), Time: int64(i) * 1000, Author: fmt.Sprint("user", random.IntN(40)), Text: word() + " the " + word()}
		if i%3 == 2 {
			p.Kind, p.Parent = post.Reply, fmt.Sprint(max(1, i-random.IntN(30)))
		}
		posts = append(posts, p)
	}
	return posts
}

func corpusOf(posts []post.Post) *corpus.Corpus {
	c := corpus.New(&text.Tokenizer{})
	for i := range posts {
		c.Add(&posts[i])
	}
	return c
}

func grow(t rapid.TB, c *corpus.Corpus, plan api.EMapPlan, past Layout) (*Map, api.EMap) {
	t.Helper()
	m, err := Build(termstest.Index(c, terms.Options{}), c.ByTime(), plan, past, func(int, int) error { return nil })
	if err != nil {
		t.Fatal(err)
	}
	return m, m.Show(m.ground, m.ground)
}

func build(t rapid.TB, posts []post.Post, plan api.EMapPlan) (*Map, api.EMap) {
	t.Helper()
	return grow(t, corpusOf(posts), plan, nil)
}

func checkGeography(t rapid.TB, drawn api.EMap) {
	t.Helper()
	for _, city := range drawn.Cities {
		if city.Posts > 0 && (!city.At.Within(drawn.Coast...) || !city.At.Within(city.Region...)) {
			t.Errorf("%s is at sea or outside its region", city.Keyword)
		}
	}
	for i, town := range drawn.Towns {
		city := drawn.Cities[town.City]
		if !town.At.Within(city.Region...) || !town.At.Within(drawn.Coast...) {
			t.Errorf("a town of %s is at sea or outside its region", city.Keyword)
		}
		bearing := func(town api.Town) float64 { return math.Atan2(town.At.Y-city.At.Y, town.At.X-city.At.X) }
		for _, other := range drawn.Towns[i+1:] {
			if other.City != town.City {
				break
			}
			isAligned := math.Abs(math.Remainder(bearing(town)-bearing(other), 2*math.Pi)) <= 15*math.Pi/180
			if isAligned && other.Span.From > town.Span.From != (distance(other.At, city.At) > distance(town.At, city.At)) {
				t.Errorf("a later town of %s is nearer than an earlier one on its bearing", city.Keyword)
			}
		}
	}
	for _, river := range drawn.Rivers {
		if !river.Course[0].Within(drawn.Cities[river.From].Region...) || !river.Course[len(river.Course)-1].Within(drawn.Cities[river.To].Region...) {
			t.Errorf("river %d to %d misses a region", river.From, river.To)
		}
		if slices.ContainsFunc(river.Course, func(at api.Spot) bool { return !at.Within(drawn.Coast...) }) {
			t.Errorf("river %d to %d crosses the sea", river.From, river.To)
		}
	}
}

func TestGeographyHoldsForWholePartAndGrownMaps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		posts := chatter(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(1, 1500).Draw(t, "posts"), rapid.IntRange(1, 150).Draw(t, "words"))
		var past Layout
		if rapid.Bool().Draw(t, "is grown") {
			earlier, _ := build(t, posts[:rapid.IntRange(1, len(posts)).Draw(t, "earlier posts")], api.EMapPlan{})
			past = earlier.Layout()
		}
		m, whole := grow(t, corpusOf(posts), api.EMapPlan{}, past)
		checkGeography(t, whole)
		first := rapid.IntRange(0, len(posts)-1).Draw(t, "first")
		part := m.Show(m.ground[first:rapid.IntRange(first, len(posts)).Draw(t, "end")], m.ground)
		checkGeography(t, part)
		for i, city := range part.Cities {
			if city.At != whole.Cities[i].At || !slices.Equal(city.BySlot, whole.Cities[i].BySlot) {
				t.Errorf("a range of time moved %s, or changed its row", city.Keyword)
			}
		}
	})
}

func TestTownsStayOffALowShore(t *testing.T) {
	for seed, words := range map[uint64]int{1: 4, 29: 6, 196: 5, 296: 9} {
		_, drawn := build(t, chatter(seed, 1500, words), api.EMapPlan{})
		checkGeography(t, drawn)
	}
}

func TestEveryCommonWordBecomesACity(t *testing.T) {
	for seed, words := range []int{1, 2, 7, 30, 70, 150} {
		if _, drawn := build(t, chatter(uint64(seed), 1200, words), api.EMapPlan{}); len(drawn.Cities) < min(words, 40) {
			t.Errorf("%d words give %d cities", words, len(drawn.Cities))
		}
	}
}

func TestLloydRelaxationSpreadsCrowdedCitiesOnly(t *testing.T) {
	l := layout{bodies: []body{{at: api.Spot{X: 100, Y: 100}, radius: 40}, {at: api.Spot{X: 110, Y: 100}, radius: 40}, {at: api.Spot{X: 500, Y: 100}, radius: 40}}}
	l.relax()
	if apart := distance(l.bodies[0].at, l.bodies[1].at); apart < 35 {
		t.Errorf("the crowded cities are only %.0f apart", apart)
	}
	if moved := distance(l.bodies[2].at, api.Spot{X: 500, Y: 100}); moved > 1e-6 {
		t.Errorf("the lone city moved by %v", moved)
	}
}

func TestFilledLandDrainsToTheSea(t *testing.T) {
	m, _ := build(t, chatter(3, 600, 30), api.EMapPlan{})
	land := slices.DeleteFunc(indices(len(m.heights)), func(cell int) bool { return m.heights[cell] <= 0 })
	filled, hollows := m.mesh.fillHollows(m.heights, land), 0
	for _, cell := range land {
		if filled[cell] < m.heights[cell] || !slices.ContainsFunc(m.mesh.neighbours[cell], func(next int) bool { return filled[next] < filled[cell] }) {
			t.Fatalf("cell %d was lowered, or has no way down", cell)
		}
		if filled[cell] > m.heights[cell] {
			hollows++
		}
	}
	if hollows == 0 {
		t.Error("there was no hollow to fill")
	}
}

func TestRiversToOneCityMerge(t *testing.T) {
	m := &Map{mesh: worldMesh(), rivers: []api.River{{From: 0, To: 2}, {From: 1, To: 2}}}
	m.heights = slices.Repeat([]float64{0.5}, len(m.mesh.cells))
	for _, at := range []api.Spot{{X: 300, Y: 430}, {X: 300, Y: 570}, {X: 900, Y: 500}} {
		m.cities = append(m.cities, city{City: api.City{At: at}})
	}
	m.routeRivers()
	first, second := m.rivers[0].Course, m.rivers[1].Course
	if half := len(second) / 2; !slices.Equal(first[len(first)-half:], second[len(second)-half:]) {
		t.Error("the lower half of the second river is not in the first one's bed")
	}
}

func TestOrderOfArrivalDoesNotMatter(t *testing.T) {
	posts := chatter(1, 600, 30)
	_, forwards := build(t, posts, api.EMapPlan{})
	slices.Reverse(posts)
	if _, backwards := build(t, posts, api.EMapPlan{}); !cmp.Equal(forwards, backwards) {
		t.Error("the maps differ")
	}
}

func TestPicksHoldWhatTheMapCounts(t *testing.T) {
	m, drawn := build(t, chatter(2, 600, 20), api.EMapPlan{})
	river, town := drawn.Rivers[0], drawn.Towns[5]
	for _, c := range []struct {
		pick api.EMapPick
		want int
	}{
		{api.EMapPick{Keyword: drawn.Cities[3].Keyword}, drawn.Cities[3].Posts},
		{api.EMapPick{Keyword: drawn.Cities[town.City].Keyword, Span: town.Span}, town.Posts},
		{api.EMapPick{Source: drawn.Cities[river.From].Keyword, Keyword: drawn.Cities[river.To].Keyword}, river.Reposts},
		{api.EMapPick{Area: []api.Spot{{}, {X: 9000}, {Y: 9000}}}, drawn.Placed},
		{api.EMapPick{Keyword: "absent"}, 0},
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
		plan                   api.EMapPlan
		cities, placed, rivers int
	}{
		"no post":      {},
		"no keyword":   {posts: []post.Post{{Text: "the @ann 12"}}},
		"one post":     {posts: []post.Post{ferry}, cities: 1, placed: 1},
		"dropped":      {posts: []post.Post{ferry}, plan: api.EMapPlan{Dropped: []string{"Ferry"}}},
		"pinned":       {posts: []post.Post{{Text: "the"}}, plan: api.EMapPlan{Pinned: []string{"the"}}, cities: 1, placed: 1},
		"plain repost": {posts: []post.Post{ferry, {ID: "2", Time: 1, Kind: post.Repost, Parent: "1"}}, cities: 1, placed: 2},
		"reply":        {posts: []post.Post{ferry, {ID: "2", Time: 1, Kind: post.Reply, Parent: "1", Text: "fog"}}, cities: 2, placed: 2, rivers: 1},
		"cycle":        {posts: []post.Post{{ID: "1", Parent: "2", Kind: post.Repost}, {ID: "2", Parent: "1", Kind: post.Repost}}},
	} {
		_, drawn := build(t, c.posts, c.plan)
		if len(drawn.Cities) != c.cities || drawn.Placed != c.placed || len(drawn.Rivers) != c.rivers {
			t.Errorf("%s: %d cities, %d placed, %d rivers", name, len(drawn.Cities), drawn.Placed, len(drawn.Rivers))
		}
		checkGeography(t, drawn)
	}
}

// stormThenRepair has one author, who turns from one word to another after a third of the time.
func stormThenRepair() (posts []post.Post) {
	for i := range 720 {
		posts = append(posts, post.Post{ID: fmt.Sprint(i + 1), Time: int64(i), Author: "ann", Text: []string{"storm", "repair", "repair"}[i/240]})
	}
	return posts
}

func TestStagesBeginWhereTheTalkChangesOrWhereTheUserSays(t *testing.T) {
	m, _ := build(t, stormThenRepair(), api.EMapPlan{})
	for _, c := range []struct {
		cuts []int64
		want string
	}{
		{nil, "0 [storm] 240 [repair] "},
		{[]int64{9000}, "0 [storm] 240 [repair] "},
		{[]int64{505, 100, 100}, "0 [storm] 100 [repair] 500 [] "},
		{[]int64{720}, "0 [repair storm] "},
	} {
		got := ""
		for _, stage := range m.Stages(c.cuts, true) {
			if got += fmt.Sprint(stage.Span.From, " ", stage.NewTerms, " "); len(stage.Coast) == 0 {
				t.Errorf("cuts %v: a stage has no land", c.cuts)
			}
		}
		if got != c.want {
			t.Errorf("cuts %v give %q, want %q", c.cuts, got, c.want)
		}
	}
}

func TestPlainRepostsCarryTheRiversWhenFewPostsAddWords(t *testing.T) {
	posts := []post.Post{{ID: "a", Text: "ferry fog"}, {ID: "b", Text: "fog"}, {ID: "c", Text: "ferry"}, {ID: "d", Text: "tide", Kind: post.Reply, Parent: "b"}}
	for i := range 50 {
		posts = append(posts, post.Post{ID: fmt.Sprint(i), Time: int64(1 + i), Kind: post.Repost, Parent: "a"})
	}
	for rule, want := range map[api.RiverRule]int{"": 50, api.ImpliedRivers: 50, api.WordedRivers: 1} {
		if _, drawn := build(t, posts, api.EMapPlan{Rivers: rule}); drawn.Rivers[0].Reposts != want || drawn.AreRiversImplied != (want > 1) {
			t.Errorf("rule %q: the largest river has %d reposts, want %d", rule, drawn.Rivers[0].Reposts, want)
		}
	}
}
