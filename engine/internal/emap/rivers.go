package emap

import (
	"container/heap"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

// routeRivers leads each river along the cheapest way between its cities. Low ground is cheap, and
// an earlier river's bed is cheaper still, so rivers merge.
func (m *Map) routeRivers() {
	const seaCost, bedDiscount = 12, 0.45
	costs := make([]float64, len(m.heights))
	for cell, height := range m.heights {
		costs[cell] = math.Exp(1.9*noise(m.mesh.cells[cell], 34, 4)) * (0.6 + height*height)
		if height < 0.2 {
			costs[cell] += seaCost * min(1, (0.2-height)/0.3)
		}
		if isAtEdge(m.mesh.cells[cell]) {
			costs[cell] *= seaCost
		}
	}
	for i := range m.cities {
		// A river that ran through a third city would seem to end there.
		m.mesh.eachNear(m.cities[i].At, cellWidth/2, func(cell int) { costs[cell] += seaCost })
	}
	for i := range m.rivers {
		river := &m.rivers[i]
		from, to := m.cities[river.From].At, m.cities[river.To].At
		course := []api.Spot{from}
		way := m.mesh.cheapestWay(m.mesh.cellAt(from), m.mesh.cellAt(to), costs)
		for _, cell := range way[1:max(1, len(way)-1)] {
			course = append(course, warped(m.mesh.cells[cell], 24, 5))
			costs[cell] *= bedDiscount
		}
		river.Course = rounded(rounded(rounded(append(course, to))))
	}
}

// cheapestWay is Dijkstra's method. The way includes both ends.
func (g *mesh) cheapestWay(from, to int, costs []float64) []int {
	totals, onward := slices.Repeat([]float64{math.Inf(1)}, len(costs)), make([]int, len(costs))
	totals[to] = 0
	for queue := (&frontier{{to, 0}}); queue.Len() > 0; {
		at := heap.Pop(queue).(reached)
		if at.cell == from {
			break
		}
		for _, next := range g.neighbours[at.cell] {
			if total := at.total + costs[next]*distance(g.cells[at.cell], g.cells[next]); total < totals[next] {
				totals[next], onward[next] = total, at.cell
				heap.Push(queue, reached{next, total})
			}
		}
	}
	way := []int{from}
	for from != to {
		from = onward[from]
		way = append(way, from)
	}
	return way
}

type reached struct {
	cell  int
	total float64
}

// frontier is a heap with the cheapest cell on top.
type frontier []reached

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(a, b int) bool { return f[a].total < f[b].total }
func (f frontier) Swap(a, b int)      { f[a], f[b] = f[b], f[a] }
func (f *frontier) Push(item any)     { *f = append(*f, item.(reached)) }

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
