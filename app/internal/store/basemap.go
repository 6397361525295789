package store

import (
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
)

// parseSlice is how long a map file is parsed between frames.
const parseSlice = 8 * time.Millisecond

// Basemap returns the map that all views share. The watchers are told when one of its files is ready.
func Basemap(s *Store) *basemap.Map {
	if s.basemap == nil {
		s.basemap = basemap.New(func(name string) ([]byte, error) { return s.Asset(name), nil })
		s.basemap.Background = s.inSlices
	}
	return s.basemap
}

// inSlices does work between the page's events.
func (s *Store) inSlices(work func(pause func())) {
	release := s.Hold()
	go func() {
		var sliceEnds time.Time
		work(func() {
			if time.Now().After(sliceEnds) {
				// A sleep may pass in the garbage collector, without the browser getting its turn.
				resumed := make(chan struct{})
				app.Window().Call("setTimeout", browser.Once(func([]app.Value) { close(resumed) }))
				<-resumed
				sliceEnds = time.Now().Add(parseSlice)
			}
		})
		app.Window().Call("setTimeout", browser.Once(func([]app.Value) {
			defer release()
			s.Changed()
		}))
	}()
}
