// Package spill puts more posts in time order than fit in memory. It holds sorted runs of the JSON
// Lines export in one temporary file, and merges them.
package spill

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/buger/jsonparser"
)

// Runs is ready as the zero value, and needs closing.
type Runs struct {
	file *os.File
	ends []int64
}

// Count is the number of runs.
func (r *Runs) Count() int { return len(r.ends) }

// Add stores the lines that write gives, which must be in time order.
func (r *Runs) Add(write func(io.Writer) error) (err error) {
	if r.file == nil {
		if r.file, err = os.CreateTemp("", "hubbub-posts-"); err != nil {
			return err
		}
		// Where an open file can lose its name, not even a crash leaves the posts behind.
		_ = os.Remove(r.file.Name())
	}
	buffered := bufio.NewWriter(r.file)
	if err := cmp.Or(write(buffered), buffered.Flush()); err != nil {
		return err
	}
	end, err := r.file.Seek(0, io.SeekCurrent)
	r.ends = append(r.ends, end)
	return err
}

// Close removes the file.
func (r *Runs) Close() {
	if r.file != nil {
		_ = r.file.Close()
		_ = os.Remove(r.file.Name())
	}
}

// Line is one post of a run.
type Line struct {
	Run        int
	ID, Author string

	time int64
	text []byte
	rest *bufio.Reader
}

// advance leaves text empty at the end of the run.
func (l *Line) advance() (err error) {
	if l.text, err = l.rest.ReadBytes('\n'); errors.Is(err, io.EOF) {
		return nil
	}
	l.ID, _ = jsonparser.GetString(l.text, "id")
	l.Author, _ = jsonparser.GetString(l.text, "author")
	written, _ := jsonparser.GetUnsafeString(l.text, "time")
	at, parseErr := time.Parse(time.RFC3339, written)
	l.time = at.UnixMilli()
	return cmp.Or(err, parseErr)
}

// compare is the corpus's order: by time, and then by id with numbers in their natural order.
func compare(a, b *Line) int {
	return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(len(a.ID), len(b.ID)), strings.Compare(a.ID, b.ID), cmp.Compare(a.Run, b.Run))
}

// Merge writes the lines that are still wanted in time order, each post once.
func (r *Runs) Merge(to io.Writer, isWanted func(*Line) bool) error {
	var heads []*Line
	enter := func(line *Line) error {
		if err := line.advance(); err != nil || len(line.text) == 0 {
			return err
		}
		at, _ := slices.BinarySearchFunc(heads, line, compare)
		heads = slices.Insert(heads, at, line)
		return nil
	}
	start := int64(0)
	for run, end := range r.ends {
		if err := enter(&Line{Run: run, rest: bufio.NewReader(io.NewSectionReader(r.file, start, end-start))}); err != nil {
			return err
		}
		start = end
	}
	var instant int64
	written := map[string]bool{}
	for len(heads) > 0 {
		line := heads[0]
		heads = slices.Delete(heads, 0, 1)
		if line.time != instant {
			instant = line.time
			written = map[string]bool{}
		}
		if identity := line.identity(); !written[identity] && isWanted(line) {
			written[identity] = true
			if _, err := to.Write(line.text); err != nil {
				return err
			}
		}
		if err := enter(line); err != nil {
			return err
		}
	}
	return nil
}

// identity tells apart the posts of one instant.
func (l *Line) identity() string {
	text, _ := jsonparser.GetUnsafeString(l.text, "text")
	return l.ID + "\x00" + strings.ToLower(l.Author) + "\x00" + text
}
