package geoparse

import (
	"github.com/hubbub/hubbub/engine/internal/gazetteer"
	"github.com/hubbub/hubbub/engine/internal/geo"
)

const (
	// minPoints is what a candidate needs to be named, and minAnchorPoints to speak for the data as a whole.
	minPoints, minAnchorPoints = 16, 22
	// Points for a neighbour in the text: "Paris, Texas", "Paris Texas", and further apart.
	commaPoints, besidePoints, nearPoints, sameCountryPoints = 75, 40, 24, 8
	// nearKilometres is how far apart two towns may be to support each other.
	nearKilometres = 120
	// maxApart bounds how many mentions away a neighbour is looked for.
	maxApart = 4
	// clearLead is how many points ahead of a namesake a reading must be to lose nothing to it.
	clearLead = 28
)

// choice is the best reading of a mention.
type choice struct {
	place  PlaceID
	points int
	// isQualified says that the next mention is the place's region or country.
	isQualified bool
}

// resolver settles the mentions of one text.
type resolver struct {
	names *lexicon
	// usesData lets the rest of the data count.
	usesData bool
	mentions []mention
	// best holds each mention's highest points before its neighbours count.
	best    []int
	choices []choice
	// totals holds the readings of one mention.
	totals []choice
}

// resolve returns a choice for each mention. They are valid until the next call.
func (r *resolver) resolve(mentions []mention) []choice {
	r.mentions = mentions
	r.best = r.best[:0]
	r.choices = r.choices[:0]
	for _, m := range mentions {
		e, best := r.names.entry(m.name), -1000
		for i := range e.candidates {
			best = max(best, r.alone(m, e, &e.candidates[i]))
		}
		r.best = append(r.best, best)
	}
	for at, m := range mentions {
		e, best := r.names.entry(m.name), choice{points: -1000}
		r.totals = r.totals[:0]
		for i := range e.candidates {
			c := &e.candidates[i]
			alone := r.alone(m, e, c)
			if alone+commaPoints <= max(best.points, minPoints)-clearLead {
				continue
			}
			points, isQualified := r.fromNeighbours(at, c, alone)
			r.totals = append(r.totals, choice{place: c.id, points: alone + points})
			if alone+points > best.points {
				best = choice{c.id, alone + points, isQualified}
			}
		}
		if r.usesData && best.points >= minPoints {
			best.points -= r.rivalry(best)
		}
		r.choices = append(r.choices, best)
	}
	return r.choices
}

// rivalry returns the points that a reading loses to namesakes elsewhere that fit nearly as well.
// A large place loses none, since writers add the region when they mean a smaller one.
func (r *resolver) rivalry(best choice) (points int) {
	place := r.names.place(best.place)
	if place.Kind == gazetteer.Country || place.Population >= largeCity {
		return 0
	}
	for _, rival := range r.totals {
		other := r.names.place(rival.place)
		closeness := clearLead - (best.points - rival.points)
		if closeness > 0 && other.Region != place.Region && geo.Distance(place.Position(), other.Position()) > nearKilometres {
			points += 3 * closeness
		}
	}
	return points
}

func (r *resolver) alone(m mention, e *entry, c *candidate) int {
	if !r.usesData {
		return e.writtenPoints(m, c)
	}
	return e.writtenPoints(m, c) + c.support + e.habit.points(m) - bareDoubt(m, e, c)
}

// bareDoubt returns the points against a town that neither the text nor the data say anything is in.
func bareDoubt(m mention, e *entry, c *candidate) int {
	// More support than this takes other places nearby, and not just in the country.
	const localSupport = 28
	switch {
	case c.place.Kind != gazetteer.Town || c.isOwn || c.place.Population >= 2*largeCity:
		return 0
	case m.marks&(isLocated|isAbbreviated) != 0 || e.habit == asPlace || c.support >= localSupport:
		return 0
	case e.isTwoCharacters && m.evidence <= weakCapitalPoints:
		return 24
	}
	return 8
}

// fromNeighbours returns the most points that another mention of the text gives a candidate.
func (r *resolver) fromNeighbours(at int, c *candidate, alone int) (most int, isQualified bool) {
	// A neighbour speaks only for readings of its own that are nearly its best.
	const maxBehind = 15
	for other := max(0, at-maxApart); other < min(len(r.mentions), at+maxApart+1); other++ {
		m := r.mentions[other]
		if other == at {
			continue
		}
		e, adjacent := r.names.entry(m.name), r.adjacency(at, other)
		for i := range e.candidates {
			d := &e.candidates[i]
			if d.place.Country != c.place.Country || d.id == c.id {
				continue
			}
			theirs := r.alone(m, e, d)
			isPair := other > at && contains(d, c) || other < at && contains(c, d)
			points := 0
			switch {
			case isPair && adjacent > 0 && min(alone, theirs)+adjacent >= minPoints:
				points = adjacent
				isQualified = isQualified || other > at
			case m.name == r.mentions[at].name || theirs < minPoints-maxBehind || theirs < r.best[other]-maxBehind:
			case isNear(c, d):
				points = nearPoints
			default:
				points = sameCountryPoints
			}
			most = max(most, points)
		}
	}
	return most, isQualified
}

func (r *resolver) adjacency(a, b int) int {
	later := r.mentions[max(a, b)].marks
	switch {
	case a-b != 1 && b-a != 1:
		return 0
	case later&followsComma != 0:
		return commaPoints
	case later&followsSpace != 0:
		return besidePoints
	}
	return 0
}

// contains treats a region that is a part of a first-level one as holding the towns near it.
func contains(outer, inner *candidate) bool {
	switch {
	case outer.place.Kind == gazetteer.Town || inner.place.Kind == gazetteer.Country:
		return false
	case outer.id == inner.place.Region || outer.id == inner.place.Country:
		// Two capitals after a town are far more often a state's code than a country's.
		return outer.spelling != gazetteer.Code || outer.place.Kind == gazetteer.Region || inner.place.Population >= 50_000
	}
	return outer.place.Region != outer.id && inner.place.Kind == gazetteer.Town && outer.place.Region == inner.place.Region && isNear(outer, inner)
}

func isNear(a, b *candidate) bool {
	if a.place.Kind == gazetteer.Country || b.place.Kind == gazetteer.Country {
		return a.place.Kind != gazetteer.Country && a.spelling != gazetteer.Code
	}
	return a.id == b.place.Region || b.id == a.place.Region || geo.Distance(a.place.Position(), b.place.Position()) < nearKilometres
}
