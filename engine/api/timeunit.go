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

// unitSuffixes has the longest unit first.
var unitSuffixes = []struct {
	suffix string
	TimeUnit
}{
	{"y", TimeUnit{Months: 12}}, {"mo", TimeUnit{Months: 1}}, {"w", TimeUnit{Minutes: 10080}},
	{"d", TimeUnit{Minutes: 1440}}, {"h", TimeUnit{Minutes: 60}}, {"m", TimeUnit{Minutes: 1}},
}

// ParseTimeUnit reads a whole number followed by m, h, d, w, mo or y.
func ParseTimeUnit(written string) (unit TimeUnit, ok bool) {
	for _, base := range unitSuffixes {
		digits, hasSuffix := strings.CutSuffix(written, base.suffix)
		if count, err := strconv.Atoi(digits); hasSuffix && err == nil && count > 0 && count < 10000 {
			return TimeUnit{base.Minutes * count, base.Months * count}, true
		}
	}
	return unit, false
}

// String is the form that ParseTimeUnit reads, or "" for the zero value.
func (u TimeUnit) String() string {
	for _, base := range unitSuffixes {
		count, size := u.Minutes, base.Minutes
		if base.Months > 0 {
			count, size = u.Months, base.Months
		}
		if count > 0 && count%size == 0 {
			return fmt.Sprint(count/size, base.suffix)
		}
	}
	return ""
}

// Length is the usual length, taking a month as 30 days.
func (u TimeUnit) Length() time.Duration {
	return time.Duration(int64(u.Minutes)+int64(u.Months)*30*1440) * time.Minute
}
