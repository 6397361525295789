package anomaly

import (
	"math"
	"slices"
)

const (
	// spotSize is the side in units of the cubes that posts are counted in, and blockSize that of the
	// cubes by which spots are found.
	spotSize  = 0.5
	blockSize = 4
)

type cell [3]int32

func cellOf(v *vector, size, shift float64) (c cell) {
	for axis := range c {
		c[axis] = int32(math.Floor((v[axis] + shift) / size))
	}
	return c
}

// snap returns the middle of the spot that a point is in.
func snap(v *vector) (middle vector) {
	for axis := range timeAxis {
		middle[axis] = (math.Floor(v[axis]/spotSize) + 0.5) * spotSize
	}
	return middle
}

// period includes from and excludes to, which are in units.
type period struct{ from, to float64 }

func (p period) holds(time float64) bool { return p.from <= time && time < p.to }

func (p period) widened(by float64) period { return period{p.from - by, p.to + by} }

// times are in order.
type times []float64

func (t times) before(time float64) int {
	low := 0
	high := len(t)
	for low < high {
		if middle := (low + high) >> 1; t[middle] < time {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

func (t times) during(p period) int { return t.before(p.to) - t.before(p.from) }

func (t *times) add(time float64) {
	if last := len(*t) - 1; last < 0 || (*t)[last] <= time {
		*t = append(withRoom(*t, 1), time)
	} else {
		*t = slices.Insert(*t, t.before(time), time)
	}
}

func (t *times) remove(time float64) {
	at := t.before(time)
	*t = slices.Delete(*t, at, at+1)
}

// census tells how many posts there are about a place. Its answers are whole numbers, so they do
// not depend on the order in which posts were added.
type census struct {
	times, removed times
	spots          map[cell]*times
	blocks         map[cell][]spot
}

type spot struct {
	middle vector
	times  *times
}

func newCensus() census { return census{spots: map[cell]*times{}, blocks: map[cell][]spot{}} }

func (c *census) add(point *vector) {
	key := cellOf(point, spotSize, 0)
	at := c.spots[key]
	if at == nil {
		at = new(times)
		middle := snap(point)
		block := cellOf(&middle, blockSize, 0)
		c.spots[key] = at
		c.blocks[block] = append(c.blocks[block], spot{middle, at})
	}
	at.add(point[timeAxis])
	c.times.add(point[timeAxis])
}

func (c *census) remove(point *vector) {
	c.spots[cellOf(point, spotSize, 0)].remove(point[timeAxis])
	c.times.remove(point[timeAxis])
	c.removed.add(point[timeAxis])
}

// changes counts the additions and removals of posts of a period.
func (c *census) changes(p period) int { return c.times.during(p) + 2*c.removed.during(p) }

// disc is the spots whose middles are within a radius of a centre.
type disc struct {
	centre        vector
	squaredRadius float64
}

func (d *disc) holds(point *vector) bool {
	middle := snap(point)
	return middle.squaredSeparation(&d.centre) <= d.squaredRadius
}

// count returns the posts in a disc during a period.
func (c *census) count(area *disc, p period) (posts int) {
	radius := math.Sqrt(area.squaredRadius) + spotSize/8
	first := cellOf(&area.centre, blockSize, -radius)
	last := cellOf(&area.centre, blockSize, radius)
	for x := first[0]; x <= last[0]; x++ {
		for y := first[1]; y <= last[1]; y++ {
			for z := first[2]; z <= last[2]; z++ {
				spots := c.blocks[cell{x, y, z}]
				for i := range spots {
					if at := &spots[i]; at.middle.squaredSeparation(&area.centre) <= area.squaredRadius {
						posts += at.times.during(p)
					}
				}
			}
		}
	}
	return posts
}
