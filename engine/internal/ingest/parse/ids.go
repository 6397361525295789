package parse

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// exactDigits is the most that a float keeps of any whole number.
const exactDigits = 15

// CleanID removes what tools put around an id to keep spreadsheets from rounding it.
func CleanID(id string) string {
	if id == "" || IsDigits(id) {
		return id
	}
	id = strings.Trim(narrowed(id), "'\"= \t")
	if bare := strings.TrimSuffix(strings.TrimPrefix(id, "x"), ".0"); IsDigits(bare) {
		return bare
	}
	// Reddit writes the kind of thing before the id of a parent, but not before a post's own.
	if strings.HasPrefix(id, "t1_") || strings.HasPrefix(id, "t3_") {
		return id[len("t1_"):]
	}
	return id
}

// IsRoundedID reports whether a clean id has been rewritten as a rounded number.
func IsRoundedID(id string) bool {
	return len(id) >= 4 && !IsDigits(id) && isRounded(id)
}

func isRounded(id string) bool {
	number, isNumber := Number(id)
	return isNumber && number >= 1e9 && strings.ContainsAny(id, ".,+")
}

// AreRoundedIDs also notices ids that were rounded to a spreadsheet's 15 digits and written in full.
func AreRoundedIDs(ids []string) bool {
	// Real ids end in so many zeros only by a chance of one in a million.
	const provingZeros = 6
	zeros := 0
	isWhole := slices.ContainsFunc(ids, func(id string) bool {
		lost := id[min(len(id), exactDigits):]
		zeros += len(lost)
		return strings.Trim(lost, "0") != ""
	})
	return !isWhole && zeros >= provingZeros && Distinct(ids) > 1 ||
		Mostly(ids, func(id string) bool { return IsRoundedID(CleanID(id)) }) ||
		len(ids) > 0 && !slices.ContainsFunc(ids, func(id string) bool { return !isPrintedFloat(id) })
}

// isPrintedFloat recognises a number too long for a float that is nevertheless exactly one.
func isPrintedFloat(id string) bool {
	number, _ := Number(id)
	return number > 1<<53 && strconv.FormatFloat(number, 'f', 1, 64) == id
}

// IDInLink returns the id in a post's address.
func IDInLink(link string) string {
	_, id, isThere := strings.Cut(link, "/status/")
	if !isThere {
		_, id, _ = strings.Cut(link, "/statuses/")
	}
	if end := strings.IndexAny(id, "?/#"); end >= 0 {
		id = id[:end]
	}
	if IsDigits(id) {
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

// TweetTime returns the time inside a tweet id of 2011 or later, or 0.
func TweetTime(id string) int64 {
	if len(id) <= weiboDigits || !IsDigits(id) {
		return 0
	}
	number, err := strconv.ParseUint(id, 10, 62)
	if err != nil {
		return 0
	}
	return int64(number>>idTimeShift) + twitterEpoch
}

// TimeInID returns when a tweet's or Weibo post's id was made, or 0. What a spreadsheet leaves of an
// id still tells the time to the hour.
func TimeInID(id string) int64 {
	if IsRoundedID(id) {
		number, _ := Number(id)
		id = strconv.FormatFloat(number, 'f', 0, 64)
	}
	if len(id) == weiboDigits && IsDigits(id) {
		number, _ := strconv.ParseInt(id, 10, 64)
		return number>>idTimeShift*1000 + weiboEpoch
	}
	return TweetTime(id)
}

// OffsetFromID finds the zone in which a clock's reading agrees with the post's id.
func OffsetFromID(wall int64, id string) (offset int64, isProved bool) {
	const zoneStep = 15 * Minute
	if !IsDigits(id) {
		return 0, false
	}
	lead := wall - TimeInID(id)
	offset = int64(math.Round(float64(lead)/zoneStep)) * zoneStep
	return offset, Abs(offset) <= 14*Hour && Abs(lead-offset) <= 3*Minute
}
