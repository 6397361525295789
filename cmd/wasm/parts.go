//go:build js

package main

import (
	"bytes"
	"errors"
	"syscall/js"
)

// fileParts moves each block of a workspace out of WebAssembly's memory, which never shrinks. A part is
// {key, blob}. The key is the block's first line, which has its length and checksum and so tells it from others.
type fileParts struct {
	done []any
	// waiting are the parts whose blobs are still being made.
	waiting []waitingPart
}

type waitingPart struct {
	key  string
	blob js.Value
}

func (p *fileParts) Write(block []byte) (int, error) {
	key, _, _ := bytes.Cut(block, []byte("\n"))
	p.waiting = append(p.waiting, waitingPart{string(key), js.Global().Call("hubbubMakeBlob", arrayOf(block))})
	const maxWaiting = 64
	return len(block), p.finish(maxWaiting)
}

// finish waits until no more than some parts are left waiting.
func (p *fileParts) finish(left int) error {
	for ; len(p.waiting) > left; p.waiting = p.waiting[1:] {
		blob := await("hubbubThen", p.waiting[0].blob)[0]
		if blob.Type() == js.TypeString {
			return errors.New("the browser could not hold the file: " + blob.String())
		}
		p.done = append(p.done, map[string]any{"key": p.waiting[0].key, "blob": blob})
	}
	return nil
}
