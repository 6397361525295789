package timeline

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

// Terms writes a peak's label, as people write its terms.
func Terms(peak api.Peak) string { return strings.Join(namesOf(peak), ", ") }

// CopiedMark stands where a copied burst would have its flag.
const CopiedMark = "copied"

// IsCopied tells a copied burst from a peak.
func IsCopied(peak api.Peak) bool { return peak.Flag == "" }

// Title returns a peak's title or, if it has none, its label.
func Title(peak api.Peak) string { return cmp.Or(peak.Title, Terms(peak)) }

func namesOf(peak api.Peak) []string {
	if len(peak.Names) > 0 {
		return peak.Names
	}
	return peak.Terms
}

// IsSought reports whether every word of a search is a peak's flag, or a part of its label or title.
func IsSought(peak api.Peak, search string) bool {
	label := strings.ToLower(strings.Join(peak.Terms, " ") + " " + Terms(peak) + " " + peak.Title)
	for word := range strings.FieldsSeq(search) {
		if word != peak.Flag && !strings.Contains(label, strings.ToLower(word)) {
			return false
		}
	}
	return true
}

// Measure names what a timeline counts.
func Measure(timeline api.Timeline) string {
	if timeline.IsWeighted {
		return "Weighted posts"
	}
	return "Posts"
}

// Caption says what the axes measure.
func Caption(timeline api.Timeline, zone *time.Location) string {
	parts := []string{Measure(timeline) + " per " + strings.TrimPrefix(BinName(timeline.Bin), "1 ")}
	if timeline.SplitBy != "" {
		parts[0] += ", by " + timeline.SplitBy
	}
	if len(timeline.Interruptions) > 0 {
		parts = append(parts, "Feed interrupted")
	}
	return strings.Join(append(parts, RangeLabel(timeline.Span, zone)), " · ")
}

// BinName writes a width in milliseconds in the largest unit that divides it.
func BinName(bin int64) string {
	amount, name := float64(bin)/1000, "second"
	for _, unit := range []struct {
		name   string
		length time.Duration
	}{{"minute", time.Minute}, {"hour", time.Hour}, {"day", day}} {
		if length := unit.length.Milliseconds(); bin%length == 0 {
			amount, name = float64(bin/length), unit.name
		}
	}
	if amount != 1 {
		name += "s"
	}
	return fmt.Sprintf("%g %s", amount, name)
}

// RangeLabel writes a range with its zone, leaving out what both ends share.
func RangeLabel(span api.TimeRange, zone *time.Location) string {
	from, to := time.UnixMilli(span.From).In(zone), time.UnixMilli(span.To).In(zone)
	const date = "2 Jan 2006 "
	clock := "15:04"
	if from.Second()+to.Second() != 0 {
		clock = "15:04:05"
	}
	if from.Format(date) == to.Format(date) {
		return from.Format(date+clock) + "–" + to.Format(clock+" MST")
	}
	return from.Format(date+clock) + " – " + to.Format(date+clock+" MST")
}

// ApexLabel writes when a peak was tallest, as briefly as its timeline allows.
func ApexLabel(timeline api.Timeline, peak api.Peak, zone *time.Location) string {
	apex := time.UnixMilli(peak.Apex).In(zone)
	switch {
	case timeline.Bin >= day.Milliseconds():
		return apex.Format("2 Jan 2006")
	case timeline.Span.Duration() > day.Milliseconds():
		return apex.Format("2 Jan 15:04")
	}
	return tickLabel(apex, time.Duration(timeline.Bin)*time.Millisecond)
}

// RangeClause selects a time range, under a label that begins with prefix.
func RangeClause(prefix string, span api.TimeRange, zone *time.Location) api.Clause {
	return api.Clause{Owner: api.ByTime, Label: prefix + RangeLabel(span, zone), Filter: api.Filter{Time: span}}
}
