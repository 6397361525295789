package anomaly

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/corpus"
)

const (
	// staleAfter is how many units of time a cluster may go without a post before it is retired.
	staleAfter = 3
	// queueLength bounds one term's active clusters.
	queueLength = 1024
)

// stream is the paper's Microblog Quantization for one term.
type stream struct {
	// slots has the active clusters and those that are spare. Slot 0 closes the ring of the queue:
	// the stalest cluster is newer than it, and the freshest is older.
	slots []cluster
	spare []int32
	// sorted orders the active clusters along one axis, so that the search for the nearest ends early.
	sorted []projection
	stamps int32
}

type projection struct {
	at   float64
	slot int32
}

// along projects onto an oblique direction, which few inhabited regions face squarely.
func along(v *vector) float64 { return 0.8*v[0] - 0.36*v[1] - 0.48*v[2] }

func newStream() *stream { return &stream{slots: make([]cluster, 1, 4)} }

// clone shares no memory that add changes.
func (s *stream) clone() *stream {
	copied := &stream{slices.Clone(s.slots), slices.Clone(s.spare), slices.Clone(s.sorted), s.stamps}
	members := make([]corpus.PostID, 0, s.members())
	for i := range copied.slots {
		start := len(members)
		members = append(members, copied.slots[i].members...)
		copied.slots[i].members = members[start:len(members):len(members)]
	}
	return copied
}

func (s *stream) members() (count int) {
	for i := range s.slots {
		count += len(s.slots[i].members)
	}
	return count
}

// active yields the clusters of the queue, the stalest first.
func (s *stream) active(yield func(*cluster) bool) {
	for slot := s.slots[0].newer; slot != 0 && yield(&s.slots[slot]); {
		slot = s.slots[slot].newer
	}
}

// age retires the clusters that are stale at a time, and those that leave no room in the queue.
func (s *stream) age(now float64, retire func(*cluster)) {
	for len(s.sorted) > 0 {
		slot := s.slots[0].newer
		if len(s.sorted) < queueLength && now-s.slots[slot].queuedAt <= staleAfter {
			return
		}
		retire(&s.slots[slot])
		s.dequeue(slot)
		s.unsort(slot)
		s.release(slot)
	}
}

// add is the paper's handleMsg for one term. A use must not be earlier than the last.
func (s *stream) add(points *points, use corpus.PostID, point *vector) {
	slot := s.nearest(point)
	if slot == 0 || s.slots[slot].wouldShed(point) {
		slot = s.acquire()
		s.slots[slot].take(use, point)
	} else {
		s.unsort(slot)
		if s.slots[slot].take(use, point); s.slots[slot].distortion() > 1 {
			// The old half keeps its place in the queue, or passing noise would keep it there for ever.
			old := slot
			slot = s.acquire()
			split(points.of(s.slots[old].members), &s.slots[old], &s.slots[slot])
			s.sort(old)
		} else {
			s.dequeue(slot)
		}
	}
	s.enqueue(slot, point[timeAxis])
	s.sort(slot)
}

// nearest returns 0 when no cluster is active.
func (s *stream) nearest(point *vector) (nearest int32) {
	at := along(point)
	minDistance := math.Inf(1)
	start := s.position(at)
	for left, right := start-1, start; left >= 0 || right < len(s.sorted); {
		var next projection
		if left < 0 || right < len(s.sorted) && s.sorted[right].at-at < at-s.sorted[left].at {
			next = s.sorted[right]
			right = right + 1
		} else {
			next = s.sorted[left]
			left = left - 1
		}
		if gap := next.at - at; gap*gap > minDistance {
			break
		}
		c := &s.slots[next.slot]
		if distance := c.centroid.squaredDistance(point); distance < minDistance || distance == minDistance && c.stamp < s.slots[nearest].stamp {
			nearest, minDistance = next.slot, distance
		}
	}
	return nearest
}

// position returns the first index of sorted that is not before at.
func (s *stream) position(at float64) int {
	low := 0
	high := len(s.sorted)
	for low < high {
		if middle := (low + high) >> 1; s.sorted[middle].at < at {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

func (s *stream) sort(slot int32) {
	at := along(&s.slots[slot].centroid)
	index := s.position(at)
	s.sorted = append(s.sorted, projection{})
	copy(s.sorted[index+1:], s.sorted[index:])
	s.sorted[index] = projection{at, slot}
}

func (s *stream) unsort(slot int32) {
	index := s.position(along(&s.slots[slot].centroid))
	for s.sorted[index].slot != slot {
		index++
	}
	s.sorted = append(s.sorted[:index], s.sorted[index+1:]...)
}

func (s *stream) enqueue(slot int32, now float64) {
	c := &s.slots[slot]
	freshest := s.slots[0].older
	s.stamps++
	c.older, c.newer, c.stamp, c.queuedAt = freshest, 0, s.stamps, now
	s.slots[freshest].newer, s.slots[0].older = slot, slot
}

func (s *stream) dequeue(slot int32) {
	c := &s.slots[slot]
	s.slots[c.older].newer, s.slots[c.newer].older = c.newer, c.older
}

func (s *stream) acquire() (slot int32) {
	if last := len(s.spare) - 1; last >= 0 {
		slot = s.spare[last]
		s.spare = s.spare[:last]
		return slot
	}
	s.slots = append(s.slots, cluster{})
	return int32(len(s.slots) - 1)
}

func (s *stream) release(slot int32) {
	c := &s.slots[slot]
	c.moments = moments{}
	c.members = c.members[:0]
	c.finding = nil
	// Otherwise every slot would in time be as large as the largest cluster.
	if cap(c.members) > 16 {
		c.members = nil
	}
	s.spare = append(s.spare, slot)
}
