package feed

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/buger/jsonparser"
)

const largestFrame = 32 << 20

// header is what a frame says about the feed, rather than about a post.
type header struct {
	cursor cursor
	// refusal is the text of an error frame.
	refusal string
}

func (h header) sentAt() time.Time {
	if h.cursor.microseconds > 0 {
		return time.UnixMicro(h.cursor.microseconds)
	}
	return time.Now()
}

// readFrame keeps a broken frame out of the queue, where it could swallow the frames after it.
func readFrame(frame []byte) (h header, err error) {
	if len(frame) > largestFrame {
		return h, fmt.Errorf("a frame was larger than %d MB, and was left out", largestFrame>>20)
	}
	if !isJSONLines(frame) {
		return h, errors.New("a frame was neither JSON nor JSON Lines, and was left out")
	}
	var problem, explanation string
	members := 0
	// An array has no header, which is the only way that this can fail.
	_ = jsonparser.ObjectEach(frame, func(key, value []byte, kind jsonparser.ValueType, _ int) error {
		switch members++; string(key) {
		case "time_us":
			h.cursor.microseconds, _ = jsonparser.ParseInt(value)
		case "payload":
			if kind == jsonparser.Object {
				h.cursor = payloadCursor(value)
			}
		case "error":
			if kind == jsonparser.String {
				problem, _ = jsonparser.ParseString(value)
			}
		case "message":
			explanation, _ = jsonparser.ParseString(value)
		}
		return nil
	})
	// Jetstream's error frames have a type and a message, and Mastodon's a status.
	if problem != "" && members <= 3 {
		h.refusal = strings.TrimSuffix(fmt.Sprintf("%.200s: %.200s", problem, explanation), ": ")
	}
	return h, nil
}

func payloadCursor(payload []byte) (c cursor) {
	if c.sequence, _ = jsonparser.GetInt(payload, "seq"); c.sequence == 0 {
		return c
	}
	written, _ := jsonparser.GetString(payload, "time")
	if sent, err := time.Parse(time.RFC3339, written); err == nil {
		c.microseconds = sent.UnixMicro()
	}
	return c
}

func isJSONLines(frame []byte) bool {
	isRecord := func(text []byte) bool {
		text = bytes.TrimSpace(text)
		return len(text) == 0 || (text[0] == '{' || text[0] == '[') && json.Valid(text)
	}
	if isRecord(frame) {
		return true
	}
	for line := range bytes.Lines(frame) {
		if !isRecord(line) {
			return false
		}
	}
	return true
}
