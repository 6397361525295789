package emap

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// shownTowns returns the largest towns, and more of them the closer the zoom.
func (s Scene) shownTowns() []api.Town {
	if s.Layers.HidesTowns {
		return nil
	}
	const townsAtUnitScale = 800
	towns := s.Sheet.townsBySize
	return towns[:min(len(towns), int(townsAtUnitScale*s.View.Scale*s.View.Scale))]
}

func (s Scene) townRadius(town api.Town) float64 {
	return (1.2 + 2*math.Sqrt(float64(town.Posts)/float64(s.Sheet.townsBySize[0].Posts))) * s.symbolScale()
}

func (s Scene) townStyle(phase float64) figure.Style {
	return figure.Style{Fill: phaseColor(phase), Stroke: s.Theme.Ink.Alpha(0.6), Width: 0.6}
}

func (s Scene) drawTowns(f *figure.Figure) {
	frame := s.frame()
	for _, town := range s.shownTowns() {
		if at := s.toScreen(town.At); frame.Contains(at) {
			f.Circle(at, s.townRadius(town), s.townStyle(town.Phase))
		}
	}
	if s.Picked.Span.IsZero() {
		return
	}
	// A town that was picked from a list is shown however small it is.
	for _, town := range s.Sheet.Towns {
		if s.Sheet.Cities[town.City].Keyword == s.Picked.Keyword && town.Span.From < s.Picked.Span.To && s.Picked.Span.From < town.Span.To {
			f.Circle(s.toScreen(town.At), s.townRadius(town), s.townStyle(town.Phase))
			f.Circle(s.toScreen(town.At), s.townRadius(town)+3, figure.Style{Stroke: s.Theme.Ink, Width: 2})
		}
	}
}

// marker is a city on the screen. Its rank runs from 0 for no posts to 1 for the largest.
type marker struct {
	api.City
	center       figure.Point
	radius, rank float64
}

func (m marker) box() figure.Rect { return figure.Rect{X: m.center.X, Y: m.center.Y}.Grow(m.radius) }

// markers returns the cities in view, largest first.
func (s Scene) markers() (markers []marker) {
	if s.Layers.HidesCities {
		return nil
	}
	largest := 1
	for _, city := range s.Sheet.Cities {
		largest = max(largest, city.Posts)
	}
	for _, city := range s.Sheet.Cities {
		if s.Sheet.isMoving && s.Sheet.shore.at(city.At) <= 0 {
			continue // Its land has yet to rise.
		}
		if center := s.toScreen(city.At); city.Posts > 0 && s.frame().Contains(center) {
			rank := math.Sqrt(float64(city.Posts) / float64(largest))
			markers = append(markers, marker{city, center, (2.6 + 5*rank) * s.symbolScale(), rank})
		}
	}
	slices.SortStableFunc(markers, func(a, b marker) int { return cmp.Compare(b.Posts, a.Posts) })
	return markers
}

func (s Scene) drawCities(f *figure.Figure) {
	markers := s.markers()
	for _, m := range markers {
		s.drawCity(f, m.center, m.radius, phaseColor(m.Phase))
	}
	cities, continents := s.labels(markers)
	for _, name := range continents {
		f.Add(name)
	}
	for _, label := range cities {
		if label.leader != nil {
			f.Line(figure.Style{Stroke: s.Theme.Ink, Width: 0.8}, label.leader...)
		}
	}
	for _, label := range cities {
		f.Add(label.Text)
	}
}

func (s Scene) drawCity(f *figure.Figure, at figure.Point, radius float64, color figure.Color) {
	f.Circle(at, radius, figure.Style{Fill: s.Theme.Paper, Stroke: s.Theme.Ink, Width: 1.1})
	f.Circle(at, radius*0.64, figure.Style{Fill: color})
}
