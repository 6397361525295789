package emap

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

const (
	// landShare is how much of the world the cities' discs cover.
	landShare = 0.335
	// strait is the sea kept between continents, and shore that at the edge of the world.
	strait, shore = 74.0, 62.0
	// snugness lets neighbours overlap a little, so that they make one land.
	snugness       = 0.94
	smallestRadius = 1.3 * footing
	largestRadius  = 170.0
	goldenAngle    = 2.399963229728653
)

var worldCenter = api.Spot{X: api.EMapWidth / 2, Y: api.EMapHeight / 2}

// layOut places the cities in two rounds: as points first, so that they can pass each other, and
// then as discs with room for their towns, which Lloyd's method spreads evenly.
func (m *Map) layOut(ties [][]float64) {
	m.sizeCities()
	if len(m.past) > 0 {
		m.placeNewcomers(ties)
		return
	}
	l := layout{ties: ties, rivers: m.rivers, continents: m.groupCities(ties), extent: math.Sqrt(m.fullness())}
	for i := range m.cities {
		c := &m.cities[i]
		anchor := between(worldCenter, timeNode(c.Phase), l.extent)
		l.bodies = append(l.bodies, body{polar(anchor, float64(i)*goldenAngle, 250), anchor, c.radius})
	}
	const rounds, roundsPerRelaxation = 240, 4
	for round := range rounds {
		l.applyForces(40 * (1 - float64(round)/rounds))
	}
	for round := range rounds {
		if l.applyForces(7 * max(0, 1-1.2*float64(round)/rounds)); round%roundsPerRelaxation == 0 {
			l.relax()
		}
		l.separate()
		l.separate()
	}
	for i, placed := range l.bodies {
		m.cities[i].At = placed.at
	}
}

// fullness is the share of the usual land that there is. Few cities leave sea for more to come.
func (m *Map) fullness() float64 {
	const usualCities, headStart = 60, 12
	return min(1, float64(len(m.cities)+headStart)/(usualCities+headStart))
}

func (m *Map) sizeCities() {
	area := 0.0
	for i := range m.cities {
		c := &m.cities[i]
		c.radius = 0.3 + math.Pow(float64(c.Posts)/float64(m.cities[0].Posts), 0.42)
		area += math.Pi * c.radius * c.radius
	}
	scale := math.Sqrt(m.fullness() * landShare * api.EMapWidth * api.EMapHeight / area)
	for i := range m.cities {
		m.cities[i].radius = max(smallestRadius, min(largestRadius, m.cities[i].radius*scale))
	}
}

