package parse

// The commonest spellings of a number and of a time, read without the general parsers. Each reader
// declines whatever it is not sure of.

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// QuickDecimal is exact, since both the digits and the power of ten are exact floats.
func QuickDecimal(text string) (float64, bool) {
	sign := 1.0
	if text != "" && text[0] == '-' {
		sign = -1
		text = text[1:]
	}
	if text == "" || len(text) > exactDigits || !IsDigit(text[0]) {
		return 0, false
	}
	digits, point := int64(0), len(text)-1
	for at := range len(text) {
		if b := text[at]; IsDigit(b) {
			digits = digits*10 + int64(b-'0')
		} else if b == '.' && point == len(text)-1 && at < point {
			point = at
		} else {
			return 0, false
		}
	}
	return sign * float64(digits) / powersOfTen[len(text)-1-point], true
}

// quickStamp reads 2014-11-16T06:00:00Z, with or without its T and Z, and Twitter's
// Sun Nov 16 06:00:00 +0000 2014.
func quickStamp(text string) (Stamp, bool) {
	s := Stamp{HasClock: true, HasZone: len(text) > 19}
	var yearAt, month, date int
	switch {
	case (len(text) == 19 || len(text) == 20 && text[19] == 'Z') && text[4] == '-' && text[7] == '-' && (text[10] == 'T' || text[10] == ' '):
		month, date = twoDigits(text, 5), twoDigits(text, 8)
	case len(text) == 30 && text[3] == ' ' && text[7] == ' ' && text[10] == ' ' && text[19:26] == " +0000 " && abbreviationAt(weekdays, text) > 0:
		yearAt, month, date = 26, abbreviationAt(months, text[4:]), twoDigits(text, 8)
	default:
		return Stamp{}, false
	}
	century, year := twoDigits(text, yearAt), twoDigits(text, yearAt+2)
	hours, minutes, seconds := twoDigits(text, 11), twoDigits(text, 14), twoDigits(text, 17)
	if century < 10 || century > 99 || year > 99 || month < 1 || month > 12 || date < 1 || date > int(daysInMonth[month-1]) ||
		hours > 23 || minutes > 59 || seconds > 59 || text[13] != ':' || text[16] != ':' {
		return Stamp{}, false
	}
	s.Wall = unixDay(100*century+year, month, date)*Day + int64(hours*Hour+minutes*Minute+seconds*1000)
	return s, true
}

const weekdays, months = "MonTueWedThuFriSatSun", "JanFebMarAprMayJunJulAugSepOctNovDec"

// daysInMonth leaves leap days to the general parser.
var daysInMonth = [12]byte{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}

// abbreviationAt counts from 1, and is 0 if the text starts with none of the list.
func abbreviationAt(list, text string) int {
	for at := 0; at < len(list); at += 3 {
		if list[at] == text[0] && list[at+1] == text[1] && list[at+2] == text[2] {
			return at/3 + 1
		}
	}
	return 0
}

// twoDigits is over 99 for anything else.
func twoDigits(text string, at int) int {
	if tens, ones := text[at]-'0', text[at+1]-'0'; tens < 10 && ones < 10 {
		return int(tens)*10 + int(ones)
	}
	return 100
}

// unixDay counts years from March, which puts each leap day at the end of one.
func unixDay(year, month, date int) int64 {
	const unixEpoch = 719468
	month -= 3
	if month < 0 {
		year, month = year-1, month+12
	}
	return int64(365*year + year/4 - year/100 + year/400 + (153*month+2)/5 + date - 1 - unixEpoch)
}
