package main

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/web/mapdata"
)

type box struct{ min, max mapdata.Point }

func boxOf(rings [][]mapdata.Point) box {
	b := box{mapdata.Point{X: 9, Y: 9}, mapdata.Point{X: -9, Y: -9}}
	for _, ring := range rings {
		for _, p := range ring {
			b.min = mapdata.Point{X: min(b.min.X, p.X), Y: min(b.min.Y, p.Y)}
			b.max = mapdata.Point{X: max(b.max.X, p.X), Y: max(b.max.Y, p.Y)}
		}
	}
	return b
}

func (b box) has(p mapdata.Point) bool {
	return p.X >= b.min.X && p.X <= b.max.X && p.Y >= b.min.Y && p.Y <= b.max.Y
}

func (b box) size() float64 { return math.Hypot(float64(b.max.X-b.min.X), float64(b.max.Y-b.min.Y)) }

// outlines simplifies each area to a few pixels of a view that it fills.
func (w *world) outlines() mapdata.Areas {
	const detail, maxTolerance = 150, 2e-4
	outlines := mapdata.Areas{}
	for _, a := range w.areas {
		tolerance := max(2*fineTolerance, min(maxTolerance, a.mainBox().size()/detail))
		for _, ring := range dissolve(a.rings) {
			simple := simplify([]mapdata.Point{ring[0]}, ring, tolerance)
			if len(simple) > 3 && boxOf([][]mapdata.Point{ring}).size() > 4*tolerance {
				outlines[a.id()] = append(outlines[a.id()], simple)
			}
		}
	}
	return outlines
}

// dissolve removes the edges that two rings share, and joins up the rest.
func dissolve(rings [][]mapdata.Point) (joined [][]mapdata.Point) {
	next := map[mapdata.Point][]mapdata.Point{}
	for _, ring := range rings {
		for i, to := range ring[1:] {
			if back := slices.Index(next[to], ring[i]); back >= 0 {
				next[to] = slices.Delete(next[to], back, back+1)
			} else {
				next[ring[i]] = append(next[ring[i]], to)
			}
		}
	}
	for _, at := range slices.Concat(rings...) {
		ring := []mapdata.Point{at}
		for len(next[at]) > 0 {
			to := next[at][0]
			next[at] = next[at][1:]
			ring = append(ring, to)
			at = to
		}
		if len(ring) > 3 {
			joined = append(joined, ring)
		}
	}
	return joined
}

// mainBox bounds the rings that hold a twentieth of the people, so that a view of France leaves out Guiana.
func (a *area) mainBox() box {
	var main [][]mapdata.Point
	population := a.population()
	for _, ring := range dissolve(a.rings) {
		one, people := [][]mapdata.Point{ring}, 0
		b := boxOf(one)
		for _, t := range a.towns {
			if b.has(t.At) {
				people += t.Population
			}
		}
		if 20*people >= population {
			main = append(main, ring)
		}
	}
	if main == nil {
		for _, t := range a.towns {
			main = append(main, []mapdata.Point{t.At})
		}
	}
	b := boxOf(main)
	if b.max.X-b.min.X < 0.8 || a.code == "AQ" {
		return b
	}
	// The parts lie on both sides of the date line.
	var unrolled []mapdata.Point
	for _, p := range slices.Concat(main...) {
		if p.X < 0.25 {
			p.X++
		}
		unrolled = append(unrolled, p)
	}
	return boxOf([][]mapdata.Point{unrolled})
}

// middle is the town nearest to the middle of the main parts, which unlike that middle is sure to lie inside.
func (a *area) middle(b box) mapdata.Point {
	centre := mapdata.Point{X: (b.min.X + b.max.X) / 2, Y: (b.min.Y + b.max.Y) / 2}
	if encloses(a.rings, centre) {
		return centre
	}
	nearest := a.towns[0].At
	for _, t := range a.towns {
		if distanceToSegment(t.At, centre, centre) < distanceToSegment(nearest, centre, centre) {
			nearest = t.At
		}
	}
	return nearest
}
