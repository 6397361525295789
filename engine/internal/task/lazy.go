package task

import (
	"errors"
	"time"
)

// Lazy is a model, a word list or the like that is loaded when a task first needs it. The zero
// value is ready.
//
// Loading waits for the network, so it must not hold the lock for long; yet a request that is half
// done cannot let the data change. Get therefore starts the load and fails. Restartable, which wraps
// every handler, then waits unlocked and runs the handler again from its start.
type Lazy[T any] struct {
	latest *loading
}

// loading is one attempt. Its value and err may be read once done is closed.
type loading struct {
	done  chan struct{}
	value any
	err   error
}

var errNotLoaded = errors.New("an asset is still loading")

// Get returns the value. Its caller passes an error on, and keeps nothing that was computed without
// the value. Load runs without the lock and must not touch the data. After a failure, the next
// request tries again.
func (l *Lazy[T]) Get(t *Task, load func() (T, error)) (T, error) {
	attempt := t.seen[l]
	// Whoever starts a load restarts however fast it is, so that its work is the same on every run.
	isStarter := false
	if attempt == nil {
		if l.latest == nil || IsDone(l.latest.done) && l.latest.err != nil {
			l.latest = startLoading(func() (any, error) { return load() })
			isStarter = true
		}
		attempt = l.latest
	}
	if t.seen == nil {
		t.seen = map[any]*loading{}
	}
	t.seen[l] = attempt
	if t.canRestart && (isStarter || !IsDone(attempt.done)) {
		t.awaited = attempt
		var none T
		return none, errNotLoaded
	}
	// Work that cannot be restarted has to wait with the lock.
	<-attempt.done
	value, _ := attempt.value.(T)
	return value, attempt.err
}

func startLoading(load func() (any, error)) *loading {
	attempt := &loading{done: make(chan struct{})}
	go func() {
		defer close(attempt.done)
		defer recoverInto(&attempt.err)
		attempt.value, attempt.err = load()
	}()
	return attempt
}

// patience is how long a request keeps its turn while it waits. An asset that the browser has kept comes
// sooner, and the requests behind would hold up the first for far longer.
const patience = 100 * time.Millisecond

// Restartable runs work, and runs it again whenever it has asked for a Lazy that was not loaded.
// Work must do no harm if it is run twice. When calls are nested, the outermost restarts.
func (t *Task) Restartable(work func() error) error {
	if t.canRestart {
		return work()
	}
	t.canRestart = true
	defer func() { t.canRestart = false }()
	for {
		t.awaited = nil
		err := work()
		if t.awaited == nil {
			return err
		}
		select {
		case <-t.awaited.done:
		case <-time.After(patience):
			if err := t.Wait(t.awaited.done); err != nil {
				return err
			}
		}
	}
}
