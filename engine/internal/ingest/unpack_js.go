package ingest

import (
	"fmt"
	"io"
)

// The browser's program leaves the large libraries out, and its host runs them on demand.
var builtInUnpack Unpack = func(format string, _ io.Reader) (io.ReadCloser, error) {
	return nil, fmt.Errorf("this program cannot open %s files; use the command line", format)
}
