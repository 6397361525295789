package engine

import (
	"errors"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/task"
)

func TestATimelineWithoutPeaksHasTheSameCountsAndFetchesNothing(t *testing.T) {
	posts := sampleInOrder(4000)
	e := engineWith(posts...)
	e.data.Host.Asset = func(name string) ([]byte, error) { panic("fetched " + name) }
	want := ask(t, engineWith(posts...), api.TimelineRequest{})
	want.Peaks = nil
	want.Copied = nil
	if diff := cmp.Diff(want, ask(t, e, api.TimelineRequest{SkipsPeaks: true})); diff != "" {
		t.Error(diff)
	}
}

func TestStoriesLetPostsInAndThenTellOfThemAll(t *testing.T) {
	posts := sampleInOrder(4000)
	request := api.StoriesRequest{Limit: 8, SkipsPlaces: true}
	e := engineWith(posts[:3000]...)
	// This readies all that the grouping needs, so that nothing else releases the lock.
	ask(t, e, api.PostsRequest{Most: 1})
	added := make(chan error, 1)
	var got any
	err := e.tasks.Run(t.Context(), nil, func(running *task.Task) (err error) {
		go func() {
			added <- e.tasks.Run(t.Context(), nil, func(*task.Task) error {
				for i := range posts[3000:] {
					e.data.Corpus.Add(&posts[3000+i])
				}
				return nil
			})
		}()
		time.Sleep(300 * time.Millisecond) // The posts wait for the lock, and the task's slice is over.
		got, err = e.answer(running, request)
		return err
	})
	if err := errors.Join(err, <-added); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(ask(t, engineWith(posts...), request), got); diff != "" {
		t.Error(diff)
	}
}
