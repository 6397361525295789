package workspace

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// Read goes through the file twice, so that it passes on no post of a file that is damaged anywhere.
// Step hears of the progress of both passes, and stops them with its error.
func Read(file []byte, step func(done, total int) error, add func(*post.Post)) (Contents, error) {
	firstLine, packed, _ := bytes.Cut(bytes.TrimPrefix(file, []byte(Magic)), []byte("\n"))
	written, err := strconv.Atoi(string(firstLine))
	if err != nil || written < 1 {
		return Contents{}, damaged(errors.New("it has no version number"))
	}
	if written > version {
		return Contents{}, fmt.Errorf("this workspace has format version %d, from a newer Hubbub; this one reads up to version %d", written, version)
	}
	if _, err := readStream(packed, func(done int) error { return step(done, 2*len(packed)) }, func(*post.Post) {}); err != nil {
		return Contents{}, err
	}
	return readStream(packed, func(done int) error { return step(len(packed)+done, 2*len(packed)) }, add)
}

func readStream(packed []byte, step func(done int) error, add func(*post.Post)) (contents Contents, err error) {
	rest := bytes.NewReader(packed)
	unpacker, err := gzip.NewReader(rest)
	if err != nil {
		return Contents{}, damaged(err)
	}
	lines := bufio.NewScanner(unpacker)
	lines.Buffer(nil, math.MaxInt32)
	number := 0
	for lines.Scan() && lines.Err() == nil {
		var stored storedPost
		if number++; number == 1 {
			contents, err = readHead(lines.Bytes())
		} else if err = stored.decode(lines.Bytes()); err == nil {
			add(stored.restore())
		}
		if err != nil {
			return Contents{}, damaged(fmt.Errorf("line %d: %w", number, err))
		}
		if number%1024 == 0 {
			if err := step(len(packed) - rest.Len()); err != nil {
				return Contents{}, err
			}
		}
	}
	if err := lines.Err(); err != nil {
		return Contents{}, damaged(err)
	}
	if number == 0 {
		return Contents{}, damaged(errors.New("it is empty"))
	}
	return contents, nil
}

func readHead(line []byte) (Contents, error) {
	var first head
	if err := json.Unmarshal(line, &first); err != nil {
		return Contents{}, err
	}
	contents := Contents{StopWords: first.StopWords, Page: first.Page, Outlines: first.Outlines}
	for _, stored := range first.Tables {
		if !stored.isRectangular() {
			return Contents{}, fmt.Errorf("the columns of the table %q differ in length", stored.Name)
		}
		contents.Tables = append(contents.Tables, stored.restore())
	}
	return contents, nil
}

func damaged(cause error) error {
	switch {
	case errors.Is(cause, io.ErrUnexpectedEOF) || errors.Is(cause, io.EOF):
		cause = errors.New("it is cut short")
	case errors.Is(cause, gzip.ErrChecksum):
		cause = errors.New("its checksum does not match")
	}
	return fmt.Errorf("this workspace is damaged: %w", cause)
}
