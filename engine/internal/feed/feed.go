// Package feed keeps a websocket connected and queues its frames for the importer.
package feed

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

// Listen opens a websocket and passes on its frames until it closes or ctx ends. An error that
// wraps errors.ErrUnsupported means that trying again cannot help.
type Listen = func(ctx context.Context, address, protocol string, opened func(), frame func([]byte)) error

const (
	firstDelay   = 250 * time.Millisecond
	longestDelay = 30 * time.Second
	// longestWait is how long a frame may wait before the feed counts as behind.
	longestWait = 5 * time.Second
)

// Feed is safe for concurrent use. The zero value is ready.
type Feed struct {
	lock   sync.Mutex
	status api.FeedStatus
	queue  queue
	cursor cursor
	token  string
	// isInterrupted holds from a break until the next frame, which shows whether anything was missed.
	isInterrupted bool
	// isBackedUp holds from hanging up on a full queue until the next connection.
	isBackedUp bool
	// isRefused is set once the server has given a reason, which says more than the close after it.
	isRefused bool
}

// ParseAddress checks a feed's address. Its error does not repeat it, since it may hold a token.
func ParseAddress(address string) (url.URL, error) {
	parsed, err := url.Parse(address)
	if err != nil || parsed.Host == "" || parsed.Scheme != "ws" && parsed.Scheme != "wss" {
		return url.URL{}, errors.New("a feed's address starts with ws:// or wss://, followed by a host")
	}
	return *parsed, nil
}

// Run connects, and reconnects with back-off and jitter, until ctx ends or trying again cannot help.
func (f *Feed) Run(ctx context.Context, listen Listen, address url.URL, token string) {
	f.token = token
	for failures := 0; ctx.Err() == nil; failures++ {
		began := time.Now()
		wasConnected, err := f.connect(ctx, listen, f.cursor.resume(address, failures))
		if errors.Is(err, errors.ErrUnsupported) {
			return
		}
		// A server that accepts and hangs up at once must not be called in a tight loop.
		if wasConnected && time.Since(began) > time.Second {
			failures = 0
		}
		delay := min(firstDelay<<min(failures, 16), longestDelay)
		for sleep(ctx, delay/2+rand.N(delay/2)) && f.isCrowded() {
			delay = firstDelay
		}
	}
}

func (f *Feed) connect(ctx context.Context, listen Listen, address string) (wasConnected bool, err error) {
	ctx, hangUp := context.WithCancel(ctx)
	defer hangUp()
	opened := func() {
		f.Update(func(status *api.FeedStatus) {
			status.IsConnected, status.Problem, f.isBackedUp, f.isRefused = true, "", false, false
		})
	}
	err = listen(ctx, address, f.token, opened, func(frame []byte) {
		if !f.accept(frame) {
			hangUp()
		}
	})
	f.Update(func(status *api.FeedStatus) {
		wasConnected, status.IsConnected, f.isInterrupted = status.IsConnected, false, true
		if err != nil && ctx.Err() == nil && !f.isRefused {
			status.Problem = err.Error()
		}
	})
	return wasConnected, err
}

// Play queues lines at a rate, as a server would send them. It waits while the feed is paused.
func (f *Feed) Play(ctx context.Context, lines []byte, perSecond int) {
	const ticksPerSecond = 10
	f.Update(func(status *api.FeedStatus) { status.IsConnected = true })
	defer f.Update(func(status *api.FeedStatus) { status.IsConnected = false })
	due := 0
	for line := range bytes.Lines(lines) {
		for ; due < ticksPerSecond; due += perSecond {
			for sleep(ctx, time.Second/ticksPerSecond) && f.Status().IsPaused {
			}
		}
		if due -= ticksPerSecond; ctx.Err() != nil {
			return
		}
		f.accept(line)
	}
}

// sleep reports false if ctx ended first.
func sleep(ctx context.Context, duration time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(duration):
		return true
	}
}

// accept queues a frame. It returns false if the server should keep the rest until there is room.
func (f *Feed) accept(frame []byte) (goesOn bool) {
	header, fault := readFrame(frame)
	f.lock.Lock()
	defer f.lock.Unlock()
	switch {
	case f.isBackedUp:
	case fault != nil:
		f.status.Unreadable++
		f.status.Problem = fault.Error()
	case header.refusal != "":
		f.status.Problem, f.isRefused = "the server says: "+f.withoutToken(header.refusal), true
	case f.queue.size+len(frame) <= largestQueue:
		// A frame without a position, such as a greeting, cannot show that the cursor was honoured.
		isTelling := header.cursor.isSet() || !f.cursor.isSet()
		f.queue.add(frame, header.sentAt(), f.isInterrupted && isTelling && !f.cursor.leadsTo(header.cursor))
		if f.isInterrupted = f.isInterrupted && !isTelling; header.cursor.isSet() {
			f.cursor = header.cursor
		}
	case f.cursor.isSet():
		f.isBackedUp = true
	default:
		f.status.MissedFrames++
		f.isInterrupted = true
	}
	return !f.isBackedUp
}

func (f *Feed) withoutToken(message string) string {
	if f.token == "" {
		return message
	}
	return strings.ReplaceAll(message, f.token, "(the token)")
}

func (f *Feed) isCrowded() bool {
	f.lock.Lock()
	defer f.lock.Unlock()
	return f.isBackedUp && f.queue.size > largestQueue/2
}

// Take returns the oldest batch of waiting frames, unless there is none or the feed is paused.
func (f *Feed) Take() (batch Batch, found bool) {
	f.lock.Lock()
	defer f.lock.Unlock()
	if f.status.IsPaused || len(f.queue.batches) == 0 {
		return Batch{}, false
	}
	batch = f.queue.take()
	f.status.Lag = max(0, time.Since(batch.Sent).Milliseconds())
	return batch, true
}

// HasBacklog reports whether frames are waiting that should not be left to gather any longer.
func (f *Feed) HasBacklog() bool {
	f.lock.Lock()
	defer f.lock.Unlock()
	return len(f.queue.batches) > 1 || len(f.queue.batches) == 1 && !f.status.IsConnected
}

// Update changes the status under the lock.
func (f *Feed) Update(change func(*api.FeedStatus)) {
	f.lock.Lock()
	defer f.lock.Unlock()
	change(&f.status)
}

// Status returns the state and the counts.
func (f *Feed) Status() api.FeedStatus {
	f.lock.Lock()
	defer f.lock.Unlock()
	status := f.status
	for _, batch := range f.queue.batches {
		status.WaitingFrames += batch.Frames
		status.Lag = max(status.Lag, time.Since(batch.Sent).Milliseconds())
		status.IsBehind = status.IsBehind || !status.IsPaused && time.Since(batch.arrived) > longestWait
	}
	return status
}
