package ingest

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// exactDigits is the most that a float keeps of any whole number.
const exactDigits = 15

// cleanID removes what tools put around an id to keep spreadsheets from rounding it.
func cleanID(id string) string {
	if id == "" || isDigits(id) {
		return id
	}
	id = strings.Trim(narrowed(id), "'\"= \t")
	if bare := strings.TrimSuffix(strings.TrimPrefix(id, "x"), ".0"); isDigits(bare) {
		return bare
	}
	return id
}

// isRuined reports whether a clean id has been rewritten as a rounded number.
func isRuined(id string) bool {
	return len(id) >= 4 && !isDigits(id) && isRounded(id)
}

func isRounded(id string) bool {
	number, isNumber := parseNumber(id)
	return isNumber && number >= 1e9 && strings.ContainsAny(id, ".,+")
}

// areRuined also notices ids that were rounded to a spreadsheet's 15 digits and written in full.
func areRuined(ids []string) bool {
	// Real ids end in so many zeros only by a chance of one in a million.
	const provingZeros = 6
	zeros := 0
	isWhole := slices.ContainsFunc(ids, func(id string) bool {
		lost := id[min(len(id), exactDigits):]
		zeros += len(lost)
		return strings.Trim(lost, "0") != ""
	})
	return !isWhole && zeros >= provingZeros && distinct(ids) > 1 ||
		mostly(ids, func(id string) bool { return isRuined(cleanID(id)) }) ||
		len(ids) > 0 && !slices.ContainsFunc(ids, func(id string) bool { return !isPrintedFloat(id) })
}

// isPrintedFloat recognises a number too long for a float that is nevertheless exactly one.
func isPrintedFloat(id string) bool {
	number, _ := parseNumber(id)
	return number > 1<<53 && strconv.FormatFloat(number, 'f', 1, 64) == id
}

// idInLink returns the id in a post's address.
func idInLink(link string) string {
	_, id, isThere := strings.Cut(link, "/status/")
	if !isThere {
		_, id, _ = strings.Cut(link, "/statuses/")
	}
	if end := strings.IndexAny(id, "?/#"); end >= 0 {
		id = id[:end]
	}
	if isDigits(id) {
		return id
	}
	return ""
}

const (
	// The bits of a tweet's or a Weibo post's id above idTimeShift count time from these moments.
	twitterEpoch, weiboEpoch = 1288834974657, 515483463000
	idTimeShift              = 22
	weiboDigits              = 16
)

// tweetTime returns the time inside a tweet id of 2011 or later, or 0.
func tweetTime(id string) int64 {
	if len(id) <= weiboDigits || !isDigits(id) {
		return 0
	}
	number, err := strconv.ParseUint(id, 10, 62)
	if err != nil {
		return 0
	}
	return int64(number>>idTimeShift) + twitterEpoch
}

// timeInID returns when a tweet's or Weibo post's id was made, or 0. What a spreadsheet leaves of an
// id still tells the time to the hour.
func timeInID(id string) int64 {
	if isRuined(id) {
		number, _ := parseNumber(id)
		id = strconv.FormatFloat(number, 'f', 0, 64)
	}
	if len(id) == weiboDigits && isDigits(id) {
		number, _ := strconv.ParseInt(id, 10, 64)
		return number>>idTimeShift*1000 + weiboEpoch
	}
	return tweetTime(id)
}

// offsetFromID finds the zone in which a clock's reading agrees with the post's id.
func offsetFromID(wall int64, id string) (offset int64, isProved bool) {
	const zoneStep = 15 * minute
	if !isDigits(id) {
		return 0, false
	}
	lead := wall - timeInID(id)
	offset = int64(math.Round(float64(lead)/zoneStep)) * zoneStep
	return offset, abs(offset) <= 14*hour && abs(lead-offset) <= 3*minute
}

func abs(millis int64) int64 { return max(millis, -millis) }
