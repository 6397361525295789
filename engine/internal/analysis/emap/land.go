package emap

import (
	"cmp"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

const (
	// seaLevel is the density at which land begins.
	seaLevel = 0.3
	// kernelReach is where a kernel is cut off, in radii. An endless Gaussian would leave no sea.
	kernelReach = 2.0
	// footing is the radius of the land that a city, town or river is sure of.
	footing = 17.0
)

// kernel is a Gaussian that falls to about sea level at one radius.
func kernel(radii float64) float64 {
	const steepness = 1.3
	if radii >= kernelReach {
		return 0
	}
	return math.Exp(-steepness*radii*radii) - math.Exp(-steepness*kernelReach*kernelReach)
}

// splat returns the height above sea level of each cell, for cities grown to shares of their size.
func (m *Map) splat(growth func(city int) float64) []float64 {
	heights := slices.Repeat([]float64{-seaLevel}, len(m.mesh.cells))
	for i := range m.cities {
		c := &m.cities[i]
		if radius := c.radius * growth(i); radius > 0 {
			// The land has a grain, along which it is drawn out. Round islands would look like coins.
			const stretch = 1.22
			grain := polar(api.Spot{}, 2.5*noise(c.At, 500, 13)-0.9, 1)
			m.mesh.eachNear(c.At, stretch*kernelReach*radius+maxBend, func(cell int) {
				offset := minus(m.mesh.bent[cell], c.At)
				lengthwise := (offset.X*grain.X + offset.Y*grain.Y) / stretch
				crosswise := cross(offset, grain) * stretch
				heights[cell] += kernel(math.Sqrt(lengthwise*lengthwise+crosswise*crosswise) / radius)
			})
		}
	}
	return heights
}

// shoreUp makes sure of land within a radius of a spot.
func (m *Map) shoreUp(heights []float64, at api.Spot, radius float64) {
	m.mesh.eachNear(at, kernelReach*radius, func(cell int) {
		heights[cell] = max(heights[cell], seaLevel*(1-distance(m.mesh.cells[cell], at)/radius))
	})
}

func (m *Map) shoreUpFeatures(heights []float64, rivers []api.River, hasPosts func(city int) bool) {
	for i := range m.cities {
		if hasPosts(i) {
			m.shoreUp(heights, m.cities[i].At, footing*1.3)
		}
	}
	for _, river := range rivers {
		for i := 0; i < len(river.Course); i += 4 {
			at := river.Course[i]
			m.shoreUp(heights, at, footing*(1.2+0.35*noise(at, 35, 6)))
		}
	}
}

func (m *Map) raiseLand() {
	m.mesh = worldMesh()
	m.heights = m.splat(func(int) float64 { return 1 })
	for cell, at := range m.mesh.cells {
		// Only ground with some density is roughened, so islets stay near the coast.
		m.heights[cell] += min(1, 14*(m.heights[cell]+seaLevel)) * 0.25 * m.mesh.bumps[cell]
		// The land sinks towards the edge of the world, so that no coast is cut off straight.
		inset := min(at.X, at.Y, api.EMapWidth-at.X, api.EMapHeight-at.Y)
		m.heights[cell] -= max(0, 1-inset/(shore*(1+0.3*noise(at, 70, 15))))
		if isAtEdge(at) {
			m.heights[cell] = -seaLevel
		}
	}
}

func (m *Map) shapeLand() {
	const erosionRounds = 3
	for range erosionRounds {
		m.mesh.erode(m.heights)
	}
	m.shoreUpFeatures(m.heights, m.rivers, func(int) bool { return true })
	for cell, at := range m.mesh.cells {
		if isAtEdge(at) {
			m.heights[cell] = -seaLevel
		}
	}
	m.mesh.fillPonds(m.heights)
	m.coast = m.mesh.contour(m.heights)
	m.numberLandmasses()
}

// partialHeights returns the land of part of the posts.
func (m *Map) partialHeights(part api.EMap) []float64 {
	heights := m.splat(func(i int) float64 { return m.growth(i, float64(part.Cities[i].Posts)) })
	m.shoreUpFeatures(heights, part.Rivers, func(i int) bool { return part.Cities[i].Posts > 0 })
	for _, town := range part.Towns {
		m.shoreUp(heights, town.At, footing)
	}
	return m.confine(heights)
}

// growth is the share of its radius that a city has with some of its posts.
func (m *Map) growth(city int, posts float64) float64 {
	return 1.2 * math.Pow(posts/float64(max(1, m.cities[city].Posts)), 0.3)
}

// confine keeps the land of a part inside the land of the whole.
func (m *Map) confine(heights []float64) []float64 {
	m.mesh.fillPonds(heights)
	for cell := range heights {
		heights[cell] = min(heights[cell], m.heights[cell])
	}
	return heights
}

// numberLandmasses counts from 0, in the order of their largest cities.
func (m *Map) numberLandmasses() {
	landmasses := slices.Repeat([]int{nowhere}, len(m.heights))
	count := 0
	isSeen := make([]bool, len(m.heights))
	for i := range m.cities {
		start := m.mesh.cellAt(m.cities[i].At)
		if landmasses[start] == nowhere {
			for _, cell := range m.mesh.expanse(m.heights, start, isSeen) {
				landmasses[cell] = count
			}
			count++
		}
		m.cities[i].Landmass = landmasses[start]
	}
}

// expanse returns the connected land, or water, that a cell is part of, and marks it as seen.
func (g *mesh) expanse(heights []float64, start int, isSeen []bool) []int {
	cells := []int{start}
	isSeen[start] = true
	for i := 0; i < len(cells); i++ {
		for _, next := range g.neighbours[cells[i]] {
			if !isSeen[next] && heights[next] > 0 == (heights[start] > 0) {
				isSeen[next] = true
				cells = append(cells, next)
			}
		}
	}
	return cells
}

// fillPonds turns lakes that would only be specks into lowland.
func (g *mesh) fillPonds(heights []float64) {
	const smallestLake, lowland = 45, 0.03
	isSeen := make([]bool, len(heights))
	for start := range heights {
		if heights[start] > 0 || isSeen[start] {
			continue
		}
		if water := g.expanse(heights, start, isSeen); len(water) < smallestLake {
			for _, cell := range water {
				heights[cell] = lowland
			}
		}
	}
}

// erode lowers each land cell by the rain that drains through it, which cuts valleys and inlets.
func (g *mesh) erode(heights []float64) {
	land := slices.DeleteFunc(indices(len(heights)), func(cell int) bool { return heights[cell] <= 0 })
	filled := g.fillHollows(heights, land)
	lower := func(a, b int) int { return cmp.Compare(filled[a], filled[b]) }
	slices.SortStableFunc(land, lower)
	rain := make([]float64, len(heights))
	for _, cell := range slices.Backward(land) {
		rain[cell]++
		rain[slices.MinFunc(g.neighbours[cell], lower)] += rain[cell]
		heights[cell] -= min(0.05, 0.011*math.Sqrt(rain[cell]-1))
	}
}

// fillHollows is Planchon and Darboux's method: flood the land, then drain it until every cell has
// a way down to the sea.
func (g *mesh) fillHollows(heights []float64, land []int) []float64 {
	const minFall = 1e-4
	filled := slices.Clone(heights)
	for _, cell := range land {
		filled[cell] = math.Inf(1)
	}
	for isDraining := true; isDraining; slices.Reverse(land) {
		isDraining = false
		for _, cell := range land {
			for _, next := range g.neighbours[cell] {
				if level := max(heights[cell], filled[next]+minFall); level < filled[cell] {
					filled[cell] = level
					isDraining = true
				}
			}
		}
	}
	return filled
}
