package patterns

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"github.com/hubbub/hubbub/engine/api"
)

const mainFindings = 4

// claim is what sets a cell apart. Its strength only ranks it among those of one map.
type claim struct {
	words    string
	strength float64
}

// ordinary is the claim of a cell that nothing sets apart.
var ordinary = claim{words: "close to the average"}

// claimer compares the members of a cell with the whole cube, in the values as they were measured.
type claimer interface {
	ofUnits(units []int) claim
	ofPlaces(places []int) claim
}

// describer words the cells of a reply.
type describer struct {
	*api.Patterns
	clock clock
}

// describeCells fills in the findings of both maps.
func (j *job) describeCells() error {
	zone, err := time.LoadLocation(j.Zone)
	if err != nil {
		return err
	}
	describe(&j.Patterns, zone)
	return nil
}

func describe(p *api.Patterns, zone *time.Location) {
	d := describer{p, newClock(p, zone)}
	var claims claimer
	if len(p.Attributes) == 1 && (p.IsOfTable && len(p.Settings.Values) == 0 || !p.IsOfTable && p.Attributes[0] == api.PostsMeasure) {
		claims = newCounts(d)
	} else {
		claims = newLevels(d)
	}
	recurring := 0
	p.SpaceInTime.Findings = findingsOf(&p.SpaceInTime, func(cell api.SOMCell) (string, claim) {
		subject, isRun := d.unitsSubject(cell)
		if !isRun {
			recurring++
		}
		return subject, claims.ofUnits(cell.Members)
	})
	if times := p.SpaceInTime; 2*recurring < len(times.Findings) {
		middle := func(f api.Finding) int { return times.Cells[f.Cell].Members[len(times.Cells[f.Cell].Members)/2] }
		slices.SortFunc(times.Findings, func(a, b api.Finding) int { return middle(a) - middle(b) })
	}
	p.TimeInSpace.Findings = findingsOf(&p.TimeInSpace, func(cell api.SOMCell) (string, claim) {
		return d.placesSubject(cell), claims.ofPlaces(cell.Members)
	})
}

// findingsOf returns the strongest first.
func findingsOf(m *api.SOM, word func(api.SOMCell) (subject string, _ claim)) (findings []api.Finding) {
	strengths := make([]float64, len(m.Cells))
	for number, cell := range m.Cells {
		if len(cell.Members) > 0 {
			subject, found := word(cell)
			strengths[number] = found.strength
			findings = append(findings, api.Finding{Cell: number, Subject: subject, Claim: found.words})
		}
	}
	slices.SortStableFunc(findings, func(a, b api.Finding) int { return cmp.Compare(strengths[b.Cell], strengths[a.Cell]) })
	for i := range min(mainFindings, len(findings)) {
		findings[i].IsMain = strengths[findings[i].Cell] > 0
	}
	return findings
}

// unitsSubject says when the members of a cell are, and whether that is one stretch of time.
func (d describer) unitsSubject(cell api.SOMCell) (subject string, isRun bool) {
	const nearlyAll, most = 0.9, 0.6
	noun, _ := d.Nouns()
	if len(cell.Members) == 1 {
		if d.isUnlikeAll(cell.Best) {
			return d.clock.name(cell.Best) + " is unlike any other " + noun, true
		}
		return d.clock.name(cell.Best), true
	}
	count, runs := float64(len(cell.Members)), runsOf(cell.Members)
	best, held, size := d.spellOf(cell.Members, 0.9)
	switch {
	case held >= nearlyAll*count && held >= most*size && (best.recurs || held >= nearlyAll*size):
		words := d.clock.subject(best)
		return strings.ToUpper(words[:1]) + words[1:], !best.recurs
	case 2*len(cell.Members) > d.Units():
		return "Most " + noun + "s", false
	case 2*held > count:
		return "Mostly " + d.clock.when(best), !best.recurs
	case len(runs) == 2:
		return d.clock.subject(runs[0]) + " and " + d.clock.subject(runs[1]), true
	}
	// Several cells may share a spell. It still tells something if it is far from all of the time.
	best, held, size = d.spellOf(cell.Members, 2*count/(float64(d.Units())-count+1))
	if held >= most*count && 2*size <= float64(d.Units()) {
		return "Mostly " + d.clock.when(best), false
	}
	return "Scattered " + noun + "s", false
}

