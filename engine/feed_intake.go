package engine

import (
	"context"
	"slices"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/feed"
	"github.com/hubbub/hubbub/engine/internal/query"
)

// intake moves one feed's frames from its queue into the corpus, and drops what has grown too old.
type intake struct {
	engine   *Engine
	state    *feedState
	source   *feed.Feed
	hangUp   context.CancelFunc
	keywords *query.Query
	keep     int
	keepFor  int64

	// clock is how far the posts' own times have come, and newest the latest time of the last batch.
	clock, newest int64
	// isCurrent tells a feed of today's posts from a replay of old ones.
	isCurrent bool
	// gap is the interruption that awaits its first new post, in the time of day.
	gap api.TimeRange
}

const (
	notPosts = "a frame held JSON that is not a post with a time and a text"
	// currentWithin is how close to now, in milliseconds, the posts of a current feed are written.
	currentWithin = 10 * 60 * 1000
	mostGaps      = 1000
)

// run goes on until the feed has ended and its queue is empty.
func (in *intake) run(ended <-chan struct{}) {
	defer in.source.Update(func(status *api.FeedStatus) { status.IsStarted = false })
	for isLast := false; !isLast; {
		select {
		case <-ended:
			isLast = true
			in.source.Update(func(status *api.FeedStatus) { status.IsPaused = false })
		case <-time.After(batchInterval):
		}
		for in.takeBatch() {
			in.engine.yield()
		}
	}
}

// takeBatch reports whether more is waiting.
func (in *intake) takeBatch() bool {
	batch, found := in.source.Take()
	if found {
		read, report := readChanges(batch.Lines)
		in.turn(func(*task) error { return in.store(batch, read, report) })
	}
	in.turn(in.retain)
	return found && in.source.HasBacklog()
}

// turn does work on the engine, unless the data has been cleared since the feed began.
func (in *intake) turn(work func(*task) error) {
	err := in.engine.run(context.Background(), nil, func(t *task) error {
		if stateOf[feedState](in.engine) != in.state {
			return nil
		}
		return work(t)
	})
	if err != nil {
		in.source.Update(func(status *api.FeedStatus) { status.Problem = err.Error() })
	}
}

func (in *intake) store(batch feed.Batch, read *changes, report api.FileReport) error {
	if in.engine.isMemoryShort() {
		in.hangUp()
		in.source.Update(func(status *api.FeedStatus) { status.MissedFrames += batch.Frames })
		return errMemoryShort
	}
	// A server that sends known posts again has gone back far enough.
	isResent := read.beginsWithKnownPost(in.engine.corpus)
	if in.keywords != nil {
		read.sift(in.keywords, in.engine.corpus)
	}
	// Storing may wait for the Chinese dictionary, and frames must be able to arrive meanwhile.
	times, repeats, unwanted := read.apply(in.engine.corpus)
	in.source.Update(func(status *api.FeedStatus) {
		status.Posts, status.Repeats, status.Unwanted = status.Posts+len(times), status.Repeats+repeats, status.Unwanted+unwanted
		if unreadable := report.Skipped + read.others; unreadable > 0 {
			status.Unreadable += unreadable
			status.Problem = notPosts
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
	now, median := time.Now().UnixMilli(), times[len(times)/2]
	in.isCurrent = in.isCurrent || max(now-median, median-now) < currentWithin
	gap := in.gap
	if !gap.IsZero() && !in.isCurrent {
		gap = api.TimeRange{From: in.newest + 1, To: times[0]}
	}
	if gap.Duration() > 0 && in.newest != 0 {
		in.state.gaps = append(slices.Clone(in.state.gaps[max(0, len(in.state.gaps)+1-mostGaps):]), gap)
	}
	in.gap, in.newest, in.clock = api.TimeRange{}, times[len(times)-1], max(in.clock, min(now, median))
}

// retain expires posts at once, but frees their memory only when they outnumber the living, since
// that means rebuilding the corpus and all that is derived from it.
func (in *intake) retain(t *task) error {
	const fewestWorthFreeing = 1000
	e, oldest := in.engine, api.Always.From
	if in.source.Status().IsPaused {
		return nil
	}
	if in.isCurrent {
		in.clock = time.Now().UnixMilli()
	}
	if in.keepFor > 0 {
		oldest = in.clock - in.keepFor
	}
	expired := e.corpus.Expire(in.keep, oldest)
	in.source.Update(func(status *api.FeedStatus) { status.Expired += expired })
	if e.corpus.Retired() < max(fewestWorthFreeing, e.corpus.Count()) {
		return nil
	}
	compacted, err := e.corpus.Compacted(t.stage("Freeing memory"))
	if err == nil {
		e.replaceCorpus(compacted)
	}
	return err
}
