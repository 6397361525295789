package engine

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
)

func TestEveryFrameIsAccountedForWhateverItsNeighbours(t *testing.T) {
	deep := strings.Repeat("[", 300) + strings.Repeat("]", 300)
	// Each frame has # where its number goes.
	kinds := []struct {
		frame                      string
		posts, notices, unreadable int
	}{
		{`{"id":"a#","time":"2024-05-01T10:00:00Z","text":"ebb #"}`, 1, 0, 0},
		{`{"created_at":"2024-05-01T10:00:00Z","body":"flow #"}`, 1, 0, 0},
		{`[{"id":"b#","time":"2024-05-01T10:00:00Z","text":"fog #"},{"type":"ping"}]`, 1, 1, 0},
		{`{"did":"did:example:a","time_us":1700000000000000,"commit":{"collection":"app.bsky.feed.post","rkey":"#","record":{"text":""}}}`, 1, 0, 0},
		{`{"did":"did:example:a","time_us":1700000000000000,"commit":{"collection":"app.bsky.feed.like"}}`, 0, 1, 0},
		{`{"stream":["public"],"event":"delete","payload":"#"}`, 0, 1, 0},
		{`{"type":"heartbeat","time":"2024-05-01T10:00:00Z"}`, 0, 1, 0},
		{"pong", 0, 1, 0},
		{"[]", 0, 1, 0},
		{`{"type":"tick","time":"2024-05-01T10:00:00Z"}`, 0, 0, 1},
		{deep, 0, 0, 1},
		{`{"a":` + deep + `}`, 0, 0, 1},
		{"[1,2]", 0, 0, 1},
		{"{}", 0, 1, 0},
		{`{"cut`, 0, 0, 1},
	}
	random := rand.New(rand.NewPCG(1, 2))
	withFeed(t, api.StartFeedRequest{}, func(e *liveEngine) {
		var posts, notices, unreadable int
		for batch := range 150 {
			var frames []string
			for i := range 1 + random.IntN(6) {
				kind := kinds[random.IntN(len(kinds))]
				frames = append(frames, strings.ReplaceAll(kind.frame, "#", fmt.Sprint(10*batch+i)))
				posts += kind.posts
				notices += kind.notices
				unreadable += kind.unreadable
			}
			got := e.send(frames...)
			if got.Posts != posts || got.Notices != notices || got.Unreadable != unreadable || e.data.Corpus.Count() != posts {
				t.Errorf("want %d posts, %d notices and %d unreadable, got %+v after %.120q", posts, notices, unreadable, got, frames)
				return
			}
		}
	})
}
