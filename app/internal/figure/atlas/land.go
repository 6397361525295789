package atlas

import (
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// drawSea draws the graticule, and water lines that fade away from the coast.
func (s Scene) drawSea(f *figure.Figure, coast [][]figure.Point) {
	sea, ink := s.Theme.Sea, s.waterInk()
	const gridStep, gridReach = 200, 4000
	var grid [][]api.Spot
	for at := float64(-gridReach); at <= gridReach; at += gridStep {
		grid = append(grid, []api.Spot{{X: at, Y: -gridReach}, {X: at, Y: gridReach}}, []api.Spot{{X: -gridReach, Y: at}, {X: gridReach, Y: at}})
	}
	f.Add(figure.Path{Lines: s.project(grid), Style: figure.Style{Stroke: ink.Alpha(0.12), Width: 0.7}})
	if s.Atlas.WholeCoast != nil {
		f.Polygon(figure.Style{Fill: sea.Mix(s.Theme.Land, 0.4), Stroke: ink.Alpha(0.3), Width: 0.7}, s.project(s.Atlas.WholeCoast)...)
	}
	// Wide strokes are slow to paint and hide detail anyway.
	outline := thinned(coast, 4)
	for i, width := range []float64{34, 21, 11} {
		width *= s.symbolScale()
		depth := float64(i + 1)
		f.Polygon(figure.Style{Stroke: sea.Mix(ink, 0.1*depth), Width: width + 1.4}, outline...)
		f.Polygon(figure.Style{Stroke: sea.Mix(ink, 0.022*depth*depth), Width: width}, outline...)
	}
}

// thinned drops the points that are nearer than spacing to the last one kept.
func thinned(rings [][]figure.Point, spacing float64) [][]figure.Point {
	kept := make([][]figure.Point, len(rings))
	for i, ring := range rings {
		for _, at := range ring {
			if len(kept[i]) == 0 || at.Distance(kept[i][len(kept[i])-1]) >= spacing {
				kept[i] = append(kept[i], at)
			}
		}
	}
	return kept
}

func (s Scene) drawLand(f *figure.Figure, coast [][]figure.Point) {
	if len(coast) == 0 {
		return
	}
	f.Polygon(figure.Style{Fill: s.Theme.Land}, coast...)
	f.Add(figure.Clip{Rings: coast})
	var picked [][]figure.Point
	for _, city := range s.Atlas.Cities {
		if city.Posts == 0 {
			continue
		}
		region, tint := s.project(city.Region), 0.36
		if city.Keyword == s.Picked.Keyword && s.Picked.Source == "" {
			picked, tint = region, 0.55
		} else if s.Picked.Keyword != "" {
			tint = 0.2
		}
		f.Polygon(figure.Style{Fill: s.Theme.Land.Mix(PhaseColor(city.Phase), tint)}, region...)
	}
	if !s.Layers.HidesRelief {
		f.Add(s.hillShade())
	}
	if !s.Layers.HidesBorders {
		f.Add(figure.Path{Lines: s.project(s.Atlas.Borders), Style: figure.Style{Stroke: s.Theme.Ink.Alpha(0.55), Width: 0.9, Dash: 3.5}})
	}
	f.Polygon(figure.Style{Stroke: s.Theme.Land.Alpha(0.55), Width: 5}, coast...)
	if picked != nil {
		f.Add(figure.Clip{Rings: picked})
		f.Polygon(figure.Style{Stroke: s.Theme.Ink, Width: 4}, slices.Concat(picked, coast)...)
		f.Add(figure.Unclip{})
	}
	f.Add(figure.Unclip{})
	f.Polygon(figure.Style{Stroke: s.waterInk().Mix(s.Theme.Ink, 0.35).Alpha(0.85), Width: 1}, coast...)
}

// hillShade lays white on the lit slopes and a warm dark on the others.
func (s Scene) hillShade() figure.Image {
	const level = 128
	relief, shadow, light := s.Atlas.Relief, figure.RGB(0x40282c), 0.5
	if s.Theme.IsDark {
		shadow, light = figure.RGB(0), 0.16
	}
	var shades [256]figure.Color
	for i := range shades {
		if slope := float64(i-level) / level; slope < 0 {
			shades[i] = shadow.Alpha(-0.24 * slope)
		} else {
			shades[i] = figure.RGB(0xffffff).Alpha(light * slope)
		}
	}
	pixels := make([]byte, 0, 4*len(relief.Light))
	for _, lit := range relief.Light {
		shade := shades[lit]
		pixels = append(pixels, shade.R, shade.G, shade.B, shade.A)
	}
	box := figure.Between(s.toScreen(api.Spot{}), s.toScreen(api.Spot{X: World.W, Y: World.H}))
	return figure.Image{Box: box, Columns: relief.Columns, Rows: relief.Rows, Pixels: pixels, Smooth: true}
}
