package api

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// TimeUnit is a step of the calendar: some minutes or some months. The zero value is unset.
type TimeUnit struct{ Minutes, Months int }

// UsualUnits are offered to the user, shortest first.
var UsualUnits = []TimeUnit{
	{Minutes: 1}, {Minutes: 5}, {Minutes: 15}, {Minutes: 60}, {Minutes: 180}, {Minutes: 360}, {Minutes: 1440},
	{Minutes: 10080}, {Months: 1}, {Months: 3}, {Months: 12}, {Months: 120},
}

type baseUnit struct {
	suffix, noun string
	TimeUnit
}

// baseUnits has the longest unit first.
var baseUnits = []baseUnit{
	{"y", "year", TimeUnit{Months: 12}}, {"mo", "month", TimeUnit{Months: 1}}, {"w", "week", TimeUnit{Minutes: 10080}},
	{"d", "day", TimeUnit{Minutes: 1440}}, {"h", "hour", TimeUnit{Minutes: 60}}, {"m", "minute", TimeUnit{Minutes: 1}},
}

// ParseTimeUnit reads a whole number followed by m, h, d, w, mo or y.
func ParseTimeUnit(written string) (unit TimeUnit, ok bool) {
	for _, base := range baseUnits {
		digits, hasSuffix := strings.CutSuffix(written, base.suffix)
		if count, err := strconv.Atoi(digits); hasSuffix && err == nil && count > 0 && count < 10000 {
			return TimeUnit{base.Minutes * count, base.Months * count}, true
		}
	}
	return unit, false
}

func (u TimeUnit) inBase() (int, baseUnit) {
	for _, base := range baseUnits {
		count, size := u.Minutes, base.Minutes
		if base.Months > 0 {
			count, size = u.Months, base.Months
		}
		if count > 0 && count%size == 0 {
			return count / size, base
		}
	}
	return 0, baseUnit{}
}

// Split returns a unit as a count of the longest base that fits, such as 3 and "hour".
func (u TimeUnit) Split() (count int, noun string) {
	count, base := u.inBase()
	return count, base.noun
}

// String is the form that ParseTimeUnit reads, or "" for the zero value.
func (u TimeUnit) String() string {
	if count, base := u.inBase(); count > 0 {
		return fmt.Sprint(count, base.suffix)
	}
	return ""
}

// Length is the usual length, taking a month as 30 days.
func (u TimeUnit) Length() time.Duration {
	return time.Duration(int64(u.Minutes)+int64(u.Months)*30*1440) * time.Minute
}
