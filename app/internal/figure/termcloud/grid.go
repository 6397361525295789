package termcloud

import (
	"math"

	"github.com/hubbub/hubbub/app/internal/figure"
)

// grid is a placer for thousands of labels: a box is tested against its neighbours only.
type grid struct{ cells map[[2]int]*figure.Placer }

const cellSize = 128

func (g *grid) place(box figure.Rect) bool {
	index := func(pixels float64) int { return int(math.Floor(pixels / cellSize)) }
	keys := make([][2]int, 0, 16)
	for x := index(box.X); x <= index(box.X+box.W); x++ {
		for y := index(box.Y); y <= index(box.Y+box.H); y++ {
			key := [2]int{x, y}
			if cell := g.cells[key]; cell != nil && !cell.IsFree(box) {
				return false
			}
			keys = append(keys, key)
		}
	}
	if g.cells == nil {
		g.cells = map[[2]int]*figure.Placer{}
	}
	for _, key := range keys {
		if g.cells[key] == nil {
			g.cells[key] = &figure.Placer{}
		}
		g.cells[key].Take(box)
	}
	return true
}
