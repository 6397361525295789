//go:build js

package main

import (
	"bytes"
	"syscall/js"
)

// fileParts moves each block of a workspace out of WebAssembly's memory, which never shrinks. A part is
// {key, blob}. The key is the block's first line, which has its length and checksum and so tells it from others.
type fileParts []any

func (p *fileParts) Write(block []byte) (int, error) {
	key, _, _ := bytes.Cut(block, []byte("\n"))
	array := js.Global().Get("Uint8Array").New(len(block))
	js.CopyBytesToJS(array, block)
	*p = append(*p, map[string]any{"key": string(key), "blob": js.Global().Get("Blob").New([]any{array})})
	return len(block), nil
}
