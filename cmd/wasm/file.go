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

// browserFile reads a File through a large window, since each read is a trip to another process.
// Another worker fetches the next window while this one is parsed.
type browserFile struct {
	file, window     js.Value
	size, start, end int64
	// next is the promise of the window that starts at end.
	next js.Value
}

const windowSize = 8 << 20

func (f *browserFile) ReadAt(into []byte, offset int64) (read int, err error) {
	for read < len(into) {
		if offset < f.start || offset >= f.end {
			if err := f.moveWindow(offset); err != nil {
				return read, err
			}
		}
		copied := js.CopyBytesToGo(into[read:], f.window.Call("subarray", offset-f.start))
		read = read + copied
		offset = offset + int64(copied)
	}
	if offset == f.size {
		// Of thousands of files in a folder, the finished ones must not keep their windows.
		*f = browserFile{file: f.file, size: f.size}
	}
	return read, nil
}

func (f *browserFile) moveWindow(offset int64) error {
	read := func(start int64) js.Value { return js.Global().Call("hubbubRead", f.file, start, start+windowSize) }
	if offset != f.end || !f.next.Truthy() {
		f.next = read(offset)
	}
	window := await("hubbubThen", f.next)[0]
	if window.Type() == js.TypeString {
		return errors.New("the browser could not read the file: " + window.String())
	}
	f.window = window
	f.start = offset
	f.end = offset + int64(window.Length())
	f.next = js.Undefined()
	if f.end == f.start {
		return io.EOF
	}
	if f.end < f.size {
		f.next = read(f.end)
	}
	return nil
}
