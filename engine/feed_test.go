package engine

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/feed"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// liveEngine is an engine whose websocket is a channel. It lives in a synctest bubble.
type liveEngine struct {
	*Engine
	t      *testing.T
	frames chan string
}

// breakOff is the frame that closes the connection.
const breakOff = "break"

func withFeed(t *testing.T, request api.StartFeedRequest, test func(e *liveEngine), loaded ...post.Post) {
	synctest.Test(t, func(t *testing.T) {
		e := &liveEngine{engineWith(loaded...), t, make(chan string)}
		e.feed.Listen = func(ctx context.Context, _, _ string, opened func(), frame func([]byte)) error {
			for opened(); ; {
				select {
				case <-ctx.Done():
					return ctx.Err()
				case text := <-e.frames:
					if text == breakOff {
						return errors.New("closed")
					}
					frame([]byte(text))
				}
			}
		}
		request.Address = "ws://127.0.0.1/"
		ask(t, e.Engine, request)
		test(e)
		ask(t, e.Engine, api.StopFeedRequest{})
		time.Sleep(time.Second)
	})
}

// send returns the status once the frames have had time to be taken in.
func (e *liveEngine) send(frames ...string) api.FeedStatus {
	for _, frame := range frames {
		e.frames <- frame
	}
	time.Sleep(time.Second)
	synctest.Wait()
	return ask(e.t, e.Engine, api.FeedStatusRequest{})
}

func (e *liveEngine) wantTexts(want ...string) {
	e.t.Helper()
	var texts []string
	for _, id := range e.data.Corpus.ByTime() {
		texts = append(texts, e.data.Corpus.Text(e.data.Corpus.Texts[id]))
	}
	if diff := cmp.Diff(want, texts); diff != "" {
		e.t.Error(diff)
	}
}

var feedEpoch = time.Date(1998, 5, 1, 0, 0, 0, 0, time.UTC)

func framed(minute int, text string) string {
	return fmt.Sprintf(`{"id":"p%d","time":%q,"author":"gull","text":%q,"kind":"post"}`, minute, feedEpoch.Add(time.Duration(minute)*time.Minute).Format(time.RFC3339), text)
}

func TestAFrameHoldsAPostAnArrayOrLinesAndEveryOneIsCounted(t *testing.T) {
	withFeed(t, api.StartFeedRequest{}, func(e *liveEngine) {
		e.send(framed(1, "one"), "["+framed(2, "two")+",\n"+framed(3, "three")+"]", framed(4, "four")+"\n"+framed(1, "one"), "<html>")
		status := e.send(`{"text":"no time"}`, framed(5, "five"))
		e.wantTexts("one", "two", "three", "four", "five")
		if status.Posts != 5 || status.Repeats != 1 || status.Unreadable != 2 || status.Problem != feed.NotPosts {
			t.Errorf("%+v", status)
		}
	})
}

func TestKeywordsKeepMatchesWithTheirRepostsEditsAndDeletions(t *testing.T) {
	event := func(operation, kind, key, record string) string {
		return fmt.Sprintf(`{"did":"did:example:a","time_us":1700000000000000,"kind":"commit","commit":{"operation":%q,"collection":"app.bsky.feed.%s","rkey":%q,`+
			`"record":{"createdAt":"2023-11-14T22:15:0%sZ",%s}}}`, operation, kind, key, key, record)
	}
	repostOf := func(key string) string {
		return `"subject":{"uri":"at://did:example:a/app.bsky.feed.post/` + key + `"}`
	}
	withFeed(t, api.StartFeedRequest{Keywords: `"high tide", fog -horn`}, func(e *liveEngine) {
		e.send(event("create", "post", "1", `"text":"High tide now"`), event("create", "post", "2", `"text":"fog horn"`),
			event("create", "post", "3", `"text":"thick fog"`), event("create", "repost", "4", repostOf("1")), event("create", "repost", "5", repostOf("2")))
		status := e.send(event("update", "post", "1", `"text":"ebb now"`), event("delete", "post", "3", `"text":""`))
		e.wantTexts("ebb now", "")
		if _, isStored := e.data.Corpus.Vocabulary.Find("horn"); isStored || status.Unwanted != 2 {
			t.Errorf("an unwanted word is stored: %v, with %+v", isStored, status)
		}
	})
	if _, err := Ask(t.Context(), engineWith(), api.StartFeedRequest{Keywords: "fog, (tide"}); err == nil || !strings.Contains(err.Error(), "“(tide”") {
		t.Errorf("wrong keywords give %v", err)
	}
}

