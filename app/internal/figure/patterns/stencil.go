package patterns

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/app/internal/figure"
)

// density is the number of an image's pixels along a CSS pixel, for dense screens.
const density = 2

// stencil says which paint each pixel of a small map takes. A matrix holds dozens of small maps
// that differ only in their paints, and as outlines they would take too long to draw.
type stencil struct {
	columns, rows int
	// paints holds 0 for none.
	paints []int32
}

type stencilKey struct {
	columns, rows int
	hasMosaics    bool
}

// paintOf numbers the paint of one attribute in a place's mosaic, or with None that of its shape.
func (s *Sheet) paintOf(place, attribute int) int32 {
	return int32(1 + place*(len(s.Attributes)+1) + attribute - None)
}

// smallMap fills a box with the places. Color takes None for a place's shape.
func (s *Sheet) smallMap(f *figure.Figure, box figure.Rect, hasMosaics bool, color func(place, attribute int) figure.Color) {
	key := stencilKey{max(1, int(box.W*density)), max(1, int(box.H*density)), hasMosaics}
	if s.stencils[key] == nil {
		// Every size of the window asks for others.
		if len(s.stencils) > 8 {
			clear(s.stencils)
		}
		s.stencils[key] = s.cutStencil(key)
	}
	colors := make([]figure.Color, s.paintOf(len(s.Places), None))
	for place := range s.Places {
		colors[s.paintOf(place, None)] = color(place, None)
		for i := 0; hasMosaics && i < len(s.shown); i++ {
			colors[s.paintOf(place, s.shown[i])] = color(place, s.shown[i])
		}
	}
	image := newImage(box, key.columns, key.rows)
	for at, paint := range s.stencils[key].paints {
		if paint > 0 {
			setPixel(image, at, colors[paint])
		}
	}
	image.Smooth = true
	f.Add(image)
}

func newImage(box figure.Rect, columns, rows int) figure.Image {
	return figure.Image{Box: box, Columns: columns, Rows: rows, Pixels: make([]byte, 4*columns*rows)}
}

func setPixel(image figure.Image, at int, color figure.Color) {
	*(*[4]byte)(image.Pixels[4*at:]) = [4]byte{color.R, color.G, color.B, color.A}
}

func (s *Sheet) cutStencil(key stencilKey) *stencil {
	const dotSide = 2.5 * density
	st := newStencil(key.columns, key.rows)
	view := figure.Fit(s.core, float64(st.columns), float64(st.rows), density)
	var unseen []int
	for place, sh := range s.shapes {
		if len(sh) > 0 && !st.fill(sh.onScreen(view), s.paintOf(place, None)) {
			unseen = append(unseen, place)
		}
	}
	if s.World == EMap {
		land := newStencil(key.columns, key.rows)
		land.fill(s.coast.onScreen(view), 1)
		for at, isLand := range land.paints {
			st.paints[at] *= isLand
		}
	}
	// A point, a tiny place or one beyond the edge gets a dot, or a cell could look empty.
	for _, place := range unseen {
		at := view.ToScreen(s.boxes[place].Center())
		dot := figure.Rect{X: max(0, min(view.Width-dotSide, at.X-dotSide/2)), Y: max(0, min(view.Height-dotSide, at.Y-dotSide/2)), W: dotSide, H: dotSide}
		st.fill(shape{dot.Corners()}, s.paintOf(place, None))
	}
	for place, sh := range s.shapes {
		if key.hasMosaics && len(sh) > 0 {
			s.eachMosaicTile(view, place, func(attribute int, tile figure.Rect) { st.fill(shape{tile.Corners()}, s.paintOf(place, attribute)) })
		}
	}
	return st
}

func newStencil(columns, rows int) *stencil {
	return &stencil{columns, rows, make([]int32, columns*rows)}
}

// fill paints the pixels whose middles lie in a shape, and reports whether there were any.
func (st *stencil) fill(sh shape, paint int32) (isSeen bool) {
	firstPast := func(at float64, count int) int { return int(max(0, min(float64(count), math.Ceil(at-0.5)))) }
	// A crossing is the index of the first pixel past an edge, in rows that are one pixel longer.
	var crossings []int
	for _, ring := range sh {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			for row, end := firstPast(min(a.Y, b.Y), st.rows), firstPast(max(a.Y, b.Y), st.rows); row < end; row++ {
				crossings = append(crossings, row*(st.columns+1)+firstPast(crossing(a, b, float64(row)+0.5), st.columns))
			}
		}
	}
	slices.Sort(crossings)
	for span := range slices.Chunk(crossings, 2) {
		row := span[0] / (st.columns + 1)
		for at := span[0] - row; at < span[1]-row; at++ {
			st.paints[at] = paint
			isSeen = true
		}
	}
	return isSeen
}
