package geoparse

import (
	"math"

	"github.com/hubbub/hubbub/engine/internal/gazetteer"
)

// cell numbers the squares of one degree.
type cell int32

const cellCount = 360 * 181

func cellOf(lon, lat float64) cell {
	return cell(min(180, max(0, int(lat+90)))*360 + (int(lon+540)%360+360)%360)
}

// withNeighbours has the cell itself first.
func (c cell) withNeighbours() (cells [9]cell) {
	for i := range cell(9) {
		step := (i + 4) % 9
		cells[i] = min(180, max(0, c/360+step/3-1))*360 + (c%360+359+step%3)%360
	}
	return cells
}

// tally counts how the distinct texts use a name.
type tally struct {
	uses, lowerCase, located, person, team int
	votes                                  []vote
}

// vote counts the texts that are sure of a place, and those of them that add its region or country.
type vote struct {
	place            PlaceID
	texts, qualified int
}

func (t *tally) add(m mention, anchor choice, texts int) {
	t.uses += texts
	for mark, count := range [...]*int{&t.lowerCase, &t.located, &t.person, &t.team} {
		if m.marks&[...]marks{isLowerCase, isLocated, isLikePerson, isLikeTeam}[mark] != 0 {
			*count += texts
		}
	}
	if anchor.points < minAnchorPoints && (!anchor.isQualified || anchor.points < minPoints) {
		return
	}
	v := t.voteFor(anchor.place)
	v.texts += texts
	if anchor.isQualified {
		v.qualified += texts
	}
}

func (t *tally) voteFor(place PlaceID) *vote {
	for i := range t.votes {
		if t.votes[i].place == place {
			return &t.votes[i]
		}
	}
	t.votes = append(t.votes, vote{place: place})
	return &t.votes[len(t.votes)-1]
}

// habit is what the data mostly use a name for.
type habit uint8

const (
	unknownHabit habit = iota
	asPlace
	asWord
	asPerson
	asTeam
	// neverLocated is a frequent name that nothing is ever said to be in.
	neverLocated
)

// minUses is how many texts show a habit, and manyUses how many show its absence.
const minUses, manyUses = 3, 25

func (t *tally) habit(isWord bool) habit {
	switch {
	case t.team >= minUses && t.team > t.located && 20*t.team >= t.uses:
		return asTeam
	case t.person >= 2 && t.person > t.located && 5*t.person >= t.uses:
		return asPerson
	case t.lowerCase >= minUses && (3*t.lowerCase >= 2*t.uses || isWord && 4*t.lowerCase >= t.uses) && 12*t.located < t.uses:
		return asWord
	case t.located >= minUses && 12*t.located >= t.uses && 2*t.lowerCase < t.uses:
		return asPlace
	case t.uses >= manyUses && 100*t.located < t.uses:
		return neverLocated
	}
	return unknownHabit
}

func (h habit) points(m mention) int {
	// An "in" before the name already says much of what the habit does.
	if m.marks&isLocated != 0 {
		return [...]int{asPlace: 16, asWord: -30, neverLocated: 0}[h]
	}
	return [...]int{asPlace: 26, asWord: -30, asPerson: -45, asTeam: -90, neverLocated: -15}[h]
}

// geography is where the data's sure places and exact points lie.
type geography struct {
	// total counts all the votes, and inTopRegion those of the region that has most.
	total, inTopRegion int
	// byArea is keyed by country and by region.
	byArea map[PlaceID]int
	byCell map[cell]int
}

func newGeography() *geography { return &geography{byArea: map[PlaceID]int{}, byCell: map[cell]int{}} }

// add takes a negative count to withdraw votes.
func (g *geography) add(place *gazetteer.Place, count int) {
	g.total += count
	g.byArea[place.Country] += count
	if place.Region != 0 {
		g.byArea[place.Region] += count
	}
	if place.Kind == gazetteer.Town {
		g.byCell[cellOf(float64(place.Lon), float64(place.Lat))] += count
	}
}

// support returns a candidate's points for lying where the data's other places do. They move in
// steps, so that a new post seldom changes them.
func (g *geography) support(e *entry, c *candidate) int {
	place := c.place
	const step, chance = 4, 8
	near := 0
	if place.Kind != gazetteer.Country {
		for _, at := range cellOf(float64(place.Lon), float64(place.Lat)).withNeighbours() {
			near += g.byCell[at]
		}
		near = max(near, g.byArea[place.Region])
	}
	total := float64(g.total + chance)
	inCountry := float64(g.byArea[place.Country]) / total
	points := 26*math.Sqrt(float64(near)/total) + 22*math.Sqrt(inCountry)
	// The more is known of the data, the less likely is a place in a country that they never name.
	strangeness := float64(g.total) / (total + 30) * max(0, 1-40*inCountry)
	switch {
	case place.Kind == gazetteer.Country:
		points = 44 * math.Sqrt(inCountry)
	case c.isOwn:
	case e.isCaseless && e.tally.uses >= manyUses && e.habit != asPlace:
		points -= 60 * strangeness
	case e.habit == neverLocated || e.isCaseless && place.Population < 5_000_000:
		points -= 36 * strangeness
	case place.Population < 1_000_000 || c.spelling == gazetteer.Code:
		points -= 14 * strangeness
	}
	// Data that are all about one region seldom name a small town far from it.
	if place.Kind == gazetteer.Town && place.Population < 200_000 && !c.isOwn && 200*near < g.total {
		points -= 28 * math.Pow(min(1, float64(g.inTopRegion)/(total+30)), 2)
	}
	return step * int(math.Round(points/step))
}

// weigh sets each name's habit and support from the tallies, and marks those that changed.
func (l *lexicon) weigh(g *geography) {
	const qualifiedPoints = 32
	vote := func(e *entry, sign int) {
		if e.habit == asTeam || e.habit == asPerson {
			return
		}
		for _, v := range e.tally.votes {
			g.add(l.place(v.place), sign*v.texts)
		}
	}
	for _, name := range l.used {
		e := l.entries[name]
		habit := e.tally.habit(e.isWord)
		e.isChanged = habit != e.habit
		e.habit = habit
		vote(e, 1)
	}
	for area, votes := range g.byArea {
		if l.place(area).Kind == gazetteer.Region {
			g.inTopRegion = max(g.inTopRegion, votes)
		}
	}
	for _, name := range l.used {
		e := l.entries[name]
		// A name is no witness for itself.
		vote(e, -1)
		for i := range e.candidates {
			c := &e.candidates[i]
			support := g.support(e, c)
			for _, v := range e.tally.votes {
				if v.place == c.id && v.qualified >= 2 && 12*v.qualified >= e.tally.uses-e.tally.lowerCase {
					support += qualifiedPoints
				}
			}
			e.isChanged = e.isChanged || support != c.support
			c.support = support
		}
		vote(e, 1)
	}
}
