package anomaly

import "github.com/hubbub/hubbub/engine/internal/corpus"

// splitRounds bounds 2-means, which nearly always settles sooner.
const splitRounds = 8

// cluster holds uses of one term, in time order.
type cluster struct {
	moments
	members []corpus.PostID
	// older and newer link the ageing queue. Stamp grows along it, and breaks ties of distance.
	older, newer, stamp int32
	// finding is what the detector made of these members, if isJudged. It is nil for noise.
	isJudged bool
	finding  *finding
	queuedAt float64
}

func (c *cluster) take(member corpus.PostID, point *vector) {
	c.members = append(c.members, member)
	c.isJudged = false
	c.include(point)
}

// wouldShed reports that a point is sure to cause a split, and to be all that is split off. Most
// uses of most terms are such noise. No member is farther from the centroid than the root of the
// scatter, so a point beyond three times that is the first seed, and draws no member to its side.
func (c *cluster) wouldShed(point *vector) bool {
	distance := c.centroid.squaredDistance(point)
	return distance > 10*c.scatter && c.scatter+distance*c.count/(c.count+1) > 3*(c.count+1)
}

// split is 2-means, started from two members far apart so that it needs no random choice. Points are
// those of the members. The half with the newest member moves to fresh, which must be empty.
func split(points []vector, whole, fresh *cluster) {
	var centres [2]vector
	centres[0] = farthest(points, &whole.centroid)
	centres[1] = farthest(points, &centres[0])
	side := func(point *vector) int {
		if centres[1].squaredDistance(point) < centres[0].squaredDistance(point) {
			return 1
		}
		return 0
	}
	for range splitRounds {
		var sums [2]vector
		var counts [2]float64
		for i := range points {
			point := &points[i]
			half := side(point)
			counts[half]++
			for axis := range point {
				sums[half][axis] += point[axis]
			}
		}
		for half := range sums {
			for axis := range sums[half] {
				sums[half][axis] /= counts[half]
			}
		}
		if sums == centres {
			break
		}
		centres = sums
	}
	members := whole.members
	whole.moments = moments{}
	whole.members = members[:0]
	freshSide := side(&points[len(points)-1])
	for i, member := range members {
		if side(&points[i]) == freshSide {
			fresh.take(member, &points[i])
		} else {
			whole.take(member, &points[i])
		}
	}
}

func farthest(points []vector, from *vector) vector {
	farthest := 0
	maxDistance := -1.0
	for i := range points {
		if distance := from.squaredDistance(&points[i]); distance > maxDistance {
			farthest, maxDistance = i, distance
		}
	}
	return points[farthest]
}
