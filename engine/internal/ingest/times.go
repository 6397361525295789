package ingest

import (
	"cmp"
	"math"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// stamp is a time as it was written.
type stamp struct {
	// wall is the clock's reading in milliseconds, as if it were UTC, and offset the zone's lead.
	wall, offset      int64
	hasZone, hasClock bool
	// isAmbiguous is set when day and month could be exchanged, and isNumber for a bare count.
	isAmbiguous, isNumber bool
	// isZoneNamed is set for an abbreviation, which several zones may share, and isSerial for a
	// spreadsheet's count of days.
	isZoneNamed, isSerial bool
	// order is what the value proves about its column.
	order dateOrder
}

type dateOrder uint8

const (
	unknownOrder dateOrder = iota
	monthFirst
	dayFirst
)

const (
	minute       = 60_000
	hour         = 60 * minute
	day          = 24 * hour
	maxStampSize = 120
	// excelEpoch is the Unix time of a spreadsheet's day 0, in days.
	excelEpoch = -25569
)

// parseStamp reads the usual spellings of a time. An ambiguous date is month first, unless the
// order says otherwise or it is written with dots.
func parseStamp(text string, order dateOrder) (stamp, bool) {
	if s, ok := quickStamp(text); ok {
		return s, true
	}
	return scanStamp(text, order)
}

func scanStamp(text string, order dateOrder) (stamp, bool) {
	if len(text) > maxStampSize {
		return stamp{}, false
	}
	text = strings.Trim(narrowed(text), " \t\r\n'\"=")
	if len(text) < 4 {
		return stamp{}, false
	}
	if number, isNumber := parseNumber(text); isNumber {
		return numericStamp(text, number)
	}
	d := dateScanner{rest: text}
	if !d.scan() {
		return stamp{}, false
	}
	return d.resolve(order)
}

// parseClock reads a time of day, written out or as a spreadsheet's fraction of a day. Its wall
// counts from midnight.
func parseClock(text string) (stamp, bool) {
	if fraction, isNumber := parseNumber(text); isNumber {
		return stamp{wall: int64(math.Round(fraction*day/1000)) * 1000, hasClock: true}, fraction >= 0 && fraction < 1
	}
	d := dateScanner{rest: narrowed(text[:min(len(text), maxStampSize)])}
	ok := d.scan()
	d.wall = d.clock
	return d.stamp, ok && d.hasClock && d.count == 0
}

// parseZone reads an offset or a zone's abbreviation.
func parseZone(text string) (stamp, bool) {
	d := dateScanner{stamp: stamp{hasClock: true}, rest: text[:min(len(text), maxStampSize)]}
	ok := d.scan()
	return d.stamp, ok && d.hasZone && d.count == 0
}

// numericStamp tells years, spreadsheet days, compact dates and Unix times apart by their size.
func numericStamp(text string, number float64) (stamp, bool) {
	switch {
	case len(text) == 4 && isDigits(text) && number >= 1000 && number < 2200:
		return stamp{wall: time.Date(int(number), 1, 1, 0, 0, 0, 0, time.UTC).UnixMilli(), isNumber: true}, true
	case number > 20_000 && number < 80_000:
		return stamp{wall: int64(math.Round((number+excelEpoch)*day/1000)) * 1000, hasClock: number != math.Trunc(number), isNumber: true, isSerial: true}, true
	case len(text) == 8, (len(text) == 10 || len(text) == 12 || len(text) == 14) && strings.HasPrefix(text, "20"):
		parsed, err := time.Parse("20060102150405"[:len(text)], text)
		if err == nil {
			return stamp{wall: parsed.UnixMilli(), hasClock: len(text) > 8, isNumber: true}, true
		}
	}
	for _, perMilli := range [...]float64{1e-3, 1, 1e3, 1e6} {
		if millis := number / perMilli; millis >= 1e11 && millis < 4.2e12 {
			return stamp{wall: int64(millis + 0.001), hasZone: true, hasClock: true, isNumber: true}, true
		}
	}
	return stamp{}, false
}

// dateScanner collects the parts of a written time, in whatever order they come.
type dateScanner struct {
	stamp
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
	if d.halfDay.kind == halfDayWord && d.clock < 13*hour {
		d.clock = d.clock%(12*hour) + int64(d.halfDay.value)*hour
	}
	return true
}

func (d *dateScanner) digits() (value, width int) {
	for width < len(d.rest) && isDigit(d.rest[width]) {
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
	isThere := len(d.rest) > 1 && strings.IndexByte(marks, d.rest[0]) >= 0 && isDigit(d.rest[1])
	if isThere {
		d.rest = d.rest[1:]
	}
	return isThere
}

func (d *dateScanner) next() bool {
	isInDate := d.isInDate
	d.isInDate = false
	switch first := d.rest[0]; {
	case isDigit(first):
		return d.number()
	case isLetter(first) || first >= utf8.RuneSelf:
		ok := d.word()
		d.isInDate = d.month > 0 && !d.hasZone && d.halfDay.kind == 0
		return ok
	case d.hasClock && !isInDate && d.accept("+-"):
		hours, width := d.digits()
		minutes := 0
		if width > 2 {
			hours, minutes = hours/100, hours%100
		} else if d.accept(":") {
			minutes, _ = d.digits()
		}
		d.hasZone, d.isZoneNamed, d.offset = true, false, int64(hours)*hour+int64(minutes)*minute
		if first == '-' {
			d.offset = -d.offset
		}
		return hours <= 14 && minutes < 60
	case d.hasZone && (first == '(' || first == '['):
		d.rest = ""
		return true
	default:
		d.hasDots = d.hasDots || first == '.' && !d.hasClock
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
	if !d.hasClock && width <= 2 && (d.accept(":h") || hasDate && d.accept(".-")) {
		minutes, _ := d.digits()
		seconds := 0
		if d.accept(":.") || mark == '-' && d.accept("-") {
			seconds, _ = d.digits()
			if d.accept(".,") {
				fraction, width := d.digits()
				d.clock = int64(fraction) * 1000 / int64(math.Pow10(min(width, 9)))
			}
		}
		d.hasClock = true
		d.clock += int64(value)*hour + int64(minutes)*minute + int64(seconds)*1000
		return value <= 24 && minutes < 60 && seconds <= 60
	}
	switch {
	case width == 8 && d.count == 0:
		d.numbers, d.widths, d.count = [3]int{value / 10000, value / 100 % 100, value % 100}, [3]int{4, 2, 2}, 3
	case width == 6 && d.count == 3 && !d.hasClock:
		d.hasClock, d.clock = true, int64(value/10000)*hour+int64(value/100%100)*minute+int64(value%100)*1000
	case width <= 2 && hasDate && d.clockParts < 3 && (!d.hasClock || d.clockParts > 0):
		// The hour, minute and second stand apart, as in "3 pm" and "12时30分".
		d.hasClock, d.clock = true, d.clock+int64(value)*[...]int64{hour, minute, 1000}[d.clockParts]
		d.clockParts++
		return value < 60 && d.clock < day
	case width <= 4 && d.count < 3:
		d.isInDate = true
		d.numbers[d.count], d.widths[d.count] = value, width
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
		lower, size = utf8.AppendRune(lower, unicode.ToLower(letter)), size+utf8.RuneLen(letter)
		if letter >= firstEastAsian && dateWords()[string(lower)].kind != 0 {
			break
		}
	}
	if size == 0 {
		_, size = utf8.DecodeRuneInString(d.rest)
		d.rest = d.rest[size:]
		return true
	}
	d.rest = d.rest[size:]
	word := dateWords()[string(lower)]
	switch {
	case word.kind == monthWord && (d.month == 0 || string(lower) != "mar"): // It is also a Tuesday.
		d.month = word.value
	case word.kind == zoneWord && !d.hasZone:
		d.hasZone, d.isZoneNamed, d.offset = true, word.value != 0, int64(word.value)*minute
	case word.kind == halfDayWord && (d.hasClock || lower[0] >= utf8.RuneSelf): // "A las" and "am" also precede times.
		d.halfDay = word
	}
	return word.kind != 0
}

func (d *dateScanner) resolve(order dateOrder) (stamp, bool) {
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
		return stamp{}, false
	case d.count == 2 && startsWithYear:
		year, month, date = n[0], n[1], 1
	case d.count < 3:
		return stamp{}, false
	case startsWithYear:
		year, month, date = n[0], n[1], n[2]
	default:
		year, month, date = n[2], n[0], n[1]
		switch {
		case month > 12:
			d.order, order = dayFirst, dayFirst
		case date > 12:
			d.order, order = monthFirst, monthFirst
		case d.hasDots:
			order = cmp.Or(order, dayFirst)
		default:
			d.isAmbiguous = month != date
		}
		if order == dayFirst {
			month, date = date, month
		}
	}
	if year < 100 && !startsWithYear {
		year = 1950 + (year+50)%100
	}
	midnight := time.Date(year, time.Month(month), date, 0, 0, 0, 0, time.UTC)
	d.wall = midnight.UnixMilli() + d.clock
	return d.stamp, year >= 1000 && month >= 1 && month <= 12 && midnight.Day() == date
}
