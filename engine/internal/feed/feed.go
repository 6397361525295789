// Package feed keeps a websocket connected and queues its frames (Feed), and moves their posts
// into the dataset (Controller).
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
	// heardAt is when the connection last opened or sent a frame. It is zero if it never opened.
	heardAt time.Time
}

// ParseAddress checks a feed's address. Its error does not repeat it, since it may hold a token.
func ParseAddress(address string) (url.URL, error) {
	parsed, err := url.Parse(address)
	if err != nil || parsed.Host == "" || parsed.Scheme != "ws" && parsed.Scheme != "wss" {
		return url.URL{}, errors.New("a feed's address starts with ws:// or wss://, followed by a host")
	}
	return *parsed, checkAccounts(*parsed)
}

// Run connects, and reconnects with back-off and jitter, until ctx ends or trying again cannot help.
func (f *Feed) Run(ctx context.Context, listen Listen, address url.URL, token string) {
	f.token = token
	for failures := 0; ctx.Err() == nil; failures++ {
		began := time.Now()
		wasConnected, err := f.connect(ctx, listen, address, failures)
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

func (f *Feed) connect(ctx context.Context, listen Listen, address url.URL, failures int) (wasConnected bool, err error) {
	ctx, hangUp := context.WithCancel(ctx)
	defer hangUp()
	go f.watchSilence(ctx, address, hangUp)
	opened := func() {
		f.Update(func(status *api.FeedStatus) {
			status.IsConnected = true
			status.Problem = ""
			f.isBackedUp = false
			f.isRefused = false
			f.heardAt = time.Now()
		})
	}
	err = listen(ctx, f.cursor.resume(address, failures), f.token, opened, func(frame []byte) {
		if !f.accept(frame) {
			hangUp()
		}
	})
	f.Update(func(status *api.FeedStatus) {
		wasConnected = status.IsConnected
		status.IsConnected = false
		f.isInterrupted = true
		if err != nil && ctx.Err() == nil && !f.isRefused {
			status.Problem = err.Error()
			if f.heardAt.IsZero() && !errors.Is(err, errors.ErrUnsupported) {
				status.Problem += refusalHint(address, f.token)
			}
		}
	})
	return wasConnected, err
}

// watchSilence hangs up on a service that is never quiet for so long, so that it is resumed.
func (f *Feed) watchSilence(ctx context.Context, address url.URL, hangUp func()) {
	for sleep(ctx, time.Second) {
		f.Update(func(status *api.FeedStatus) {
			if status.IsConnected && time.Since(f.heardAt) >= longestSilence && isNeverQuiet(address, f.cursor) {
				status.Problem = "the server has fallen silent, and is being tried again"
				hangUp()
			}
		})
	}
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
		due -= ticksPerSecond
		if ctx.Err() != nil {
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
	read, err := readFrame(frame)
	f.lock.Lock()
	defer f.lock.Unlock()
	f.heardAt = time.Now()
	if f.isBackedUp {
		return false
	}
	f.status.Notices += read.notices
	if read.refusal != "" {
		f.status.Problem = "the server says: " + f.withoutToken(read.refusal)
		f.isRefused = true
	}
	if read.info != "" {
		f.status.Info = f.withoutToken(read.info)
	}
	switch {
	case err != nil:
		f.status.Unreadable++
		f.status.Problem = err.Error()
	case len(read.records) == 0:
	case f.queue.size+len(frame) <= largestQueue:
		// A frame without a position, such as a greeting, cannot show that the cursor was honoured.
		isTelling := read.cursor.isSet() || !f.cursor.isSet()
		f.queue.add(read.records, read.sentAt(), f.isInterrupted && isTelling && !f.cursor.leadsTo(read.cursor))
		f.isInterrupted = f.isInterrupted && !isTelling
		if read.cursor.isSet() {
			f.cursor = read.cursor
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
	if status.IsConnected && !f.heardAt.IsZero() {
		status.Silence = time.Since(f.heardAt).Milliseconds()
	}
	for _, batch := range f.queue.batches {
		status.WaitingFrames += batch.Frames
		status.Lag = max(status.Lag, time.Since(batch.Sent).Milliseconds())
		status.IsBehind = status.IsBehind || !status.IsPaused && time.Since(batch.arrived) > longestWait
	}
	return status
}
