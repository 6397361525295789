package stories

import (
	"maps"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/headline"
	"github.com/hubbub/hubbub/engine/internal/intern"
)

// subject is what the posts as a whole are about.
type subject struct {
	// shares holds the stems that many of the wordings use, such as those of an event's name.
	shares    map[headline.Stem]float64
	strongest float64
	// opened adds up, for each story, the shares of the stems that it brought into use.
	opened map[*story]float64
}

// stemUses holds, for each stem that is not rare, the numbers of the sampled units that use it, in time order.
type stemUses struct {
	units   map[headline.Stem][]int32
	sampled int
}

const minUses = 10

func (u stemUses) share(stem headline.Stem) float64 {
	return float64(len(u.units[stem])) / float64(u.sampled)
}

func (g *grouping) stemUses() stemUses {
	const maxSampled, minShare = 12_000, 0.015
	uses := stemUses{units: map[headline.Stem][]int32{}}
	var all intern.Map[headline.Stem, []int32]
	for i := 0; i < len(g.units); i += len(g.units)/maxSampled + 1 {
		uses.sampled++
		for _, entry := range g.chooser.Vector(g.corpus.Texts[g.units[i].post]) {
			units := all.At(entry.Stem)
			*units = append(*units, int32(i))
		}
	}
	for stem, units := range all.All() {
		if len(units) >= minUses && float64(len(units))/float64(uses.sampled) >= minShare {
			uses.units[stem] = units
		}
	}
	return uses
}

func (g *grouping) subject(uses stemUses) subject {
	s := subject{shares: map[headline.Stem]float64{}, opened: map[*story]float64{}}
	for _, stem := range slices.Sorted(maps.Keys(uses.units)) {
		units, share := uses.units[stem], uses.share(stem)
		s.shares[stem] = share
		s.strongest = max(s.strongest, share)
		// Its first uses from its onset on bring it in.
		start, _ := onset(units, len(g.units))
		rising := units[start:]
		first := rising[:min(len(rising), len(rising)/10+minUses/2)]
		for _, number := range first {
			if index := g.units[number].story; index != none {
				s.opened[g.stories[index]] += share * lateness(first[0], len(g.units)) / float64(len(first))
			}
		}
	}
	return s
}

// onset returns the index of the use at which a stem is furthest behind an even spread over all the units,
// and by what share of them.
// Earlier uses count double, so that a stem which is common from the start has its onset there.
func onset(uses []int32, units int) (best int, maxLag float64) {
	for i, number := range uses[:len(uses)/2] {
		if lag := float64(number)/float64(units) - 2*float64(i)/float64(len(uses)); lag > maxLag {
			best, maxLag = i, lag
		}
	}
	return best, maxLag
}

// news marks down a story whose posts say little but the subject's name, as links to live coverage do.
func (s subject) news(told *story) float64 {
	const nameShare, enough, minFactor = 0.1, 0.4, 0.15
	var others float32
	for _, entry := range told.mean {
		if s.shares[entry.Stem] < nameShare {
			others += entry.Weight * entry.Weight
		}
	}
	return max(minFactor, min(1, float64(others/told.mean.Dot(told.mean))/enough))
}

// fit marks down a story whose posts do not mention the subject, the more so the clearer that is.
func (s subject) fit(told *story) float64 {
	if s.strongest == 0 {
		return 1
	}
	mentions := 0.0
	for _, candidate := range told.candidates {
		sum := 0.0
		for _, entry := range candidate.Vector {
			sum += s.shares[entry.Stem]
		}
		mentions += min(1, sum/s.strongest) / float64(len(told.candidates))
	}
	return 1 - min(0.7, 7*s.strongest)*(1-math.Sqrt(mentions))
}
