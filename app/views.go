package app

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/anomaly"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	emapfigure "github.com/hubbub/hubbub/app/internal/figure/emap"
	patternsfigure "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/figure/places"
	"github.com/hubbub/hubbub/app/internal/figure/sentiment"
	"github.com/hubbub/hubbub/app/internal/figure/stories"
	timelinefigure "github.com/hubbub/hubbub/app/internal/figure/timeline"
	"github.com/hubbub/hubbub/app/internal/shell"
	"github.com/hubbub/hubbub/app/internal/view/emap"
	"github.com/hubbub/hubbub/app/internal/view/geomap"
	"github.com/hubbub/hubbub/app/internal/view/overview"
	"github.com/hubbub/hubbub/app/internal/view/patterns"
	"github.com/hubbub/hubbub/app/internal/view/sidebar"
	"github.com/hubbub/hubbub/app/internal/view/timeline"
)

// views lists every view, with the tabs in their order on the page.
var views = []struct {
	shell.View
	picture picture
}{
	{shell.View{Slot: shell.Timeline, New: timeline.New}, pictureOf(timelinefigure.Picture)},
	{shell.View{Slot: shell.Sidebar, New: sidebar.New}, pictureOf(sentiment.Picture)},
	{shell.View{Slot: shell.Tab, Name: "Overview", New: overview.New, OpensOnPosts: true}, pictureOf(stories.Picture)},
	{shell.View{Slot: shell.Tab, Name: "Map", New: geomap.New}, either(mapPictureOf(anomaly.Picture), mapPictureOf(places.Picture))},
	{shell.View{Slot: shell.Tab, Name: "E-Map", New: emap.New}, pictureOf(emapfigure.Picture)},
	{shell.View{Slot: shell.Tab, Name: "Patterns", New: patterns.New, ShowsTables: true}, mapPictureOf(patternsfigure.Picture)},
}

// picture draws a view's reply on its own, in the light theme at a size that suits it. It returns
// false for a reply of another type.
type picture func(reply any) (*figure.Figure, bool)

func pictureOf[R any](draw func(R) *figure.Figure) picture {
	return func(reply any) (*figure.Figure, bool) {
		if own, isOwn := reply.(R); isOwn {
			return draw(own), true
		}
		return nil, false
	}
}

func either(first, second picture) picture {
	return func(reply any) (*figure.Figure, bool) {
		if drawn, isOwn := first(reply); isOwn {
			return drawn, true
		}
		return second(reply)
	}
}

func mapPictureOf[R any](draw func(R, *basemap.Map) *figure.Figure) picture {
	return pictureOf(func(reply R) *figure.Figure { return draw(reply, basemap.New(asset)) })
}
