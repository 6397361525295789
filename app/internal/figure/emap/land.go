package emap

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
)

// drawLand paints the regions, and must be clipped to the coast.
func (s Scene) drawLand(f *figure.Figure, coast [][]figure.Point) {
	ink := s.inks()
	f.Rect(s.frame(), figure.Style{Fill: ink.paper})
	var picked [][]figure.Point
	for _, city := range s.Sheet.Cities {
		isPicked, strength := city.Keyword == s.Picked.Keyword || city.Keyword == s.Picked.Source, 1.0
		if city.Posts == 0 || s.Picked.Keyword != "" && !isPicked {
			strength = 0.5
		}
		if !s.Layers.ShowsDensity {
			f.Polygon(figure.Style{Fill: ink.paper.Mix(ink.regionColor(city.Phase), strength)}, s.project(city.Region)...)
		}
		if isPicked && s.Picked.Source == "" {
			picked = s.projectCurves(city.Region)
		}
	}
	if s.Layers.ShowsDensity {
		s.drawDensity(f)
	}
	if len(s.Sheet.Relief.Light) > 0 {
		key := washKey{s.Theme.IsDark, s.Layers.HidesBorders, s.Layers.HidesRelief, s.Layers.ShowsDensity}
		f.Add(s.projectImage(s.Sheet.wash.Get(key, s.paintWash)))
	}
	if !s.Layers.HidesBorders {
		borders := s.projectCurves(s.Sheet.Borders)
		f.Add(figure.Path{Lines: borders, Style: figure.Style{Stroke: ink.paper.Alpha(0.75)}})
		f.Add(figure.Path{Lines: borders, Style: figure.Style{Stroke: s.Theme.Ink.Alpha(0.85), Dash: 3.6 * s.symbolScale()}})
	}
	if len(picked) > 0 {
		f.Add(figure.Clip{Rings: picked})
		f.Polygon(figure.Style{Stroke: s.Theme.Ink, Width: 3.5}, slices.Concat(picked, coast)...)
		f.Add(figure.Unclip{})
	}
}

// washKey is what paintWash depends on, besides the land.
type washKey struct{ isDark, hidesBorders, hidesRelief, showsDensity bool }

// paintWash pales each region towards its middle, which leaves a ribbon of strong colour along its
// edge as on a hand-tinted map, and shades the hills. One image does this for all the regions.
func (s Scene) paintWash() figure.Image {
	const ribbon, ribbonSteps, level, lightSteps = 13, 32, 128, 64
	ink, relief, edges := s.inks(), s.Sheet.Relief, s.Sheet.outline
	if !s.Layers.HidesBorders {
		edges = slices.Concat(edges, s.Sheet.Borders)
	}
	palest := 0.54
	if s.Layers.ShowsDensity {
		palest = 0
	} else if s.Theme.IsDark {
		palest = 0.36
	}
	var shades [ribbonSteps + 1][lightSteps]figure.Color
	for inland := range shades {
		wash := ink.paper.Alpha(palest * math.Sin(math.Pi/2*float64(inland)/ribbonSteps))
		for lit := range lightSteps {
			switch slope := float64(lit*256/lightSteps-level) / level; {
			case s.Layers.HidesRelief:
				shades[inland][lit] = wash
			case slope < 0:
				shades[inland][lit] = over(faded(ink.shadow, -slope), wash)
			default:
				shades[inland][lit] = over(faded(ink.light, slope), wash)
			}
		}
	}
	inland := distances(World, World.W/float64(relief.Columns), ribbon, edges)
	return inland.picture(func(i int) figure.Color {
		return shades[int(inland.values[i]*ribbonSteps/ribbon+0.5)][int(relief.Light[i])*lightSteps/256]
	})
}
