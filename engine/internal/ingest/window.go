package ingest

import (
	"errors"
	"io"
)

const maxRecord = 32 << 20

var errTooLong = errors.New("a record is longer than 32 MB")

// window is the unread part of a stream. Its bytes are never overwritten, so strings may point
// into them.
type window struct {
	source io.Reader
	data   []byte
	// err is why no more data will come.
	err error
}

// grow reads more, and reports whether there was any.
func (w *window) grow() bool {
	if w.err != nil {
		return false
	}
	had := len(w.data)
	if had >= maxRecord {
		w.err = errTooLong
		return false
	}
	w.data = append(make([]byte, 0, min(max(2*had, had+sniffSize), maxRecord)), w.data...)
	for len(w.data) < cap(w.data) && w.err == nil {
		var n int
		n, w.err = w.source.Read(w.data[len(w.data):cap(w.data)])
		w.data = w.data[:len(w.data)+n]
	}
	return len(w.data) > had
}

// fault is nil if the stream ended properly.
func (w *window) fault() error {
	if errors.Is(w.err, io.EOF) {
		return nil
	}
	return w.err
}

// passLineEnds drops the line ends that the data starts with, and counts the lines.
func (w *window) passLineEnds() (lines int) {
	size := 0
	for ; size < len(w.data)-1 && (w.data[size] == '\n' || w.data[size] == '\r'); size++ {
		if w.data[size] == '\n' || w.data[size+1] != '\n' {
			lines++
		}
	}
	w.data = w.data[size:]
	return lines
}
