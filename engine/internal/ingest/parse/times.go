// Package parse reads single values as files write them: times, numbers, ids and escaped text.
package parse

import (
	"cmp"
	"math"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// Stamp is a time as it was written.
type Stamp struct {
	// Wall is the clock's reading in milliseconds, as if it were UTC, and Offset the zone's lead.
	Wall, Offset      int64
	HasZone, HasClock bool
	// IsAmbiguous is set when day and month could be exchanged, and IsNumber for a bare count.
	IsAmbiguous, IsNumber bool
	// IsZoneNamed is set for an abbreviation, which several zones may share, and IsSerial for a
	// spreadsheet's count of days.
	IsZoneNamed, IsSerial bool
	// Order is what the value proves about its column.
	Order DateOrder
}

// TakeZone adopts another's zone, unless the stamp has a surer one.
func (s *Stamp) TakeZone(other Stamp) {
	if other.HasZone && (!s.HasZone || s.IsZoneNamed) {
		s.HasZone = true
		s.IsZoneNamed = other.IsZoneNamed
		s.Offset = other.Offset
	}
}

type DateOrder uint8

const (
	UnknownOrder DateOrder = iota
	MonthFirst
	DayFirst
)

const (
	Minute       = 60_000
	Hour         = 60 * Minute
	Day          = 24 * Hour
	maxStampSize = 120
	// excelEpoch is the Unix time of a spreadsheet's day 0, in days.
	excelEpoch = -25569
)

// Time reads the usual spellings of a time. An ambiguous date is month first, unless the
// order says otherwise or it is written with dots.
func Time(text string, order DateOrder) (Stamp, bool) {
	if s, ok := quickStamp(text); ok {
		return s, true
	}
	return scanStamp(text, order)
}

func scanStamp(text string, order DateOrder) (Stamp, bool) {
	if len(text) > maxStampSize {
		return Stamp{}, false
	}
	text = strings.Trim(narrowed(text), " \t\r\n'\"=")
	if len(text) < 4 {
		return Stamp{}, false
	}
	if number, isNumber := Number(text); isNumber {
		return numericStamp(text, number)
	}
	d := dateScanner{rest: text}
	if !d.scan() {
		return Stamp{}, false
	}
	return d.resolve(order)
}

// Clock reads a time of day, written out or as a spreadsheet's fraction of a day. Its wall
// counts from midnight.
func Clock(text string) (Stamp, bool) {
	if fraction, isNumber := Number(text); isNumber {
		return Stamp{Wall: int64(math.Round(fraction*Day/1000)) * 1000, HasClock: true}, fraction >= 0 && fraction < 1
	}
	d := dateScanner{rest: narrowed(text[:min(len(text), maxStampSize)])}
	ok := d.scan()
	d.Wall = d.clock
	return d.Stamp, ok && d.HasClock && d.count == 0
}

// Zone reads an offset or a zone's abbreviation.
func Zone(text string) (Stamp, bool) {
	d := dateScanner{Stamp: Stamp{HasClock: true}, rest: text[:min(len(text), maxStampSize)]}
	ok := d.scan()
	return d.Stamp, ok && d.HasZone && d.count == 0
}

// numericStamp tells years, spreadsheet days, compact dates and Unix times apart by their size.
func numericStamp(text string, number float64) (Stamp, bool) {
	switch {
	case len(text) == 4 && IsDigits(text) && number >= 1000 && number < 2200:
		return Stamp{Wall: time.Date(int(number), 1, 1, 0, 0, 0, 0, time.UTC).UnixMilli(), IsNumber: true}, true
	case number > 20_000 && number < 80_000:
		return Stamp{Wall: int64(math.Round((number+excelEpoch)*Day/1000)) * 1000, HasClock: number != math.Trunc(number), IsNumber: true, IsSerial: true}, true
	case len(text) == 8, (len(text) == 10 || len(text) == 12 || len(text) == 14) && strings.HasPrefix(text, "20"):
		parsed, err := time.Parse("20060102150405"[:len(text)], text)
		if err == nil {
			return Stamp{Wall: parsed.UnixMilli(), HasClock: len(text) > 8, IsNumber: true}, true
		}
	}
	for _, perMilli := range [...]float64{1e-3, 1, 1e3, 1e6} {
		if millis := number / perMilli; millis >= 1e11 && millis < 4.2e12 {
			return Stamp{Wall: int64(millis + 0.001), HasZone: true, HasClock: true, IsNumber: true}, true
		}
	}
	return Stamp{}, false
}

// dateScanner collects the parts of a written time, in whatever order they come.
type dateScanner struct {
	Stamp
	rest            string
	numbers, widths [3]int
	count, month    int
	clock           int64
	clockParts      int
	hasDots         bool
	// halfDay is the word for morning or afternoon, which may come before the clock.
	halfDay dateWord
	// isInDate is set straight after a number of the date, where a hyphen is no sign.
	isInDate bool
}

func (d *dateScanner) scan() bool {
	for d.rest != "" {
		if !d.next() {
			return false
		}
	}
	if d.halfDay.Kind == halfDayWord && d.clock < 13*Hour {
		d.clock = d.clock%(12*Hour) + int64(d.halfDay.Value)*Hour
	}
	return true
}

func (d *dateScanner) digits() (value, width int) {
	for width < len(d.rest) && IsDigit(d.rest[width]) {
		if width < 9 {
			value = value*10 + int(d.rest[width]-'0')
		}
		width++
	}
	d.rest = d.rest[width:]
	return value, width
}

// accept takes one of the marks, if a digit follows it.
func (d *dateScanner) accept(marks string) bool {
	isThere := len(d.rest) > 1 && strings.IndexByte(marks, d.rest[0]) >= 0 && IsDigit(d.rest[1])
	if isThere {
		d.rest = d.rest[1:]
	}
	return isThere
}

func (d *dateScanner) next() bool {
	isInDate := d.isInDate
	d.isInDate = false
	switch first := d.rest[0]; {
	case IsDigit(first):
		return d.number()
	case IsLetter(first) || first >= utf8.RuneSelf:
		ok := d.word()
		d.isInDate = d.month > 0 && !d.HasZone && d.halfDay.Kind == 0
		return ok
	case d.HasClock && !isInDate && d.accept("+-"):
		hours, width := d.digits()
		minutes := 0
		if width > 2 {
			hours, minutes = hours/100, hours%100
		} else if d.accept(":") {
			minutes, _ = d.digits()
		}
		d.HasZone = true
		d.IsZoneNamed = false
		d.Offset = int64(hours)*Hour + int64(minutes)*Minute
		if first == '-' {
			d.Offset = -d.Offset
		}
		return hours <= 14 && minutes < 60
	case d.HasZone && (first == '(' || first == '['):
		d.rest = ""
		return true
	default:
		d.hasDots = d.hasDots || first == '.' && !d.HasClock
		d.rest = d.rest[1:]
		return true
	}
}

func (d *dateScanner) number() bool {
	value, width := d.digits()
	var mark byte
	if d.rest != "" {
		mark = d.rest[0]
	}
	hasDate := d.count == 3 || d.count == 2 && d.month > 0
	if !d.HasClock && width <= 2 && (d.accept(":h") || hasDate && d.accept(".-")) {
		minutes, _ := d.digits()
		seconds := 0
		if d.accept(":.") || mark == '-' && d.accept("-") {
			seconds, _ = d.digits()
			if d.accept(".,") {
				fraction, width := d.digits()
				d.clock = int64(fraction) * 1000 / int64(math.Pow10(min(width, 9)))
			}
		}
		d.HasClock = true
		d.clock += int64(value)*Hour + int64(minutes)*Minute + int64(seconds)*1000
		return value <= 24 && minutes < 60 && seconds <= 60
	}
	switch {
	case width == 8 && d.count == 0:
		d.numbers = [3]int{value / 10000, value / 100 % 100, value % 100}
		d.widths = [3]int{4, 2, 2}
		d.count = 3
	case width == 6 && d.count == 3 && !d.HasClock:
		d.HasClock = true
		d.clock = int64(value/10000)*Hour + int64(value/100%100)*Minute + int64(value%100)*1000
	case width <= 2 && hasDate && d.clockParts < 3 && (!d.HasClock || d.clockParts > 0):
		// The hour, minute and second stand apart, as in "3 pm" and "12时30分".
		d.HasClock = true
		d.clock = d.clock + int64(value)*[...]int64{Hour, Minute, 1000}[d.clockParts]
		d.clockParts++
		return value < 60 && d.clock < Day
	case width <= 4 && d.count < 3:
		d.isInDate = true
		d.numbers[d.count] = value
		d.widths[d.count] = width
		d.count++
	default:
		return false
	}
	return true
}

// word reads a run of letters. East Asian words have no spaces between them, and are at most two long.
func (d *dateScanner) word() bool {
	const firstEastAsian = 0x2e80
	var room [32]byte
	lower, size := room[:0], 0
	for _, letter := range d.rest {
		if !unicode.IsLetter(letter) || len(lower) > len(room)-utf8.UTFMax {
			break
		}
		lower = utf8.AppendRune(lower, unicode.ToLower(letter))
		size = size + utf8.RuneLen(letter)
		if letter >= firstEastAsian && DateWords()[string(lower)].Kind != 0 {
			break
		}
	}
	if size == 0 {
		_, size = utf8.DecodeRuneInString(d.rest)
		d.rest = d.rest[size:]
		return true
	}
	d.rest = d.rest[size:]
	word := DateWords()[string(lower)]
	switch {
	case word.Kind == MonthWord && (d.month == 0 || string(lower) != "mar"): // It is also a Tuesday.
		d.month = word.Value
	case word.Kind == zoneWord && !d.HasZone:
		d.HasZone = true
		d.IsZoneNamed = word.Value != 0
		d.Offset = int64(word.Value) * Minute
	case word.Kind == halfDayWord && (d.HasClock || lower[0] >= utf8.RuneSelf): // "A las" and "am" also precede times.
		d.halfDay = word
	}
	return word.Kind != 0
}

func (d *dateScanner) resolve(order DateOrder) (Stamp, bool) {
	n, startsWithYear := d.numbers, d.widths[0] == 4
	var year, month, date int
	switch {
	case d.month > 0 && d.count == 1 && startsWithYear:
		year, month, date = n[0], d.month, 1
	case d.month > 0 && d.count == 2 && startsWithYear:
		year, month, date = n[0], d.month, n[1]
	case d.month > 0 && d.count == 2:
		year, month, date = n[1], d.month, n[0]
	case d.month > 0:
		return Stamp{}, false
	case d.count == 2 && startsWithYear:
		year, month, date = n[0], n[1], 1
	case d.count < 3:
		return Stamp{}, false
	case startsWithYear:
		year, month, date = n[0], n[1], n[2]
	default:
		year, month, date = n[2], n[0], n[1]
		switch {
		case month > 12:
			d.Order = DayFirst
			order = DayFirst
		case date > 12:
			d.Order = MonthFirst
			order = MonthFirst
		case d.hasDots:
			order = cmp.Or(order, DayFirst)
		default:
			d.IsAmbiguous = month != date
		}
		if order == DayFirst {
			month, date = date, month
		}
	}
	if year < 100 && !startsWithYear {
		year = 1950 + (year+50)%100
	}
	midnight := time.Date(year, time.Month(month), date, 0, 0, 0, 0, time.UTC)
	d.Wall = midnight.UnixMilli() + d.clock
	return d.Stamp, year >= 1000 && month >= 1 && month <= 12 && midnight.Day() == date
}

func IsTime(cell string) bool {
	_, ok := Time(cell, UnknownOrder)
	return ok
}

// IsDate is IsTime without bare numbers, which could be anything.
func IsDate(cell string) bool {
	s, ok := Time(cell, UnknownOrder)
	return ok && !s.IsNumber
}
