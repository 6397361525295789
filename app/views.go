// Package app is the page: go-app components around one store, and the pictures that the command
// line shares with it.
package app

import (
	"reflect"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/app/internal/paint"
)

// slot is a place in the layout. The tabs' slots are their labels.
type slot string

const (
	timelineSlot slot = "timeline"
	sidebarSlot  slot = "sidebar"
	overviewTab  slot = "Overview"
	mapTab       slot = "Map"
	atlasTab     slot = "E-Map"
	patternsTab  slot = "Patterns"
)

// views and pictures are filled by one small file for each view, which calls mount and picture.
var (
	views    = map[slot]func(*page.Store) goapp.UI{}
	pictures = map[reflect.Type]func(reply any) *figure.Figure{}
)

// mount puts a view in a slot.
func mount(at slot, view func(*page.Store) goapp.UI) { views[at] = view }

// picture registers how a reply is drawn on its own, in the light theme at a size that suits it.
func picture[R any](draw func(R) *figure.Figure) {
	pictures[reflect.TypeFor[R]()] = func(reply any) *figure.Figure { return draw(reply.(R)) }
}

// SVG draws a reply of the engine. It returns false for a reply that has no picture.
func SVG(reply any) ([]byte, bool) {
	draw, isKnown := pictures[reflect.TypeOf(reply)]
	if !isKnown {
		return nil, false
	}
	return paint.SVG(draw(reply)), true
}
