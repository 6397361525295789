package emap

import (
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

// advance returns the slot of a time that is in slot or later.
func (edges *calendar) advance(slot int, time int64) int {
	for slot < slots-1 && time >= edges[slot+1] {
		slot++
	}
	return slot
}

func (edges *calendar) span(first, end int) api.TimeRange {
	return api.TimeRange{From: edges[first], To: edges[end]}
}

func (edges *calendar) scale() []int64 {
	return []int64{edges[0], edges[slots/2], edges[slots] - 1}
}

// phase returns the middle of some slots on the scale from 0 to 1.
func phase(first, end int) float64 { return float64(first+end) / (2 * slots) }
