package cube

import (
	"slices"
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

// Edges cuts a span into whole units of the zone's calendar, and returns their starts followed by
// the end of the last. It returns nil if there would be more than most.
func Edges(span api.TimeRange, unit api.TimeUnit, zone *time.Location, most int) []int64 {
	edge := edgesFrom(time.UnixMilli(span.From).In(zone), unit)
	var edges []int64
	for step := 0; len(edges) <= most; step++ {
		at := edge(step).UnixMilli()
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

// edgesFrom numbers the starts of units from one that is not after first.
func edgesFrom(first time.Time, unit api.TimeUnit) func(step int) time.Time {
	year, month, day := first.Date()
	zone := first.Location()
	if unit.Months > 0 {
		start := (year*12 + int(month) - 1) / unit.Months * unit.Months
		return func(step int) time.Time {
			return time.Date(0, time.Month(start+step*unit.Months+1), 1, 0, 0, 0, 0, zone)
		}
	}
	if unit.Minutes <= 60 {
		// Short units follow elapsed time, so the hour that a clock change repeats counts twice.
		midnight := time.Date(year, month, day, 0, 0, 0, 0, zone)
		return func(step int) time.Time { return midnight.Add(time.Duration(step) * unit.Length()) }
	}
	if unit.Minutes%(7*24*60) == 0 {
		day -= (int(first.Weekday()) + 6) % 7 // Weeks start on Monday.
	}
	return func(step int) time.Time { return time.Date(year, month, day, 0, step*unit.Minutes, 0, 0, zone) }
}

// UnitAt returns the number of the unit that holds a time: -1 before the first edge, and
// len(edges)-1 from the last on.
func UnitAt(edges []int64, at int64) int {
	after, _ := slices.BinarySearch(edges, at+1)
	return after - 1
}

// ChooseUnit returns the shortest usual unit that cuts a span into no more than most parts and is
// not shorter than the spacing of the data, in milliseconds.
func ChooseUnit(span api.TimeRange, spacing int64, most int) api.TimeUnit {
	// The allowance is for months and years, whose lengths vary.
	least := max(span.Duration()/int64(most), spacing*9/10)
	for _, unit := range api.UsualUnits {
		if unit.Length().Milliseconds() >= least {
			return unit
		}
	}
	return api.UsualUnits[len(api.UsualUnits)-1]
}
