package workspace

import (
	"bytes"
	"fmt"
	"io"
	"iter"

	"github.com/hubbub/hubbub/engine/internal/intern"
	"github.com/hubbub/hubbub/engine/internal/jsonline"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// Write writes a workspace file, with one call of to.Write for the first line and one for each block.
// An error among the posts leaves the file without its end. Their fields must have distinct names.
func Write(to io.Writer, contents Contents, posts iter.Seq2[*post.Post, error]) error {
	var first bytes.Buffer
	var line jsonline.Object
	line.Start(storeHead(contents))
	if err := line.End(&first); err != nil {
		return err
	}
	w := writer{to: to}
	_, w.err = fmt.Fprintf(to, "%s%d\n", Magic, version)
	w.writeBlock(headBlock, first.Bytes())
	var encoder blockEncoder
	var waiting []post.Post
	for p, err := range posts {
		if err != nil {
			return err
		}
		if len(waiting) == maxRows || len(waiting) >= minRows && startsBlock(p) {
			w.writeBlock(postsBlock, encoder.encode(waiting))
			waiting = waiting[:0]
		}
		waiting = append(waiting, *p)
	}
	if len(waiting) > 0 {
		w.writeBlock(postsBlock, encoder.encode(waiting))
	}
	w.writeBlock(endBlock, []byte(endOf(w.blocks)))
	return w.err
}

// minRows is the fewest posts that are written as a block, but for the last.
const minRows = 512

// startsBlock picks one post in 2,048 by its content and not its place. So when posts come or go, the
// blocks of the others keep their bytes, and the browser need not store them again.
func startsBlock(p *post.Post) bool {
	const odd, bits = 0x9E3779B97F4A7C15, 11
	return (intern.Hash(p.ID)+uint64(p.Time))*odd>>(64-bits) == 0
}

// writer keeps its first error.
type writer struct {
	to     io.Writer
	room   []byte
	blocks int
	err    error
}

func (w *writer) writeBlock(name string, content []byte) {
	if w.err == nil {
		w.room = appendBlock(w.room[:0], name, content)
		w.blocks++
		_, w.err = w.to.Write(w.room)
	}
}
