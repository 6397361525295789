// Package unpack opens the containers that need large libraries: zstd, xz and Parquet. The browser
// runs it as a program of its own, which is downloaded when such a file is first opened.
package unpack

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"sync"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

// maxWindow is that of Reddit's dumps, and the largest that the zstd tool writes.
const maxWindow = 2 << 30

// Open returns the contents of a source in the format "zstd", "xz" or "parquet". Parquet needs an
// *io.SectionReader, and gives JSON Lines. The source is read only during calls of Open and Read.
func Open(format string, source io.Reader) (io.ReadCloser, error) {
	switch file, isFile := source.(*io.SectionReader); {
	case format == "zstd":
		return openZstd(source)
	case format == "xz":
		content, err := xz.NewReader(source)
		return io.NopCloser(content), err
	case format == "parquet" && isFile:
		return openParquet(file)
	}
	return nil, fmt.Errorf("cannot unpack %q", format)
}

// idleDecoders spare the next dump a new window, whose gigabytes would have to be cleared.
var idleDecoders sync.Pool

func openZstd(source io.Reader) (io.ReadCloser, error) {
	// The decoder is much faster with room for two windows, which WebAssembly lacks.
	isCramped := runtime.GOARCH == "wasm"
	if decoder, isIdle := idleDecoders.Get().(*zstd.Decoder); isIdle {
		return &zstdContent{Decoder: decoder, isCramped: isCramped}, decoder.Reset(source)
	}
	decoder, err := zstd.NewReader(source, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow), zstd.WithDecoderLowmem(isCramped))
	if err != nil {
		return nil, err
	}
	return &zstdContent{Decoder: decoder, isCramped: isCramped}, nil
}

type zstdContent struct {
	*zstd.Decoder
	isCramped bool
	size      int64
}

// errCramped comes where a decoder with one large window would begin to move all of it for each block.
var errCramped = errors.New("the page can unpack 2 GB of a zstd file at most; filter it on the command line first (hubbub posts FILE --query ... > part.jsonl)")

func (z *zstdContent) Read(into []byte) (int, error) {
	if z.isCramped && z.size >= maxWindow {
		return 0, errCramped
	}
	n, err := z.Decoder.Read(into)
	z.size += int64(n)
	if errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded) {
		err = errors.New("the zstd file needs a window of more than 2 GB, or is damaged")
	}
	return n, err
}

func (z *zstdContent) Close() error {
	defer idleDecoders.Put(z.Decoder)
	return z.Reset(nil)
}
