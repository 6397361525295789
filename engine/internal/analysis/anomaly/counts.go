package anomaly

import (
	"math"
	"slices"
	"sort"

	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// share is how many of the posts in one disc and period use a term.
type share struct {
	uses  useCount
	posts postCount
}

func (s *share) get(d *Detector, t *track, area *disc, p period) (uses, posts float64) {
	return s.uses.get(d, t, area, p), s.posts.get(&d.census, area, p)
}

// postCount keeps the number of posts in one disc and period until a post of that period changes.
type postCount struct{ changes, count int32 }

func (n *postCount) get(c *census, area *disc, p period) float64 {
	if changes := int32(c.changes(p)); changes != n.changes {
		n.changes = changes
		n.count = int32(c.count(area, p))
	}
	return float64(n.count)
}

// useCount keeps the number of a term's uses in one disc and period, and reads only the new ones.
type useCount struct {
	count, next, deletions int32
	// last was at next-1. It has moved if a late use came before it.
	last corpus.PostID
}

func (n *useCount) get(d *Detector, t *track, area *disc, p period) float64 {
	if n.next == 0 || n.deletions != t.deletions || t.uses[n.next-1] != n.last {
		*n = useCount{next: int32(t.before(d, p.from)), deletions: t.deletions}
	}
	// The margin covers a spot's size, and the rounding of a float32.
	centre := along(&area.centre)
	reach := math.Sqrt(area.squaredRadius) + spotSize + math.Abs(centre)*1e-6
	low := float32(centre - reach)
	high := float32(centre + reach)
	end := int32(t.before(d, p.to))
	t.project(d)
	for ; n.next < end; n.next++ {
		if at := t.alongs[n.next]; at < low || at > high {
			continue
		}
		if point := new(d.points.at(t.uses[n.next])); area.holds(point) && p.holds(point[timeAxis]) {
			n.count++
		}
	}
	if n.next > 0 {
		n.last = t.uses[n.next-1]
	}
	return float64(n.count)
}

// project brings alongs up to date.
func (t *track) project(d *Detector) {
	missing := t.uses[len(t.alongs):]
	t.alongs = slices.Grow(t.alongs, len(missing))
	for _, use := range missing {
		t.alongs = append(t.alongs, float32(along(new(d.points.at(use)))))
	}
}

// before counts the uses earlier than a time.
func (t *track) before(d *Detector, time float64) int {
	return sort.Search(len(t.uses), func(i int) bool { return d.points.time(t.uses[i]) >= time })
}
