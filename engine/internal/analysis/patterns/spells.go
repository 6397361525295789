package patterns

import (
	"slices"
	"strings"
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

const day = 24 * time.Hour

// dayKind is the days of the week on which a spell comes back.
type dayKind uint8

const (
	everyDay dayKind = iota
	weekdays
	weekends
)

func (k dayKind) holds(at time.Time) bool {
	isWeekend := at.Weekday() == time.Saturday || at.Weekday() == time.Sunday
	return k == everyDay || isWeekend == (k == weekends)
}

// spell is a set of time units that can be put in few words: a run of them, or certain hours and days
// within a run.
type spell struct {
	first, last int
	recurs      bool
	days        dayKind
	// fromHour and hours are on the wall clock, and may pass midnight.
	fromHour, hours int
	// score sums the weights of its units.
	score float64
}

// clock finds spells among the time units, and words them.
type clock struct {
	// starts ends with the end of the last unit.
	starts []time.Time
	unit   time.Duration
	// sunShift is the hours by which the day at the places is ahead of the wall clock, if that is known.
	sunShift     int
	knowsDaytime bool
}

func newClock(p *api.Patterns, zone *time.Location) clock {
	c := clock{unit: p.Settings.Unit.Length(), knowsDaytime: p.IsOfTable || zone != time.UTC}
	for _, edge := range p.Edges {
		c.starts = append(c.starts, time.UnixMilli(edge).In(zone))
	}
	if rings := p.Places[0].Rings; !p.IsOfTable && len(rings) > 0 && len(rings[0]) > 0 {
		// A zone within this many hours of the sun is taken for the local one.
		const slack = 2
		_, offset := c.starts[0].Zone()
		if shift := int(rings[0][0].Lon/15+24.5) - 24 - offset/3600; max(shift, -shift) > slack {
			c.sunShift = shift
		}
		c.knowsDaytime = true
	}
	return c
}

func (c clock) units() int { return len(c.starts) - 1 }

func (c clock) span() time.Duration { return c.starts[c.units()].Sub(c.starts[0]) }

func (c clock) holds(s spell, unit int) bool {
	at := c.starts[unit]
	return unit >= s.first && unit <= s.last && (!s.recurs || s.days.holds(at) && (at.Hour()-s.fromHour+24)%24 < s.hours)
}

// sum adds up the values of a spell's units.
func (c clock) sum(s spell, values []float64) (total float64) {
	for unit, value := range values {
		if c.holds(s, unit) {
			total += value
		}
	}
	return total
}

// runsOf joins units that follow each other.
func runsOf(units []int) (runs []spell) {
	for i, unit := range units {
		if i == 0 || units[i-1] != unit-1 {
			runs = append(runs, spell{first: unit})
		}
		runs[len(runs)-1].last = unit
	}
	return runs
}

// bestRun returns the run with the greatest sum, by Kadane's method.
func bestRun(weights []float64) spell {
	best, run := spell{score: weights[0]}, spell{}
	for unit, weight := range weights {
		if run.score <= 0 {
			run = spell{first: unit}
		}
		run.last = unit
		run.score += weight
		if run.score > best.score {
			best = run
		}
	}
	return best
}

// bestSpell returns the spell whose units weigh most. One that takes more words must weigh clearly more.
func (c clock) bestSpell(weights []float64) spell {
	const margin = 1.15
	best := bestRun(weights)
	if c.unit > day || c.span() < 3*day {
		return best
	}
	for _, days := range []dayKind{everyDay, weekdays, weekends} {
		if days != everyDay && c.span() < 6*day {
			break
		}
		if daily := c.bestHours(weights, days); daily.score > margin*best.score && c.isHabit(daily, weights) {
			best = daily
		}
	}
	if !best.recurs {
		return best
	}
	within := slices.Clone(weights)
	for unit := range within {
		if !c.holds(best, unit) {
			within[unit] = 0
		}
	}
	if run := bestRun(within); run.score > margin*best.score && 2*(run.last-run.first) < c.units() {
		part := best
		part.first, part.last, part.score = run.first, run.last, run.score
		if c.isHabit(part, weights) {
			return part
		}
	}
	return best
}

// isHabit reports whether a spell's weight is spread over three days or more, and is not one day's burst.
func (c clock) isHabit(s spell, weights []float64) bool {
	const maxDayShare = 0.45
	ofDay, lastDay := 0.0, -1
	for unit, weight := range weights {
		if !c.holds(s, unit) {
			continue
		}
		if today := c.starts[unit].Add(-time.Duration(s.fromHour) * time.Hour).YearDay(); today != lastDay {
			ofDay, lastDay = 0, today
		}
		ofDay += weight
		if ofDay > maxDayShare*s.score {
			return false
		}
	}
	return true
}

func (c clock) bestHours(weights []float64, days dayKind) (best spell) {
	var byHour [24]float64
	for unit, weight := range weights {
		if days.holds(c.starts[unit]) {
			byHour[c.starts[unit].Hour()] += weight
		}
	}
	step := max(1, int(c.unit.Hours()))
	for from := 0; from < 24; from += step {
		s := spell{last: c.units() - 1, recurs: true, days: days, fromHour: from}
		for s.hours < 24 {
			s.score += byHour[(from+s.hours)%24]
			s.hours += step
			if s.score > best.score && (s.hours < 24 || days != everyDay) {
				best = s
			}
		}
	}
	return best
}

// name writes the start of a unit as exactly as its length needs.
func (c clock) name(unit int) string {
	layout := "Mon 2 Jan 15:04"
	switch {
	case c.unit >= 360*day:
		layout = "2006"
	case c.unit >= 30*day:
		layout = "January 2006"
	case c.unit >= 7*day || c.span() > 360*day && c.unit >= day:
		layout = "2 Jan 2006"
	case c.unit >= day:
		layout = "Mon 2 Jan"
	case c.span() > 360*day:
		layout = "2 Jan 2006 15:04"
	}
	return c.starts[unit].Format(layout)
}

// ends writes the two ends of a run. Hours end with the clock, and days or years with the last of them.
func (c clock) ends(s spell) string {
	from, to := c.starts[s.first], c.starts[s.last+1]
	switch {
	case c.unit >= day:
		return c.name(s.first) + " to " + c.name(s.last)
	case to.Sub(from) < day && to.Add(-1).Day() == from.Day():
		return c.name(s.first) + " to " + to.Format("15:04")
	}
	return c.name(s.first) + " to " + c.name(s.last+1)
}

// recurrence words a spell that recurs, as in "weekday mornings, 07:00 to 10:00".
func (c clock) recurrence(s spell) string {
	const longestDayPart = 8
	words := [...]string{"every day", "weekdays", "weekends"}[s.days]
	if c.knowsDaytime && s.hours <= longestDayPart {
		words = [...]string{"", "weekday ", "weekend "}[s.days] + dayPart((s.fromHour+s.hours/2+c.sunShift+48)%24)
	}
	if s.first > 0 || s.last < c.units()-1 {
		words += " from " + c.starts[s.first].Format("2 Jan") + " to " + c.starts[s.last].Format("2 Jan")
	}
	if s.hours >= 24 {
		return words
	}
	hour := func(hour int) string { return time.Time{}.Add(time.Duration(hour) * time.Hour).Format("15:04") }
	words += ", " + hour(s.fromHour) + " to " + hour(s.fromHour+s.hours)
	if c.sunShift != 0 {
		// The hours would seem to belie the part of the day.
		words += c.starts[0].Format(" MST")
	}
	return words
}

func dayPart(hour int) string {
	switch {
	case hour < 6 || hour >= 23:
		return "nights"
	case hour < 12:
		return "mornings"
	case hour < 18:
		return "afternoons"
	}
	return "evenings"
}

// subject words a spell for the start of a sentence, but without a capital of its own.
func (c clock) subject(s spell) string {
	switch {
	case s.recurs:
		return c.recurrence(s)
	case s.first == s.last:
		return c.name(s.first)
	}
	return c.ends(s)
}

// when words a spell for the end of a sentence.
func (c clock) when(s spell) string {
	words := c.subject(s)
	switch {
	case s.recurs && strings.HasPrefix(words, "every day,"):
		return strings.NewReplacer("every day,", "between", " to ", " and ").Replace(words)
	case s.recurs && strings.HasPrefix(words, "every day"):
		return words
	case s.recurs && strings.HasPrefix(words, "nights"):
		return "at night" + strings.TrimPrefix(words, "nights")
	case s.recurs && s.days == everyDay:
		return "in the " + words
	case s.recurs:
		return "on " + words
	case s.first < s.last:
		return "from " + words
	case c.unit >= 30*day:
		return "in " + words
	case c.unit > day:
		return "in the period from " + words
	}
	return "on " + words
}
