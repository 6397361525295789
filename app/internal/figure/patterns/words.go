package patterns

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/dustin/go-humanize/english"

	"github.com/hubbub/hubbub/engine/api"
)

func (s *Sheet) start(unit int) time.Time { return time.UnixMilli(s.Edges[unit]).In(s.zone) }

// timeLayout is as exact as a period of this length needs.
func timeLayout(length time.Duration) string {
	const day = 24 * time.Hour
	switch {
	case length >= 360*day:
		return "2006"
	case length >= 30*day:
		return "Jan 2006"
	case length >= 7*day:
		return "2 Jan 2006"
	case length >= day:
		return "Mon 2 Jan"
	}
	return "Mon 2 Jan 15:04"
}

// Name names a time unit or a place.
func (s *Sheet) Name(kind Kind, object int) string {
	if kind == Places {
		return s.Places[object].Name
	}
	return s.start(object).Format(timeLayout(s.Settings.Unit.Length()))
}

// Noun is the word for one object of a map.
func (s *Sheet) Noun(kind Kind) string {
	switch {
	case kind == Times:
		return cmp.Or(unitNouns[s.Settings.Unit.String()], "period")
	case s.Settings.Places == api.RegionPlaces:
		return "keyword"
	}
	return "place"
}

var unitNouns = map[string]string{"1m": "minute", "1h": "hour", "1d": "day", "1w": "week", "1mo": "month", "1y": "year"}

// Label says how many members a cell has, which must be one or more, and names the most typical.
func (s *Sheet) Label(cell Cell) string {
	contents := s.Contents(cell)
	if len(contents.Members) == 1 {
		return s.Name(cell.Kind, contents.Best)
	}
	return english.Plural(len(contents.Members), s.Noun(cell.Kind), "") + " like " + s.Name(cell.Kind, contents.Best)
}

// Describe adds a cell's terms, and up to most of its members, to its label.
func (s *Sheet) Describe(cell Cell, most int) string {
	contents := s.Contents(cell)
	lines := []string{s.Label(cell)}
	if len(contents.Terms) > 0 {
		lines = append(lines, "Terms: "+strings.Join(contents.Terms, ", "))
	}
	if names := s.memberNames(cell); len(contents.Members) > 1 {
		if len(names) > most {
			names = append(names[:most], fmt.Sprintf("and %d more", len(names)-most))
		}
		lines = append(lines, strings.Join(names, "; "))
	}
	return strings.Join(lines, "\n")
}

// memberNames joins time units that follow each other into runs.
func (s *Sheet) memberNames(cell Cell) (names []string) {
	members := s.Contents(cell).Members
	for first := 0; first < len(members); {
		last := first
		for cell.Kind == Times && last+1 < len(members) && members[last+1] == members[last]+1 {
			last++
		}
		name := s.Name(cell.Kind, members[first])
		if last > first {
			name += " to " + s.Name(cell.Kind, members[last])
		}
		names, first = append(names, name), last+1
	}
	return names
}

// caption is the line under a cell's images.
func (s *Sheet) caption(cell Cell) string {
	if terms := s.Contents(cell).Terms; len(terms) > 0 {
		return strings.Join(terms, " ")
	}
	return strings.Join(s.memberNames(cell), ", ")
}

// Reading returns a line for each of a place's values at the Look's moment, if it has one.
func (s *Sheet) Reading(place int) (lines string) {
	for attribute, name := range s.Attributes {
		if s.Look.Moment > 0 {
			value := strings.Replace(fmt.Sprintf("%.5g", s.Value(s.Look.Moment-1, place, attribute)), "NaN", "missing", 1)
			lines += "\n" + name + transformWords[s.Settings.Transform] + ": " + value
		}
	}
	return lines
}

// Title heads a matrix.
func (s *Sheet) Title(kind Kind) string {
	return [...]string{"Space in time: ", "Time in space: "}[kind] + s.Noun(kind) + "s that are alike"
}

// Quality states a map's two errors.
func (s *Sheet) Quality(kind Kind) string {
	return fmt.Sprintf("Quantization error %.3g, topographic error %.2f", s.SOM(kind).QuantizationError, s.SOM(kind).TopographicError)
}
