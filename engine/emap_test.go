package engine

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

func hasCity(drawn api.EMap, keywords ...string) bool {
	return slices.ContainsFunc(drawn.Cities, func(city api.City) bool { return slices.Contains(keywords, city.Keyword) })
}

func TestEMapOfCharlieHebdo(t *testing.T) {
	e := openShared(t, "events/charlie-hebdo.jsonl.gz")
	drawn := ask(t, e, api.EMapRequest{})
	if cities, rivers := len(drawn.Cities), len(drawn.Rivers); cities < 40 || cities > 100 || rivers < 5 || rivers > 10 {
		t.Fatalf("%d cities and %d rivers", cities, rivers)
	}
	if !hasCity(drawn, "paris") || !hasCity(drawn, "hostage", "hostages") {
		t.Error("paris or hostage is no city")
	}
	for _, city := range drawn.Cities {
		if city.Posts*100 > drawn.Placed*35 {
			t.Errorf("%s holds %d of %d posts", city.Keyword, city.Posts, drawn.Placed)
		}
		if text.IsStopWord(city.Keyword) || strings.ContainsAny(city.Keyword, "@/.:") || slices.Contains([]string{"rt", "http", "co", "amp", "via"}, city.Keyword) {
			t.Errorf("%q is a stop word, a handle or a piece of a link", city.Keyword)
		}
	}
	if weakest := drawn.Rivers[len(drawn.Rivers)-1]; weakest.Reposts < 100 || !drawn.AreRiversImplied {
		t.Errorf("a river rests on %d posts", weakest.Reposts)
	}
	for _, author := range []string{"RT_com", "AP", "Reuters"} {
		if !slices.ContainsFunc(drawn.Players[:5], func(player api.AuthorActivity) bool { return player.Author == author }) {
			t.Errorf("%s is not among the first five players", author)
		}
	}
}

func TestEMapOfChinesePostsWithALongTail(t *testing.T) {
	drawn := ask(t, openShared(t, "events/weibo-yaan-earthquake.csv.gz"), api.EMapRequest{})
	if !hasCity(drawn, "雅安") || !hasCity(drawn, "地震") || hasCity(drawn, "转发") {
		t.Error("the cities should include 雅安 and 地震, and not 转发")
	}
	const week = 7 * 24 * 3600 * 1000
	if start := drawn.Scale[0]; drawn.Scale[len(drawn.Scale)/2]-start > week || len(drawn.Stages) < 3 || drawn.Stages[2].Span.From-start > week {
		t.Error("the tail flattens the colours or the stages")
	}
}

func TestEMapGrowsUnderAFeed(t *testing.T) {
	withFeed(t, api.StartFeedRequest{Keep: 150}, func(e *liveEngine) {
		places, minute := map[string]api.Spot{}, 0
		for _, topic := range []string{"fog", "ferry", "tide", "gull", "quay"} {
			var frames []string
			for i := range 60 {
				frames = append(frames, framed(minute, fmt.Sprint([]string{topic, topic, "harbour"}[i%3], " ", minute)))
				minute++
			}
			e.send(frames...)
			drawn := ask(e.t, e.Engine, api.EMapRequest{})
			if !hasCity(drawn, topic) || !hasCity(drawn, "harbour") || !drawn.IsGrowing {
				e.t.Errorf("%s or harbour is no city of a growing map", topic)
			}
			for _, city := range drawn.Cities {
				if at, isOld := places[city.Keyword]; isOld && at != city.At {
					e.t.Errorf("%s moved when %s came", city.Keyword, topic)
				}
				places[city.Keyword] = city.At
			}
		}
		if status := e.send(); status.Expired == 0 {
			e.t.Error("no post expired, so the map never had to outlast its corpus")
		}
		afresh := ask(e.t, e.Engine, api.EMapRequest{Plan: api.EMapPlan{Edition: 1}})
		if first := afresh.Cities[0]; first.At == places[first.Keyword] {
			e.t.Error("a new edition has the old layout")
		}
	})
}

func TestEMapOfFilesIgnoresEarlierMaps(t *testing.T) {
	var posts []post.Post
	for i := range 300 {
		posts = append(posts, post.Post{ID: fmt.Sprint(i + 1), Time: int64(i), Text: []string{"fog", "ferry fog", "tide", "gull tide"}[i/75]})
	}
	e := engineWith(posts[:100]...)
	ask(t, e, api.EMapRequest{})
	for i := range posts[100:] {
		e.data.Corpus.Add(&posts[100+i])
	}
	if !cmp.Equal(ask(t, e, api.EMapRequest{}), ask(t, engineWith(posts...), api.EMapRequest{})) {
		t.Error("a look at the first posts changed the map of all")
	}
}

func TestEMapRefusesAnUnknownRuleForRivers(t *testing.T) {
	if _, err := Ask(t.Context(), engineWith(), api.EMapRequest{Plan: api.EMapPlan{Rivers: "wet"}}); err == nil || !strings.Contains(err.Error(), `"wet"`) {
		t.Errorf("got %v", err)
	}
}
