package task

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func newRunner() *Runner { return NewRunner(func() {}, func() {}) }

func explode() { panic("boom") }

func TestAPanicKeepsItsStackAndReleasesTheLock(t *testing.T) {
	r := newRunner()
	var model Lazy[int]
	for _, work := range []func(*Task) error{
		func(*Task) error { explode(); return nil },
		func(running *Task) error {
			_, err := model.Get(running, func() (int, error) { explode(); return 0, nil })
			return err
		},
	} {
		err := r.Run(t.Context(), nil, work)
		if err == nil || !strings.HasPrefix(err.Error(), "internal error: boom\n") || !strings.Contains(err.Error(), "task.explode") {
			t.Errorf("got %v", err)
		}
	}
}

func getRestartably(ctx context.Context, r *Runner, model *Lazy[int], load func() (int, error)) (value int, err error) {
	err = r.Run(ctx, nil, func(running *Task) error {
		return running.Restartable(func() (err error) {
			value, err = model.Get(running, load)
			return err
		})
	})
	return value, err
}

func TestWaitingForALoadHoldsNoLockAndCanBeCancelled(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := newRunner()
		var model Lazy[int]
		// One value is sent, so a second load would never end.
		arrive := make(chan int)
		results := make(chan error)
		wait := func(ctx context.Context) {
			value, err := getRestartably(ctx, r, &model, func() (int, error) { return <-arrive, nil })
			if err == nil && value != 7 {
				t.Errorf("got %d", value)
			}
			results <- err
		}
		impatient, cancel := context.WithCancel(t.Context())
		go wait(impatient)
		go wait(t.Context())
		synctest.Wait()
		if err := r.Run(t.Context(), nil, func(*Task) error { return nil }); err != nil {
			t.Error(err)
		}
		cancel()
		if err := <-results; !errors.Is(err, context.Canceled) {
			t.Errorf("the cancelled request ends with %v", err)
		}
		arrive <- 7
		if err := <-results; err != nil {
			t.Error(err)
		}
	})
}

func TestARequestKeepsItsTurnForAQuickLoadAlone(t *testing.T) {
	for delay, keepsTurn := range map[time.Duration]bool{patience / 2: true, 2 * patience: false} {
		synctest.Test(t, func(t *testing.T) {
			r := newRunner()
			var model Lazy[int]
			isLoaded := make(chan struct{})
			go func() {
				_, _ = getRestartably(t.Context(), r, &model, func() (int, error) {
					defer close(isLoaded)
					time.Sleep(delay)
					return 7, nil
				})
			}()
			synctest.Wait()
			_ = r.Run(t.Context(), nil, func(*Task) error {
				if IsDone(isLoaded) != keepsTurn {
					t.Errorf("with a load of %v, the next request waited for it: %v", delay, !keepsTurn)
				}
				return nil
			})
			<-isLoaded
		})
	}
}

func TestAFailedLoadIsReportedAndTriedAgainByTheNextRequest(t *testing.T) {
	r := newRunner()
	var model Lazy[int]
	offline := errors.New("offline")
	if _, err := getRestartably(t.Context(), r, &model, func() (int, error) { return 0, offline }); !errors.Is(err, offline) {
		t.Errorf("got %v", err)
	}
	if value, err := getRestartably(t.Context(), r, &model, func() (int, error) { return 7, nil }); value != 7 || err != nil {
		t.Errorf("got %d, %v", value, err)
	}
}
