package feed

import (
	"bytes"
	"encoding/json"
	"errors"
	"net/url"
	"strconv"

	"github.com/buger/jsonparser"
)

// checkFrame keeps a broken frame out of the queue, where it could swallow the frames after it.
func checkFrame(frame []byte) error {
	isRecord := func(text []byte) bool {
		text = bytes.TrimSpace(text)
		return len(text) == 0 || (text[0] == '{' || text[0] == '[') && json.Valid(text)
	}
	if isRecord(frame) {
		return nil
	}
	for line := range bytes.Lines(frame) {
		if !isRecord(line) {
			return errors.New("a frame was neither JSON nor JSON Lines")
		}
	}
	return nil
}

// cursor is where a Bluesky Jetstream resumes. It stays zero for other feeds.
type cursor int64

// rewind is in microseconds. Times are only roughly ordered, and repeats are merged anyway.
const rewind = 5_000_000

func (c *cursor) note(frame []byte) {
	if sequence, err := jsonparser.GetInt(frame, "payload", "seq"); err == nil {
		*c = cursor(sequence)
	} else if microseconds, err := jsonparser.GetInt(frame, "time_us"); err == nil {
		*c = cursor(microseconds - rewind)
	}
}

func (c cursor) resume(address url.URL) string {
	if c > 0 {
		parameters := address.Query()
		parameters.Set("cursor", strconv.FormatInt(int64(c), 10))
		address.RawQuery = parameters.Encode()
	}
	return address.String()
}
