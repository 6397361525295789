package emap

import (
	"math"

	"github.com/hubbub/hubbub/engine/api"
)

func minus(a, b api.Spot) api.Spot { return api.Spot{X: a.X - b.X, Y: a.Y - b.Y} }

func along(from, direction api.Spot, times float64) api.Spot {
	return api.Spot{X: from.X + direction.X*times, Y: from.Y + direction.Y*times}
}

func between(a, b api.Spot, share float64) api.Spot { return along(a, minus(b, a), share) }

func cross(a, b api.Spot) float64 { return a.X*b.Y - a.Y*b.X }

func distance(a, b api.Spot) float64 { return math.Sqrt((a.X-b.X)*(a.X-b.X) + (a.Y-b.Y)*(a.Y-b.Y)) }

func polar(from api.Spot, bearing, length float64) api.Spot {
	return along(from, api.Spot{X: math.Cos(bearing), Y: math.Sin(bearing)}, length)
}

// rounded cuts the corners of a line, by Chaikin's method. An open line keeps its ends.
func rounded(line []api.Spot) []api.Spot {
	first := line[0]
	last := line[len(line)-1]
	cut := make([]api.Spot, 0, 2*len(line))
	if first != last {
		cut = append(cut, first)
	}
	for i := 1; i < len(line); i++ {
		cut = append(cut, between(line[i-1], line[i], 0.25), between(line[i-1], line[i], 0.75))
	}
	if first == last && len(cut) > 0 {
		last = cut[0]
	}
	return append(cut, last)
}

// noise is smooth, lies between -1 and 1, and changes over about one wavelength. Each layer is
// unrelated to the others.
func noise(at api.Spot, wavelength float64, layer uint32) float64 {
	// Turning the lattice hides its rows and columns.
	x, y := (0.8*at.X+0.6*at.Y)/wavelength, (0.8*at.Y-0.6*at.X)/wavelength
	left, top := math.Floor(x), math.Floor(y)
	corner := func(right, down float64) float64 {
		hash := uint32(int32(left+right))*0x9e3779b1 ^ uint32(int32(top+down))*0x85ebca77 ^ (layer+1)*0xc2b2ae3d
		hash = (hash ^ hash>>15) * 0x2c1b3c6d
		hash = (hash ^ hash>>12) * 0x297a2d39
		return float64(hash^hash>>15)/(1<<31) - 1
	}
	blend := func(a, b, share float64) float64 { return a + (b-a)*share*share*(3-2*share) }
	return blend(blend(corner(0, 0), corner(1, 0), x-left), blend(corner(0, 1), corner(1, 1), x-left), y-top)
}

// roughness is noise with finer detail laid over it.
func roughness(at api.Spot, wavelength float64, layer uint32) float64 {
	return noise(at, wavelength, layer) + 0.55*noise(at, wavelength/2.3, layer+100) + 0.3*noise(at, wavelength/5, layer+200)
}

// warped moves a spot by an amount that depends only on where it is, so lines that met still meet.
func warped(at api.Spot, wavelength, amount float64) api.Spot {
	return along(at, api.Spot{X: roughness(at, wavelength, 1), Y: roughness(at, wavelength, 2)}, amount)
}

// chains joins directed segments between numbered points into lines. A ring repeats its first point.
func chains(segments [][2]int) (lines [][]int) {
	next, isEntered := make(map[int]int, len(segments)), make(map[int]bool, len(segments))
	for _, segment := range segments {
		next[segment[0]] = segment[1]
		isEntered[segment[1]] = true
	}
	for _, wantsRings := range []bool{false, true} {
		for _, segment := range segments {
			at := segment[0]
			if isEntered[at] != wantsRings {
				continue
			}
			line := []int{at}
			for to, goesOn := next[at]; goesOn; to, goesOn = next[at] {
				delete(next, at)
				line = append(line, to)
				at = to
			}
			if len(line) > 1 {
				lines = append(lines, line)
			}
		}
	}
	return lines
}
