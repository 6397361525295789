package emap

import (
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// town is a city in one slot.
type town struct{ city, slot int }

// focus says which towns are picked, by city and slot.
type focus [][slots]bool

func (f focus) has(t town) bool { return f[t.city][t.slot] }

// focusOn returns the towns of a pick: for a river those of both its cities, and for the zero pick all.
func (m *Map) focusOn(pick api.EMapPick) focus {
	picked := make(focus, len(m.cities))
	for i := range m.cities {
		c := &m.cities[i]
		for slot := range slots {
			switch span := m.calendar.span(slot, slot+1); {
			case len(pick.Area) > 0:
				picked[i][slot] = m.spotOf(town{i, slot}).Within(pick.Area)
			case c.Keyword == pick.Keyword:
				picked[i][slot] = pick.Span.IsZero() || span.From < pick.Span.To && pick.Span.From < span.To
			default:
				picked[i][slot] = pick.Keyword == "" || c.Keyword == pick.Source
			}
		}
	}
	return picked
}

// spotOf puts a town without posts, such as that of an original outside the ground, on its city.
func (m *Map) spotOf(t town) api.Spot {
	if c := &m.cities[t.city]; c.bySlot[t.slot] == 0 {
		return c.At
	}
	return m.cities[t.city].towns[t.slot]
}

// Picked returns the posts of a city, town, river, move or area. A keyword that is no city has none.
func (m *Map) Picked(pick api.EMapPick) corpus.Set {
	picked := m.corpus.NewSet()
	if len(m.cities) == 0 {
		return picked
	}
	posts := m.corpus.During(m.ground, pick.Span)
	target := m.cityNamed(pick.Keyword)
	source := m.cityNamed(pick.Source)
	switch {
	case len(pick.Area) > 0:
		inside := m.focusOn(pick)
		m.eachSettled(posts, func(id corpus.PostID, at town) {
			if inside.has(at) {
				picked.Add(id)
			}
		})
	case pick.IsMove:
		m.eachMove(posts, func(id corpus.PostID, from, to town) {
			if from.city == source && to.city == target {
				picked.Add(id)
			}
		})
	case pick.Source != "":
		first := m.calendar.slotOf(pick.SourceSpan.From)
		last := m.calendar.slotOf(pick.SourceSpan.To - 1)
		m.eachFlow(posts, func(id corpus.PostID, from, to town) {
			if from.city == source && to.city == target && (pick.SourceSpan.IsZero() || first <= from.slot && from.slot <= last) {
				picked.Add(id)
			}
		})
	default:
		m.eachSettled(posts, func(id corpus.PostID, at town) {
			if at.city == target {
				picked.Add(id)
			}
		})
	}
	return picked
}
