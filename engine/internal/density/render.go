// Package density turns many positions into a picture, and finds where most of them lie.
package density

import (
	"fmt"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

// Point lies on the Mercator unit square.
type Point struct{ X, Y float64 }

const (
	mostPixels = 1 << 25
	heatRadius = 14
	// leastTop keeps a handful of posts from taking the colour of a crowd.
	leastTop = 10
)

// Render draws points as dots, which shrink as they grow in number, or as a smooth surface.
func Render(points []Point, frame api.Frame, isHeat bool) (api.Density, error) {
	if frame.Columns < 1 || frame.Rows < 1 || frame.Columns > mostPixels/frame.Rows || !(frame.Scale > 0) {
		return api.Density{}, fmt.Errorf("cannot draw a map of %d by %d pixels at scale %g", frame.Columns, frame.Rows, frame.Scale)
	}
	picture := api.Density{Frame: frame}
	counts, occupied := make([]float32, frame.Columns*frame.Rows), 0
	for _, p := range points {
		east := p.X - frame.X
		x, y := (east-math.Floor(east))*frame.Scale, (p.Y-frame.Y)*frame.Scale
		if x < float64(frame.Columns) && y >= 0 && y < float64(frame.Rows) {
			pixel := int(y)*frame.Columns + int(x)
			if counts[pixel]++; counts[pixel] == 1 {
				occupied++
			}
			picture.Shown++
		}
	}
	if picture.Shown == 0 {
		return picture, nil
	}
	brush := dot(max(1.3, min(4.5, 14/math.Pow(float64(occupied), 0.25))))
	if isHeat {
		brush = glow()
	}
	sums := spread(counts, frame, brush)
	picture.Most = max(leastTop, int(math.Round(float64(slices.Max(sums)))))
	picture.Levels, picture.Cover = make([]byte, len(sums)), make([]byte, len(sums))
	levelsPerLog := 254 / math.Log(float64(picture.Most))
	for pixel, sum := range sums {
		if sum > 0 {
			picture.Levels[pixel], picture.Cover[pixel] = 1, byte(255*min(1, sum))
		}
		if sum > 1 {
			picture.Levels[pixel] += byte(min(254, math.Round(levelsPerLog*math.Log(float64(sum)))))
		}
	}
	return picture, nil
}

// bristle is the share of a post that goes to a pixel near its own.
type bristle struct {
	dx, dy int
	weight float32
}

func dot(radius float64) []bristle {
	return newBrush(int(radius)+1, func(distance float64) float64 { return min(1, radius+0.5-distance) })
}

func glow() []bristle {
	return newBrush(heatRadius, func(distance float64) float64 {
		nearness := 1 - distance*distance/(heatRadius*heatRadius)
		return nearness * nearness * nearness
	})
}

func newBrush(reach int, weigh func(distance float64) float64) (brush []bristle) {
	for dy := -reach; dy <= reach; dy++ {
		for dx := -reach; dx <= reach; dx++ {
			if weight := weigh(math.Hypot(float64(dx), float64(dy))); weight > 0 {
				brush = append(brush, bristle{dx, dy, float32(weight)})
			}
		}
	}
	return brush
}

func spread(counts []float32, frame api.Frame, brush []bristle) []float32 {
	sums := make([]float32, len(counts))
	for pixel, count := range counts {
		if count == 0 {
			continue
		}
		column, row := pixel%frame.Columns, pixel/frame.Columns
		for _, b := range brush {
			if x, y := column+b.dx, row+b.dy; x >= 0 && x < frame.Columns && y >= 0 && y < frame.Rows {
				sums[y*frame.Columns+x] += count * b.weight
			}
		}
	}
	return sums
}
