package emap

import (
	"math/rand/v2"
	"sync"

	"github.com/fogleman/delaunay"

	"github.com/hubbub/hubbub/engine/api"
)

const (
	meshColumns, meshRows = 160, 100
	cellWidth             = api.EMapWidth / meshColumns
	// maxBend bounds how far a cell lies from its bent position.
	maxBend = 44
)

// mesh is a Voronoi grid with its dual, the Delaunay triangles. Half-edge e runs from the cell
// corners[e] to the cell corners[following(e)], in triangle e/3.
type mesh struct {
	cells          []api.Spot
	corners, twins []int
	neighbours     [][]int
	// bent is where each cell takes its density from, which turns discs into bays and capes.
	bent []api.Spot
	// bumps roughen the ground.
	bumps []float64
}

// worldMesh is the same for every map.
var worldMesh = sync.OnceValue(func() *mesh {
	random := rand.New(rand.NewPCG(1, 2))
	cells := make([]api.Spot, meshColumns*meshRows)
	for i := range cells {
		cells[i] = api.Spot{X: (float64(i%meshColumns) + random.Float64()) * cellWidth, Y: (float64(i/meshColumns) + random.Float64()) * cellWidth}
	}
	g := triangulate(triangulate(cells).relaxed())
	const usualNeighbours = 8
	room := make([]int, usualNeighbours*len(cells))
	for cell := range cells {
		g.neighbours = append(g.neighbours, room[cell*usualNeighbours:][:0:usualNeighbours])
	}
	for edge, cell := range g.corners {
		g.neighbours[cell] = append(g.neighbours[cell], g.corners[following(edge)])
	}
	for _, cell := range g.cells {
		g.bent = append(g.bent, warped(cell, 95, maxBend/2))
		g.bumps = append(g.bumps, roughness(cell, 44, 3)+0.25*noise(cell, 17, 14))
	}
	return g
})

func triangulate(cells []api.Spot) *mesh {
	points := make([]delaunay.Point, len(cells))
	for i, cell := range cells {
		points[i] = delaunay.Point(cell)
	}
	triangulation, err := delaunay.Triangulate(points)
	if err != nil {
		panic(err) // Only points in one line fail, and these fill a grid.
	}
	return &mesh{cells: cells, corners: triangulation.Triangles, twins: triangulation.Halfedges}
}

func following(edge int) int { return edge - edge%3 + (edge+1)%3 }

func isAtEdge(at api.Spot) bool {
	const rim = 2 * cellWidth
	return at.X < rim || at.Y < rim || at.X > api.EMapWidth-rim || at.Y > api.EMapHeight-rim
}

func (g *mesh) triangle(number int) (a, b, c api.Spot) {
	return g.cells[g.corners[3*number]], g.cells[g.corners[3*number+1]], g.cells[g.corners[3*number+2]]
}

// circumcenter is the corner of the Voronoi cells that a triangle stands for.
func (g *mesh) circumcenter(triangle int) api.Spot {
	a, b, c := g.triangle(triangle)
	b, c = minus(b, a), minus(c, a)
	squareB, squareC := b.X*b.X+b.Y*b.Y, c.X*c.X+c.Y*c.Y
	return along(a, api.Spot{X: c.Y*squareB - b.Y*squareC, Y: b.X*squareC - c.X*squareB}, 0.5/cross(b, c))
}

// relaxed is a step of Lloyd's method: each cell's seed moves to its centroid.
func (g *mesh) relaxed() []api.Spot {
	moments, areas := make([]api.Spot, len(g.cells)), make([]float64, len(g.cells))
	for edge, cell := range g.corners {
		if twin := g.twins[edge]; twin != nowhere {
			a, b := minus(g.circumcenter(edge/3), g.cells[cell]), minus(g.circumcenter(twin/3), g.cells[cell])
			moments[cell] = along(moments[cell], along(a, b, 1), cross(a, b)/3)
			areas[cell] += cross(a, b)
		}
	}
	moved := make([]api.Spot, len(g.cells))
	for i, cell := range g.cells {
		moved[i] = cell
		if !isAtEdge(cell) {
			moved[i] = along(cell, moments[i], 1/areas[i])
		}
	}
	return moved
}

// eachNear visits the cells within reach of a spot, and some beyond. Seeds keep to their grid order.
func (g *mesh) eachNear(at api.Spot, reach float64, visit func(cell int)) {
	reach += cellWidth
	for row := max(0, int((at.Y-reach)/cellWidth)); row <= min(meshRows-1, int((at.Y+reach)/cellWidth)); row++ {
		for column := max(0, int((at.X-reach)/cellWidth)); column <= min(meshColumns-1, int((at.X+reach)/cellWidth)); column++ {
			visit(row*meshColumns + column)
		}
	}
}

func (g *mesh) cellAt(at api.Spot) (nearest int) {
	g.eachNear(at, cellWidth, func(cell int) {
		if distance(g.cells[cell], at) < distance(g.cells[nearest], at) {
			nearest = cell
		}
	})
	return nearest
}

// walk returns the cell of a spot, given a cell near it.
func (g *mesh) walk(from int, to api.Spot) int {
	for at := nowhere; at != from; {
		at = from
		for _, next := range g.neighbours[at] {
			if distance(g.cells[next], to) < distance(g.cells[from], to) {
				from = next
			}
		}
	}
	return from
}

// contour returns the smoothed rings at which heights cross sea level, which is zero.
func (g *mesh) contour(heights []float64) (rings [][]api.Spot) {
	// A ring around a single cell would only be a speck.
	const speckEdges = 8
	isLand := func(edge int) bool { return heights[g.corners[edge]] > 0 }
	var segments [][2]int
	for edge := range g.corners {
		if isLand(edge) && !isLand(following(edge)) {
			landing := following(edge)
			if !isLand(following(landing)) {
				landing = following(landing)
			}
			segments = append(segments, [2]int{edge, g.twins[landing]})
		}
	}
	for _, edges := range chains(segments) {
		if len(edges) <= speckEdges {
			continue
		}
		ring := make([]api.Spot, len(edges))
		for i, edge := range edges {
			land := g.corners[edge]
			sea := g.corners[following(edge)]
			ring[i] = between(g.cells[land], g.cells[sea], heights[land]/(heights[land]-heights[sea]))
		}
		ring = rounded(ring)
		for i, at := range ring {
			// The waves leave notches that are finer than the mesh.
			ring[i] = along(at, api.Spot{X: noise(at, 7, 11), Y: noise(at, 7, 12)}, 1.9)
		}
		rings = append(rings, ring)
	}
	return rings
}
