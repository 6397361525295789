package emap

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// largeCities is how many of the cities in view are named whatever that hides of the smaller ones.
const largeCities = 10

const labelGap, smallestLabel = 1.5, 11.5

type label struct {
	figure.Text
	city api.City
	// leader joins a name that stands off to its city.
	leader []figure.Point
}

// lettering is the room on a map while its names are placed.
type lettering struct {
	Scene
	// taken holds all that is drawn, and kept all but the small cities.
	taken, kept figure.Placer
}

func (l *lettering) take(box figure.Rect) {
	l.taken.Take(box)
	l.kept.Take(box)
}

// labels names the large cities, then the continents, then the rest. A small city that finds no room
// stays unnamed until the zoom makes some.
func (s Scene) labels(markers []marker) (cities []label, continents []figure.Text) {
	l := &lettering{Scene: s}
	large := min(largeCities, len(markers))
	for _, m := range markers[:large] {
		l.take(m.box())
	}
	for _, m := range markers[large:] {
		l.taken.Take(m.box())
	}
	for _, word := range s.cloudWords() {
		l.take(word.Box().Grow(2))
	}
	l.take(s.Covered)
	l.take(s.caption().Box())
	cities = l.nameCities(markers[:large], true)
	continents = l.nameContinents()
	return append(cities, l.nameCities(markers[large:], false)...), continents
}

func (l *lettering) nameCities(markers []marker, areLarge bool) (labels []label) {
	for _, m := range markers {
		if l.hasCloud() && m.At.Within(l.Picked.Area) {
			continue
		}
		if placed, hasRoom := l.nameCity(m, areLarge); hasRoom {
			l.take(placed.Box().Grow(labelGap))
			labels = append(labels, placed)
		}
	}
	return labels
}

// nameCity tries a name at its size and then smaller. That of a large city may then cover small
// cities, and at last stand off on a leader.
func (l *lettering) nameCity(m marker, isLarge bool) (label, bool) {
	const capitalRank, longest, leaderStep, leaderSteps = 0.6, 12, 12, 8
	text := func(size float64) figure.Text {
		font := figure.Font{Size: max(smallestLabel, size), Serif: true, Bold: m.rank > capitalRank}
		return figure.Text{Text: font.Shorten(m.Label(), longest*font.Size), Font: font, Color: l.Theme.Ink, Halo: l.inks().halo}
	}
	size := math.Round((9.5 + 11*m.rank*m.rank + 2*m.rank) * min(1.25, l.symbolScale()))
	for _, size := range []float64{size, 0.75 * size} {
		if placed, hasRoom := l.beside(m, text(size), 0, &l.taken); hasRoom {
			return placed, true
		}
	}
	for step := 0; isLarge && step <= leaderSteps; step++ {
		if placed, hasRoom := l.beside(m, text(0.75*size), float64(step*leaderStep), &l.kept); hasRoom {
			return placed, true
		}
	}
	return label{}, false
}

// beside finds the first free side of a city, at some distance from it.
func (l *lettering) beside(m marker, text figure.Text, distance float64, placer *figure.Placer) (label, bool) {
	across, down := m.radius+2*labelGap+distance, m.radius+labelGap+0.5+text.Box().H/2+distance
	sides := []struct {
		x, y  float64
		align figure.Align
	}{
		{0, -down, figure.Middle}, {0, down, figure.Middle}, {across, 0, figure.Left}, {-across, 0, figure.Right},
		{0, -down, figure.Left}, {0, -down, figure.Right}, {0, down, figure.Left}, {0, down, figure.Right},
	}
	for _, side := range sides {
		text.At, text.Align = figure.Point{X: m.center.X + side.x, Y: m.center.Y + side.y}, side.align
		box := text.Box().Grow(labelGap)
		if !holds(l.frame(), box) || !placer.IsFree(box) {
			continue
		}
		placed := label{Text: text, city: m.City}
		if distance > 0 {
			edge := figure.Point{X: max(box.X, min(box.X+box.W, m.center.X)), Y: max(box.Y, min(box.Y+box.H, m.center.Y))}
			placed.leader = []figure.Point{between(m.center, edge, m.radius/m.center.Distance(edge)), edge}
		}
		return placed, true
	}
	return label{}, false
}
