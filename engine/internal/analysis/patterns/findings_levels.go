package patterns

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/dustin/go-humanize/english"

	"github.com/hubbub/hubbub/engine/api"
)

// minEffect is the least difference that is worth a word, in standard deviations.
const minEffect = 0.4

// moments sums the values that are not missing, by Welford's method.
type moments struct{ count, mean, squares float64 }

func (m *moments) add(value float64) {
	if !math.IsNaN(value) {
		m.count++
		step := value - m.mean
		m.mean += step / m.count
		m.squares += step * (value - m.mean)
	}
}

// score is a value's z-score, and zero if all values are the same.
func (m moments) score(value float64) float64 {
	if m.squares == 0 {
		return 0 * value
	}
	return (value - m.mean) / math.Sqrt(m.squares/m.count)
}

// levels makes claims about attributes that are high or low, and do not add up.
type levels struct {
	describer
	// ofPlace takes an attribute and a place, and across an attribute, for the means of the places.
	ofPlace [][]moments
	across  []moments
	// usual takes an attribute and a unit, for the z-scores of the places against themselves.
	usual [][]moments
	// trained and trainedAt are of the transformed values of an attribute, and of it in one unit.
	trained   []moments
	trainedAt [][]moments
}

func newLevels(d describer) levels {
	l := levels{describer: d, across: make([]moments, len(d.Attributes)), trained: make([]moments, len(d.Attributes))}
	for attribute := range d.Attributes {
		places, units := make([]moments, len(d.Places)), make([]moments, d.Units())
		trainedAt := make([]moments, d.Units())
		for place := range places {
			for unit := range units {
				l.trained[attribute].add(d.Value(unit, place, attribute))
				trainedAt[unit].add(d.Value(unit, place, attribute))
				places[place].add(d.RawValue(unit, place, attribute))
			}
			for unit := range units {
				units[unit].add(places[place].score(d.RawValue(unit, place, attribute)))
			}
			if places[place].count > 0 {
				l.across[attribute].add(places[place].mean)
			}
		}
		l.ofPlace = append(l.ofPlace, places)
		l.usual = append(l.usual, units)
		l.trainedAt = append(l.trainedAt, trainedAt)
	}
	return l
}

func (l levels) name(attribute int) string {
	if term, isShare := strings.CutPrefix(l.Attributes[attribute], api.SharePrefix); isShare {
		return "share of “" + term + "”"
	}
	return strings.ReplaceAll(l.Attributes[attribute], "_", " ")
}

func highOrLow(effect float64) string {
	if effect > 0 {
		return "high"
	}
	return "low"
}

// highsAndLows words the attributes that stand out, as in "high theft and fraud, low arson".
func (l levels) highsAndLows(effects []float64) (found claim) {
	const maxNamed = 3
	var parts []string
	for _, sign := range []float64{1, -1} {
		scores, count := make([]float64, len(effects)), 0
		for attribute, effect := range effects {
			if sign*effect >= minEffect {
				scores[attribute] = sign * effect
				found.strength += effect * effect
				count++
			}
		}
		var names []string
		for _, attribute := range leaders(scores, maxNamed) {
			names = append(names, l.name(attribute))
		}
		switch {
		case count > maxNamed && count == len(effects):
			parts = append(parts, fmt.Sprintf("%s in all %d measures", highOrLow(sign), count))
		case count > maxNamed:
			parts = append(parts, fmt.Sprintf("%s in %d of %d measures, most of all %s", highOrLow(sign), count, len(effects), english.WordSeries(names[:min(2, len(names))], "and")))
		case count > 0:
			parts = append(parts, highOrLow(sign)+" "+english.WordSeries(names, "and"))
		}
	}
	found.words = strings.Join(parts, "; ")
	return found
}

// against sets the mean of a lone attribute beside its average.
func (l levels) against(mean float64) string {
	if len(l.Attributes) > 1 {
		return ""
	}
	return fmt.Sprintf(" (%s against an average of %s)", figures(mean), figures(l.across[0].mean))
}

func (l levels) ofUnits(units []int) claim {
	effects := make([]float64, len(l.Attributes))
	for attribute := range effects {
		var effect moments
		for _, unit := range units {
			if usual := l.usual[attribute][unit]; usual.count > 0 {
				effect.add(usual.mean)
			}
		}
		effects[attribute] = effect.mean
	}
	found := l.highsAndLows(effects)
	if len(effects) == 1 || found.words == "" {
		found = l.placeByPlace(units, found)
	}
	found.strength *= math.Sqrt(float64(len(units)))
	return found
}

