package store

import (
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
)

// Debouncer does something once a gesture rests, and keeps the page busy until then. The zero value
// is ready.
type Debouncer struct{ calls int }

// After runs do unless After is called again before the delay is over.
func (d *Debouncer) After(s *Store, delay time.Duration, do func()) {
	d.calls++
	call, release := d.calls, s.Hold()
	app.Window().Call("setTimeout", browser.Once(func([]app.Value) {
		defer release()
		if call == d.calls {
			do()
		}
	}), delay.Milliseconds())
}
