package emap

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// maxCities bounds a map that goes on gaining keywords.
const maxCities = 100

// Layout is what a growing map hands on to the next: where its cities lie. It holds nothing of the
// corpus. An empty layout that is not nil starts a growing map.
type Layout []site

type site struct {
	keyword string
	at      api.Spot
}

func (l Layout) find(keyword string) (api.Spot, bool) {
	for _, site := range l {
		if site.keyword == keyword {
			return site.at, true
		}
	}
	return api.Spot{}, false
}

// Layout also remembers some cities that have lost their posts, for as long as their places are free.
func (m *Map) Layout() Layout {
	layout := Layout{}
	for i := range m.cities {
		layout = append(layout, site{m.cities[i].Keyword, m.cities[i].At})
	}
	for _, old := range m.past {
		isTaken := slices.ContainsFunc(layout, func(s site) bool { return distance(s.at, old.at) < minSpacing })
		if !isTaken && len(layout) < maxCities {
			layout = append(layout, old)
		}
	}
	return layout
}

// keywordRoom is how many keywords to choose. A growing map starts with few, or the chance words of
// its first seconds would take all the land.
func (m *Map) keywordRoom(texts int) int {
	const minKeywords, pace = 8, 0.4
	if m.past == nil {
		return maxKeywords
	}
	return min(maxKeywords, minKeywords+int(pace*math.Sqrt(float64(texts))))
}

// Extend takes in a ground that has changed little, and keeps the land as it is. It does nothing
// and returns false if the change calls for Build. The corpus must be the map's own.
func (m *Map) Extend(ground []corpus.PostID) bool {
	const tolerance = 50
	// The number of posts would not tell, since it holds steady once old ones expire as new ones come.
	if changes := m.corpus.Version() - m.version; m.past == nil || len(m.cities) == 0 || len(ground) == 0 || tolerance*changes >= m.surveyed {
		return false
	}
	m.ground, m.inGround = ground, m.corpus.SetOf(ground)
	span := m.corpus.Span(ground)
	m.calendar[0], m.calendar[slots] = min(m.calendar[0], span.From), max(m.calendar[slots], span.To)
	m.settlePosts()
	m.placeTowns()
	return true
}

// minSpacing keeps the footings of two cities apart.
const minSpacing = 2.4 * footing

// placeNewcomers puts the cities of the past where they were, and then finds room for the others.
func (m *Map) placeNewcomers(ties [][]float64) {
	var placed, newcomers []int
	for i := range m.cities {
		var isOld bool
		m.cities[i].At, isOld = m.past.find(m.cities[i].Keyword)
		if isOld {
			placed = append(placed, i)
		} else {
			newcomers = append(newcomers, i)
		}
	}
	for _, i := range newcomers {
		const step = 2 * cellWidth
		c := &m.cities[i]
		minCost := math.Inf(1)
		margin := shore + min(c.radius, 2*footing)
		closest := slices.Max(ties[i])
		for y := margin; y <= api.EMapHeight-margin; y += step {
			for x := margin; x <= api.EMapWidth-margin; x += step {
				at := api.Spot{X: x, Y: y}
				if cost := m.siteCost(i, at, placed, ties[i], closest); cost < minCost {
					c.At, minCost = at, cost
				}
			}
		}
		placed = append(placed, i)
	}
}

// siteCost is lowest on the shore of a city's closest kin, a strait away from strangers.
func (m *Map) siteCost(newcomer int, at api.Spot, placed []int, ties []float64, closest float64) float64 {
	const timePull, crowding, trespass, strangeShare = 0.12, 0.25, 1e6, 0.2
	c := &m.cities[newcomer]
	cost := timePull * distance(at, timeNode(c.Phase))
	pull := 0.0
	kinship := 1e-9
	for _, i := range placed {
		apart := distance(at, m.cities[i].At)
		room := snugness * (c.radius + m.cities[i].radius)
		if apart < minSpacing {
			cost += trespass
		}
		if apart < room {
			cost += crowding * (room - apart) * (room - apart)
		}
		if ties[i] <= strangeShare*closest && apart < room+strait {
			cost += room + strait - apart
		}
		pull = pull + ties[i]*ties[i]*apart
		kinship = kinship + ties[i]*ties[i]
	}
	return cost + 0.5*pull/kinship
}
