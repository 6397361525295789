package ui

import (
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
)

// frameBudget is how long a frame goes on taking paints. The browser needs about as long again to
// raster them, and hears no input meanwhile.
const frameBudget = 12 * time.Millisecond

// unpainted waits for the frame that has been asked for, the oldest first.
var unpainted []func()

// inFrame runs a paint in the next animation frame that has time left for it.
func inFrame(paint func()) {
	unpainted = append(unpainted, paint)
	if len(unpainted) == 1 {
		askForFrame()
	}
}

func askForFrame() {
	app.Window().Call("requestAnimationFrame", browser.Once(func([]app.Value) {
		began := time.Now()
		// A paint may ask for another, which belongs to a later frame.
		for range len(unpainted) {
			unpainted[0]()
			unpainted = unpainted[1:]
			if time.Since(began) > frameBudget {
				break
			}
		}
		if len(unpainted) > 0 {
			askForFrame()
		}
	}))
}
