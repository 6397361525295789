package feed

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/buger/jsonparser"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/intern"
)

const largestFrame = 32 << 20

// contents is what a frame holds.
type contents struct {
	// records are the JSON values that may be posts.
	records [][]byte
	// notices counts the rest, which speak of the feed itself.
	notices int
	cursor  cursor
	// refusal is the text of an error, and info that of a notice which does not end the stream.
	refusal, info string
}

func (c contents) sentAt() time.Time {
	if c.cursor.microseconds > 0 {
		return time.UnixMicro(c.cursor.microseconds)
	}
	return time.Now()
}

// heartbeats are the words with which servers show that they are alive: alone, or as a record's type.
var heartbeats = []string{"heartbeat", "ping", "pong", "keepalive", "keep-alive", "keep_alive"}

func isHeartbeat(word []byte) bool {
	return slices.ContainsFunc(heartbeats, func(known string) bool { return bytes.EqualFold(word, []byte(known)) })
}

// readFrame keeps a broken frame out of the queue, where it could swallow the frames after it.
func readFrame(frame []byte) (c contents, err error) {
	if len(frame) > largestFrame {
		return c, fmt.Errorf("a frame was larger than %d MB, and was left out", largestFrame>>20)
	}
	records, isJSON := splitRecords(frame)
	if !isJSON && !isHeartbeat(bytes.Trim(frame, "\" \r\n")) {
		return c, errors.New("a frame was neither JSON nor JSON Lines, and was left out")
	}
	if len(records) == 0 {
		c.notices++
	}
	for _, record := range records {
		if isNotice := c.readEnvelope(record); isNotice {
			c.notices++
		} else {
			c.records = append(c.records, record)
		}
	}
	return c, nil
}

// readEnvelope notes what a record says about the feed, and reports whether that is all it says.
func (c *contents) readEnvelope(record []byte) (isNotice bool) {
	var problem, explanation string
	members := 0
	// An array has no envelope, which is the only way that this can fail.
	_ = jsonparser.ObjectEach(record, func(key, value []byte, kind jsonparser.ValueType, _ int) error {
		members++
		switch string(key) {
		case "type", "kind", "event", "op", "action":
			isNotice = isNotice || isHeartbeat(value)
		case "time_us":
			c.cursor.microseconds, _ = jsonparser.ParseInt(value)
		case "payload":
			if kind == jsonparser.Object {
				isNotice = c.readPayload(value) || isNotice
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
		c.refusal = serverWords(problem, explanation)
		return true
	}
	return isNotice
}

// readPayload reads the position of an event of Jetstream's second protocol, or else its #info.
func (c *contents) readPayload(payload []byte) (isInfo bool) {
	text := func(key string) string {
		value, _ := jsonparser.GetString(payload, key)
		return value
	}
	if sequence, _ := jsonparser.GetInt(payload, "seq"); sequence != 0 {
		c.cursor = cursor{sequence: sequence}
		if sent, err := time.Parse(time.RFC3339, text("time")); err == nil {
			c.cursor.microseconds = sent.UnixMicro()
		}
		return false
	}
	if !strings.HasSuffix(text("$type"), "#info") {
		return false
	}
	c.info = serverWords(text("name"), text("message"))
	if text("name") == "OutdatedCursor" {
		c.info = "it cannot go back that far, so earlier posts are missing (" + c.info + ")"
	}
	return true
}

func serverWords(name, explanation string) string {
	return strings.TrimSuffix(fmt.Sprintf("%.200s: %.200s", name, explanation), ": ")
}

// splitRecords takes one value or JSON Lines.
func splitRecords(frame []byte) (records [][]byte, isJSON bool) {
	add := func(text []byte) bool {
		text = bytes.TrimSpace(text)
		if len(text) == 0 {
			return true
		}
		if text[0] != '{' && text[0] != '[' || !isWhole(text) {
			return false
		}
		records = append(records, itemsOf(text)...)
		return true
	}
	if add(frame) {
		return records, true
	}
	for line := range bytes.Lines(frame) {
		if !add(line) {
			return nil, false
		}
	}
	return records, true
}

var documents = sync.Pool{New: func() any { return &jsonscan.Document{} }}

// isWhole reports whether the importer will take a text for exactly one value.
func isWhole(text []byte) bool {
	document := documents.Get().(*jsonscan.Document)
	defer documents.Put(document)
	size, err := document.Parse(intern.View(text))
	return err == nil && size == len(text)
}

// itemsOf returns the items of a list of objects. Any other value is one record.
func itemsOf(value []byte) (items [][]byte) {
	if value[0] != '[' {
		return [][]byte{value}
	}
	areObjects := true
	_, err := jsonparser.ArrayEach(value, func(item []byte, kind jsonparser.ValueType, _ int, _ error) {
		areObjects = areObjects && kind == jsonparser.Object
		items = append(items, item)
	})
	if err != nil || !areObjects {
		return [][]byte{value}
	}
	return items
}
