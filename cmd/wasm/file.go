//go:build js

package main

import (
	"errors"
	"io"
	"syscall/js"

	"github.com/hubbub/hubbub/engine"
)

func filesOf(array js.Value) []engine.File {
	files := make([]engine.File, array.Length())
	for i := range files {
		file := &browserFile{file: array.Index(i)}
		file.size = int64(file.file.Get("size").Float())
		files[i] = engine.File{Name: file.file.Get("name").String(), Size: file.size, Reader: io.NewSectionReader(file, 0, file.size)}
	}
	return files
}

// browserFile reads a File through a stream, which the browser fills while the last part is parsed.
type browserFile struct {
	file, stream, window js.Value
	// The window has the bytes from start to end, and the stream those from there to streamEnd.
	size, start, end, streamEnd int64
}

const (
	// streamLength bounds what a browser may read ahead.
	streamLength = 256 << 20
	// maxSkipped is the longest gap that is faster to read than to start a new stream after.
	maxSkipped = 1 << 20
)

func (f *browserFile) ReadAt(into []byte, offset int64) (read int, err error) {
	for read < len(into) {
		for offset < f.start || offset >= f.end {
			if err := f.moveWindow(offset); err != nil {
				return read, err
			}
		}
		copied := js.CopyBytesToGo(into[read:], f.window.Call("subarray", offset-f.start))
		read += copied
		offset += int64(copied)
	}
	if offset == f.size {
		// Of thousands of files in a folder, the finished ones must not keep their windows.
		*f = browserFile{file: f.file, size: f.size}
	}
	return read, nil
}

// moveWindow takes one step towards an offset.
func (f *browserFile) moveWindow(offset int64) error {
	if offset < f.end || offset >= min(f.end+maxSkipped, f.streamEnd) {
		f.startStream(offset)
	}
	window := await("hubbubThen", f.stream.Call("next"))[0]
	f.start = f.end
	if window.Type() == js.TypeString {
		return errors.New("the browser could not read the file, which may have been changed or moved: " + window.String())
	}
	if !window.Truthy() {
		return io.ErrUnexpectedEOF
	}
	f.window = window
	f.end += int64(window.Length())
	return nil
}

func (f *browserFile) startStream(offset int64) {
	if f.stream.Truthy() {
		f.stream.Call("stop")
	}
	f.stream = js.Global().Call("hubbubStream", f.file.Call("slice", offset, offset+streamLength))
	f.end = offset
	f.streamEnd = offset + streamLength
}
