package store

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
)

// Asset returns a file of web/assets. Until it has been fetched it returns nil, and the watchers
// are told when it arrives.
func (s *Store) Asset(name string) []byte {
	data, isAsked := s.assets[name]
	if !isAsked {
		s.assets[name] = nil
		s.FetchAsset(name, "Could not load "+name+" from this site", func(fetched []byte) {
			s.assets[name] = fetched
			s.Changed()
		})
	}
	return data
}

// FetchAsset keeps the page busy meanwhile. If it fails, it raises an alert that begins with failure.
func (s *Store) FetchAsset(name, failure string, done func(data []byte)) {
	release := s.Hold()
	app.Window().Call("hubbubFetch", "assets/"+name, browser.Once(func(args []app.Value) {
		defer release()
		if !args[0].Truthy() {
			s.Fail(failure + ": " + args[1].String())
			return
		}
		done(browser.BytesFromJS(args[0]))
	}))
}
