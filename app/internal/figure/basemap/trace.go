package basemap

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/web/mapdata"
)

type layers [mapdata.LayerCount][]shape

// shape is a line cut into stretches, so that the unseen parts of a continent cost little.
type shape struct {
	bounds    figure.Rect
	stretches []stretch
}

// stretch begins with the last point of the one before it.
type stretch struct {
	bounds figure.Rect
	points []mapdata.Point
}

const stretchLength = 64

func parseLayers(parser mapdata.Parser, packed []byte) (*layers, error) {
	shapes, err := parser.Shapes(packed)
	parsed := new(layers)
	for layer, lines := range shapes {
		for _, line := range lines {
			parser.Pause()
			if len(line) > 1 {
				parsed[layer] = append(parsed[layer], newShape(line))
			}
		}
	}
	return parsed, err
}

func newShape(line []mapdata.Point) shape {
	s := shape{bounds: boundsOf(line)}
	for start := 0; start < len(line)-1; start += stretchLength {
		points := line[start:min(len(line), start+stretchLength+1)]
		s.stretches = append(s.stretches, stretch{boundsOf(points), points})
	}
	return s
}

func boundsOf(points []mapdata.Point) figure.Rect {
	lower, upper := points[0], points[0]
	for _, p := range points {
		lower, upper = mapdata.Point{X: min(lower.X, p.X), Y: min(lower.Y, p.Y)}, mapdata.Point{X: max(upper.X, p.X), Y: max(upper.Y, p.Y)}
	}
	return figure.Between(widen(lower), widen(upper))
}

func widen(p mapdata.Point) figure.Point { return figure.Point{X: float64(p.X), Y: float64(p.Y)} }

// minStep is the shortest move, in pixels, that is worth drawing.
const minStep = 1.5

// trace returns in pixels the shapes that can be seen, in each copy of the world that is in view.
func trace(shapes []shape, view figure.Viewport) (lines [][]figure.Point) {
	world := view.World()
	for turn := math.Floor(world.X) - 1; turn <= world.X+world.W+1; turn++ {
		turned := view
		turned.Center.X -= turn
		seen := turned.World().Grow(2 / view.Scale)
		for i := range shapes {
			if s := &shapes[i]; s.bounds.Overlaps(seen) && (s.bounds.W+s.bounds.H)*view.Scale >= minStep {
				lines = append(lines, s.trace(turned, seen))
			}
		}
	}
	return lines
}

// trace replaces an unseen stretch by its chord, which is unseen too and so fills the same pixels.
func (s *shape) trace(view figure.Viewport, seen figure.Rect) []figure.Point {
	last := view.ToScreen(widen(s.stretches[0].points[0]))
	line := []figure.Point{last}
	for _, part := range s.stretches {
		end := len(part.points) - 1
		if part.bounds.Overlaps(seen) {
			for _, p := range part.points[1:end] {
				if at := view.ToScreen(widen(p)); math.Abs(at.X-last.X)+math.Abs(at.Y-last.Y) >= minStep {
					line = append(line, at)
					last = at
				}
			}
		}
		last = view.ToScreen(widen(part.points[end]))
		line = append(line, last)
	}
	return line
}