// placeByPlace says how widely a claim about the first attribute holds. Without a claim it looks for
// places that stand out alone.
func (l levels) placeByPlace(units []int, found claim) claim {
	const nearlyAll, most, minLocalEffect = 0.9, 0.6, 1.5
	var mean, overall moments
	var effects []float64
	for place, whole := range l.ofPlace[0] {
		var own moments
		for _, unit := range units {
			own.add(l.RawValue(unit, place, 0))
		}
		effects = append(effects, 0)
		if own.count > 0 {
			effects[place] = whole.score(own.mean)
			mean.add(own.mean)
			overall.add(effects[place])
		}
	}
	sign := math.Copysign(1, overall.mean)
	if found.words == "" {
		sign = math.Copysign(1, slices.Max(effects)+slices.Min(effects))
	}
	agreeing, local := 0.0, make([]float64, len(effects))
	for place, effect := range effects {
		if sign*effect > 0 {
			agreeing++
		}
		if sign*effect >= minLocalEffect {
			local[place] = sign * effect
		}
	}
	switch standouts := leaders(local, 2); {
	case found.words == "" && len(standouts) == 0:
		return ordinary
	case found.words == "":
		return claim{fmt.Sprintf("%s, but %s %s %s", ordinary.words, highOrLow(sign), l.name(0), l.where(standouts)), minEffect * minEffect / 2}
	case l.Settings.Places == api.RegionPlaces:
	case agreeing >= nearlyAll*overall.count:
		found.words += " nearly everywhere"
	case agreeing >= most*overall.count:
		found.words += " in most places"
	}
	found.words += l.against(mean.mean)
	return found
}

// ofPlaces tells of the places' level, unless training was blind to it, and of when they part from the rest.
func (l levels) ofPlaces(places []int) claim {
	means, effects := make([]moments, len(l.Attributes)), make([]float64, len(l.Attributes))
	for attribute := range effects {
		for _, place := range places {
			if whole := l.ofPlace[attribute][place]; whole.count > 0 {
				means[attribute].add(whole.mean)
			}
		}
		if t := l.Settings.Transform; means[attribute].count > 0 && t != api.PlaceZScore && t != api.Difference {
			effects[attribute] = l.across[attribute].score(means[attribute].mean)
		}
	}
	found, parting := l.highsAndLows(effects), l.departure(places)
	if found.words != "" {
		found.words += l.against(means[0].mean)
	}
	when := l.clock.when(parting.spell)
	switch {
	case found.words == "" && parting.score == 0:
		return ordinary
	case parting.score == 0 || found.words != "" && parting.isThroughout:
	case len(effects) == 1 && parting.sign*effects[0] >= minEffect:
		found.words += ", most of all " + when
	default:
		words := fmt.Sprintf("unusually %s %s %s", highOrLow(parting.sign), l.name(parting.attribute), when)
		found.words = strings.TrimPrefix(found.words+"; "+words, "; ")
	}
	found.strength = (found.strength + parting.score/math.Sqrt(float64(l.Units()))) * math.Sqrt(float64(len(places)))
	return found
}

// departure is a spell in which some places are above or below the others. Its score is zero for none.
type departure struct {
	spell
	attribute    int
	sign         float64
	isThroughout bool
}

// departure finds the clearest one, in the values that the maps were trained on.
func (l levels) departure(places []int) (found departure) {
	// A spell keeps to where the gap is at least this share of its greatest.
	const nearGreatest = 0.55
	for attribute := range l.Attributes {
		gaps := make([]float64, l.Units())
		for unit := range gaps {
			var own moments
			for _, place := range places {
				own.add(l.Value(unit, place, attribute))
			}
			if own.count > 0 {
				spread := l.trained[attribute]
				gaps[unit] = spread.score(own.mean) - spread.score(l.trainedAt[attribute][unit].mean)
			}
		}
		for _, sign := range []float64{1, -1} {
			floor := max(minEffect, nearGreatest*max(sign*slices.Max(gaps), sign*slices.Min(gaps)))
			weights := make([]float64, len(gaps))
			for unit, gap := range gaps {
				weights[unit] = sign*gap - floor
			}
			if best := l.clock.bestSpell(weights); best.score > found.score {
				found = departure{best, attribute, sign, !best.recurs && 4*(best.last-best.first+1) > 3*len(gaps)}
			}
		}
	}
	return found
}
