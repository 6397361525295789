package emap

import (
	"container/heap"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

// watershed is the state of the land while rivers are led across it. Its slices are indexed by cell.
type watershed struct {
	*mesh
	costs []float64
	// downstream is the cell to which a river flows on, or nowhere. Beds is where it passes.
	downstream []int
	beds       []api.Spot
	// mouths is the cell at which a bed's first river ends.
	mouths []int
}

// routeRivers leads each river along the cheapest way between its cities. Low ground is cheap, and
// an earlier river's bed is cheaper still for one that flows the same way, so rivers merge.
func (m *Map) routeRivers() {
	const seaCost, cityCost = 12, 9
	cells := len(m.heights)
	w := watershed{m.mesh, make([]float64, cells), slices.Repeat([]int{nowhere}, cells), make([]api.Spot, cells), make([]int, cells)}
	for cell, height := range m.heights {
		w.costs[cell] = math.Exp(1.1*noise(w.cells[cell], 40, 4))*(0.6+height*height) + seaCost*max(0, min(1, (0.3-height)/0.45))
		if isAtEdge(w.cells[cell]) {
			w.costs[cell] *= seaCost
		}
	}
	for i := range m.cities {
		// A river that ran through a third city would seem to end there.
		at := m.cities[i].At
		w.eachNear(at, 2*cellWidth, func(cell int) { w.costs[cell] += cityCost * max(0, 1-distance(w.cells[cell], at)/(2.2*cellWidth)) })
	}
	for i := range m.rivers {
		river := &m.rivers[i]
		from, to := m.cities[river.From].At, m.cities[river.To].At
		river.Course = rounded(rounded(rounded(w.dig(from, to, w.cheapestWay(w.cellAt(from), w.cellAt(to))))))
	}
}

// dig returns the line of a river through the cells of way. Where it has no bed to follow, it
// swings from side to side.
func (w watershed) dig(from, to api.Spot, way []int) []api.Spot {
	const swing, turnPerCell = 7.5, 1.3
	line := []api.Spot{from}
	turn := 0.0
	for i := 1; i < len(way)-1; i++ {
		before := w.cells[way[i-1]]
		cell := way[i]
		after := w.cells[way[i+1]]
		turn += turnPerCell * (1 + 0.45*noise(before, 45, 5))
		if w.downstream[cell] == nowhere {
			heading := minus(after, before)
			aside := swing * (1 + 0.4*noise(before, 60, 7)) * math.Sin(turn) / distance(after, before)
			w.beds[cell] = along(between(w.cells[cell], between(before, after, 0.5), 0.6), api.Spot{X: -heading.Y, Y: heading.X}, aside)
			w.downstream[cell] = way[i+1]
			w.mouths[cell] = way[len(way)-1]
		}
		line = append(line, w.beds[cell])
	}
	return append(line, to)
}

// stepCost is the price of flowing from a cell to its neighbour, on the way to a mouth.
func (w watershed) stepCost(from, to, mouth int) float64 {
	const tributaryDiscount, bedDiscount, upstreamPenalty, bankPenalty = 0.15, 0.7, 30, 2.2
	cost := w.costs[from] * distance(w.cells[from], w.cells[to])
	switch {
	case w.downstream[from] == to && w.mouths[from] == mouth:
		return cost * tributaryDiscount
	case w.downstream[from] == to:
		return cost * bedDiscount
	case w.downstream[to] == from:
		return cost * upstreamPenalty
	case slices.ContainsFunc(w.neighbours[from], func(cell int) bool { return w.downstream[cell] != nowhere }):
		// Rivers side by side would tangle as they swing.
		return cost * bankPenalty
	}
	return cost
}

// cheapestWay is Dijkstra's method. The way includes both ends.
func (w watershed) cheapestWay(from, to int) []int {
	totals := slices.Repeat([]float64{math.Inf(1)}, len(w.costs))
	onward := make([]int, len(w.costs))
	totals[to] = 0
	for queue := (&frontier{{to, 0}}); queue.Len() > 0; {
		at := heap.Pop(queue).(reached)
		if at.cell == from {
			break
		}
		if at.total > totals[at.cell] {
			continue
		}
		for _, next := range w.neighbours[at.cell] {
			if total := at.total + w.stepCost(next, at.cell, to); total < totals[next] {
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
