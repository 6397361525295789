package ingest

import (
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// stampOf reads a row's time, whose parts may have columns of their own.
func (g *grid) stampOf(cells []string, order dateOrder) (stamp, bool) {
	s, ok := parseStamp(g.cell(cells, timeRole), order)
	if !ok {
		return s, false
	}
	if s.isSerial {
		s.wall += g.serialShift
	}
	if g.columns[monthRole] != noColumn {
		s = g.withCalendarParts(s, cells)
	}
	if written := g.cell(cells, clockRole); written != "" && s.wall%day == 0 {
		if clock, ok := parseClock(written); ok {
			s.wall, s.hasClock = s.wall+clock.wall, true
			s.takeZone(clock)
		}
	}
	if written := g.cell(cells, zoneRole); written != "" && s.hasClock {
		zone, _ := parseZone(written)
		s.takeZone(zone)
	}
	return s, true
}

// takeZone adopts another's zone, unless the stamp has a surer one.
func (s *stamp) takeZone(other stamp) {
	if other.hasZone && (!s.hasZone || s.isZoneNamed) {
		s.hasZone, s.isZoneNamed, s.offset = true, other.isZoneNamed, other.offset
	}
}

// withCalendarParts adds the month, day, hour, minute and second to a year.
func (g *grid) withCalendarParts(year stamp, cells []string) stamp {
	var parts [secondRole - monthRole + 1]int
	for i := range parts {
		if cell := g.cell(cells, monthRole+role(i)); isDigits(cell) && len(cell) <= 2 {
			parts[i], _ = strconv.Atoi(cell)
		} else if word := dateWords()[strings.ToLower(cell)]; word.kind == monthWord {
			parts[i] = word.value
		}
	}
	moment := time.Date(time.UnixMilli(year.wall).UTC().Year(), time.Month(max(1, parts[0])), max(1, parts[1]), parts[2], parts[3], parts[4], 0, time.UTC)
	return stamp{wall: moment.UnixMilli(), hasClock: g.columns[hourRole] != noColumn}
}

// timeOfRow returns false if neither the row's time nor its id can be read.
func (g *grid) timeOfRow(cells []string, id string) (int64, bool) {
	if s, ok := g.stampOf(cells, g.order); ok {
		return g.instant(s, id), true
	}
	made := tweetTime(id)
	return made, made != 0 && g.idsHoldTimes
}

// planTimes learns from the header and the sample what the times leave unsaid.
func (g *grid) planTimes() {
	g.order, g.usualOffset, g.hasUsualOffset = g.dateOrder, g.tool.offset, g.tool.offset != 0
	for _, column := range []int{g.columns[timeRole], g.columns[clockRole]} {
		if column == noColumn {
			continue
		}
		words := strings.FieldsFunc(g.header[column], func(mark rune) bool { return unicode.IsSpace(mark) || strings.ContainsRune("_()[]", mark) })
		for _, word := range words {
			if zone, ok := parseZone(word); ok && len(word) > 1 {
				g.usualOffset, g.hasUsualOffset = zone.offset, true
			}
		}
	}
	// Other networks have ids as long as Twitter's, which hold other times.
	g.idsHoldTimes = g.columns[timeRole] == noColumn
	for _, row := range slices.Backward(g.sample) {
		g.learnOrder(row.cells)
		if s, ok := g.stampOf(row.cells, g.order); ok {
			id := g.postID(row.cells)
			g.idsHoldTimes = g.idsHoldTimes || abs(s.wall-tweetTime(id)) < 2*day
			if offset, isProved := offsetFromID(s.wall, id); isProved && s.hasClock {
				g.usualOffset, g.hasUsualOffset = offset, true
			}
		}
	}
}

// learnOrder looks for proof that the day or the month comes first, in the date or in the id.
func (g *grid) learnOrder(cells []string) {
	for _, order := range [...]dateOrder{monthFirst, dayFirst} {
		s, _ := g.stampOf(cells, order)
		if g.order == unknownOrder {
			g.order = s.order
		}
		if !s.isAmbiguous {
			return
		}
		g.isAmbiguous = true
		rough, _ := parseStamp(g.cell(cells, roughTimeRole), unknownOrder)
		for _, known := range [...]int64{timeInID(g.postID(cells)), timeInID(g.id(cells, ruinedIDRole)), rough.wall} {
			if g.order == unknownOrder && abs(known-s.wall) < 2*day {
				g.order = order
			}
		}
	}
}

// preferUnixTime replaces a time that has no zone with a Unix time for the same moments.
func (g *grid) preferUnixTime() {
	if g.chosen["time"] != "" || g.columns[timeRole] == noColumn {
		return
	}
	for column, name := range g.header {
		if !isNameOf(timeRole, name) || !g.fits(timeRole, column) {
			continue
		}
		agreeing := 0
		for _, row := range g.sample {
			if written, ok := parseStamp(g.cell(row.cells, timeRole), unknownOrder); ok && !written.hasZone && column < len(row.cells) {
				unix, _ := parseStamp(row.cells[column], unknownOrder)
				if unix.isNumber && unix.hasZone && (written.isAmbiguous || abs(unix.wall-written.wall) < 2*day) {
					agreeing++
				}
			}
		}
		if 10*agreeing > 9*len(g.sample) {
			g.columns[timeRole] = column
			return
		}
	}
}

// isRoundedTime recognises a Unix time of which a spreadsheet has kept too few digits.
func isRoundedTime(cell string) bool {
	return isRuined(cell) && len(cell) <= len("1.23456789E+12") && strings.ContainsAny(cell, "eE")
}
