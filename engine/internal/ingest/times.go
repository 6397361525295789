package ingest

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// stamp is a time as it was written.
type stamp struct {
	// wall is the clock's reading in milliseconds, as if it were UTC, and offset the zone's lead.
	wall, offset      int64
	hasZone, hasClock bool
	// isAmbiguous is set when day and month could be exchanged, and isNumber for a bare count.
	isAmbiguous, isNumber bool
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
	minute = 60_000
	hour   = 60 * minute
	day    = 24 * hour
	// excelEpoch is the Unix time of a spreadsheet's day 0, in days.
	excelEpoch = -25569
)

var months = [...]string{"january", "february", "march", "april", "may", "june", "july", "august", "september", "october", "november", "december"}

// zoneHours holds the common abbreviations. CST is read as American and IST as Indian.
var zoneHours = map[string]float64{
	"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2, "eet": 2, "eest": 3, "msk": 3,
	"wat": 1, "sast": 2, "eat": 3, "pkt": 5, "ist": 5.5, "wib": 7, "hkt": 8, "sgt": 8, "awst": 8, "jst": 9, "kst": 9,
	"aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13, "brt": -3, "est": -5, "edt": -4, "cst": -6, "cdt": -5,
	"mst": -7, "mdt": -6, "pst": -8, "pdt": -7, "akst": -9, "akdt": -8, "hst": -10,
}

// parseStamp reads the usual spellings of a time. An ambiguous date is month first, unless the
// order says otherwise or it is written with dots.
func parseStamp(text string, order dateOrder) (stamp, bool) {
	text = strings.TrimSpace(text)
	if len(text) < 4 || len(text) > 80 {
		return stamp{}, false
	}
	if number, isNumber := parseNumber(text); isNumber {
		return numericStamp(text, number)
	}
	d := dateScanner{rest: text}
	for d.rest != "" {
		if !d.next() {
			return stamp{}, false
		}
	}
	return d.resolve(order)
}

// numericStamp tells years, spreadsheet days, compact dates and Unix times apart by their size.
func numericStamp(text string, number float64) (stamp, bool) {
	switch {
	case len(text) == 4 && number >= 1000 && number < 2200:
		return stamp{wall: time.Date(int(number), 1, 1, 0, 0, 0, 0, time.UTC).UnixMilli(), isNumber: true}, true
	case number > 20_000 && number < 80_000:
		return stamp{wall: int64(math.Round((number+excelEpoch)*day/1000)) * 1000, hasClock: number != math.Trunc(number), isNumber: true}, true
	case len(text) == 8, len(text) == 14:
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
	hasDots         bool
}

func isDigit(b byte) bool  { return b-'0' < 10 }
func isLetter(b byte) bool { return (b|0x20)-'a' < 26 }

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
	switch first := d.rest[0]; {
	case isDigit(first):
		return d.number()
	case isLetter(first):
		return d.word()
	case d.hasClock && d.accept("+-"):
		hours, width := d.digits()
		minutes := 0
		if width > 2 {
			hours, minutes = hours/100, hours%100
		} else if d.accept(":") {
			minutes, _ = d.digits()
		}
		d.hasZone, d.offset = true, int64(hours)*hour+int64(minutes)*minute
		if first == '-' {
			d.offset = -d.offset
		}
		return hours <= 14 && minutes < 60
	case first == '(' || first == '[':
		d.rest = ""
		return d.hasZone
	default:
		d.hasDots = d.hasDots || first == '.' && !d.hasClock
		d.rest = d.rest[1:]
		return true
	}
}

func (d *dateScanner) number() bool {
	value, width := d.digits()
	if !d.hasClock && (d.accept(":") || d.count == 3 && d.accept(".h")) {
		minutes, _ := d.digits()
		seconds := 0
		if d.accept(":.") {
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
	case width <= 4 && d.count < 3:
		d.numbers[d.count], d.widths[d.count] = value, width
		d.count++
	default:
		return false
	}
	return true
}

func (d *dateScanner) word() bool {
	var lower [12]byte
	size := 0
	for ; size < len(d.rest) && isLetter(d.rest[size]); size++ {
		if size == len(lower) {
			return false
		}
		lower[size] = d.rest[size] | 0x20
	}
	word := string(lower[:size])
	d.rest = d.rest[size:]
	switch word {
	case "t", "at", "of", "st", "nd", "rd", "th":
		return true
	case "am", "pm":
		d.clock %= 12 * hour
		if word == "pm" {
			d.clock += 12 * hour
		}
		return d.hasClock
	}
	if hours, isZone := zoneHours[word]; isZone {
		if !d.hasZone {
			d.hasZone, d.offset = true, int64(hours*hour)
		}
		return true
	}
	if size < 3 {
		return false
	}
	for i, month := range months {
		if strings.HasPrefix(month, word) {
			d.month = i + 1
			return true
		}
	}
	return strings.Contains(" monday tuesday wednesday thursday friday saturday sunday", " "+word)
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
		case d.hasDots && order == unknownOrder:
			order = dayFirst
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

// instant turns a stamp into Unix milliseconds. A missing zone comes from the user, else from the
// time inside the post's id, else it is UTC.
func (r *reading) instant(s stamp, id string) int64 {
	if s.hasZone {
		return s.wall - s.offset
	}
	if r.zone != nil {
		w := time.UnixMilli(s.wall).UTC()
		return time.Date(w.Year(), w.Month(), w.Day(), w.Hour(), w.Minute(), w.Second(), w.Nanosecond(), r.zone).UnixMilli()
	}
	if !s.hasClock {
		return s.wall
	}
	offset, isProved := offsetFromID(s.wall, id)
	if !isProved {
		r.warn("times without a zone were read as UTC; choose a zone if that is wrong")
	}
	return s.wall - offset
}

// timeOf returns 0 if neither the text nor the id holds a time.
func (r *reading) timeOf(text, id string) int64 {
	if s, ok := parseStamp(text, r.dateOrder); ok {
		return r.instant(s, id)
	}
	return tweetTime(id)
}

// tweetTime returns the time inside a tweet id of 2011 or later, or 0.
func tweetTime(id string) int64 {
	if len(id) < 17 {
		return 0
	}
	number, err := strconv.ParseUint(id, 10, 62)
	if err != nil {
		return 0
	}
	return int64(number>>22) + 1288834974657
}

// offsetFromID finds the zone in which a clock's reading agrees with a tweet's or Weibo post's id.
func offsetFromID(wall int64, id string) (offset int64, isProved bool) {
	const zoneStep = 15 * minute
	made := tweetTime(id)
	if len(id) == 16 {
		number, _ := strconv.ParseInt(id, 10, 64)
		made = (number>>22 + 515483463) * 1000
	}
	offset = int64(math.Round(float64(wall-made)/zoneStep)) * zoneStep
	if miss := wall - offset - made; max(offset, -offset) > 14*hour || max(miss, -miss) > 2*minute {
		return 0, false
	}
	return offset, true
}
