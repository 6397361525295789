//go:build js

package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"syscall/js"
)

// unpacker reads the output of engine/cmd/unpack, which runs in another worker with memory of its
// own, and answers its requests for input.
type unpacker struct {
	format  string
	source  io.Reader
	program js.Value
	unread  []byte
	err     error
}

// unpack is engine.Host.Unpack.
func unpack(format string, source io.Reader) (io.ReadCloser, error) {
	var size int64
	if file, isFile := source.(*io.SectionReader); isFile {
		size = file.Size()
	}
	program := js.Global().Call("hubbubUnpack", []any{format, strconv.FormatInt(size, 10)})
	return &unpacker{format: format, source: source, program: program}, nil
}

// Read may return nothing while the program loads or works, so that the caller can cancel.
func (u *unpacker) Read(into []byte) (int, error) {
	if len(u.unread) == 0 && u.err == nil {
		if message := await("hubbubThen", u.program.Call("next"))[0]; message.Truthy() {
			u.err = u.answer(message)
		}
	}
	if len(u.unread) == 0 {
		return 0, u.err
	}
	n := copy(into, u.unread)
	u.unread = u.unread[n:]
	return n, nil
}

func (u *unpacker) answer(message js.Value) error {
	var input []byte
	switch message.Get("kind").String() {
	case "write":
		u.unread = bytesOf(message.Get("bytes"))
	case "read":
		var err error
		input, err = u.input(message.Get("length").Int(), int64(message.Get("position").Float()))
		if err != nil {
			return err
		}
	case "exit":
		return u.outcome(message.Get("status").Int(), message.Get("complaint").String())
	default:
		return fmt.Errorf("the reader of %s files could not be loaded from this site: %s", u.format, message.Get("complaint").String())
	}
	bytes := arrayOf(input)
	u.program.Get("port").Call("postMessage", bytes, []any{bytes.Get("buffer")})
	return nil
}

// input reads at a position, or on from the last read if that is negative.
func (u *unpacker) input(length int, position int64) ([]byte, error) {
	source := u.source
	if file, isFile := source.(io.ReaderAt); isFile && position >= 0 {
		source = io.NewSectionReader(file, position, int64(length))
	}
	input := make([]byte, length)
	n, err := io.ReadFull(source, input)
	if n > 0 || errors.Is(err, io.EOF) {
		return input[:n], nil
	}
	return nil, err
}

func (u *unpacker) outcome(status int, complaint string) error {
	switch {
	case status == 0:
		return io.EOF
	case strings.Contains(complaint, "out of memory"):
		return fmt.Errorf("this %s file needs more memory than the browser gives, as Reddit's dumps with their 2 GB window may; "+
			"convert it on the command line first (hubbub posts FILE > posts.jsonl)", u.format)
	}
	firstLine, _, _ := strings.Cut(complaint, "\n")
	return errors.New(firstLine)
}

func (u *unpacker) Close() error {
	u.program.Call("stop")
	return nil
}
