package workspace

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/jsonline"
)

// Write writes a workspace file, with one call of to.Write for the first line and one for each block.
// An error from checkpoint leaves the file without its end.
func Write(to io.Writer, contents Contents, c *corpus.Corpus, checkpoint func(done, total int) error) error {
	var first bytes.Buffer
	var line jsonline.Object
	line.Start(storeHead(contents))
	if err := line.End(&first); err != nil {
		return err
	}
	w := writer{to: to}
	_, w.err = fmt.Fprintf(to, "%s%d\n", Magic, version)
	w.writeBlock(headBlock, first.Bytes())
	rows := c.WithContext()
	w.writeBlock(countBlock, []byte(numberLine(len(rows))))
	encoder, name := newBlockEncoder(c), postsBlock
	isLive := false
	for done := 0; done < len(rows) && w.err == nil; {
		if err := checkpoint(done, len(rows)); err != nil {
			return err
		}
		block := rows[done:][:blockLength(c, rows[done:])]
		// A feed's posts come and go, so from the first on no block may build on another.
		isLive = isLive || slices.ContainsFunc(block, c.IsLive)
		if isLive {
			encoder.reset()
			name = postsBlock
		}
		content := encoder.encode(block)
		size := expansion{rows: len(rows), fields: len(c.Fields()), textBytes: encoder.textBytes}
		if missing := size.neededBytes() - w.written - len(content); missing > 0 {
			w.writeBlock(paddingBlock, make([]byte, missing))
		}
		w.writeBlock(name, content)
		name = morePostsBlock
		done += len(block)
	}
	w.writeBlock(endBlock, []byte(numberLine(w.blocks)))
	return w.err
}

// blockLength ends a block before one post in 2,048, which it picks by its content and not its place. So when
// posts come or go, the blocks of the others keep their bytes, and the browser need not store them again.
func blockLength(c *corpus.Corpus, rows []corpus.PostID) int {
	const minRows, odd, bits = 512, 0x9E3779B97F4A7C15, 11
	rows = rows[:min(len(rows), maxRows)]
	for length := minRows; length < len(rows); length++ {
		if id := rows[length]; (c.IDHash(id)+uint64(c.Times[id]))*odd>>(64-bits) == 0 {
			return length
		}
	}
	return len(rows)
}

// writer keeps its first error.
type writer struct {
	to   io.Writer
	room []byte
	// written counts the bytes of the blocks' contents.
	blocks, written int
	err             error
}

func (w *writer) writeBlock(name string, content []byte) {
	if w.err == nil {
		w.room = appendBlock(w.room[:0], name, content)
		w.blocks++
		w.written += len(content)
		_, w.err = w.to.Write(w.room)
	}
}
