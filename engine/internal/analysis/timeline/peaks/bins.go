package peaks

import (
	"fmt"
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

// Bins are Count equal stretches of time, in milliseconds.
type Bins struct {
	From, Width int64
	Count       int
}

const (
	second = int64(time.Second / time.Millisecond)
	minute = 60 * second
	hour   = 60 * minute
	day    = 24 * hour

	maxAutomaticBins = 200
	maxBins          = 5_000_000
	// contextBins is long enough for the moving average to forget its seed.
	contextBins = 48
)

var roundWidths = []int64{
	second, 2 * second, 5 * second, 10 * second, 15 * second, 30 * second,
	minute, 2 * minute, 5 * minute, 10 * minute, 15 * minute, 30 * minute,
	hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour, day, 2 * day, 7 * day,
}

// Cover returns the bins that hold a span, aligned to the clock of a zone. A width of zero is chosen from the span.
func Cover(span api.TimeRange, width, zoneOffset int64) (Bins, error) {
	if width <= 0 {
		width = automaticWidth(span.Duration())
	}
	from := span.From - ((span.From+zoneOffset)%width+width)%width
	count := (span.To - from + width - 1) / width
	if count > maxBins {
		return Bins{}, fmt.Errorf("that makes %d bins and the limit is %d; choose a wider bin or a shorter time", count, maxBins)
	}
	return Bins{from, width, int(count)}, nil
}

func automaticWidth(duration int64) (width int64) {
	for _, width = range roundWidths {
		if duration <= width*maxAutomaticBins {
			return width
		}
	}
	for duration > width*maxAutomaticBins {
		width *= 2
	}
	return width
}

// Start returns when a bin begins.
func (b Bins) Start(bin int) int64 { return b.From + int64(bin)*b.Width }

// Range returns the time from one bin up to another.
func (b Bins) Range(first, after int) api.TimeRange {
	return api.TimeRange{From: b.Start(first), To: b.Start(after)}
}

// Span returns the time of all the bins.
func (b Bins) Span() api.TimeRange { return b.Range(0, b.Count) }

// Fill returns the count of each bin.
func (b Bins) Fill(posts func(api.TimeRange) int) []int32 {
	counts := make([]int32, b.Count)
	for bin := range counts {
		counts[bin] = int32(posts(b.Range(bin, bin+1)))
	}
	return counts
}

// WithContext adds bins on both sides, so that peaks at the edges are judged as they would be in
// the middle. It keeps to the extent of the data, beyond which an empty bin means nothing.
func (b Bins) WithContext(extent api.TimeRange) Bins {
	binOf := func(at int64) int {
		offset := at - b.From
		if offset < 0 {
			offset -= b.Width - 1
		}
		return int(offset / b.Width)
	}
	first := max(-contextBins, binOf(extent.From))
	after := min(b.Count+contextBins, binOf(extent.To-1)+1)
	return Bins{b.Start(first), b.Width, max(0, after-first)}
}
