package atlas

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
	const townsAtUnitScale = 750
	towns := slices.Clone(s.Atlas.Towns)
	slices.SortStableFunc(towns, func(a, b api.Town) int { return cmp.Compare(b.Posts, a.Posts) })
	return towns[:min(len(towns), int(townsAtUnitScale*s.View.Scale*s.View.Scale))]
}

func (s Scene) townRadius(town, largest api.Town) float64 {
	return (1.1 + 2.3*math.Sqrt(float64(town.Posts)/float64(largest.Posts))) * s.symbolScale()
}

func (s Scene) drawTowns(f *figure.Figure) {
	towns, frame := s.shownTowns(), s.frame()
	for _, town := range towns {
		at, radius := s.toScreen(town.At), s.townRadius(town, towns[0])
		if !frame.Contains(at) {
			continue
		}
		f.Circle(at, radius, figure.Style{Fill: PhaseColor(town.Phase), Stroke: s.townRim(), Width: 0.5})
		if town.Span == s.Picked.Span && s.Atlas.Cities[town.City].Keyword == s.Picked.Keyword {
			f.Circle(at, radius+3, figure.Style{Stroke: s.Theme.Ink, Width: 2})
		}
	}
}

func (s Scene) townRim() figure.Color { return s.Theme.Ink.Alpha(0.45) }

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
	for _, city := range s.Atlas.Cities {
		largest = max(largest, city.Posts)
	}
	for _, city := range s.Atlas.Cities {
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
		s.drawCity(f, m.center, m.radius, PhaseColor(m.Phase))
	}
	for _, label := range s.labels(markers) {
		f.Add(label.Text)
	}
}

func (s Scene) drawCity(f *figure.Figure, at figure.Point, radius float64, color figure.Color) {
	f.Circle(at, radius, figure.Style{Fill: s.Theme.Paper, Stroke: s.Theme.Ink, Width: 1.1})
	f.Circle(at, radius*0.64, figure.Style{Fill: color})
}

type label struct {
	figure.Text
	city api.City
}

// labels names the cities in order. One that finds no room stays unnamed until the zoom makes some.
func (s Scene) labels(markers []marker) (labels []label) {
	var placer figure.Placer
	for _, m := range markers {
		placer.Take(m.box())
	}
	if len(s.Words) > 0 && len(s.Picked.Area) > 0 {
		placer.Take(s.cloudBox())
	}
	for _, m := range markers {
		const smallest, longest, capitalRank = 11.5, 170, 0.6
		size := max(smallest, math.Round((9.5+11*m.rank*m.rank+2*m.rank)*min(1.25, s.symbolScale())))
		for _, size := range []float64{size, max(smallest, size*0.75)} {
			font := figure.Font{Size: size, Serif: true, Bold: m.rank > capitalRank}
			text := figure.Text{Text: font.Shorten(m.Keyword, longest), Font: font, Color: s.Theme.Ink, Halo: s.halo()}
			if placed, hasRoom := s.placeBeside(m, text, &placer); hasRoom {
				labels = append(labels, label{placed, m.City})
				break
			}
		}
	}
	return labels
}

func (s Scene) placeBeside(m marker, text figure.Text, placer *figure.Placer) (figure.Text, bool) {
	const gap = 1.5
	across, down := m.radius+2*gap, m.radius+gap+0.5+text.Box().H/2
	for _, side := range []struct {
		x, y  float64
		align figure.Align
	}{
		{0, -down, figure.Middle}, {0, down, figure.Middle}, {across, 0, figure.Left}, {-across, 0, figure.Right},
		{0, -down, figure.Left}, {0, -down, figure.Right}, {0, down, figure.Left}, {0, down, figure.Right},
	} {
		text.At, text.Align = figure.Point{X: m.center.X + side.x, Y: m.center.Y + side.y}, side.align
		box := text.Box().Grow(gap)
		if holds(s.frame(), box) && placer.Place(box) {
			return text, true
		}
	}
	return text, false
}
