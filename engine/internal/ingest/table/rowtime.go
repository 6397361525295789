package table

import (
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
)

// stampOf reads a row's time, whose parts may have columns of their own.
func (g *grid) stampOf(cells []string, order parse.DateOrder) (parse.Stamp, bool) {
	written := g.cell(cells, timeRole)
	if written == "" {
		written = g.cell(cells, spareTimeRole)
	}
	s, ok := parse.Time(written, order)
	if !ok {
		return s, false
	}
	if s.IsSerial {
		s.Wall += g.serialShift
	}
	if g.columns[monthRole] != noColumn {
		s = g.withCalendarParts(s, cells)
	}
	if written := g.cell(cells, clockRole); written != "" && s.Wall%parse.Day == 0 {
		if clock, ok := parse.Clock(written); ok {
			s.Wall += clock.Wall
			s.HasClock = true
			s.TakeZone(clock)
		}
	}
	if written := g.cell(cells, zoneRole); written != "" && s.HasClock {
		zone, _ := parse.Zone(written)
		s.TakeZone(zone)
	}
	return s, true
}

// withCalendarParts adds the month, day, hour, minute and second to a year.
func (g *grid) withCalendarParts(year parse.Stamp, cells []string) parse.Stamp {
	var parts [secondRole - monthRole + 1]int
	for i := range parts {
		if cell := g.cell(cells, monthRole+role(i)); parse.IsDigits(cell) && len(cell) <= 2 {
			parts[i], _ = strconv.Atoi(cell)
		} else if word := parse.DateWords()[strings.ToLower(cell)]; word.Kind == parse.MonthWord {
			parts[i] = word.Value
		}
	}
	moment := time.Date(time.UnixMilli(year.Wall).UTC().Year(), time.Month(max(1, parts[0])), max(1, parts[1]), parts[2], parts[3], parts[4], 0, time.UTC)
	return parse.Stamp{Wall: moment.UnixMilli(), HasClock: g.columns[hourRole] != noColumn}
}

// timeOfRow returns false if neither the row's time nor its id can be read.
func (g *grid) timeOfRow(cells []string, id string) (int64, bool) {
	if s, ok := g.stampOf(cells, g.order); ok {
		return g.Instant(s, id), true
	}
	made := parse.TweetTime(id)
	return made, made != 0 && g.idsHoldTimes
}

// planTimes learns from the header and the sample what the times leave unsaid.
func (g *grid) planTimes() {
	g.order = g.DateOrder
	g.UsualOffset = g.tool.offset
	g.HasUsualOffset = g.tool.offset != 0
	for _, column := range []int{g.columns[timeRole], g.columns[clockRole]} {
		if column == noColumn {
			continue
		}
		words := strings.FieldsFunc(g.header[column], func(mark rune) bool { return unicode.IsSpace(mark) || strings.ContainsRune("_()[]", mark) })
		for _, word := range words {
			if zone, ok := parse.Zone(word); ok && len(word) > 1 {
				g.UsualOffset = zone.Offset
				g.HasUsualOffset = true
			}
		}
	}
	// Other networks have ids as long as Twitter's, which hold other times.
	g.idsHoldTimes = g.columns[timeRole] == noColumn
	for _, row := range slices.Backward(g.sample) {
		g.learnOrder(row.cells)
		if s, ok := g.stampOf(row.cells, g.order); ok {
			id := g.postID(row.cells)
			g.idsHoldTimes = g.idsHoldTimes || parse.Abs(s.Wall-parse.TweetTime(id)) < 2*parse.Day
			if offset, isProved := parse.OffsetFromID(s.Wall, id); isProved && s.HasClock {
				g.UsualOffset = offset
				g.HasUsualOffset = true
			}
		}
	}
}

// learnOrder looks for proof that the day or the month comes first, in the date or in the id.
func (g *grid) learnOrder(cells []string) {
	for _, order := range [...]parse.DateOrder{parse.MonthFirst, parse.DayFirst} {
		s, _ := g.stampOf(cells, order)
		if g.order == parse.UnknownOrder {
			g.order = s.Order
		}
		if !s.IsAmbiguous {
			return
		}
		g.isAmbiguous = true
		rough, _ := parse.Time(g.cell(cells, roughTimeRole), parse.UnknownOrder)
		for _, known := range [...]int64{parse.TimeInID(g.postID(cells)), parse.TimeInID(g.id(cells, roundedIDRole)), rough.Wall} {
			if g.order == parse.UnknownOrder && parse.Abs(known-s.Wall) < 2*parse.Day {
				g.order = order
			}
		}
	}
}

// preferUnixTime replaces a written time with a Unix time for the same moments, which needs no zone.
func (g *grid) preferUnixTime() {
	if g.choice(timeRole) != "" || g.columns[timeRole] == noColumn {
		return
	}
	unix := g.best(timeRole, func(column int) bool {
		agreeing := 0
		for _, row := range g.rows() {
			if isSameMoment(g.cell(row.cells, timeRole), cellAt(row.cells, column)) {
				agreeing++
			}
		}
		return 10*agreeing > 9*len(g.rows())
	})
	if unix != noColumn {
		g.columns[timeRole] = unix
	}
}

// isSameMoment reports whether a written time could be a Unix time, in some zone and order of dates.
func isSameMoment(written, number string) bool {
	const zoneStep = 15 * parse.Minute
	unix, _ := parse.Time(number, parse.UnknownOrder)
	if !unix.IsNumber || !unix.HasZone {
		return false
	}
	return slices.ContainsFunc([]parse.DateOrder{parse.MonthFirst, parse.DayFirst}, func(order parse.DateOrder) bool {
		s, ok := parse.Time(written, order)
		gap := parse.Abs(unix.Wall - s.Wall + s.Offset)
		switch {
		case !ok || s.IsNumber && s.HasZone:
			return false
		case s.HasZone && !s.IsZoneNamed:
			return gap < 1000
		}
		return gap < 2*parse.Day && (!s.HasClock || (gap+parse.Minute)%zoneStep < 2*parse.Minute)
	})
}

// isRoundedTime recognises a Unix time of which a spreadsheet has kept too few digits.
func isRoundedTime(cell string) bool {
	return parse.IsRoundedID(cell) && len(cell) <= len("1.23456789E+12") && strings.ContainsAny(cell, "eE")
}
