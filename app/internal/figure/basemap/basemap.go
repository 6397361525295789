// Package basemap draws the built-in map on a viewport whose world is the Mercator unit square.
//
// A picture is made in this order: Ground, Outlines, the caller's layers, Furniture, the caller's
// labels, Names.
package basemap

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/web/mapdata"
)

// Map reads each of its files when a view first needs it.
type Map struct {
	// Background starts the parsing of a file, which calls pause often. The map is drawn without that
	// file until it has ended. By default it ends at once.
	Background func(parse func(pause func()))

	load   func(name string) ([]byte, error)
	shapes map[string]*layers
	places map[string][]mapdata.Place
	areas  map[string]mapdata.Areas
}

// New returns a map that gets the files of web/assets from load. When load returns nothing, or an
// error, the map is drawn without that file and asks again the next time.
func New(load func(name string) ([]byte, error)) *Map {
	return &Map{
		Background: func(parse func(pause func())) { parse(func() {}) },
		load:       load, shapes: map[string]*layers{}, places: map[string][]mapdata.Place{}, areas: map[string]mapdata.Areas{},
	}
}

func fetch[T any](m *Map, parsed map[string]T, name string, parse func(mapdata.Parser, []byte) (T, error)) T {
	if _, isBegun := parsed[name]; !isBegun {
		if packed, err := m.load(name); err == nil && packed != nil {
			parsed[name] = *new(T)
			m.Background(func(pause func()) {
				if content, err := parse(mapdata.Parser{Pause: pause}, packed); err == nil {
					parsed[name] = content
				}
			})
		}
	}
	return parsed[name]
}

// The scales, in pixels round the equator, from which things are drawn.
const (
	statesScale   = 1_500
	fineScale     = 14_000
	countiesScale = 22_000
	townsScale    = 50_000
)

// Ground paints sea, land and borders over the whole viewport.
func (m *Map) Ground(f *figure.Figure, view figure.Viewport, theme figure.Theme) {
	f.Rect(screen(view), figure.Style{Fill: theme.Sea})
	var shapes *layers
	if view.Scale >= fineScale {
		shapes = fetch(m, m.shapes, mapdata.FineShapesAsset, parseLayers)
	}
	if shapes == nil {
		shapes = fetch(m, m.shapes, mapdata.CoarseShapesAsset, parseLayers)
	}
	if shapes == nil {
		return
	}
	shore := theme.Sea.Mix(theme.Muted, 0.3)
	land := figure.Style{Fill: theme.Land, Stroke: shore, Width: 0.7}
	lake := figure.Style{Fill: theme.Sea, Stroke: shore, Width: 0.7}
	border := func(strength, width float64) figure.Style {
		return figure.Style{Stroke: theme.Land.Mix(theme.Muted, strength), Width: width}
	}
	styles := [mapdata.LayerCount]figure.Style{
		mapdata.Land: land, mapdata.Lakes: lake, mapdata.USLand: land, mapdata.USLakes: lake,
		mapdata.Counties: border(0.16, 0.8), mapdata.States: border(0.36, 1), mapdata.Borders: border(0.5, 1),
	}
	if len(shapes[mapdata.USLand]) > 0 {
		// The rougher shore would show as a second line off the US one.
		styles[mapdata.Lakes].Stroke = figure.Color{}
	}
	minScales := [mapdata.LayerCount]float64{mapdata.Counties: countiesScale, mapdata.States: statesScale}
	for layer, style := range styles {
		if view.Scale < minScales[layer] {
			continue
		}
		if lines := trace(shapes[layer], view); len(lines) > 0 {
			f.Add(figure.Path{Lines: lines, Closed: style.Fill.A > 0, Style: style})
		}
	}
}
