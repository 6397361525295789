package anomaly

import "math"

type cell [4]int32

// density tells how many posts lie about a point, each weighted by its closeness. Posts are merged
// into small grains, so that a question costs no more in a crowd than in a village.
type density struct{ blocks map[cell][]moments }

const (
	grainSize = 0.25
	// blockSize is the width of the closeness kernel, which thus meets two blocks on each axis.
	blockSize = 2
)

func cellOf(v vector, size, shift float64) (c cell) {
	for axis := range v {
		c[axis] = int32(math.Floor((v[axis] + shift) / size))
	}
	return c
}

func newDensity(points []vector, project func(vector) vector) density {
	d, grains := density{map[cell][]moments{}}, map[cell]int{}
	for _, point := range points {
		point = project(point)
		block, grain := cellOf(point, blockSize, 0), cellOf(point, grainSize, 0)
		at, isKnown := grains[grain]
		if !isKnown {
			at = len(d.blocks[block])
			grains[grain], d.blocks[block] = at, append(d.blocks[block], moments{})
		}
		d.blocks[block][at].include(&point)
	}
	return d
}

func (d density) at(centre vector) (total float64) {
	first := cellOf(centre, blockSize, -1)
	for corner := range 1 << len(first) {
		block := first
		for axis := range block {
			block[axis] += int32(corner >> axis & 1)
		}
		grains := d.blocks[block]
		for i := range grains {
			grain := &grains[i]
			total += grain.count * closeness(grain.centroid.squaredDistance(&centre)+grain.scatter/grain.count)
		}
	}
	return total
}
