package patterns

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/dustin/go-humanize/english"

	"github.com/hubbub/hubbub/engine/api"
)

// counts makes claims about a cube of one attribute that adds up: posts, or a table's rows.
type counts struct {
	describer
	byUnit, byPlace []float64
	total           float64
}

func newCounts(d describer) counts {
	c := counts{describer: d, byUnit: make([]float64, d.Units()), byPlace: make([]float64, len(d.Places))}
	for i, count := range d.RawValues {
		c.byUnit[i/len(d.Places)] += count
		c.byPlace[i%len(d.Places)] += count
		c.total += count
	}
	return c
}

// surprise is the log-likelihood ratio of a Poisson count that is clearly more than expected, and else zero.
func surprise(count, expected float64) float64 {
	const minRatio, minSurprise = 1.4, 6
	if count <= minRatio*expected {
		return 0
	}
	if ratio := count*math.Log(count/expected) - count + expected; ratio >= minSurprise {
		return ratio
	}
	return 0
}

func (c counts) ofUnits(units []int) claim {
	const busy, quiet = 1.3, 0.7
	own, total := make([]float64, len(c.Places)), 0.0
	for _, unit := range units {
		total += c.byUnit[unit]
		for place := range own {
			own[place] += c.RawValue(unit, place, 0)
		}
	}
	if total == 0 {
		return claim{"no " + c.Attributes[0], 1}
	}
	timeShare := float64(len(units)) / float64(c.Units())
	ratio := total / c.total / timeShare
	level, minExcess := "", 0.03
	switch {
	case ratio >= busy:
		level = fmt.Sprintf("busy (%s the average)", times(ratio))
	case ratio <= quiet:
		level, minExcess = fmt.Sprintf("quiet (%s of the average)", percent(ratio)), 0.15
	}
	// A place stands out if it is busy both for itself and for the time, by a fair part of all the time's posts.
	scores, strength := make([]float64, len(own)), total*math.Log(ratio)-total+total/ratio
	for place, count := range own {
		if expected := c.byPlace[place] * timeShare * max(1, ratio); count-expected >= minExcess*total {
			scores[place] = surprise(count, expected)
			strength += scores[place]
		}
	}
	if c.Settings.Places == api.RegionPlaces {
		return claim{c.withTopics(level, leaders(scores, 3)), strength}
	}
	switch above := leaders(scores, 2); {
	case len(above) == 0 && ratio <= quiet:
		level = strings.Replace(level, "quiet", "quiet everywhere", 1)
	case len(above) == 0 && level == "":
		return ordinary
	case len(above) == 0:
	case ratio >= busy:
		level += ", above all " + c.where(above)
	case ratio <= quiet:
		level += ", except " + c.where(above)
	default:
		level = "more " + c.Attributes[0] + " than usual " + c.where(above)
	}
	return claim{level, strength}
}

// withTopics adds some keywords to the words for a level, which may be empty.
func (c counts) withTopics(level string, keywords []int) string {
	if len(keywords) == 0 {
		return cmp.Or(level, ordinary.words)
	}
	topics := "talk of " + english.WordSeries(c.placeNames(keywords), "and")
	if level == "" {
		return topics
	}
	return level + ", with " + topics
}

// ofPlaces finds the spell in which the places differ most from the others.
func (c counts) ofPlaces(places []int) claim {
	const minGap = 0.12
	own, total := make([]float64, c.Units()), 0.0
	for _, place := range places {
		total += c.byPlace[place]
		for unit := range own {
			own[unit] += c.RawValue(unit, place, 0)
		}
	}
	if total == 0 {
		return claim{words: "no " + c.Attributes[0]}
	}
	words := percent(total/c.total) + " of all " + c.Attributes[0]
	if total == c.total {
		return claim{words, 1}
	}
	others, gaps := make([]float64, len(own)), make([]float64, len(own))
	for unit := range own {
		others[unit] = (c.byUnit[unit] - own[unit]) / (c.total - total)
		own[unit] /= total
		// The factor keeps the spell to where the lead is clear.
		gaps[unit] = own[unit] - 1.2*others[unit]
	}
	best := c.clock.bestSpell(gaps)
	share, usual := c.clock.sum(best, own), c.clock.sum(best, others)
	lead := surprise(share*total, max(1, usual*total))
	if share-usual < minGap || lead == 0 {
		return claim{words + ", at the usual times", total / c.total}
	}
	whose := english.PluralWord(len(places), "its", "their")
	return claim{fmt.Sprintf("%s of %s %s came %s, against %s of the rest", percent(share), whose, c.Attributes[0], c.clock.when(best), percent(usual)), lead}
}

func times(ratio float64) string {
	if figures(ratio) == "2" {
		return "twice"
	}
	return figures(ratio) + " times"
}
