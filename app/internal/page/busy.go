package page

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v10/pkg/app"
)

// hold marks the page as busy until the function that it returns is called.
func (s *Store) hold() (release func()) {
	if s.holds++; s.holds == 1 {
		markBusy(true)
	}
	return func() {
		if s.holds--; s.holds == 0 {
			s.settle()
		}
	}
}

// holdForActions covers the actions that ask nothing of the engine, and only change what is rendered.
func (s *Store) holdForActions() {
	hold := Callback(func([]app.Value) { s.hold()() })
	for _, action := range []string{"click", "change", "input", "submit", "keydown"} {
		app.Window().Call("addEventListener", action, hold, true)
	}
}

// settle waits for the pending render, and by a timer for the views that it mounts, which ask for more.
func (s *Store) settle() {
	if len(s.watchers) == 0 {
		return
	}
	s.settlings++
	this := s.settlings
	s.watchers[0].ctx.Dispatch(func(ctx app.Context) {
		ctx.Defer(func(app.Context) {
			app.Window().Call("setTimeout", once(func([]app.Value) {
				if this == s.settlings && s.holds == 0 {
					markBusy(false)
					s.growth.end()
				}
			}))
		})
	})
}

// markBusy goes straight to the element, so that a script sees it right after its own action.
func markBusy(isBusy bool) {
	if main := app.Window().Get("document").Call("querySelector", "main"); main.Truthy() {
		main.Call("setAttribute", "aria-busy", strconv.FormatBool(isBusy))
	}
}
