package emap

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

// divideLand gives each cell to a city, and traces the regions and the borders between them.
func (m *Map) divideLand() {
	m.claimCells()
	m.cedeExclaves()
	g := m.mesh
	corners := m.borderCorners()
	outlines := make([][][2]int, len(m.cities))
	shared := square[[][2]int](len(m.cities))
	for edge, cell := range g.corners {
		owner := m.owners[cell]
		other := m.owners[g.corners[following(edge)]]
		if owner != other && owner != nowhere {
			side := [2]int{edge / 3, g.twins[edge] / 3}
			outlines[owner] = append(outlines[owner], side)
			if owner < other {
				shared[owner][other] = append(shared[owner][other], side)
			}
		}
	}
	trace := func(sides [][2]int) (lines [][]api.Spot) {
		for _, triangles := range chains(sides) {
			line := make([]api.Spot, len(triangles))
			for i, triangle := range triangles {
				line[i] = corners[triangle]
			}
			lines = append(lines, line)
		}
		return lines
	}
	for i := range m.cities {
		m.cities[i].Region = trace(outlines[i])
		for _, sides := range shared[i] {
			m.borders = append(m.borders, trace(sides)...)
		}
	}
}

// claimCells covers the land and a fringe of sea, so that regions clipped to the coast leave no gap.
func (m *Map) claimCells() {
	g := m.mesh
	m.owners = slices.Repeat([]int{nowhere}, len(g.cells))
	isClaimed := make([]bool, len(g.cells))
	for cell, height := range m.heights {
		if height > 0 {
			g.eachNear(g.cells[cell], cellWidth, func(near int) { isClaimed[near] = true })
		}
	}
	for cell, at := range g.cells {
		column := cell % meshColumns
		row := cell / meshColumns
		if !isClaimed[cell] || column%(meshColumns-1) == 0 || row%(meshRows-1) == 0 {
			continue
		}
		at := between(at, g.bent[cell], 0.55)
		nearest := math.Inf(1)
		for i := range m.cities {
			if radii := distance(at, m.cities[i].At) / (m.cities[i].radius + footing); radii < nearest {
				m.owners[cell], nearest = i, radii
			}
		}
	}
	for edge, twin := range g.twins {
		if twin == nowhere {
			m.owners[g.corners[edge]] = nowhere
		}
	}
	for i := range m.cities {
		g.eachNear(m.cities[i].At, footing, func(cell int) {
			if distance(g.cells[cell], m.cities[i].At) < footing {
				m.owners[cell] = i
			}
		})
	}
}

// cedeExclaves gives land that is cut off from its city to the region that it touches, and the
// fringe of sea to the land beside it.
func (m *Map) cedeExclaves() {
	isHeld := make([]bool, len(m.owners))
	var held []int
	for i := range m.cities {
		home := m.mesh.cellAt(m.cities[i].At)
		isHeld[home] = true
		held = append(held, home)
	}
	spread := func(canTake func(from, cell int) bool) {
		for i := 0; i < len(held); i++ {
			for _, cell := range m.mesh.neighbours[held[i]] {
				if !isHeld[cell] && m.owners[cell] != nowhere && canTake(held[i], cell) {
					isHeld[cell] = true
					m.owners[cell] = m.owners[held[i]]
					held = append(held, cell)
				}
			}
		}
	}
	spread(func(from, cell int) bool { return m.heights[cell] > 0 && m.owners[cell] == m.owners[from] })
	spread(func(_, cell int) bool { return m.heights[cell] > 0 })
	spread(func(int, int) bool { return true })
}

// borderCorners returns a spot for each triangle. Those along a border are smoothed together, so
// that the regions on its two sides still fit.
func (m *Map) borderCorners() []api.Spot {
	g := m.mesh
	corners, links := make([]api.Spot, len(g.corners)/3), make([][]int, len(g.corners)/3)
	for triangle := range corners {
		a, b, c := g.triangle(triangle)
		corners[triangle] = between(between(a, b, 0.5), c, 1.0/3)
	}
	for edge, cell := range g.corners {
		if m.owners[cell] != m.owners[g.corners[following(edge)]] {
			links[edge/3] = append(links[edge/3], g.twins[edge]/3)
		}
	}
	for range 2 {
		before := slices.Clone(corners)
		for triangle, linked := range links {
			if len(linked) == 2 {
				corners[triangle] = between(before[triangle], between(before[linked[0]], before[linked[1]], 0.5), 0.5)
			}
		}
	}
	return corners
}
