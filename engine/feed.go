package engine

import (
	"bytes"
	"context"
	"errors"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/feed"
)

func init() {
	handle((*Engine).startFeed)
	handle(func(e *Engine, _ *task, request api.PauseFeedRequest) (api.FeedStatus, error) {
		e.pauseFeed(request.IsPaused)
		return e.feedStatus(), nil
	})
	handle(func(e *Engine, _ *task, _ api.StopFeedRequest) (api.FeedStatus, error) {
		e.stopFeed()
		return e.feedStatus(), nil
	})
	handle(func(e *Engine, _ *task, _ api.FeedStatusRequest) (api.FeedStatus, error) { return e.feedStatus(), nil })
}

type feedState struct {
	feed   *feed.Feed
	hangUp context.CancelFunc
	// gaps are the stretches, in post time, for which a feed may have missed posts.
	gaps []api.TimeRange
}

const (
	// batchInterval is how long frames gather before they are imported together.
	batchInterval = 250 * time.Millisecond
	// sampleRate is in posts a second, which tells the sample's story in a little over two minutes.
	sampleRate = 150
)

func (e *Engine) startFeed(t *task, request api.StartFeedRequest) (api.FeedStatus, error) {
	keywords, err := parseKeywords(request.Keywords)
	if err != nil {
		return api.FeedStatus{}, err
	}
	source := &feed.Feed{}
	receive, err := e.receiver(t, source, request)
	if err != nil {
		return api.FeedStatus{}, err
	}
	e.stopFeed()
	state := stateOf[feedState](e)
	connected, hangUp := context.WithCancel(context.Background())
	state.feed, state.hangUp = source, hangUp
	source.Update(func(status *api.FeedStatus) { status.IsStarted = true })
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		receive(connected)
	}()
	in := &intake{engine: e, state: state, source: source, hangUp: hangUp, keywords: keywords, keep: request.Keep, keepFor: request.KeepFor}
	go in.run(ended)
	return source.Status(), nil
}

// receiver returns the work that fills a feed's queue until its context ends.
func (e *Engine) receiver(t *task, source *feed.Feed, request api.StartFeedRequest) (func(context.Context), error) {
	if request.PlaysSample {
		var lines bytes.Buffer
		inventor := New(e.host)
		_, err := Ask(t.ctx, inventor, api.SampleRequest{})
		if err == nil {
			err = inventor.Export(t.ctx, &lines, api.ExportRequest{Format: api.JSONLines})
		}
		return func(ctx context.Context) { source.Play(ctx, lines.Bytes(), sampleRate) }, err
	}
	if e.host.Listen == nil {
		return nil, errors.New("this host cannot open websockets")
	}
	address, err := feed.ParseAddress(request.Address)
	return func(ctx context.Context) { source.Run(ctx, e.host.Listen, address, request.Token) }, err
}

func (e *Engine) pauseFeed(isPaused bool) {
	if source := stateOf[feedState](e).feed; source != nil {
		source.Update(func(status *api.FeedStatus) { status.IsPaused = isPaused })
	}
}

func (e *Engine) stopFeed() {
	if state := stateOf[feedState](e); state.feed != nil {
		state.hangUp()
		e.pauseFeed(false)
	}
}

func (e *Engine) feedStatus() api.FeedStatus {
	if source := stateOf[feedState](e).feed; source != nil {
		return source.Status()
	}
	return api.FeedStatus{}
}

func (e *Engine) feedGaps() []api.TimeRange { return stateOf[feedState](e).gaps }
