package emap

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

func (s Scene) toScreen(at api.Spot) figure.Point { return s.View.ToScreen(figure.Point(at)) }

// project returns lines in pixels, with no more points than can be seen.
func (s Scene) project(lines [][]api.Spot) (projected [][]figure.Point) {
	for _, line := range lines {
		if points := s.projectLine(line); len(points) > 0 {
			projected = append(projected, points)
		}
	}
	return projected
}

// projectLine drops the points that nearly repeat the last, and those in a run beyond one edge of
// the frame. It returns nothing for a line that is all beyond one edge.
func (s Scene) projectLine(line []api.Spot) []figure.Point {
	const minStep, margin = 1.6, 24
	frame, points := s.frame().Grow(margin), make([]figure.Point, 0, len(line))
	beyond := func(p figure.Point) (edges int) {
		for edge, isBeyond := range [...]bool{p.X < frame.X, p.Y < frame.Y, p.X > frame.X+frame.W, p.Y > frame.Y+frame.H} {
			if isBeyond {
				edges |= 1 << edge
			}
		}
		return edges
	}
	common, before, last := -1, 0, 0
	for i, at := range line {
		p := s.toScreen(at)
		edges, end := beyond(p), len(points)-1
		common &= edges
		switch {
		case before&last&edges != 0:
			points[end] = p
			last = edges
		case end < 0 || i == len(line)-1 || math.Abs(p.X-points[end].X)+math.Abs(p.Y-points[end].Y) >= minStep:
			points = append(points, p)
			before = last
			last = edges
		}
	}
	if common != 0 {
		return nil
	}
	return points
}

// projectCurves is project for lines that stand for curves, whose corners must not show close up.
func (s Scene) projectCurves(lines [][]api.Spot) [][]figure.Point {
	const closeScale = 1.3
	projected := s.project(lines)
	for i, line := range projected {
		if s.View.Scale < closeScale || len(line) < 3 {
			continue
		}
		cut := append(make([]figure.Point, 0, 2*len(line)), line[0])
		for j, to := range line[1:] {
			// A long stretch is a short cut outside the frame, which must stay there.
			share := min(0.25, 2*s.View.Scale/max(1, line[j].Distance(to)))
			cut = append(cut, between(line[j], to, share), between(line[j], to, 1-share))
		}
		projected[i] = append(cut, line[len(line)-1])
	}
	return projected
}

func between(a, b figure.Point, share float64) figure.Point {
	return figure.Point{X: a.X + (b.X-a.X)*share, Y: a.Y + (b.Y-a.Y)*share}
}

// projectImage places an image whose box is in the world.
func (s Scene) projectImage(image figure.Image) figure.Image {
	corners := image.Box.Corners()
	image.Box = figure.Between(s.View.ToScreen(corners[0]), s.View.ToScreen(corners[2]))
	return image
}

// isNear reports whether a line passes within some pixels of a point.
func isNear(line []figure.Point, p figure.Point, pixels float64) bool {
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		across, down := b.X-a.X, b.Y-a.Y
		share := ((p.X-a.X)*across + (p.Y-a.Y)*down) / max(1e-9, across*across+down*down)
		if between(a, b, max(0, min(1, share))).Distance(p) <= pixels {
			return true
		}
	}
	return false
}

func bounds(rings [][]api.Spot) figure.Rect {
	lower, upper := rings[0][0], rings[0][0]
	for _, ring := range rings {
		for _, at := range ring {
			lower, upper = api.Spot{X: min(lower.X, at.X), Y: min(lower.Y, at.Y)}, api.Spot{X: max(upper.X, at.X), Y: max(upper.Y, at.Y)}
		}
	}
	return figure.Between(figure.Point(lower), figure.Point(upper))
}

func holds(outer, inner figure.Rect) bool {
	corners := inner.Corners()
	return outer.Contains(corners[0]) && outer.Contains(corners[2])
}
