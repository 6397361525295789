package engine

import (
	"context"
	"fmt"
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

// task is one request while it has its turn.
type task struct {
	ctx       context.Context
	engine    *Engine
	watch     func(api.Progress)
	sliceEnds time.Time
}

// timeSlice is how long work goes on before it reports progress and looks for a cancellation.
const timeSlice = 60 * time.Millisecond

// run waits for a turn and does the work. A panic becomes an error, so that a fault in one
// analysis does not cost the user their data.
func (e *Engine) run(ctx context.Context, watch func(api.Progress), work func(*task) error) (err error) {
	e.turn <- struct{}{}
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error: %v", fault)
		}
		e.endTurn()
	}()
	if err := ctx.Err(); err != nil {
		return err
	}
	return work(&task{ctx: ctx, engine: e, watch: watch, sliceEnds: time.Now().Add(timeSlice)})
}

func (e *Engine) endTurn() {
	e.version.Store(int64(e.dataVersion()))
	<-e.turn
}

// step reports progress, and returns an error once the request is cancelled. It keeps the turn, so
// the data cannot change. It reads the clock: call it every few thousand items, not for each.
func (t *task) step(stage string, done, total int) error {
	if time.Now().After(t.sliceEnds) {
		t.pause(api.Progress{Stage: stage, Done: int64(done), Total: int64(total)})
	}
	return t.ctx.Err()
}

// stage returns step in the form that method packages take.
func (t *task) stage(name string) func(done, total int) error {
	return func(done, total int) error { return t.step(name, done, total) }
}

// share is step for work that adds data: other requests get their turn between its slices.
func (t *task) share(progress api.Progress) error {
	if time.Now().After(t.sliceEnds) {
		t.outside(func() { t.pause(progress) })
	}
	return t.ctx.Err()
}

// outside gives up the turn while wait runs, which must not touch the engine. Afterwards the data
// may have changed and the corpus may be another one.
func (t *task) outside(wait func()) {
	t.engine.endTurn()
	defer func() {
		t.engine.turn <- struct{}{}
		t.sliceEnds = time.Now().Add(timeSlice)
	}()
	wait()
}

func (t *task) pause(progress api.Progress) {
	if t.watch != nil {
		t.watch(progress)
	}
	t.engine.yield()
	t.sliceEnds = time.Now().Add(timeSlice)
}

func (e *Engine) yield() {
	if e.host.Yield != nil {
		e.host.Yield()
	}
}
