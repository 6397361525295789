package emap

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// field holds a value at the middle of each square of a grid over part of the world.
type field struct {
	box           figure.Rect
	step          float64
	columns, rows int
	values        []float32
}

func newField(box figure.Rect, step float64, value float32) field {
	columns, rows := int(box.W/step), int(box.H/step)
	return field{box, step, columns, rows, slices.Repeat([]float32{value}, columns*rows)}
}

// position returns a spot in units of columns and rows.
func (f field) position(at api.Spot) (column, row float64) {
	return (at.X-f.box.X)/f.step - 0.5, (at.Y-f.box.Y)/f.step - 0.5
}

// at returns the value of the square of a spot inside the box.
func (f field) at(spot api.Spot) float32 {
	column, row := f.position(spot)
	return f.values[int(row+0.5)*f.columns+int(column+0.5)]
}

// distances returns how far the nearest spot of lines is, up to reach. The spots must lie about as
// close together as the squares.
func distances(box figure.Rect, step, reach float64, lines [][]api.Spot) field {
	squares := reach / step
	f := newField(box, step, float32(squares*squares))
	for _, line := range lines {
		for _, at := range line {
			x, y := f.position(at)
			left, right := max(0, int(x-squares)+1), min(f.columns-1, int(x+squares))
			for row := max(0, int(y-squares)+1); row <= min(f.rows-1, int(y+squares)); row++ {
				across, down := float32(float64(left)-x), float32(float64(row)-y)
				for i := row*f.columns + left; i <= row*f.columns+right; i++ {
					if squared := across*across + down*down; squared < f.values[i] {
						f.values[i] = squared
					}
					across++
				}
			}
		}
	}
	for i, squared := range f.values {
		f.values[i] = float32(step * math.Sqrt(float64(squared)))
	}
	return f
}

// negateOutside turns distances from rings into a field that is positive only inside them.
func (f field) negateOutside(rings [][]api.Spot) {
	crossings := make([]bool, len(f.values))
	for _, ring := range rings {
		for i, at := range ring {
			fromX, fromY := f.position(at)
			toX, toY := f.position(ring[(i+1)%len(ring)])
			for row := max(0, math.Ceil(min(fromY, toY))); row < min(float64(f.rows), max(fromY, toY)); row++ {
				if column := max(0, int(math.Ceil(fromX+(toX-fromX)*(row-fromY)/(toY-fromY)))); column < f.columns {
					crossings[int(row)*f.columns+column] = !crossings[int(row)*f.columns+column]
				}
			}
		}
	}
	for start := 0; start < len(f.values); start += f.columns {
		isInside := false
		for i := start; i < start+f.columns; i++ {
			isInside = isInside != crossings[i]
			if !isInside {
				f.values[i] = -f.values[i]
			}
		}
	}
}

// towards returns the field that lies a share of the way to another of the same shape.
func (f field) towards(other field, share float64) field {
	f.values = slices.Clone(f.values)
	for i, value := range other.values {
		f.values[i] += (value - f.values[i]) * float32(share)
	}
	return f
}

// contour returns the rings around the values above a level, by marching squares. The outermost
// squares must be below it.
func (f field) contour(level float32) (rings [][]api.Spot) {
	// Edge 2i leads right from the value i, and edge 2i+1 down. Next follows the rings across them.
	next, entries := map[int]int{}, []int{}
	upper, lower := f.values[:len(f.values)-f.columns], f.values[f.columns:]
	var wasUpperIn, wasLowerIn bool
	for right, value := range upper {
		isUpperIn, isLowerIn := value > level, lower[right] > level
		if isUpperIn == isLowerIn && isUpperIn == wasUpperIn && isUpperIn == wasLowerIn {
			continue
		}
		i, corners := right-1, [4]bool{wasUpperIn, isUpperIn, isLowerIn, wasLowerIn}
		wasUpperIn, wasLowerIn = isUpperIn, isLowerIn
		sides := [4]int{2 * i, 2*(i+1) + 1, 2 * (i + f.columns), 2*i + 1}
		for side := range sides {
			if !corners[side] && corners[(side+1)%4] {
				exit := (side + 1) % 4
				for corners[(exit+1)%4] {
					exit = (exit + 1) % 4
				}
				next[sides[side]] = sides[exit]
				entries = append(entries, sides[side])
			}
		}
	}
	for _, edge := range entries {
		var ring []api.Spot
		for to, goesOn := next[edge]; goesOn; to, goesOn = next[edge] {
			delete(next, edge)
			ring = append(ring, f.crossing(edge, level))
			edge = to
		}
		if len(ring) > 0 {
			rings = append(rings, append(ring, ring[0]))
		}
	}
	return rings
}

func (f field) crossing(edge int, level float32) api.Spot {
	i, down := edge/2, float64(edge%2)
	share := float64((level - f.values[i]) / (f.values[i+1+edge%2*(f.columns-1)] - f.values[i]))
	return api.Spot{
		X: f.box.X + f.step*(float64(i%f.columns)+0.5+share*(1-down)),
		Y: f.box.Y + f.step*(float64(i/f.columns)+0.5+share*down),
	}
}

// picture colours each square. Its box is in the world.
func (f field) picture(color func(i int) figure.Color) figure.Image {
	pixels := make([]byte, 4*len(f.values))
	for i := range f.values {
		c := color(i)
		pixels[4*i], pixels[4*i+1], pixels[4*i+2], pixels[4*i+3] = c.R, c.G, c.B, c.A
	}
	return figure.Image{Box: f.box, Columns: f.columns, Rows: f.rows, Pixels: pixels, Smooth: true}
}
