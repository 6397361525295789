package record

import (
	"cmp"
	"fmt"
	"io"
)

const (
	// SniffSize is how much of a file decides its encoding and dialect.
	SniffSize = 64 << 10
	// maxExpansion stops an archive that expands without yielding anything. A record counts as
	// RecordCost more bytes and a member as MemberCost, since small ones are slow for their size.
	maxExpansion = 256 << 20
	RecordCost   = 128
	MemberCost   = 4 << 10
	// maxText keeps the work on one post short enough for a cancellation to be noticed.
	maxText = 1 << 20
)

var errExpansionLimit = fmt.Errorf("it expands by more than %d MB, or goes on for millions of records, without a usable record", maxExpansion>>20)

type ReaderFunc func([]byte) (int, error)

func (f ReaderFunc) Read(into []byte) (int, error) { return f(into) }

// Paced reports progress between reads, and repeats its first error for ever, because a
// bufio.Reader forgets one that it met while peeking. The source may return nothing while it waits.
func (f *File) Paced(source io.Reader) io.Reader {
	var err error
	return ReaderFunc(func(into []byte) (n int, _ error) {
		for n == 0 && len(into) > 0 {
			f.Advance()
			if f.Halt != nil || err != nil {
				return 0, cmp.Or(f.Halt, err)
			}
			// Bytes that pass through several containers count once.
			before := f.unpacked
			n, err = source.Read(into[:min(len(into), SniffSize)])
			f.unpacked = max(f.unpacked, before+int64(n))
		}
		return n, err
	})
}

// Advance tells the sink of the progress, and sets Halt if nothing more may be read.
func (f *File) Advance() {
	f.unchecked = 0
	if f.Halt != nil {
		return
	}
	f.packed += f.Unreported
	f.Halt = f.Sink.Advance(f.Unreported)
	f.Unreported = 0
	f.isStopped = f.Halt != nil
	if f.Halt == nil && f.unpacked-f.packed > maxExpansion {
		f.Halt = errExpansionLimit
	}
}

// checkpoint lets the sink cancel work that needs no more of the file, such as held rows or one
// large record with many posts.
func (f *File) checkpoint(work int) {
	f.unchecked += work
	if f.unchecked > 4*SniffSize {
		f.Advance()
	}
}

// Charge counts work that has given nothing yet, in bytes.
func (f *File) Charge(cost int64) { f.unpacked += cost }

// Productive notes that the file still gives something.
func (f *File) Productive() {
	f.packed = 0
	f.unpacked = 0
}
