// Package task runs the engine's requests one at a time, reports their progress and lets them be
// cancelled.
//
// A task holds the lock, so the data cannot change under it, except across Yield and Unlocked.
package task

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

// timeSlice is how long work goes on before it reports progress and lets the host handle events.
const timeSlice = 60 * time.Millisecond

// Runner owns the lock. Tasks get it in the order of their arrival.
type Runner struct {
	// lock holds a token while a task runs. Unlike a mutex, a channel serves its waiters in order.
	lock         chan struct{}
	yieldToHost  func()
	beforeUnlock func()
}

// NewRunner returns a runner that calls yieldToHost between slices of long work, and beforeUnlock
// whenever a task is about to release the lock.
func NewRunner(yieldToHost, beforeUnlock func()) *Runner {
	return &Runner{lock: make(chan struct{}, 1), yieldToHost: yieldToHost, beforeUnlock: beforeUnlock}
}

// Run waits for the lock and does the work. Watch, which may be nil, hears of its progress.
// A panic becomes an error, so that a bug in one analysis does not cost the user their data.
func (r *Runner) Run(ctx context.Context, watch func(api.Progress), work func(*Task) error) (err error) {
	r.lock <- struct{}{}
	defer r.unlock()
	defer recoverInto(&err)
	if err := ctx.Err(); err != nil {
		return err
	}
	return work(&Task{ctx: ctx, runner: r, watch: watch, sliceEnds: time.Now().Add(timeSlice)})
}

func (r *Runner) unlock() {
	r.beforeUnlock()
	<-r.lock
}

// recoverInto must be deferred. The error has the cause on its first line, and then the stack.
func recoverInto(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("internal error: %v\n\n%s", cause, debug.Stack())
	}
}

// Task is one running request.
type Task struct {
	ctx       context.Context
	runner    *Runner
	watch     func(api.Progress)
	sliceEnds time.Time

	// canRestart is set inside Restartable, and awaited is the load that it must wait for.
	canRestart bool
	awaited    *loading
	// seen has the loads that this task has asked for, keyed by their Lazy, so that it tries each once.
	seen map[any]*loading
}

// Context ends when the request is cancelled.
func (t *Task) Context() context.Context { return t.ctx }

// Err is not nil once the request is cancelled.
func (t *Task) Err() error { return t.ctx.Err() }

// Checkpoint reports progress, and returns an error once the request is cancelled. It keeps the
// lock. It reads the clock, so call it every few thousand items and not for each.
func (t *Task) Checkpoint(stage string, done, total int) error {
	if time.Now().After(t.sliceEnds) {
		t.pause(api.Progress{Stage: stage, Done: int64(done), Total: int64(total)})
	}
	return t.Err()
}

// Stage returns Checkpoint in the form that the algorithms take.
func (t *Task) Stage(name string) func(done, total int) error {
	return func(done, total int) error { return t.Checkpoint(name, done, total) }
}

// Yield is a checkpoint at which other requests run. Afterwards the data may have changed, and the
// corpus may be another one.
func (t *Task) Yield(progress api.Progress) error {
	if time.Now().After(t.sliceEnds) {
		t.Unlocked(func() { t.pause(progress) })
	}
	return t.Err()
}

// Unlocked releases the lock while wait runs, which must not touch the data. Afterwards the data
// may have changed, and the corpus may be another one.
func (t *Task) Unlocked(wait func()) {
	t.runner.unlock()
	defer func() {
		t.runner.lock <- struct{}{}
		t.sliceEnds = time.Now().Add(timeSlice)
	}()
	wait()
}

// Wait is Unlocked until a channel is closed, or the request is cancelled.
func (t *Task) Wait(done <-chan struct{}) error {
	t.Unlocked(func() {
		select {
		case <-done:
		case <-t.ctx.Done():
		}
	})
	return t.Err()
}

// IsDone reports whether Wait would find a channel closed already.
func IsDone(done <-chan struct{}) bool {
	select {
	case <-done:
		return true
	default:
		return false
	}
}

func (t *Task) pause(progress api.Progress) {
	if t.watch != nil {
		t.watch(progress)
	}
	t.runner.yieldToHost()
	t.sliceEnds = time.Now().Add(timeSlice)
}
