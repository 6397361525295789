package emap

import (
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// Keywords are chosen for each period. The posts of one city in one slot make a town.
const (
	periods        = 12
	slotsPerPeriod = 6
	slots          = periods * slotsPerPeriod
)

// calendar holds the edges of the slots. They have equal numbers of posts rather than equal lengths,
// or a long tail would take nearly all of them.
type calendar [slots + 1]int64

func newCalendar(c *corpus.Corpus, posts []corpus.PostID) (edges calendar) {
	for slot := range slots {
		edges[slot] = c.Times[posts[slot*len(posts)/slots]]
	}
	edges[slots] = c.Span(posts).To
	return edges
}

// slotOf gives times outside the calendar to its first or last slot.
func (edges *calendar) slotOf(time int64) int {
	slot, _ := slices.BinarySearch(edges[1:slots], time+1)
	return slot
}

// split divides posts, which must be in time order, among the slots.
func (edges *calendar) split(c *corpus.Corpus, posts []corpus.PostID) (bySlot [slots][]corpus.PostID) {
	for slot := range slots - 1 {
		bySlot[slot] = c.During(posts, api.TimeRange{From: api.Always.From, To: edges[slot+1]})
		posts = posts[len(bySlot[slot]):]
	}
	bySlot[slots-1] = posts
	return bySlot
}

func (edges *calendar) span(first, end int) api.TimeRange {
	return api.TimeRange{From: edges[first], To: edges[end]}
}

// phase returns the middle of some slots on the scale from 0 to 1.
func phase(first, end int) float64 { return float64(first+end) / (2 * slots) }
