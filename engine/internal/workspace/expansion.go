package workspace

import (
	"bytes"
	"errors"
	"io"
)

// A line, and all lines together, may take so many bytes and so many more for each packed byte.
// The first line holds the tables, so a fixed limit would refuse honest files. Deflate can reach 1,000 to 1.
// Version 2 has the same limit on the total, since a row of a few bytes can name a long text.
const (
	lineAllowance, lineRatio   = 16 << 20, 50
	totalAllowance, totalRatio = 128 << 20, 300
	// checkpointBytes is how much is unpacked between checkpoints.
	checkpointBytes = 128 << 10
)

var errExpansionLimit = errors.New("this workspace expands far more than posts or tables do, and was not opened")

// expansion is what the posts of version 2 come to.
type expansion struct {
	// textBytes counts a text each time it is used.
	rows, fields, textBytes int
}

// neededBytes is how long a file must be to hold so much. A field takes room even in the rows that lack it.
func (e expansion) neededBytes() int {
	const cellBytes = 4
	return (e.textBytes + cellBytes*e.fields*e.rows - totalAllowance) / totalRatio
}

// expansionGuard reads the unpacked stream of version 1, with checkpoints even inside a line.
type expansionGuard struct {
	unpacker   io.Reader
	packed     *bytes.Reader
	checkpoint func(done int) error
	// total, line and unchecked count the unpacked bytes: all, those of this line, and those since the checkpoint.
	total, line, unchecked int64
	// halt is why reading was stopped, where the file is not to be called damaged.
	halt error
}

func (g *expansionGuard) Read(into []byte) (int, error) {
	done := g.packed.Size() - int64(g.packed.Len())
	if g.line > lineAllowance+lineRatio*done || g.total > totalAllowance+totalRatio*done {
		g.halt = errExpansionLimit
	} else if g.unchecked >= checkpointBytes {
		g.unchecked = 0
		g.halt = g.checkpoint(int(done))
	}
	if g.halt != nil {
		return 0, g.halt
	}
	n, err := g.unpacker.Read(into)
	g.total += int64(n)
	g.unchecked += int64(n)
	g.line += int64(n)
	if end := bytes.LastIndexByte(into[:n], '\n'); end >= 0 {
		g.line = int64(n - end)
	}
	return n, err
}
