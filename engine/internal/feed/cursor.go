package feed

import (
	"net/url"
	"strconv"
)

// cursor is the position of a Bluesky Jetstream event. The first protocol gives a time alone, and
// the second a sequence number too. It stays zero for other feeds.
type cursor struct{ sequence, microseconds int64 }

const (
	// rewind is in microseconds. Times are only roughly ordered, and repeats are merged anyway.
	rewind = 5_000_000
	// patientFailures is how often a sequence number is tried before it is suspected of being too old.
	patientFailures = 8
)

func (c cursor) isSet() bool { return c != cursor{} }

// leadsTo reports whether the first event after a break leaves nothing out. A server that cannot
// go back far enough starts later without saying so.
func (c cursor) leadsTo(next cursor) bool {
	if c.sequence > 0 {
		return next.sequence <= c.sequence+1
	}
	return c.isSet() && next.microseconds <= c.microseconds
}

// resume returns the address at which the feed goes on. A sequence number that is too old is
// refused in a way that a browser cannot tell from any other failure, while a time is moved up.
// So after many failures the two take turns.
func (c cursor) resume(address url.URL, failures int) string {
	position := c.sequence
	if c.microseconds > 0 && (position == 0 || failures > patientFailures && failures%2 == 1) {
		position = c.microseconds - rewind
	}
	if position > 0 {
		parameters := address.Query()
		parameters.Set("cursor", strconv.FormatInt(position, 10))
		address.RawQuery = parameters.Encode()
	}
	return address.String()
}
