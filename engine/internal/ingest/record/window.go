package record

import (
	"errors"
	"io"
)

const MaxRecord = 32 << 20

var ErrTooLong = errors.New("a record is longer than 32 MB")

// Window is the unread part of a stream. Its bytes are never overwritten, so strings may point
// into them.
type Window struct {
	Source io.Reader
	Data   []byte
	// Err is why no more data will come.
	Err error
}

// Grow reads more, and reports whether there was any.
func (w *Window) Grow() bool {
	if w.Err != nil {
		return false
	}
	had := len(w.Data)
	if had >= MaxRecord {
		w.Err = ErrTooLong
		return false
	}
	w.Data = append(make([]byte, 0, min(max(2*had, had+SniffSize), MaxRecord)), w.Data...)
	for len(w.Data) < cap(w.Data) && w.Err == nil {
		var n int
		n, w.Err = w.Source.Read(w.Data[len(w.Data):cap(w.Data)])
		w.Data = w.Data[:len(w.Data)+n]
	}
	return len(w.Data) > had
}

// Failure is nil if the stream ended properly.
func (w *Window) Failure() error {
	if errors.Is(w.Err, io.EOF) {
		return nil
	}
	return w.Err
}

// PassLineEnds drops the line ends that the data starts with, and counts the lines.
func (w *Window) PassLineEnds() (lines int) {
	size := 0
	for ; size < len(w.Data)-1 && (w.Data[size] == '\n' || w.Data[size] == '\r'); size++ {
		if w.Data[size] == '\n' || w.Data[size+1] != '\n' {
			lines++
		}
	}
	w.Data = w.Data[size:]
	return lines
}
