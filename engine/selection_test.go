package engine

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// timesPick picks the posts whose time is a multiple of Step.
type timesPick struct{ Step int64 }

func (timesPick) PickKind() string { return "test-times" }

func withTimesPick(e *Engine) *Engine {
	e.data.Picks = append(e.data.Picks, dataset.Pick(func(_ *task.Task, pick timesPick) (corpus.Set, error) {
		return e.data.Corpus.Where(func(id corpus.PostID) bool { return e.data.Corpus.Times[id]%pick.Step == 0 }), nil
	}))
	return e
}

var weatherWords = []string{"rain", "wind", "snow"}

// drawFilter returns a filter together with a slow, obvious test for the same condition.
func drawFilter(t *rapid.T, depth int) (api.Filter, func(post.Post) bool) {
	var filter api.Filter
	var tests []func(post.Post) bool
	uses := func(field string) bool { return rapid.IntRange(0, 3).Draw(t, field) == 3 }
	if uses("time") {
		from, to := rapid.Int64Range(1, 30).Draw(t, "from"), rapid.Int64Range(20, 80).Draw(t, "to")
		filter.Time = api.TimeRange{From: from, To: to}
		tests = append(tests, func(p post.Post) bool { return from <= p.Time && p.Time < to })
	}
	if uses("query") {
		word := rapid.SampledFrom(weatherWords).Draw(t, "word")
		filter.Query = word
		tests = append(tests, func(p post.Post) bool { return strings.Contains(p.Text, word) })
	}
	if uses("area") {
		east := float64(rapid.IntRange(0, 6).Draw(t, "east"))
		filter.Area = api.Box(-1, -1, east, 1)
		tests = append(tests, func(p post.Post) bool { return p.Location != post.Nowhere && p.Lon <= east })
	}
	if uses("pick") {
		filter.Pick = api.Picked(timesPick{Step: 3}).Pick
		tests = append(tests, func(p post.Post) bool { return p.Time%3 == 0 })
	}
	if depth > 0 {
		x, passesX := drawFilter(t, depth-1)
		y, passesY := drawFilter(t, depth-1)
		if uses("all") {
			filter.All, tests = []api.Filter{x, y}, append(tests, passesX, passesY)
		}
		if uses("any") {
			filter.Any, tests = []api.Filter{x, y}, append(tests, func(p post.Post) bool { return passesX(p) || passesY(p) })
		}
		if uses("none") {
			filter.None, tests = []api.Filter{y}, append(tests, func(p post.Post) bool { return !passesY(p) })
		}
	}
	return filter, func(p post.Post) bool {
		return !slices.ContainsFunc(tests, func(passes func(post.Post) bool) bool { return !passes(p) })
	}
}

func TestSelectionAgreesWithTestingEachPost(t *testing.T) {
	var posts []post.Post
	for i := range 70 {
		posts = append(posts, post.Post{
			ID: strconv.Itoa(i), Time: int64(i), Text: weatherWords[i%3] + " " + weatherWords[i/5%3],
			Lon: float64(i % 7), Location: post.Location(i % 2), IsContext: i%11 == 0,
		})
	}
	// One engine serves every case, so a cache that mixes filters up is caught too.
	e := withTimesPick(engineWith(posts...))
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		first, passesFirst := drawFilter(t, 2)
		second, passesSecond := drawFilter(t, 0)
		var want []corpus.PostID
		for _, p := range posts {
			if !p.IsContext && passesFirst(p) && passesSecond(p) {
				want = append(want, e.data.Corpus.Find(p.ID))
			}
		}
		var got []corpus.PostID
		err := e.tasks.Run(ctx, nil, func(running *task.Task) (err error) {
			got, err = e.data.Selected(running, api.Selection{{Owner: api.ByEvent, Filter: first}, {Owner: api.ByTime, Filter: second}})
			return err
		})
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %v, %v; want %v", got, err, want)
		}
	})
}

func TestSelectionFollowsTheData(t *testing.T) {
	e := engineWith(post.Post{ID: "a", Text: "rain"})
	check := func(want int) {
		t.Helper()
		request := api.SummaryRequest{Selection: api.Selection{{Filter: api.Filter{Query: "rain"}}}}
		if got := ask(t, e, request).Selected; got != want {
			t.Errorf("selected %d, want %d", got, want)
		}
	}
	check(1)
	e.data.Corpus.Add(&post.Post{ID: "b", Text: "more rain"})
	check(2)
	e.data.Corpus.Delete("a")
	check(1)
	ask(t, e, api.ClearRequest{})
	check(0)
}

func TestWrongFiltersAreExplained(t *testing.T) {
	e := withTimesPick(engineWith(post.Post{Text: "rain"}))
	for want, filter := range map[string]api.Filter{
		"never closed": {Any: []api.Filter{{Query: "(rain"}}},
		"unknown kind": {Pick: api.Pick{Kind: "from-a-later-version"}},
		"damaged":      {Pick: api.Pick{Kind: timesPick{}.PickKind(), Spec: "{"}},
	} {
		_, err := Ask(t.Context(), e, api.SummaryRequest{Selection: api.Selection{{Filter: filter}}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