// groupCities returns a continent for each city. The ends of a river share one, and groups go on
// merging for as long as that raises the modularity of the ties. A city with only weak ties is an island.
func (m *Map) groupCities(ties [][]float64) []int {
	groups := indices(len(m.cities))
	for _, river := range m.rivers {
		unite(groups, groups[river.From], groups[river.To])
	}
	isAloof := aloofCities(ties)
	for {
		between := square[float64](len(groups))
		degrees := make([]float64, len(groups))
		total := 0.0
		for a, row := range ties {
			for b, tie := range row {
				if !isAloof[a] && !isAloof[b] {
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
		unite(groups, kept, lost)
	}
}

// aloofCities marks those whose closest tie is far weaker than is usual on the map.
func aloofCities(ties [][]float64) []bool {
	const aloofShare = 0.45
	closest, isAloof := make([]float64, len(ties)), make([]bool, len(ties))
	for a, row := range ties {
		closest[a] = slices.Max(row)
	}
	usual := slices.Sorted(slices.Values(closest))[len(closest)/2]
	for a := range closest {
		isAloof[a] = closest[a] < aloofShare*usual
	}
	return isAloof
}

// timeNode is where a phase pulls its keywords. Holding these still makes time run from west to east.
func timeNode(phase float64) api.Spot {
	return api.Spot{X: api.EMapWidth * (0.08 + 0.84*phase), Y: worldCenter.Y}
}

// body is a city with its merged towns, while it is being laid out. Its anchor is its time node.
type body struct {
	at, anchor api.Spot
	radius     float64
}

type layout struct {
	bodies     []body
	ties       [][]float64
	rivers     []api.River
	continents []int
	// extent is the share of the world's width that is to be used.
	extent float64
}

// applyForces is one step of Fruchterman and Reingold's method: no city moves farther than heat.
func (l layout) applyForces(heat float64) {
	ideal := 0.55 * l.extent * math.Sqrt(api.EMapWidth*api.EMapHeight/float64(len(l.bodies)))
	sizes := make([]float64, len(l.bodies))
	for _, continent := range l.continents {
		sizes[continent]++
	}
	forces := make([]api.Spot, len(l.bodies))
	pull := func(a, b int, strength float64) {
		offset := minus(l.bodies[b].at, l.bodies[a].at)
		forces[a], forces[b] = along(forces[a], offset, strength), along(forces[b], offset, -strength)
	}
	for a, c := range l.bodies {
		const timePull, centerPull = 0.9, 0.7
		forces[a] = along(forces[a], minus(c.anchor, c.at), timePull)
		forces[a].Y += centerPull * (worldCenter.Y - c.at.Y)
		for b := range a {
			apart := max(1, distance(c.at, l.bodies[b].at))
			tie := 0.03 * l.ties[a][b]
			if l.continents[a] == l.continents[b] {
				tie = 0.25*l.ties[a][b] + 0.7/sizes[l.continents[a]]
			}
			pull(a, b, tie*apart/ideal-0.55*ideal*ideal/(apart*apart))
		}
	}
	for _, river := range l.rivers {
		pull(river.From, river.To, 0.25)
	}
	for i, force := range forces {
		l.bodies[i].at = along(l.bodies[i].at, force, min(0.1, heat/max(1, distance(force, api.Spot{}))))
	}
}

// unitDisc holds evenly spread samples whose mean is its middle.
var unitDisc = func() (samples []api.Spot) {
	const pairs = 24
	for i := range pairs {
		sample := polar(api.Spot{}, float64(i)*goldenAngle/2, math.Sqrt((float64(i)+0.5)/pairs))
		samples = append(samples, sample, minus(api.Spot{}, sample))
	}
	return samples
}()

// relax is a step of Lloyd's method: each city moves to the centroid of its weighted Voronoi cell.
// Cells end at the city's own disc, or the cities would spread over the sea as well.
func (l layout) relax() {
	const spread = 1.1
	before := slices.Clone(l.bodies)
	var rivals []body
	for a, c := range before {
		rivals = rivals[:0]
		for b, other := range before {
			if a != b && distance(c.at, other.at) < spread*(c.radius+other.radius) {
				rivals = append(rivals, other)
			}
		}
		moment := api.Spot{}
		owned := 0.0
		for _, sample := range unitDisc {
			at := along(c.at, sample, spread*c.radius)
			radii := distance(at, c.at) / c.radius
			if !slices.ContainsFunc(rivals, func(rival body) bool { return distance(at, rival.at) < radii*rival.radius }) {
				moment = along(moment, at, 1)
				owned = owned + 1
			}
		}
		if owned > 0 {
			l.bodies[a].at = along(api.Spot{}, moment, 1/owned)
		}
	}
}

// separate pushes overlapping discs apart, and keeps them inside the world.
func (l layout) separate() {
	for a := range l.bodies {
		c := &l.bodies[a]
		for b := range a {
			other := &l.bodies[b]
			room := snugness * (c.radius + other.radius)
			if l.continents[a] != l.continents[b] {
				room += strait
			}
			if apart := distance(c.at, other.at); apart < room {
				offset := minus(c.at, other.at)
				if apart < 1 {
					offset = polar(api.Spot{}, float64(a)*goldenAngle, 1)
					apart = 1
				}
				push := (room - apart) / apart / 2
				c.at = along(c.at, offset, push)
				other.at = along(other.at, offset, -push)
			}
		}
	}
	for i := range l.bodies {
		c := &l.bodies[i]
		margin := c.radius + shore
		c.at = api.Spot{X: max(margin, min(api.EMapWidth-margin, c.at.X)), Y: max(margin, min(api.EMapHeight-margin, c.at.Y))}
	}
}
