package basemap

import (
	"maps"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/web/mapdata"
)

const (
	// pixelsPerName sets how many names a view gets, and nameSpacing how far apart they stay.
	pixelsPerName = 15_000
	nameSpacing   = 16
	// triesPerName stops a crowded view from falling back on ever smaller places.
	triesPerName = 5
	largeCity    = 250_000
)

// parseLargestFirst sorts by buckets, since the files know only some hundred sizes.
func parseLargestFirst(parser mapdata.Parser, packed []byte) ([]mapdata.Place, error) {
	places, err := parser.Places(packed)
	bySize := map[int][]int32{}
	for i := range places {
		bySize[places[i].Population] = append(bySize[places[i].Population], int32(i))
		if i%512 == 0 {
			parser.Pause()
		}
	}
	sorted := make([]mapdata.Place, 0, len(places))
	for _, size := range slices.Backward(slices.Sorted(maps.Keys(bySize))) {
		parser.Pause()
		for _, i := range bySize[size] {
			sorted = append(sorted, places[i])
		}
	}
	return sorted, err
}

// Names labels the largest places in view, where the placer still has room.
func (m *Map) Names(f *figure.Figure, view figure.Viewport, theme figure.Theme, placer *figure.Placer) {
	files := []string{mapdata.CitiesAsset}
	if view.Scale >= townsScale {
		files = append(files, mapdata.TownsAsset)
	}
	wanted := int(view.Width*view.Height/pixelsPerName) + 1
	tries, inside := wanted*triesPerName, screen(view).Grow(-8)
	world := view.World()
	north, south := float32(world.Y), float32(world.Y+world.H)
	var spaced figure.Placer
	for _, file := range files {
		places := fetch(m, m.places, file, parseLargestFirst)
		for i := range places {
			place := &places[i]
			if place.At.Y < north || place.At.Y > south {
				continue
			}
			at := NearestCopy(view, widen(place.At))
			if !inside.Contains(at) {
				continue
			}
			if wanted == 0 || tries == 0 {
				return
			}
			tries--
			for _, label := range labelsFor(place, at, theme) {
				box := label.Box()
				if Shows(view, box) && spaced.IsFree(box) && placer.Place(box) {
					spaced.Take(box.Grow(nameSpacing))
					f.Circle(at, 1.8, figure.Style{Fill: label.Color, Stroke: label.Halo, Width: 0.8})
					f.Add(label)
					wanted--
					break
				}
			}
		}
	}
}

// Landmarks tells where the name of the largest city in an area will want to be. Both are in the
// pixels of the whole world at a scale.
type Landmarks func(area figure.Rect, scale float64) (name figure.Rect, isFound bool)

// Landmarks returns nil until the cities are loaded.
func (m *Map) Landmarks() Landmarks {
	cities := fetch(m, m.places, mapdata.CitiesAsset, parseLargestFirst)
	if cities == nil {
		return nil
	}
	return func(area figure.Rect, scale float64) (figure.Rect, bool) {
		for i := range cities {
			if at := (figure.Point{X: float64(cities[i].At.X) * scale, Y: float64(cities[i].At.Y) * scale}); area.Contains(at) {
				return labelsFor(&cities[i], at, figure.Light)[0].Box(), true
			}
		}
		return figure.Rect{}, false
	}
}

// labelsFor returns the ways to write a place's name, the best first.
func labelsFor(place *mapdata.Place, at figure.Point, theme figure.Theme) [4]figure.Text {
	right := figure.Text{Text: place.Name, At: at, Font: figure.Font{Size: 10.5}, Color: theme.Muted, Halo: theme.Land.Alpha(0.85)}
	if place.Population >= largeCity {
		right.Font.Size = 12
		right.Color = theme.Muted.Mix(theme.Ink, 0.5)
	}
	left, above, below := right, right, right
	above.At.Y, above.Align = at.Y-9, figure.Middle
	below.At.Y, below.Align = at.Y+10, figure.Middle
	right.At.X += 5
	left.At.X, left.Align = at.X-5, figure.Right
	return [4]figure.Text{right, left, above, below}
}
