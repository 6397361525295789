package feed

import (
	"context"
	"errors"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/dataset"
	"github.com/hubbub/hubbub/engine/internal/task"
)

const (
	// batchInterval is how long frames gather before they are imported together.
	batchInterval = 250 * time.Millisecond
	// SampleRate is in posts a second, which tells the sample's story in a little over two minutes.
	SampleRate = 150
)

// Controller starts and stops the engine's one feed. Its methods need the engine's lock.
type Controller struct {
	Data  *dataset.Dataset
	Tasks *task.Runner
	// Listen is nil if the host cannot open websockets.
	Listen Listen
	// SampleLines returns the invented event as JSON Lines.
	SampleLines func(context.Context) ([]byte, error)

	source   *Feed
	hangUp   context.CancelFunc
	gaps     []api.TimeRange
	isClosed bool
}

// Start connects, in place of any earlier feed.
func (c *Controller) Start(t *task.Task, request api.StartFeedRequest) (api.FeedStatus, error) {
	keywords, err := parseKeywords(request.Keywords)
	if err != nil {
		return api.FeedStatus{}, err
	}
	source := &Feed{}
	receive, err := c.receiver(t, source, request)
	if err != nil {
		return api.FeedStatus{}, err
	}
	c.stop()
	connected, hangUp := context.WithCancel(context.Background())
	c.source = source
	c.hangUp = hangUp
	source.Update(func(status *api.FeedStatus) { status.IsStarted = true })
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		receive(connected)
	}()
	in := &intake{controller: c, data: c.Data, source: source, hangUp: hangUp, keywords: keywords, keep: request.Keep, keepFor: request.KeepFor}
	in.releaseTerms = c.Data.HoldTerms(true)
	go in.run(ended)
	return source.Status(), nil
}

// receiver returns the work that fills a feed's queue until its context ends.
func (c *Controller) receiver(t *task.Task, source *Feed, request api.StartFeedRequest) (func(context.Context), error) {
	if request.PlaysSample {
		lines, err := c.SampleLines(t.Context())
		return func(ctx context.Context) { source.Play(ctx, lines, SampleRate) }, err
	}
	if c.Listen == nil {
		return nil, errors.New("this host cannot open websockets")
	}
	address, err := ParseAddress(request.Address)
	return func(ctx context.Context) { source.Run(ctx, c.Listen, address, request.Token) }, err
}

// Pause holds the frames back, or lets them in again.
func (c *Controller) Pause(_ *task.Task, request api.PauseFeedRequest) (api.FeedStatus, error) {
	c.setPaused(request.IsPaused)
	return c.Status(), nil
}

// Stop disconnects. The frames that have arrived are still taken in.
func (c *Controller) Stop(*task.Task, api.StopFeedRequest) (api.FeedStatus, error) {
	c.stop()
	return c.Status(), nil
}

// Close disconnects for good, and discards the frames that have arrived.
func (c *Controller) Close() {
	c.stop()
	c.isClosed = true
}

// Report answers a request for the Status.
func (c *Controller) Report(*task.Task, api.FeedStatusRequest) (api.FeedStatus, error) {
	return c.Status(), nil
}

// Status is zero if no feed was ever started.
func (c *Controller) Status() api.FeedStatus {
	if c.source == nil {
		return api.FeedStatus{}
	}
	return c.source.Status()
}

// Gaps returns the stretches, in post time, in which a feed may have missed posts.
func (c *Controller) Gaps() []api.TimeRange { return c.gaps }

func (c *Controller) setPaused(isPaused bool) {
	if c.source != nil {
		c.source.Update(func(status *api.FeedStatus) { status.IsPaused = isPaused })
	}
}

func (c *Controller) stop() {
	if c.source != nil {
		c.hangUp()
		c.setPaused(false)
	}
}
