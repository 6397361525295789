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
	for _, word := range s.cloudWords() {
		placer.Take(word.Box().Grow(2))
	}
	placer.Take(s.Covered)
	placer.Take(s.caption().Box())
	for _, m := range markers {
		if s.hasCloud() && m.At.Within(s.Picked.Area) {
			continue
		}
		const smallest, longest, capitalRank = 11.5, 10, 0.6
		size := max(smallest, math.Round((9.5+11*m.rank*m.rank+2*m.rank)*min(1.25, s.symbolScale())))
		for _, size := range []float64{size, max(smallest, size*0.75)} {
			font := figure.Font{Size: size, Serif: true, Bold: m.rank > capitalRank}
			text := figure.Text{Text: font.Shorten(m.Keyword, longest*size), Font: font, Color: s.Theme.Ink, Halo: s.inks().halo}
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
