package density

import "github.com/hubbub/hubbub/engine/api"

// Point lies on the Mercator unit square. It is kept to a centimetre, in half the memory of two floats.
type Point struct{ x, y uint32 }

const steps = 1 << 32

// PointAt projects a position.
func PointAt(position api.LonLat) Point {
	x, y := position.Mercator()
	step := func(share float64) uint32 { return uint32(max(0, min(steps-1, int64(share*steps)))) }
	return Point{step(x), step(y)}
}

// X grows to the east.
func (p Point) X() float64 { return float64(p.x) * (1.0 / steps) }

// Y grows to the south.
func (p Point) Y() float64 { return float64(p.y) * (1.0 / steps) }
