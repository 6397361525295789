package engine

import (
	"slices"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/task"
)

func compact(t *testing.T, e *Engine) {
	t.Helper()
	if err := e.tasks.Run(t.Context(), nil, func(running *task.Task) error { return e.data.Compact(running) }); err != nil {
		t.Fatal(err)
	}
}

// One engine is asked everything before and after each change, so every cache is warm.
func TestAfterEachChangeEveryRequestAnswersAsAFreshEngineDoes(t *testing.T) {
	posts := sampleInOrder(4000)
	for i := range posts {
		posts[i].IsLive = true
		if i%7 == 0 && posts[i].Location == post.Nowhere {
			posts[i].Profile = []string{"Lisbon", "Oslo", "Lima"}[i%3]
		}
	}
	// Compaction sorts by time. This way it renumbers all the terms, but only the first of the rows.
	arriving := slices.Clone(posts)
	slices.Reverse(arriving[:300])
	e := engineWith(arriving[:3000]...)
	word := ask(t, e, api.TopTermsRequest{Most: 1})[0].Term
	answers(t, e, everyRequest(t, e, word))

	var stopWords api.StopWords
	check := func(change string, left []post.Post) {
		t.Helper()
		fresh := engineWith(left...)
		ask(t, fresh, api.StopWordsRequest{StopWords: stopWords})
		if diff := diffAnswers(t, fresh, e, everyRequest(t, fresh, word)); diff != "" {
			t.Fatalf("after %s: %s", change, diff)
		}
	}

	for i := range arriving[3000:] {
		e.data.Corpus.Add(&arriving[3000+i])
	}
	check("more posts", posts)

	compact(t, e)
	check("compaction", posts)

	stopWords.Added = []string{
		ask(t, e, api.AnomaliesRequest{Settings: api.DefaultAnomalySettings}).Anomalies[0].Term,
		ask(t, e, api.EMapRequest{}).Cities[0].Keyword,
		ask(t, e, api.TimelineRequest{}).Peaks[0].Terms[0],
	}
	ask(t, e, api.StopWordsRequest{StopWords: stopWords})
	check("an edit of the stop list", posts)

	expired := e.data.Corpus.Expire(2500, api.Always.From)
	check("expiry", posts[expired:])

	compact(t, e)
	check("expiry and compaction", posts[expired:])
}

// Under a feed the maps carry on from the last ones, so they cannot be compared with a fresh engine's.
func TestAStopWordLeavesTheMapsOfAFeed(t *testing.T) {
	withFeed(t, api.StartFeedRequest{}, func(e *liveEngine) {
		city := ask(e.t, e.Engine, api.EMapRequest{}).Cities[0].Keyword
		term := ask(e.t, e.Engine, api.PatternsRequest{}).SpaceInTime.Cells[0].Terms[0]
		ask(e.t, e.Engine, api.StopWordsRequest{StopWords: api.StopWords{Added: []string{city, term}}})
		if hasCity(ask(e.t, e.Engine, api.EMapRequest{}), city) {
			e.t.Errorf("%q is still a city", city)
		}
		for _, cell := range ask(e.t, e.Engine, api.PatternsRequest{}).SpaceInTime.Cells {
			if slices.Contains(cell.Terms, term) {
				e.t.Errorf("%q still labels a cell", term)
			}
		}
	}, sampleInOrder(3000)...)
}
