package cube

import (
	"slices"
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

// Edges cuts a span into whole units of the zone's calendar, and returns their starts followed by
// the end of the last. It returns nil if there would be more than limit.
func Edges(span api.TimeRange, unit api.TimeUnit, zone *time.Location, limit int) []int64 {
	next := edgesFrom(time.UnixMilli(span.From).In(zone), unit)
	var edges []int64
	for len(edges) <= limit {
		at := next().UnixMilli()
		if at <= span.From {
			edges = edges[:0]
		}
		// A clock change can skip a whole unit.
		if len(edges) == 0 || at > edges[len(edges)-1] {
			edges = append(edges, at)
		}
		if at >= span.To {
			return edges
		}
	}
	return nil
}

// edgesFrom returns what yields the starts of units, from one that is not after first.
func edgesFrom(first time.Time, unit api.TimeUnit) (next func() time.Time) {
	const minutesPerWeek = 7 * 24 * 60
	year, month, day := first.Date()
	zone := first.Location()
	step := -1
	if unit.Months > 0 {
		start := (year*12 + int(month) - 1) / unit.Months * unit.Months
		return func() time.Time {
			step++
			return firstShowing(time.Date(0, time.Month(start+step*unit.Months+1), 1, 0, 0, 0, 0, time.UTC), zone)
		}
	}
	if 60%unit.Minutes == 0 {
		// Short units follow elapsed time, so the hour that a clock change repeats counts twice.
		at := first.Add(-2 * time.Hour)
		return func() time.Time {
			// A clock can also change by less than a unit.
			at = at.Add(unit.Length() - pastEdge(at, unit))
			if pastEdge(at, unit) != 0 {
				at = at.Add(unit.Length() - pastEdge(at, unit))
			}
			return at
		}
	}
	if unit.Minutes%minutesPerWeek == 0 {
		day -= (int(first.Weekday()) + 6) % 7 // Weeks start on Monday.
	}
	return func() time.Time {
		step++
		return firstShowing(time.Date(year, month, day, 0, step*unit.Minutes, 0, 0, time.UTC), zone)
	}
}

// clock returns what the wall clock shows at a time, as if it were UTC.
func clock(at time.Time) time.Time {
	_, offset := at.Zone()
	return at.UTC().Add(time.Duration(offset) * time.Second)
}

func pastEdge(at time.Time, unit api.TimeUnit) time.Duration {
	return clock(at).Sub(clock(at).Truncate(unit.Length()))
}

// firstShowing returns the first moment at which a zone's clocks have reached a reading. For one
// that a clock change skips or repeats, time.Date may take either side.
func firstShowing(reading time.Time, zone *time.Location) time.Time {
	at := time.Date(reading.Year(), reading.Month(), reading.Day(), reading.Hour(), reading.Minute(), 0, 0, zone)
	start, end := at.ZoneBounds()
	switch shown := clock(at); {
	case shown.Before(reading):
		return end
	case shown.After(reading):
		return start
	}
	if before := start.Add(-time.Second); !start.IsZero() && !clock(before).Before(reading) {
		return before.Add(reading.Sub(clock(before)))
	}
	return at
}

// UnitAt returns the number of the unit that holds a time: -1 before the first edge, and
// len(edges)-1 from the last on.
func UnitAt(edges []int64, at int64) int {
	after, _ := slices.BinarySearch(edges, at+1)
	return after - 1
}

// ChooseUnit returns the shortest usual unit that cuts a span into no more than limit parts and is
// not shorter than the spacing of the data, in milliseconds.
func ChooseUnit(span api.TimeRange, spacing int64, limit int) api.TimeUnit {
	// The allowance is for months and years, whose lengths vary.
	minLength := max(span.Duration()/int64(limit), spacing*9/10)
	for _, unit := range api.UsualUnits {
		if unit.Length().Milliseconds() >= minLength {
			return unit
		}
	}
	return api.UsualUnits[len(api.UsualUnits)-1]
}
