package emap

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// drawSea draws the shaded edge of the sea, its water lines and the land that a filter leaves out.
func (s Scene) drawSea(f *figure.Figure) {
	ink := s.inks()
	f.Add(s.projectImage(s.Sheet.shallows.Get(s.Theme, s.shadeShallows)))
	const gridStep, gridReach = 200, 4000
	var grid [][]api.Spot
	for at := float64(-gridReach); at <= gridReach; at += gridStep {
		grid = append(grid, []api.Spot{{X: at, Y: -gridReach}, {X: at, Y: gridReach}}, []api.Spot{{X: -gridReach, Y: at}, {X: gridReach, Y: at}})
	}
	f.Add(figure.Path{Lines: s.project(grid), Style: figure.Style{Stroke: ink.waterLine.Alpha(0.15), Width: 0.7}})
	s.drawCompass(f)
	if s.Sheet.WholeCoast != nil {
		f.Polygon(s.unselectedLand(), s.projectCurves(s.Sheet.WholeCoast)...)
	}
	for i, rings := range s.Sheet.waterLines {
		f.Add(figure.Path{Lines: s.projectCurves(rings), Style: figure.Style{Stroke: ink.waterLine.Alpha(0.5 / (1 + 0.8*float64(i))), Width: 0.7}})
	}
}

func (s Scene) unselectedLand() figure.Style {
	return figure.Style{Fill: s.inks().paper.Alpha(0.42), Stroke: s.inks().waterLine.Alpha(0.32), Width: 0.7}
}

func (s Scene) shadeShallows() figure.Image {
	const stepsPerUnit = 2
	var shades [stepsPerUnit*shelf + 1]figure.Color
	for i := range shades {
		nearness := 1 - float64(i)/(stepsPerUnit*shelf)
		shades[i] = s.inks().sea.Mix(s.inks().shallows, nearness*nearness)
	}
	shore := s.Sheet.shore
	return shore.picture(func(i int) figure.Color {
		return shades[min(len(shades)-1, max(0, int(0.5-stepsPerUnit*shore.values[i])))]
	})
}

// drawCompass puts a rose in the emptiest corner of the land's bounds, if one has room. The letters
// are left out, since north means nothing here.
func (s Scene) drawCompass(f *figure.Figure) {
	const radius, stride = 40, 8
	coast := s.Sheet.outline
	if len(coast) == 0 || s.Sheet.IsGrowing {
		return
	}
	var center api.Spot
	widest := 1.5 * radius
	// The first corner is left to the controls.
	for _, corner := range bounds(coast).Grow(-radius).Corners()[1:] {
		room := math.Inf(1)
		for _, ring := range coast {
			for i := 0; i < len(ring); i += stride {
				room = min(room, corner.Distance(figure.Point(ring[i])))
			}
		}
		if room > widest && !api.Spot(corner).Within(coast...) {
			center, widest = api.Spot(corner), room
		}
	}
	if center == (api.Spot{}) {
		return
	}
	middle, ink := s.toScreen(center), s.inks().waterLine.Alpha(0.6)
	tip := func(eighths, share float64) figure.Point {
		sine, cosine := math.Sincos(eighths * math.Pi / 4)
		return figure.Point{X: middle.X + share*radius*s.View.Scale*cosine, Y: middle.Y + share*radius*s.View.Scale*sine}
	}
	for _, share := range []float64{0.66, 0.74} {
		f.Circle(middle, share*radius*s.View.Scale, figure.Style{Stroke: ink, Width: 0.6})
	}
	for _, point := range []float64{1, 3, 5, 7, 0, 2, 4, 6} {
		length := 1 - 0.42*math.Mod(point, 2)
		f.Polygon(figure.Style{Fill: s.inks().sea, Stroke: ink, Width: 0.6}, []figure.Point{middle, tip(point-1, 0.2), tip(point, length), tip(point+1, 0.2)})
		f.Polygon(figure.Style{Fill: ink}, []figure.Point{middle, tip(point, length), tip(point+1, 0.2)})
	}
}
