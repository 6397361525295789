package parse

import (
	"math"
	"regexp"
	"strings"
)

// maxCount is above any platform's count, and below its ids and times in milliseconds.
const maxCount = 1e11

var (
	writtenCount = regexp.MustCompile(`^(-?\d[\d.,' ]*?(?:[eE]\+\d\d)?) ?(\pL*)\.?\+?(?: \pL+)?$`)
	groupedCount = regexp.MustCompile(`^-?[1-9]\d{0,2}([.,' ]\d{3})+$|^[1-9]\d?(,\d\d)+,\d{3}$`)
	countUnits   = map[string]float64{
		"k": 1e3, "m": 1e6, "b": 1e9, "w": 1e4, "mil": 1e3, "rb": 1e3, "jt": 1e6, "mio": 1e6, "тыс": 1e3, "млн": 1e6,
		"千": 1e3, "万": 1e4, "萬": 1e4, "亿": 1e8, "億": 1e8, "천": 1e3, "만": 1e4,
		"like": 1, "likes": 1, "views": 1, "comments": 1, "replies": 1, "shares": 1, "points": 1,
	}
)

// Count reads a whole number of likes or views, also as pages show it: 1,234, 1.2K or 3万.
// R and spreadsheets write round numbers as 1e+05.
func Count(text string) (int64, bool) {
	const longest = 30
	if text == "" || len(text) > longest {
		return 0, false
	}
	number, isNumber := QuickDecimal(text)
	// "1.000" is a thousand, since a count has no decimals.
	if isNumber && (len(text) < 5 || text[len(text)-4] != '.') {
		return int64(number), number == math.Trunc(number) && math.Abs(number) < maxCount
	}
	parts := writtenCount.FindStringSubmatch(strings.Trim(narrowed(text), `"' `))
	if parts == nil {
		return 0, false
	}
	digits, unit := parts[1], countUnits[strings.ToLower(parts[2])]
	if parts[2] == "" {
		unit = 1
	}
	if unit == 1 && groupedCount.MatchString(digits) {
		digits = strings.NewReplacer(".", "", ",", "", "'", "", " ", "").Replace(digits)
	}
	number, isNumber = Number(digits)
	isWhole := unit > 1 || number == math.Trunc(number)
	number = math.Round(number * unit)
	return int64(number), isNumber && unit > 0 && isWhole && math.Abs(number) < maxCount
}
