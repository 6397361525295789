package feed

import (
	"context"
	"slices"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/query"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// intake moves one feed's frames from its queue into the corpus, and drops what has grown too old.
type intake struct {
	// releaseTerms is called, with the lock, once the last batch is in.
	releaseTerms func()
	controller   *Controller
	data         *dataset.Dataset
	source       *Feed
	hangUp       context.CancelFunc
	keywords     *query.Query
	keep         int
	keepFor      int64

	// clock is how far the posts' own times have come, and newest the latest time of the last batch.
	clock, newest int64
	// isCurrent tells a feed of today's posts from a replay of old ones.
	isCurrent bool
	// gap is the interruption that awaits its first new post, in the time of day.
	gap api.TimeRange
}

const (
	// NotPosts is the problem of a feed whose frames cannot be used.
	NotPosts = "a frame held JSON that is not a post with a time and a text"
	// currentWithin is how close to now, in milliseconds, the posts of a current feed are written.
	currentWithin = 10 * 60 * 1000
	maxGaps       = 1000
)

// run goes on until the feed has ended and its queue is empty.
func (in *intake) run(ended <-chan struct{}) {
	defer in.source.Update(func(status *api.FeedStatus) { status.IsStarted = false })
	defer in.locked(func(*task.Task) error {
		in.releaseTerms()
		return nil
	})
	for isLast := false; !isLast; {
		select {
		case <-ended:
			isLast = true
			in.source.Update(func(status *api.FeedStatus) { status.IsPaused = false })
		case <-time.After(batchInterval):
		}
		for in.takeBatch() {
			in.data.Host.Yield()
		}
	}
}

// takeBatch reports whether more is waiting.
func (in *intake) takeBatch() bool {
	batch, found := in.source.Take()
	if found {
		read := readChanges(batch)
		in.locked(func(*task.Task) error { return in.store(batch, read) })
	}
	in.locked(in.retain)
	return found && in.source.HasBacklog()
}

// locked does work under the engine's lock, unless the data has been cleared since the feed began.
func (in *intake) locked(work func(*task.Task) error) {
	err := in.controller.Tasks.Run(context.Background(), nil, func(t *task.Task) error {
		if in.controller.isClosed {
			return nil
		}
		return work(t)
	})
	if err != nil {
		in.source.Update(func(status *api.FeedStatus) { status.Problem = err.Error() })
	}
}

func (in *intake) store(batch Batch, read *changes) error {
	if in.data.IsMemoryShort() {
		in.hangUp()
		in.source.Update(func(status *api.FeedStatus) { status.MissedFrames += batch.Frames })
		return dataset.ErrMemoryShort
	}
	// A server that sends known posts again has gone back far enough.
	isResent := read.beginsWithKnownPost(in.data.Corpus)
	if in.keywords != nil {
		read.filter(in.keywords, in.data.Corpus)
	}
	// Storing may wait for the Chinese dictionary, and frames must be able to arrive meanwhile.
	times, repeats, unwanted := read.apply(in.data.Corpus)
	in.source.Update(func(status *api.FeedStatus) {
		status.Posts += len(times)
		status.Repeats += repeats
		status.Unwanted += unwanted
		status.Notices += read.notices
		if read.unreadable > 0 {
			status.Unreadable += read.unreadable
			status.Problem = NotPosts
		}
	})
	if !batch.GapFrom.IsZero() {
		if in.gap.IsZero() {
			in.gap.From = batch.GapFrom.UnixMilli()
		}
		in.gap.To = batch.Sent.UnixMilli()
	}
	if isResent {
		in.gap = api.TimeRange{}
	}
	if len(times) > 0 {
		in.advance(times)
	}
	return nil
}

// advance follows the times of a batch's new posts. It trusts their median, since each is set by
// its author's device, and one wrong clock must not expire all the rest.
func (in *intake) advance(times []int64) {
	now := time.Now().UnixMilli()
	median := times[len(times)/2]
	in.isCurrent = in.isCurrent || max(now-median, median-now) < currentWithin
	gap := in.gap
	if !gap.IsZero() && !in.isCurrent {
		gap = api.TimeRange{From: in.newest + 1, To: times[0]}
	}
	if gap.Duration() > 0 && in.newest != 0 {
		in.controller.gaps = append(slices.Clone(in.controller.gaps[max(0, len(in.controller.gaps)+1-maxGaps):]), gap)
	}
	in.gap = api.TimeRange{}
	in.newest = times[len(times)-1]
	in.clock = max(in.clock, min(now, median))
}

// retain expires posts at once, but frees their memory only when they outnumber the living, since
// that means rebuilding the corpus and all that is derived from it.
func (in *intake) retain(t *task.Task) error {
	const minRetired = 1000
	oldest := api.Always.From
	if in.source.Status().IsPaused {
		return nil
	}
	if in.isCurrent {
		in.clock = time.Now().UnixMilli()
	}
	if in.keepFor > 0 {
		oldest = in.clock - in.keepFor
	}
	expired := in.data.Corpus.Expire(in.keep, oldest)
	in.source.Update(func(status *api.FeedStatus) { status.Expired += expired })
	if in.data.Corpus.Retired() < max(minRetired, in.data.Corpus.Count()) {
		return nil
	}
	return in.data.Compact(t)
}
