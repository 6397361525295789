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
func (r *Reader) readVersion1(file io.Reader) (contents Contents, err error) {
	packed, err := io.ReadAll(file)
	if err != nil {
		return Contents{}, err
	}
	rest := bytes.NewReader(packed)
	unpacker, err := gzip.NewReader(rest)
	if err != nil {
		return Contents{}, damaged(err)
	}
	guard := &expansionGuard{unpacker: unpacker, packed: rest, checkpoint: r.Checkpoint}
	lines := bufio.NewScanner(guard)
	lines.Buffer(nil, math.MaxInt32)
	number := 0
	one := make([]post.Post, 1)
	for lines.Scan() && lines.Err() == nil {
		number++
		one[0] = post.Post{}
		if number == 1 {
			contents, err = readHead(lines.Bytes())
		} else {
			err = decodePost(&one[0], lines.Bytes())
		}
		if err != nil {
			return Contents{}, damaged(fmt.Errorf("line %d: %w", number, err))
		}
		if number > 1 {
			r.Repeats += r.Corpus.AddBatch(one)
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