func TestRetentionByCountKeepsFilesAndLevelsOff(t *testing.T) {
	const keep, sent = 200, 6000
	withFeed(t, api.StartFeedRequest{Keep: keep}, func(e *liveEngine) {
		var status api.FeedStatus
		for first := 0; first < sent; first += 100 {
			var frames []string
			for i := first; i < first+100; i++ {
				frames = append(frames, framed(i, fmt.Sprint("word", i)))
			}
			if status = e.send(frames...); e.data.Corpus.Rows() > 1400 || e.data.Corpus.Vocabulary.Len() > 1400 {
				t.Fatalf("%d rows and %d terms after %d posts", e.data.Corpus.Rows(), e.data.Corpus.Vocabulary.Len(), first)
			}
		}
		want := []string{"from a file"}
		for i := sent - keep; i < sent; i++ {
			want = append(want, fmt.Sprint("word", i))
		}
		if e.wantTexts(want...); status.Posts != sent || status.Expired != sent-keep {
			t.Errorf("%+v", status)
		}
	}, post.Post{Time: 1, Text: "from a file"})
}

func TestRetentionByAgeIgnoresAWrongClock(t *testing.T) {
	withFeed(t, api.StartFeedRequest{KeepFor: 10 * 60_000}, func(e *liveEngine) {
		e.send(framed(1, "old"), framed(14, "recent"))
		e.send(framed(20, "new"), framed(21, "newer"), framed(50_000_000, "from the future"))
		e.wantTexts("recent", "new", "newer", "from the future")
	})
}

func TestPausedFramesWaitAndDisconnectingTakesThemIn(t *testing.T) {
	withFeed(t, api.StartFeedRequest{}, func(e *liveEngine) {
		ask(e.t, e.Engine, api.PauseFeedRequest{IsPaused: true})
		if status := e.send(framed(1, "one"), breakOff, framed(2, "two")); status.Posts != 0 || status.WaitingFrames != 2 || status.Lag < 1000 {
			t.Errorf("while paused: %+v", status)
		}
		ask(e.t, e.Engine, api.StopFeedRequest{})
		if e.send().IsStarted {
			t.Error("the feed goes on")
		}
		e.wantTexts("one", "two")
	})
}

func TestFramesArriveWhileTheDictionaryLoads(t *testing.T) {
	withFeed(t, api.StartFeedRequest{}, func(e *liveEngine) {
		asset := e.host.Asset
		e.host.Asset = func(name string) ([]byte, error) {
			// The second send goes through only once the first frame has been queued.
			e.frames <- framed(2, "two")
			e.frames <- framed(3, "three")
			return asset(name)
		}
		e.send(framed(1, "潮水"))
		e.wantTexts("潮水", "two", "three")
	})
}

func TestClearingDiscardsWhatWasWaiting(t *testing.T) {
	withFeed(t, api.StartFeedRequest{}, func(e *liveEngine) {
		e.frames <- framed(1, "one")
		ask(e.t, e.Engine, api.ClearRequest{})
		e.send()
		e.wantTexts()
	})
}

func TestAnInterruptionLeavesAGapUnlessThePostsAreSentAgain(t *testing.T) {
	minute := func(n int) int64 { return feedEpoch.UnixMilli() + int64(n)*60_000 }
	withFeed(t, api.StartFeedRequest{}, func(e *liveEngine) {
		e.send(framed(1, "one"), framed(2, "two"), breakOff, framed(9, "nine"))
		e.send(breakOff, framed(2, "two"), framed(9, "nine"), framed(12, "twelve"))
		if diff := cmp.Diff([]api.TimeRange{{From: minute(2) + 1, To: minute(9)}}, e.feed.Gaps()); diff != "" {
			t.Error(diff)
		}
	})
}

func TestTheSamplePlaysWhole(t *testing.T) {
	withFeed(t, api.StartFeedRequest{PlaysSample: true}, func(e *liveEngine) {
		if status := e.send(); status.Posts == 0 || status.Posts > 2*feed.SampleRate {
			t.Errorf("after a second: %+v", status)
		}
		time.Sleep(time.Hour)
		if status := e.send(); status.IsStarted || e.data.Corpus.Count() != api.DefaultSamplePosts {
			t.Errorf("%d posts with %+v", e.data.Corpus.Count(), status)
		}
	})
}
