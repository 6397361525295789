// Package timeslider is the Map's hierarchical time slider: a histogram of days, one of the hours
// of one of those days, and one of the minutes of one of those hours.
package timeslider

import (
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

// Unit is the length of one level's bars.
type Unit int

// The units, the longest first. Months are shown only for long data.
const (
	Month Unit = iota
	Day
	Hour
	Minute
	UnitCount
)

const (
	minuteLength = int64(time.Minute / time.Millisecond)
	dayLength    = 24 * 60 * minuteLength
	// maxBars bounds the top level, whatever the dates in a file.
	maxBars = 600
)

var units = [UnitCount]struct {
	name, heading, layout string
	// shortest is the least that one unit lasts, clock changes allowed for.
	shortest int64
}{
	Month:  {"month", "Months", "Jan 2006", 27 * dayLength},
	Day:    {"day", "Days", "Mon 2 Jan", 22 * 60 * minuteLength},
	Hour:   {"hour", "Hours", "15:04", 60 * minuteLength},
	Minute: {"minute", "Minutes", "15:04", 0},
}

func (u Unit) String() string { return units[u].name }

// Top returns the unit of the first level for data of this span.
func Top(span api.TimeRange) Unit {
	if span.Duration() > 92*dayLength {
		return Month
	}
	return Day
}

// UnitOf returns the longest unit that fits in a range.
func UnitOf(span api.TimeRange) (u Unit) {
	for span.Duration() < units[u].shortest {
		u++
	}
	return u
}

// FrameUnit returns the longest unit of which a span holds enough for a playback.
func FrameUnit(span api.TimeRange) Unit {
	const minFrames = 6
	return UnitOf(api.TimeRange{To: span.Duration() / minFrames})
}

// Floor returns the start of the unit that holds a time.
func (u Unit) Floor(when int64, zone *time.Location) int64 {
	local := time.UnixMilli(when).In(zone)
	year, month, day := local.Date()
	switch u {
	case Month:
		return startOfDay(year, month, 1, zone)
	case Day:
		return startOfDay(year, month, day, zone)
	case Hour:
		// Subtracting tells apart the two hours of one name on the day that clocks go back.
		when -= int64(local.Minute()) * minuteLength
	}
	return when - int64(local.Second()*1000+local.Nanosecond()/1e6)
}

// startOfDay allows for zones in which a clock change skips midnight.
func startOfDay(year int, month time.Month, day int, zone *time.Location) int64 {
	start := time.Date(year, month, day, 0, 0, 0, 0, zone)
	if start.Hour() == 23 {
		start = start.Add(time.Hour)
	}
	return start.UnixMilli()
}

// add moves a time by some units.
func (u Unit) add(when int64, count int, zone *time.Location) int64 {
	switch year, month, day := time.UnixMilli(when).In(zone).Date(); u {
	case Month:
		return startOfDay(year, month+time.Month(count), 1, zone) + when - u.Floor(when, zone)
	case Day:
		return startOfDay(year, month, day+count, zone) + when - u.Floor(when, zone)
	case Hour:
		count *= 60
	}
	return when + int64(count)*minuteLength
}

// At returns the unit that holds a time.
func (u Unit) At(when int64, zone *time.Location) api.TimeRange {
	from := u.Floor(when, zone)
	return api.TimeRange{From: from, To: u.add(from, 1, zone)}
}

// Edges returns the edges of the units that cover a span.
func (u Unit) Edges(span api.TimeRange, zone *time.Location) []int64 {
	edges := []int64{u.Floor(span.From, zone)}
	for last := edges[0]; last < span.To && len(edges) <= maxBars; {
		last = u.add(last, 1, zone)
		edges = append(edges, last)
	}
	return edges
}

// Step moves a selection by one of its own units, forwards or back, and reports whether it still
// meets the data. Without a selection it starts at an end.
func Step(selected, data api.TimeRange, direction int, zone *time.Location) (api.TimeRange, bool) {
	if selected.IsZero() {
		end := data.From
		if direction < 0 {
			end = data.To - 1
		}
		return FrameUnit(data).At(end, zone), true
	}
	u := UnitOf(selected)
	next := api.TimeRange{From: u.add(selected.From, direction, zone), To: u.add(selected.To, direction, zone)}
	return next, next.From < data.To && next.To > data.From
}
