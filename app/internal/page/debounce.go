package page

import (
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"
)

// Debouncer does something once a gesture rests, and keeps the page busy until then. The zero value
// is ready.
type Debouncer struct{ calls int }

// After runs do unless After is called again before the delay is over.
func (d *Debouncer) After(s *Store, delay time.Duration, do func()) {
	d.calls++
	call, release := d.calls, s.hold()
	app.Window().Call("setTimeout", once(func([]app.Value) {
		defer release()
		if call == d.calls {
			do()
		}
	}), delay.Milliseconds())
}
