package patterns

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize/english"

	"github.com/hubbub/hubbub/engine/api"
)

const day = 24 * time.Hour

func (s *Sheet) start(unit int) time.Time { return time.UnixMilli(s.Edges[unit]).In(s.zone) }

// timeLayout is as exact as a period of this length needs.
func timeLayout(length time.Duration) string {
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

// zoneWords names the time zone, which makes no difference to the name of a month or a year.
func (s *Sheet) zoneWords() string {
	if s.Settings.Unit.Months > 0 {
		return ""
	}
	return " (" + s.zone.String() + ")"
}

// Name names a time unit or a place.
func (s *Sheet) Name(kind Kind, object int) string {
	if kind == Places {
		return cmp.Or(s.Places[object].Label, s.Places[object].Name)
	}
	return s.start(object).Format(timeLayout(s.Settings.Unit.Length()))
}

// Noun is the word for one object of a map.
func (s *Sheet) Noun(kind Kind) string {
	unit, place := s.Nouns()
	return [...]string{Times: unit, Places: place}[kind]
}

// Count writes a number of time units or places.
func (s *Sheet) Count(kind Kind, count int) string { return english.Plural(count, s.Noun(kind), "") }

// Question heads a matrix.
func (s *Sheet) Question(kind Kind) string {
	switch {
	case kind == Times:
		return "Which " + s.Noun(Times) + "s are alike?"
	case s.Settings.Places == api.RegionPlaces:
		return "Which keywords rise and fall together?"
	}
	return "Which places behave alike?"
}

// Finding returns that of a cell with members.
func (s *Sheet) Finding(cell Cell) api.Finding {
	for _, finding := range s.SOM(cell.Kind).Findings {
		if finding.Cell == cell.Number {
			return finding
		}
	}
	return api.Finding{}
}

// Quality states a map's two errors.
func (s *Sheet) Quality(kind Kind) string {
	return fmt.Sprintf("Quantization error %s, topographic %.2f", rounded(s.SOM(kind).QuantizationError), s.SOM(kind).TopographicError)
}

// Label says how many members a cell has, which must be one or more, and names the most typical.
func (s *Sheet) Label(cell Cell) string {
	contents := s.Contents(cell)
	if len(contents.Members) == 1 {
		return s.Name(cell.Kind, contents.Best)
	}
	return s.Count(cell.Kind, len(contents.Members)) + " like " + s.Name(cell.Kind, contents.Best)
}

// describe adds a cell's terms, and up to limit of its members, to its finding.
func (s *Sheet) describe(cell Cell, limit int) string {
	contents, lines := s.Contents(cell), []string{s.Finding(cell).String()}
	if len(contents.Terms) > 0 {
		lines = append(lines, "Terms: "+strings.Join(contents.Names, ", "))
	}
	if len(contents.Members) > 1 {
		lines = append(lines, s.memberNames(cell, limit))
	}
	return strings.Join(lines, "\n")
}

// memberNames joins time units that follow each other into runs, and names up to limit of them.
func (s *Sheet) memberNames(cell Cell, limit int) string {
	var names []string
	for members := s.Contents(cell).Members; len(members) > 0; {
		if len(names) == limit {
			names = append(names, fmt.Sprintf("and %d more", len(members)))
			break
		}
		run := 1
		for cell.Kind == Times && run < len(members) && members[run] == members[0]+run {
			run++
		}
		name := s.Name(cell.Kind, members[0])
		if run > 1 {
			name += " to " + s.Name(cell.Kind, members[run-1])
		}
		names = append(names, name)
		members = members[run:]
	}
	return strings.Join(names, "; ")
}

// summary is the line under a cell's images. The names of regions are terms already.
func (s *Sheet) summary(cell Cell) string {
	if terms := s.Contents(cell).Names; len(terms) > 0 && (cell.Kind == Times || s.World != EMap) {
		return strings.Join(terms, ", ")
	}
	return s.Finding(cell).Claim
}

// AttributeName words an attribute of posts.
func AttributeName(name string) string {
	if term, isShare := strings.CutPrefix(name, api.SharePrefix); isShare {
		return "share of “" + term + "”"
	}
	return name
}

func (s *Sheet) attributeName(attribute int) string { return AttributeName(s.Attributes[attribute]) }

func (s *Sheet) shownWords() string {
	if len(s.shown) > 1 {
		return fmt.Sprintf("a mosaic of %d attributes in each %s", len(s.shown), s.Noun(Places))
	}
	return s.attributeName(s.shown[0]) + s.transformWords()
}

// TransformNames words the transformations.
var TransformNames = map[api.Transform]string{
	api.Untransformed: "none", api.PlaceZScore: "z-score", api.Logarithm: "log scale", api.ShareOfUnit: "share of the total", api.Difference: "difference",
}

func (s *Sheet) transformWords() string {
	if s.Settings.Transform == api.Untransformed {
		return ""
	}
	return ", " + TransformNames[s.Settings.Transform]
}

// tick labels a transformed value on a scale. A log scale is labelled with what it stands for.
func (s *Sheet) tick(value float64) string {
	if s.Settings.Transform == api.Logarithm {
		value = math.Copysign(math.Expm1(math.Abs(value)), value)
	}
	return rounded(value)
}

// written keeps some significant digits, and uses no exponent.
func written(value float64, digits int) string {
	if math.IsNaN(value) {
		return "missing"
	}
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	return strconv.FormatFloat(value+0, 'f', -1, 64)
}

func rounded(value float64) string { return written(value, 3) }

// exact drops only the noise that a sum of binary fractions leaves.
func exact(value float64) string { return written(value, 12) }

// Tooltip explains what the pointer is on.
func (s *Sheet) Tooltip(mark Mark) string {
	const maxRuns = 5
	unit, place := mark.Objects[Times], mark.Objects[Places]
	switch {
	case mark.Cell.IsSet:
		return s.describe(mark.Cell, maxRuns)
	case place != None && unit != None:
		return s.reading(unit, place)
	case place != None && s.Moment != None:
		return s.reading(s.Moment, place) + s.cellLine(Places, place)
	case place != None:
		return s.Name(Places, place) + s.extremes(place) + s.cellLine(Places, place)
	case unit != None:
		return s.Name(Times, unit) + s.zoneWords() + s.cellLine(Times, unit)
	}
	return ""
}

func (s *Sheet) cellLine(kind Kind, object int) string {
	cell := s.CellOf(kind, object)
	if !cell.IsSet {
		return "\nIn no cell: all its values are missing"
	}
	return "\nIts cell: " + s.Label(cell)
}

// reading gives a place's values at one time as they were measured, and as they were trained on.
func (s *Sheet) reading(unit, place int) string {
	lines := s.Name(Places, place) + ", " + s.Name(Times, unit)
	for attribute := range s.Attributes {
		raw := s.RawValue(unit, place, attribute)
		lines += "\n" + s.attributeName(attribute) + ": " + exact(raw)
		if t := s.Settings.Transform; t != api.Untransformed && t != api.Logarithm && !math.IsNaN(raw) {
			lines += " (" + TransformNames[t] + " " + rounded(s.Value(unit, place, attribute)) + ")"
		}
	}
	return lines
}

// extremes gives the range of a place's measured values, and the time of the highest.
func (s *Sheet) extremes(place int) (lines string) {
	for attribute := range s.Attributes {
		low, high, peak := math.Inf(1), math.Inf(-1), None
		for unit := range s.Units() {
			value := s.RawValue(unit, place, attribute)
			if value < low {
				low = value
			}
			if value > high {
				high, peak = value, unit
			}
		}
		lines += "\n" + s.attributeName(attribute) + ": "
		if peak == None {
			lines += "missing"
		} else {
			lines += exact(low) + " to " + exact(high) + " (" + s.Name(Times, peak) + ")"
		}
	}
	return lines
}

// Rows lists the cells of both maps for export, with a row for each member.
func (s *Sheet) Rows() [][]any {
	rows := [][]any{{"map", "column", "row", "color", "member", "most_typical", "terms", "finding"}}
	for _, kind := range Kinds {
		for _, cell := range s.Filled(kind) {
			contents, columns := s.Contents(cell), s.SOM(kind).Columns
			for _, member := range contents.Members {
				var name any
				if kind == Times {
					name = s.start(member)
				} else {
					name = s.Places[member].Name
				}
				rows = append(rows, []any{
					[...]string{"space-in-time", "time-in-space"}[kind], cell.Number % columns, cell.Number / columns,
					fmt.Sprintf("#%06x", contents.Color), name, member == contents.Best, contents.Terms, s.Finding(cell).String(),
				})
			}
		}
	}
	return rows
}
