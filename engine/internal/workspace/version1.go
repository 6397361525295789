package workspace

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// readVersion1 reads what follows the first line: JSON Lines in gzip.
func readVersion1(file io.Reader, to Sink) (Contents, error) {
	packed, err := io.ReadAll(file)
	if err != nil {
		return Contents{}, err
	}
	if _, err := readStream(packed, func(done int) error { return to.Checkpoint(done, 2*len(packed)) }, func(*post.Post) {}); err != nil {
		return Contents{}, err
	}
	one := make([]post.Post, 1)
	return readStream(packed, func(done int) error { return to.Checkpoint(len(packed)+done, 2*len(packed)) }, func(p *post.Post) {
		one[0] = *p
		to.Add(one)
	})
}

func readStream(packed []byte, checkpoint func(done int) error, add func(*post.Post)) (contents Contents, err error) {
	rest := bytes.NewReader(packed)
	unpacker, err := gzip.NewReader(rest)
	if err != nil {
		return Contents{}, damaged(err)
	}
	guard := &expansionGuard{unpacker: unpacker, packed: rest, checkpoint: checkpoint}
	lines := bufio.NewScanner(guard)
	lines.Buffer(nil, math.MaxInt32)
	number := 0
	for lines.Scan() && lines.Err() == nil {
		number++
		var p post.Post
		if number == 1 {
			contents, err = readHead(lines.Bytes())
		} else {
			err = decodePost(&p, lines.Bytes())
		}
		if err != nil {
			return Contents{}, damaged(fmt.Errorf("line %d: %w", number, err))
		}
		if number > 1 {
			add(&p)
		}
	}
	if err := lines.Err(); err != nil {
		return Contents{}, cmp.Or(guard.halt, damaged(err))
	}
	if number == 0 {
		return Contents{}, damaged(errors.New("it is empty"))
	}
	return contents, nil
}
