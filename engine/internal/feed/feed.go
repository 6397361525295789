// Package feed keeps a websocket connected and queues its frames for the importer.
package feed

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/url"
	"sync"
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

// Listen opens a websocket and passes on its frames until it closes or ctx ends. An error that
// wraps errors.ErrUnsupported means that trying again cannot help.
type Listen = func(ctx context.Context, address, protocol string, opened func(), frame func([]byte)) error

const (
	largestFrame = 32 << 20
	largestQueue = 96 << 20
	firstDelay   = 250 * time.Millisecond
	longestDelay = 30 * time.Second
)

// Feed is safe for concurrent use.
type Feed struct {
	address *url.URL
	lock    sync.Mutex
	status  api.FeedStatus
	queue   []byte
	cursor  cursor
}

// New checks the address. It does not connect.
func New(address string) (*Feed, error) {
	parsed, err := url.Parse(address)
	if err != nil || parsed.Host == "" || parsed.Scheme != "ws" && parsed.Scheme != "wss" {
		return nil, errors.New("a feed's address starts with ws:// or wss://, followed by a host")
	}
	return &Feed{address: parsed, status: api.FeedStatus{IsStarted: true}}, nil
}

// Run connects, and reconnects with back-off and jitter, until ctx ends.
func (f *Feed) Run(ctx context.Context, listen Listen, protocol string) {
	defer f.Update(func(status *api.FeedStatus) { status.IsStarted = false })
	for delay := firstDelay; ctx.Err() == nil; delay = min(2*delay, longestDelay) {
		began := time.Now()
		err := listen(ctx, f.cursor.resume(*f.address), protocol, func() {
			f.Update(func(status *api.FeedStatus) { status.IsConnected, status.Problem = true, "" })
		}, f.accept)
		f.Update(func(status *api.FeedStatus) {
			// A server that accepts and hangs up at once must not be called in a tight loop.
			if status.IsConnected && time.Since(began) > time.Second {
				delay = firstDelay
			}
			if status.IsConnected = false; err != nil && ctx.Err() == nil {
				status.Problem = err.Error()
			}
		})
		if errors.Is(err, errors.ErrUnsupported) {
			return
		}
		select {
		case <-ctx.Done():
		case <-time.After(delay/2 + rand.N(delay/2)):
		}
	}
}

func (f *Feed) accept(frame []byte) {
	var fault error
	if len(frame) > largestFrame {
		fault = fmt.Errorf("a frame was larger than %d MB", largestFrame>>20)
	} else {
		fault = checkFrame(frame)
	}
	f.Update(func(status *api.FeedStatus) {
		switch {
		case fault != nil:
			status.BadFrames++
			status.Problem = fault.Error()
		case len(f.queue)+len(frame) > largestQueue:
			status.MissedFrames++
		default:
			f.cursor.note(frame)
			f.queue = append(append(f.queue, frame...), '\n')
		}
	})
}

// Take returns the frames that came since the last call, as JSON Lines.
func (f *Feed) Take() (frames []byte) {
	f.Update(func(*api.FeedStatus) { frames, f.queue = f.queue, nil })
	return frames
}

// Update changes the status under the lock, and returns it.
func (f *Feed) Update(change func(*api.FeedStatus)) api.FeedStatus {
	f.lock.Lock()
	defer f.lock.Unlock()
	change(&f.status)
	return f.status
}
