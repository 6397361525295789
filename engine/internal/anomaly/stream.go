package anomaly

import (
	"math"
	"slices"
)

const (
	// staleAfter is how many units of time a cluster may go without a post before it is retired.
	staleAfter = 3
	// queueLength bounds one term's active clusters, and so the search for the nearest.
	queueLength = 256
	// splitRounds bounds 2-means, which nearly always settles sooner.
	splitRounds = 8
)

// cluster holds uses of one term, as indices of points in time order.
type cluster struct {
	moments
	members []int32
}

func (c *cluster) take(points []vector, member int32) {
	c.members = append(c.members, member)
	c.include(&points[member])
}

// stream is the paper's Microblog Quantization for one term.
type stream struct {
	points []vector
	// queue has the active clusters, the most recently updated last.
	queue  []cluster
	retire func(cluster)
}

// add takes the term's next use, which must not be earlier than the last.
func (s *stream) add(use int32) {
	point := &s.points[use]
	for len(s.queue) > 0 && (len(s.queue) >= queueLength || s.isStale(&s.queue[0], point[timeAxis])) {
		s.retire(s.queue[0])
		s.queue = slices.Delete(s.queue, 0, 1)
	}
	grown := s.removeNearest(point)
	if grown.take(s.points, use); grown.distortion() <= 1 {
		s.queue = append(s.queue, grown)
		return
	}
	older, newer := s.split(grown)
	s.queue = append(s.queue, older, newer)
}

// flush retires the clusters that are still active, so that the newest events are shown too.
func (s *stream) flush() {
	for _, active := range s.queue {
		s.retire(active)
	}
	s.queue = s.queue[:0]
}

func (c *cluster) newest() int32 { return c.members[len(c.members)-1] }

func (s *stream) isStale(c *cluster, now float64) bool {
	return now-s.points[c.newest()][timeAxis] > staleAfter
}

// removeNearest returns an empty cluster when none is active.
func (s *stream) removeNearest(point *vector) (nearest cluster) {
	at, least := -1, math.Inf(1)
	for i := range s.queue {
		if distance := s.queue[i].centroid.squaredDistance(point); distance < least {
			at, least = i, distance
		}
	}
	if at >= 0 {
		nearest = s.queue[at]
		s.queue = slices.Delete(s.queue, at, at+1)
	}
	return nearest
}

// split is 2-means, started from two members far apart so that it needs no random choice.
func (s *stream) split(whole cluster) (older, newer cluster) {
	var centres [2]vector
	centres[0] = s.farthest(whole.members, whole.centroid)
	centres[1] = s.farthest(whole.members, centres[0])
	var halves [2]cluster
	for range splitRounds {
		halves = [2]cluster{{members: halves[0].members[:0]}, {members: halves[1].members[:0]}}
		for _, member := range whole.members {
			side, point := 0, &s.points[member]
			if centres[1].squaredDistance(point) < centres[0].squaredDistance(point) {
				side = 1
			}
			halves[side].take(s.points, member)
		}
		moved := [2]vector{halves[0].centroid, halves[1].centroid}
		if moved == centres {
			break
		}
		centres = moved
	}
	if halves[0].newest() > halves[1].newest() {
		return halves[1], halves[0]
	}
	return halves[0], halves[1]
}

func (s *stream) farthest(members []int32, from vector) (farthest vector) {
	most := -1.0
	for _, member := range members {
		if distance := from.squaredDistance(&s.points[member]); distance > most {
			farthest, most = s.points[member], distance
		}
	}
	return farthest
}