// spellOf returns the spell that best covers some units, when each other unit in it has a cost and each
// of them gains 1. It counts those that it holds, and all its units.
func (d describer) spellOf(units []int, cost float64) (best spell, held, size float64) {
	weights, isMember := slices.Repeat([]float64{-cost}, d.Units()), make([]float64, d.Units())
	for _, unit := range units {
		weights[unit] = 1
		isMember[unit] = 1
	}
	best = d.clock.bestSpell(weights)
	return best, d.clock.sum(best, isMember), d.clock.sum(best, slices.Repeat([]float64{1}, d.Units()))
}

// isUnlikeAll reports whether every other unit is much farther from one than members usually are from
// their cells. Two members of one cell lie about 1.4 times that apart.
func (d describer) isUnlikeAll(unit int) bool {
	size, usual := len(d.Places)*len(d.Attributes), 1.8*d.SpaceInTime.QuantizationError
	own := d.Values[unit*size:][:size]
	for other, cell := range d.SpaceInTime.CellOf {
		if other == unit || cell < 0 {
			continue
		}
		squared := 0.0
		for i, value := range d.Values[other*size:][:size] {
			if gap := float64(value - own[i]); !math.IsNaN(gap) {
				squared += gap * gap
			}
		}
		if squared <= usual*usual {
			return false
		}
	}
	return true
}

// placesSubject names a few members of a cell.
func (d describer) placesSubject(cell api.SOMCell) string {
	const maxNamed = 3
	if len(cell.Members) == 1 && d.isOutOfTown(cell.Best) {
		return "The square " + d.where(cell.Members)
	}
	if len(cell.Members) <= maxNamed && !slices.ContainsFunc(cell.Members, d.isOutOfTown) {
		return english.WordSeries(d.placeNames(cell.Members), "and")
	}
	// Squares and keywords come busiest first. A town says more than a bearing from one.
	named := slices.DeleteFunc(slices.Clone(cell.Members), d.isOutOfTown)
	named = named[:min(len(named), maxNamed, max(0, len(cell.Members)-2))]
	_, noun := d.Nouns()
	if len(named) == 0 {
		return fmt.Sprintf("%d %ss, such as one %s", len(cell.Members), noun, d.where(cell.Members[:1]))
	}
	return fmt.Sprintf("%s and %d more %ss", strings.Join(d.placeNames(named), ", "), len(cell.Members)-len(named), noun)
}

func (d describer) isOutOfTown(place int) bool {
	label := d.Places[place].Label
	return d.Settings.Places == api.GridPlaces && (label == "" || strings.Contains(label, " km "))
}

func (d describer) placeNames(places []int) (names []string) {
	for _, place := range places {
		name := cmp.Or(d.Places[place].Label, d.Places[place].Name)
		if d.Settings.Places == api.RegionPlaces {
			name = "“" + name + "”"
		}
		names = append(names, name)
	}
	return names
}

// where words some places for the end of a sentence.
func (d describer) where(places []int) string {
	names := d.placeNames(places)
	if d.Settings.Places == api.RegionPlaces {
		return "about " + english.WordSeries(names, "and")
	}
	for i, place := range places {
		switch {
		case d.isOutOfTown(place) && d.Places[place].Label == "":
			names[i] = "at " + names[i]
		case !d.isOutOfTown(place) && (i == 0 || d.isOutOfTown(places[i-1])):
			names[i] = "in " + names[i]
		}
	}
	return english.WordSeries(names, "and")
}

// leaders returns the indexes of up to limit of the highest positive scores, if they are near the top one.
func leaders(scores []float64, limit int) (found []int) {
	const minShare = 0.3
	top := slices.Max(scores)
	for i, score := range scores {
		if score > 0 && score >= minShare*top {
			found = append(found, i)
		}
	}
	slices.SortStableFunc(found, func(a, b int) int { return cmp.Compare(scores[b], scores[a]) })
	return found[:min(limit, len(found))]
}

// figures writes a number with two significant digits, or whole if it is larger.
func figures(value float64) string {
	if math.Abs(value) >= 10 {
		return humanize.Commaf(math.Round(value))
	}
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 2, 64), 64)
	return strconv.FormatFloat(value+0, 'f', -1, 64)
}

func percent(share float64) string {
	if share > 0 && share < 0.005 {
		return "under 1%"
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}
