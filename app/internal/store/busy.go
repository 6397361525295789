package store

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
)

// Hold marks the page as busy until the function that it returns is called.
func (s *Store) Hold() (release func()) {
	s.holds++
	if s.holds == 1 {
		markBusy(true)
	}
	return func() {
		s.holds--
		if s.holds == 0 {
			s.settle()
		}
	}
}

// IsBusy reports whether anything holds the page, as a request that awaits its reply does.
func (s *Store) IsBusy() bool { return s.holds > 0 }

// holdForActions covers the actions that ask nothing of the engine, and only change what is rendered.
func (s *Store) holdForActions() {
	hold := browser.Callback(func([]app.Value) {
		release := s.Hold()
		release()
	})
	for _, action := range []string{"click", "change", "input", "submit", "keydown", "pointerup"} {
		app.Window().Call("addEventListener", action, hold, true)
	}
}

// settle marks the page as idle after the pending render.
func (s *Store) settle() {
	if len(s.watchers) == 0 {
		return
	}
	s.settlings++
	this := s.settlings
	s.AfterRender(func() { s.markIdle(this) })
}

// AfterRender calls then after the pending render. It waits one timer more, so that the views which that
// render mounts have sent their requests, and the browser has had its turn.
func (s *Store) AfterRender(then func()) {
	s.watchers[0].ctx.Dispatch(func(ctx app.Context) {
		ctx.Defer(func(app.Context) {
			app.Window().Call("setTimeout", browser.Once(func([]app.Value) { then() }))
		})
	})
}

// markIdle does nothing if the page has been held since a settling began.
func (s *Store) markIdle(settling int) {
	isAtRest := func() bool { return settling == s.settlings && s.holds == 0 }
	if isAtRest() {
		s.BeforeIdle()
	}
	if isAtRest() {
		markBusy(false)
		s.throttle.end()
	}
}

// markBusy goes straight to the element, so that a script sees it right after its own action.
func markBusy(isBusy bool) {
	if main := app.Window().Get("document").Call("querySelector", "main"); main.Truthy() {
		main.Call("setAttribute", "aria-busy", strconv.FormatBool(isBusy))
	}
}
