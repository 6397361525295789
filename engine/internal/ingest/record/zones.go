package record

import (
	"time"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
)

// Instant turns a stamp into Unix milliseconds. A missing zone comes from the user, else from the
// time inside the post's id, else from what earlier ids or the header showed, else it is UTC.
func (f *File) Instant(s parse.Stamp, id string) int64 {
	if s.HasZone && !s.IsZoneNamed {
		return s.Wall - s.Offset
	}
	if f.Zone != nil && !s.HasZone {
		w := time.UnixMilli(s.Wall).UTC()
		return time.Date(w.Year(), w.Month(), w.Day(), w.Hour(), w.Minute(), w.Second(), w.Nanosecond(), f.Zone).UnixMilli()
	}
	if !s.HasClock {
		if made := parse.TweetTime(id); parse.Abs(s.Wall+parse.Day/2-made) < parse.Day+2*parse.Hour {
			return made
		}
		return s.Wall
	}
	if offset, isProved := parse.OffsetFromID(s.Wall, id); isProved {
		f.UsualOffset = offset
		f.HasUsualOffset = true
		return s.Wall - offset
	}
	if s.HasZone {
		return s.Wall - s.Offset
	}
	if !f.HasUsualOffset {
		f.Warn("times without a zone were read as UTC; choose a zone if that is wrong")
	}
	return s.Wall - f.UsualOffset
}

// TimeOf returns 0 if neither the text nor the id holds a time. The id must be a tweet's, a Weibo
// post's or empty.
func (f *File) TimeOf(text, id string) int64 {
	if s, ok := parse.Time(text, f.DateOrder); ok {
		return f.Instant(s, id)
	}
	return parse.TweetTime(id)
}
