package anomaly

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
)

// square is one of a tiling of the world's pixels.
type square struct{ column, row int32 }

func squareOf(x, y, side float64) square {
	return square{int32(math.Floor(x / side)), int32(math.Floor(y / side))}
}

// grid holds thousands of boxes by their middles, so that a box is tested against its neighbours only.
type grid map[square][]figure.Rect

const (
	gridSide = 256
	// widestBox and tallestBox are more than any label with its gap, and farthestStep than the spiral.
	widestBox, tallestBox = longestLabel*maxSize + 8, 2*maxSize + minSize
	farthestStep          = 112
)

func (g grid) take(box figure.Rect) {
	key := squareOf(box.Center().X, box.Center().Y, gridSide)
	g[key] = append(g[key], box)
}

// settle takes the first free place on some steps of the spiral about a box.
func (g grid) settle(home figure.Rect, steps []figure.Point) (figure.Rect, bool) {
	reach := home.Grow(farthestStep)
	near := make([]figure.Rect, 0, 64)
	first := squareOf(reach.X-widestBox/2, reach.Y-tallestBox/2, gridSide)
	last := squareOf(reach.X+reach.W+widestBox/2, reach.Y+reach.H+tallestBox/2, gridSide)
	for column := first.column; column <= last.column; column++ {
		for row := first.row; row <= last.row; row++ {
			for _, box := range g[square{column, row}] {
				if box.Overlaps(reach) {
					near = append(near, box)
				}
			}
		}
	}
search:
	for _, step := range steps {
		box := figure.Rect{X: home.X + step.X, Y: home.Y + step.Y, W: home.W, H: home.H}
		for i := range near {
			if near[i].Overlaps(box) {
				continue search
			}
		}
		g.take(box)
		return box, true
	}
	return home, false
}

// quota leaves most of the map readable. It goes by squares of the world and not by the view, so
// that no label comes or goes while panning.
type quota map[square]float64

const (
	quotaSide = 384
	// quotaShare is how much of a square the labels that start in it may ask for.
	quotaShare = 0.3
)

func (q quota) admits(home figure.Point, box figure.Rect) bool {
	key := squareOf(home.X, home.Y, quotaSide)
	if q[key] > quotaShare*quotaSide*quotaSide {
		return false
	}
	q[key] += box.W * box.H
	return true
}
