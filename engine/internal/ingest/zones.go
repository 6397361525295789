package ingest

import "time"

// instant turns a stamp into Unix milliseconds. A missing zone comes from the user, else from the
// time inside the post's id, else from what earlier ids or the header showed, else it is UTC.
func (r *reading) instant(s stamp, id string) int64 {
	if s.hasZone && !s.isZoneNamed {
		return s.wall - s.offset
	}
	if r.zone != nil && !s.hasZone {
		w := time.UnixMilli(s.wall).UTC()
		return time.Date(w.Year(), w.Month(), w.Day(), w.Hour(), w.Minute(), w.Second(), w.Nanosecond(), r.zone).UnixMilli()
	}
	if !s.hasClock {
		if made := tweetTime(id); abs(s.wall+day/2-made) < day+2*hour {
			return made
		}
		return s.wall
	}
	if offset, isProved := offsetFromID(s.wall, id); isProved {
		r.usualOffset, r.hasUsualOffset = offset, true
		return s.wall - offset
	}
	if s.hasZone {
		return s.wall - s.offset
	}
	if !r.hasUsualOffset {
		r.warn("times without a zone were read as UTC; choose a zone if that is wrong")
	}
	return s.wall - r.usualOffset
}

// timeOf returns 0 if neither the text nor the id holds a time.
func (r *reading) timeOf(text, id string) int64 {
	if s, ok := parseStamp(text, r.dateOrder); ok {
		return r.instant(s, id)
	}
	return tweetTime(id)
}
