package engine

import (
	"bytes"
	"context"
	"errors"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/feed"
)

func init() {
	handle((*Engine).startFeed)
	handle(func(e *Engine, _ *task, _ api.StopFeedRequest) (api.FeedStatus, error) {
		e.stopFeed()
		return e.feedStatus(), nil
	})
	handle(func(e *Engine, _ *task, _ api.FeedStatusRequest) (api.FeedStatus, error) { return e.feedStatus(), nil })
}

type feedState struct {
	feed *feed.Feed
	stop context.CancelFunc
	// gaps are the stretches, in post time, for which a feed may have missed posts.
	gaps []api.TimeRange
}

// batchInterval is how long frames gather before they are imported together.
const batchInterval = 250 * time.Millisecond

const noPostsYet = "frames arrive, but none has held a post yet"

func (e *Engine) startFeed(_ *task, request api.StartFeedRequest) (api.FeedStatus, error) {
	if e.host.Listen == nil {
		return api.FeedStatus{}, errors.New("this host cannot open websockets")
	}
	source, err := feed.New(request.Address)
	if err != nil {
		return api.FeedStatus{}, err
	}
	e.stopFeed()
	ctx, stop := context.WithCancel(context.Background())
	*stateOf[feedState](e) = feedState{feed: source, stop: stop, gaps: e.feedGaps()}
	limit := request.Keep
	if limit > 0 {
		limit += e.corpus.Count()
	}
	go source.Run(ctx, e.host.Listen, request.Token)
	go func() {
		for ctx.Err() == nil {
			time.Sleep(batchInterval)
			e.importFrames(ctx, source, limit)
		}
	}()
	return e.feedStatus(), nil
}

func (e *Engine) stopFeed() {
	if state := stateOf[feedState](e); state.feed != nil {
		state.stop()
		state.feed.Update(func(status *api.FeedStatus) { status.IsStarted = false })
	}
}

func (e *Engine) feedStatus() api.FeedStatus {
	if source := stateOf[feedState](e).feed; source != nil {
		return source.Update(func(*api.FeedStatus) {})
	}
	return api.FeedStatus{}
}

func (e *Engine) importFrames(ctx context.Context, source *feed.Feed, limit int) {
	frames := source.Take()
	if len(frames) == 0 {
		return
	}
	report, err := e.Load(ctx, []File{{Name: "feed", Size: int64(len(frames)), Reader: bytes.NewReader(frames)}}, api.ImportOptions{}, nil)
	expired := 0
	if err == nil && limit > 0 {
		err = e.run(ctx, nil, func(*task) error {
			expired = e.retainNewest(limit)
			return nil
		})
	}
	source.Update(func(status *api.FeedStatus) {
		status.Expired += expired
		for _, batch := range report.Files {
			status.Posts += batch.Posts
			status.BadFrames += batch.Skipped
			// Later on, a batch without posts is normal: most events of a firehose are likes.
			if status.Posts == 0 && batch.Failure != "" {
				status.Problem = noPostsYet
			} else if status.Problem == noPostsYet {
				status.Problem = ""
			}
		}
		if err != nil && ctx.Err() == nil {
			status.Problem = err.Error()
		}
	})
}

// retainNewest lets the corpus overshoot by a quarter, since dropping posts means rebuilding it.
func (e *Engine) retainNewest(limit int) (dropped int) {
	c := e.corpus
	if c.Count() <= limit+limit/4 {
		return 0
	}
	dropped = c.Count() - limit
	oldestKept := c.ByTime()[dropped]
	e.replaceCorpus(c.Retained(func(id corpus.PostID) bool { return c.Compare(id, oldestKept) >= 0 }))
	return dropped
}

func (e *Engine) feedGaps() []api.TimeRange { return stateOf[feedState](e).gaps }
