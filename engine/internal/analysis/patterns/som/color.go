package som

import (
	"math"
	"math/cmplx"

	"github.com/lucasb-eyer/go-colorful"
)

// Colors returns 0xRRGGBB for each cell, from a plane in CIELab on which like prototypes lie close.
// The plane is tilted in lightness, so that its red-green axis does not rest on hue alone.
func (m *Map) Colors() []uint32 {
	positions := m.project()
	left := math.Inf(1)
	right := math.Inf(-1)
	top := math.Inf(1)
	bottom := math.Inf(-1)
	for _, at := range positions {
		left = min(left, real(at))
		right = max(right, real(at))
		top = min(top, imag(at))
		bottom = max(bottom, imag(at))
	}
	// The shorter side is stretched, but by no more than twice.
	longer := max(right-left, bottom-top, 1e-300)
	colors := make([]uint32, len(positions))
	for cell, at := range positions {
		x := (2*real(at) - left - right) / max(right-left, longer/2)
		y := (2*imag(at) - top - bottom) / max(bottom-top, longer/2)
		// Half of the position is that on the grid, or one outlier would leave the rest a single colour.
		x, y = 0.6*(x+spread(cell%m.Columns, m.Columns)), 0.6*(y+spread(cell/m.Columns, m.Rows))
		colors[cell] = pack(colorful.Lab(0.72-0.11*y+0.05*x, 0.05+0.32*y, 0.08+0.42*x))
	}
	return colors
}

// Drift moves a colour towards another by less than the eye can tell.
func Drift(from, to uint32) uint32 {
	const unnoticed = 0.01 // A distance of 1 in CIELab.
	a, b := unpack(from), unpack(to)
	if distance := a.DistanceLab(b); distance > unnoticed {
		return pack(a.BlendLab(b, unnoticed/distance))
	}
	return from
}

func pack(color colorful.Color) uint32 {
	r, g, b := color.Clamped().RGB255()
	return uint32(r)<<16 | uint32(g)<<8 | uint32(b)
}

func unpack(rgb uint32) colorful.Color {
	return colorful.Color{R: float64(rgb>>16) / 255, G: float64(rgb>>8&255) / 255, B: float64(rgb&255) / 255}
}

// project moves the cells from their grid positions until their distances in the plane resemble
// those of their prototypes, by stress majorisation.
func (m *Map) project() []complex128 {
	const rounds = 40
	count := len(m.Prototypes)
	positions := make([]complex128, count)
	wanted := m.distances()
	for a := range positions {
		positions[a] = complex(float64(a%m.Columns), float64(a/m.Columns))
	}
	for range rounds {
		next := make([]complex128, count)
		for a := range positions {
			for b := range positions {
				if gap := positions[a] - positions[b]; gap != 0 {
					next[a] += gap * complex(wanted[a][b]/cmplx.Abs(gap)/float64(count), 0)
				}
			}
		}
		positions = next
	}
	return positions
}
