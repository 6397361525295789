package stories

import (
	"maps"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/headline"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// An outbreak lasts for one of this many equal parts of the units.
const outbreakParts = 25

// minOutbreakShare is the least share of all units that use its word.
const minOutbreakShare = 0.03

// addOutbreak makes a story of an event's start, if that lies within the posts. Witnesses tell it in
// their own words, and have little in common but one word that was rare before, such as "explosion"
// or "snow". The story is the first posts with that word, which it takes from any others.
func (g *grouping) addOutbreak(uses stemUses) *story {
	const minUnits, maxAveraged = 10, 300
	stem, first := g.outbreakStem(uses)
	if stem == 0 {
		stem, first = g.surgingStem(uses)
	}
	if stem == 0 {
		return nil
	}
	hasStem := func(term text.TermID) bool { return g.chooser.StemOf(term) == stem }
	var numbers []int32
	for number := first; int(number) < min(len(g.units), int(first)+len(g.units)/outbreakParts); number++ {
		if slices.ContainsFunc(g.corpus.Tokens(g.corpus.Texts[g.units[number].post]), hasStem) {
			numbers = append(numbers, number)
		}
	}
	if len(numbers) < minUnits {
		return nil
	}
	outbreak := &story{cluster: &cluster{}}
	for i, number := range numbers {
		u := &g.units[number]
		u.story = int16(len(g.stories))
		if i < maxAveraged {
			share := 1 / float32(i+1)
			outbreak.mean = headline.Mix(outbreak.mean, 1-share, g.chooser.Vector(g.corpus.Texts[u.post]), share).Heaviest(maxStems)
		}
	}
	for index, s := range g.stories {
		s.units = slices.DeleteFunc(s.units, func(number int32) bool { return int(g.units[number].story) != index })
	}
	outbreak.units = numbers
	g.stories = append(g.stories, outbreak)
	g.reorder(slices.DeleteFunc(slices.Clone(g.stories), func(s *story) bool { return len(s.units) == 0 }))
	return outbreak
}

// outbreakStem returns the common stem that comes into use most sharply and earliest, or 0, and the
// unit at which it does.
func (g *grouping) outbreakStem(uses stemUses) (best headline.Stem, first int32) {
	const minLag = 0.03
	bestScore := 0.0
	for _, stem := range slices.Sorted(maps.Keys(uses.units)) {
		share := uses.share(stem)
		if share < minOutbreakShare {
			continue
		}
		start, lag := onset(uses.units[stem], len(g.units))
		rising := uses.units[stem][start:]
		score := share * float64(g.chooser.Weight(stem)) * lateness(rising[0], len(g.units))
		if lag >= minLag && score > bestScore {
			best, bestScore = stem, score
			first = rising[0]
		}
	}
	return best, first
}

// surgingStem is for posts that have no one subject, such as all those of a city. It returns the
// weightiest common stem that is at some time used far more than usual, or 0, and the unit at which that begins.
func (g *grouping) surgingStem(uses stemUses) (best headline.Stem, first int32) {
	const maxShare, minSurge = 0.15, 3
	bestScore := 0.0
	for _, stem := range slices.Sorted(maps.Keys(uses.units)) {
		share, units := uses.share(stem), uses.units[stem]
		if share > maxShare {
			return 0, 0
		}
		start, peak := 0, 0
		for i, number := range units {
			if end, _ := slices.BinarySearch(units, number+int32(len(g.units)/outbreakParts)); end-i > peak {
				start, peak = i, end-i
			}
		}
		score := share * float64(g.chooser.Weight(stem))
		if share >= minOutbreakShare && peak*outbreakParts >= minSurge*len(units) && score > bestScore {
			best, bestScore = stem, score
			first = units[start]
		}
	}
	return best, first
}

// lateness marks down a word that comes into use at a late unit: it belongs to a later turn of the event.
func lateness(number int32, units int) float64 { return math.Pow(1-float64(number)/float64(units), 4) }
