package patterns

import (
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/patterns/cube"
	"github.com/hubbub/hubbub/engine/internal/cache"
)

// liveMaps is what one request's maps carry on from while a feed adds posts, so that they keep
// their orientation and colours. Its methods take nil for data without a feed, whose maps never
// depend on what was asked before.
type liveMaps struct {
	last api.Patterns
	// posts is how many the last maps held, and regroupedAt how many when cells were last let loose.
	posts, regroupedAt int
	// labels has those of the cells of both maps.
	labels cache.Versioned[[]cellLabel]
	// isLoose is set for the maps in the making, and isLatest if no other request came in between.
	isLoose, isLatest bool
}

// somStart is the earlier map that training carries on from.
type somStart struct {
	cells []api.SOMCell
	// cellOf has the earlier cell of each of today's objects, or -1.
	cellOf  []int
	isLoose bool
}

// liveMapsOf remembers a few requests, so that trying a filter and removing it loses nothing.
func (a *Analysis) liveMapsOf(key string) *liveMaps {
	if status := a.FeedStatus(); !status.IsStarted && status.Posts == 0 {
		return nil
	}
	live, isKept := a.live.Get(key)
	if !isKept {
		live = &liveMaps{}
		a.live.Add(key, live)
	}
	live.isLatest = live == a.latestLive
	a.latestLive = live
	return live
}

func (l *liveMaps) hasMaps() bool { return l != nil && l.last.Units() > 0 }

// steadyUnit keeps the last unit in place of a shorter one, or the choice could flicker.
func (l *liveMaps) steadyUnit(chosen api.TimeUnit, span api.TimeRange) api.TimeUnit {
	const enoughUnits = 24
	if l.hasMaps() {
		if last := l.last.Settings.Unit; last.Length() > chosen.Length() && span.Duration() >= enoughUnits*last.Length().Milliseconds() {
			return last
		}
	}
	return chosen
}

// steadyGrid keeps the last grid while the chosen one is within a round size of it.
func (l *liveMaps) steadyGrid(chosen cube.Grid, km float64) (cube.Grid, float64) {
	const roundSizeStep = 2.6
	if l.hasMaps() && l.last.Grid > 0 && math.Abs(math.Log(l.last.Grid/float64(chosen))) < math.Log(roundSizeStep) {
		return cube.Grid(l.last.Grid), l.last.Settings.GridKm
	}
	return chosen, km
}

// starts finds the time units and places of p in the last maps. Either is nil if none is there.
func (l *liveMaps) starts(p *api.Patterns) (times, places *somStart) {
	if !l.hasMaps() {
		return nil, nil
	}
	last := &l.last
	start := func(earlier *api.SOM, count int, find func(object int) int) *somStart {
		cellOf := slices.Repeat([]int{-1}, count)
		for object := range cellOf {
			if was := find(object); was >= 0 && was < len(earlier.CellOf) {
				cellOf[object] = earlier.CellOf[was]
			}
		}
		if slices.Max(cellOf) < 0 {
			return nil
		}
		return &somStart{earlier.Cells, cellOf, l.isLoose}
	}
	times = start(&last.SpaceInTime, p.Units(), func(unit int) int { return cube.UnitAt(last.Edges, (p.Edges[unit]+p.Edges[unit+1])/2) })
	// Numbers start at one, so that an unknown place comes out as -1.
	named, squared := map[string]int{}, map[cube.Square]int{}
	for i, place := range last.Places {
		named[place.Name], squared[place.Square] = i+1, i+1
	}
	places = start(&last.TimeInSpace, len(p.Places), func(place int) int {
		if p.Grid > 0 && last.Grid > 0 {
			return squared[cube.Grid(last.Grid).Square(cube.Grid(p.Grid).Middle(p.Places[place].Square))] - 1
		}
		return named[p.Places[place].Name] - 1
	})
	return times, places
}

// expect tells how many posts the next maps will hold. Cells regroup once that has changed by half.
func (l *liveMaps) expect(posts int) {
	if l != nil {
		l.posts = posts
		l.isLoose = 2*max(posts, l.regroupedAt) >= 3*min(posts, l.regroupedAt)
	}
}

// keptLabel returns a cell's last terms if its posts have tolerance changed, since finding terms is
// most of the work of an update.
func (l *liveMaps) keptLabel(termsEpoch, cell, posts int) (cellLabel, bool) {
	const tolerance = 0.02
	if l == nil || l.isLoose {
		return cellLabel{}, false
	}
	labels := *l.labels.At(termsEpoch)
	if cell >= len(labels) || math.Abs(float64(posts-labels[cell].posts)) > tolerance*float64(posts) {
		return cellLabel{}, false
	}
	return labels[cell], true
}

func (l *liveMaps) remember(p api.Patterns) {
	if l == nil {
		return
	}
	if l.isLoose {
		l.regroupedAt = l.posts
	}
	p.RawValues, p.Values = nil, nil
	l.last = p
}
