package emap

import (
	"math"

	"github.com/hubbub/hubbub/engine/api"
)

const (
	// landShare is how much of the world the cities' discs cover.
	landShare = 0.35
	// strait is the sea kept between continents, and shore that at the edge of the world.
	strait, shore = 62.0, 62.0
	// snugness lets neighbours overlap a little, so that they make one land.
	snugness      = 0.94
	largestRadius = 170.0
	goldenAngle   = 2.399963229728653
)

var worldCenter = api.Spot{X: api.AtlasWidth / 2, Y: api.AtlasHeight / 2}

// layOut places the cities in two rounds: as points first, so that they can pass each other, and
// then as discs with room for their towns.
func (m *Map) layOut(ties [][]float64) {
	m.sizeCities()
	l := layout{cities: m.cities, ties: ties, rivers: m.rivers, continents: m.groupCities(ties)}
	for i := range m.cities {
		m.cities[i].At = polar(timeNode(m.cities[i].Phase), float64(i)*goldenAngle, 250)
	}
	const rounds = 240
	for round := range rounds {
		l.applyForces(40 * (1 - float64(round)/rounds))
	}
	for round := range rounds {
		l.applyForces(7 * max(0, 1-1.2*float64(round)/rounds))
		l.separate()
		l.separate()
	}
}

func (m *Map) sizeCities() {
	area := 0.0
	for i := range m.cities {
		c := &m.cities[i]
		c.radius = 0.3 + math.Pow(float64(c.Posts)/float64(m.cities[0].Posts), 0.42)
		area += math.Pi * c.radius * c.radius
	}
	scale := math.Sqrt(landShare * api.AtlasWidth * api.AtlasHeight / area)
	for i := range m.cities {
		m.cities[i].radius = min(largestRadius, m.cities[i].radius*scale)
	}
}

// groupCities returns a continent for each city. The ends of a river share one, and groups go on
// merging for as long as that raises the modularity of the ties.
func (m *Map) groupCities(ties [][]float64) []int {
	groups := indices(len(m.cities))
	merge := func(kept, lost int) {
		for i, group := range groups {
			if group == lost {
				groups[i] = kept
			}
		}
	}
	for _, river := range m.rivers {
		merge(groups[river.From], groups[river.To])
	}
	for {
		between, degrees, total := square[float64](len(groups)), make([]float64, len(groups)), 0.0
		for a, row := range ties {
			for b, tie := range row {
				if a != b {
					between[groups[a]][groups[b]] += tie
					degrees[groups[a]] += tie
					total += tie
				}
			}
		}
		kept, lost, bestGain := 0, 0, 0.0
		for a := range between {
			for b := range a {
				if gain := between[a][b]*total - degrees[a]*degrees[b]; gain > bestGain {
					kept, lost, bestGain = b, a, gain
				}
			}
		}
		if bestGain == 0 {
			return groups
		}
		merge(kept, lost)
	}
}

// timeNode is where a phase pulls its keywords. Holding these still makes time run from west to east.
func timeNode(phase float64) api.Spot {
	return api.Spot{X: api.AtlasWidth * (0.08 + 0.84*phase), Y: worldCenter.Y}
}

type layout struct {
	cities     []city
	ties       [][]float64
	rivers     []api.River
	continents []int
}

// applyForces is one step of Fruchterman and Reingold's method: no city moves farther than heat.
func (l layout) applyForces(heat float64) {
	ideal := 0.55 * math.Sqrt(api.AtlasWidth*api.AtlasHeight/float64(len(l.cities)))
	sizes := make([]float64, len(l.cities))
	for _, continent := range l.continents {
		sizes[continent]++
	}
	forces := make([]api.Spot, len(l.cities))
	pull := func(a, b int, strength float64) {
		offset := minus(l.cities[b].At, l.cities[a].At)
		forces[a], forces[b] = along(forces[a], offset, strength), along(forces[b], offset, -strength)
	}
	for a, c := range l.cities {
		const timePull, centerPull = 0.9, 0.9
		forces[a] = along(forces[a], minus(timeNode(c.Phase), c.At), timePull)
		forces[a].Y += centerPull * (worldCenter.Y - c.At.Y)
		for b := range a {
			apart, tie := max(1, distance(c.At, l.cities[b].At)), 0.03*l.ties[a][b]
			if l.continents[a] == l.continents[b] {
				tie = 0.25*l.ties[a][b] + 0.7/sizes[l.continents[a]]
			}
			pull(a, b, tie*apart/ideal-0.55*ideal*ideal/(apart*apart))
		}
	}
	for _, river := range l.rivers {
		pull(river.From, river.To, 0.1)
	}
	for i, force := range forces {
		l.cities[i].At = along(l.cities[i].At, force, min(0.1, heat/max(1, distance(force, api.Spot{}))))
	}
}

// separate pushes overlapping discs apart, and keeps them inside the world.
func (l layout) separate() {
	for a := range l.cities {
		c := &l.cities[a]
		for b := range a {
			other := &l.cities[b]
			room := snugness * (c.radius + other.radius)
			if l.continents[a] != l.continents[b] {
				room += strait
			}
			if apart := distance(c.At, other.At); apart < room {
				offset := minus(c.At, other.At)
				if apart < 1 {
					offset, apart = polar(api.Spot{}, float64(a)*goldenAngle, 1), 1
				}
				push := (room - apart) / apart / 2
				c.At, other.At = along(c.At, offset, push), along(other.At, offset, -push)
			}
		}
	}
	for i := range l.cities {
		c := &l.cities[i]
		margin := c.radius + shore
		c.At = api.Spot{X: max(margin, min(api.AtlasWidth-margin, c.At.X)), Y: max(margin, min(api.AtlasHeight-margin, c.At.Y))}
	}
}
