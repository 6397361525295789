// Package app is the page, and the pictures and briefings that the command line shares with it.
package app

import (
	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/briefing"
	"github.com/hubbub/hubbub/app/internal/paint"
	"github.com/hubbub/hubbub/app/internal/shell"
)

// Run starts the page, under whatever path it is served from. Outside a browser it does nothing.
func Run() {
	var placed []shell.View
	for _, view := range views {
		placed = append(placed, view.View)
	}
	goapp.RouteWithRegexp(".*", func() goapp.Composer { return shell.New(placed) })
	goapp.RunWhenOnBrowser()
}

// SVG draws a reply of the engine. It returns false for a reply that has no picture.
func SVG(reply any) ([]byte, bool) {
	for _, view := range views {
		if view.picture == nil {
			continue
		}
		if drawn, isOwn := view.picture(reply); isOwn {
			return paint.SVG(drawn), true
		}
	}
	return nil, false
}

// Brief says what a briefing is to be about. Its Request is for the engine, and HTML turns the reply
// into one file without scripts.
type Brief = briefing.Brief
