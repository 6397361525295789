// Command unpack writes the contents of a zstd, xz or Parquet file from standard input to standard
// output. The page runs it in a worker of its own, so that the first download is without it.
//
// Usage: unpack FORMAT SIZE, where SIZE is that of an input that can be read anywhere, or else 0.
package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/hubbub/hubbub/engine/internal/ingest/unpack"
)

// bufferSize is large because each read and write is a message to another thread.
const bufferSize = 1 << 20

func main() {
	err := run(os.Args[1:])
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("the file is cut off")
	}
	if err != nil {
		fmt.Fprint(os.Stderr, err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 2 {
		return errors.New("usage: unpack FORMAT SIZE")
	}
	var source io.Reader = bufio.NewReaderSize(os.Stdin, bufferSize)
	if size, _ := strconv.ParseInt(args[1], 10, 64); size > 0 {
		source = io.NewSectionReader(os.Stdin, 0, size)
	}
	content, err := unpack.Open(args[0], source)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(os.Stdout, bufferSize)
	// The wrappers hide the short cuts that would pass the buffer by.
	_, err = io.Copy(struct{ io.Writer }{out}, struct{ io.Reader }{content})
	return cmp.Or(out.Flush(), err, content.Close())
}
