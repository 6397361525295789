//go:build js

package main

import (
	"errors"
	"io"
	"syscall/js"

	"github.com/hubbub/hubbub/engine"
)

// await calls a function of worker.js with a callback, and blocks until that is called.
func await(name string, args ...any) []js.Value {
	results := make(chan []js.Value, 1)
	callback := js.FuncOf(func(_ js.Value, values []js.Value) any {
		results <- values
		return nil
	})
	defer callback.Release()
	js.Global().Call(name, append(args, callback)...)
	return <-results
}

func yield() { await("hubbubYield") }

func fetchAsset(name string) ([]byte, error) {
	result := await("hubbubFetch", "assets/"+name)
	if !result[0].Truthy() {
		return nil, errors.New("could not load " + name + " from this site: " + result[1].String())
	}
	return bytesOf(result[0]), nil
}

// isMemoryShort leaves the analyses a good part of the 4 GiB that WebAssembly can address.
func isMemoryShort() bool { return js.Global().Call("hubbubMemory").Float() > 2.75*(1<<30) }

func bytesOf(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

func filesOf(array js.Value) []engine.File {
	files := make([]engine.File, array.Length())
	for i := range files {
		file := &browserFile{file: array.Index(i)}
		size := int64(file.file.Get("size").Float())
		files[i] = engine.File{Name: file.file.Get("name").String(), Size: size, Reader: io.NewSectionReader(file, 0, size)}
	}
	return files
}

// browserFile reads a File through a large window, since each read is a trip to another process.
type browserFile struct {
	file       js.Value
	window     js.Value
	start, end int64
}

const windowSize = 4 << 20

func (f *browserFile) ReadAt(into []byte, offset int64) (read int, err error) {
	for read < len(into) {
		if offset < f.start || offset >= f.end {
			window := js.Global().Call("hubbubRead", f.file, offset, offset+windowSize)
			if window.Type() == js.TypeString {
				return read, errors.New("the browser could not read the file: " + window.String())
			}
			f.window, f.start, f.end = window, offset, offset+int64(window.Length())
			if f.end == f.start {
				return read, io.EOF
			}
		}
		copied := js.CopyBytesToGo(into[read:], f.window.Call("subarray", offset-f.start))
		read, offset = read+copied, offset+int64(copied)
	}
	return read, nil
}
