package workspace

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// Sink takes the posts of a workspace.
type Sink interface {
	// Checkpoint hears of the progress, and stops the reading with its error.
	Checkpoint(done, total int) error
	// Reserve hears how many posts to expect, if the file tells.
	Reserve(posts int)
	// Add must copy what it keeps of the slice.
	Add(posts []post.Post)
}

// Read checks the whole of a file before it passes on a post. Size serves the progress, and may be zero.
func Read(file io.Reader, size int, to Sink) (Contents, error) {
	buffered := bufio.NewReader(file)
	line, err := readLine(buffered)
	if err != nil {
		return Contents{}, err
	}
	written, err := strconv.Atoi(strings.TrimPrefix(line, Magic))
	switch {
	case err != nil || written < 1:
		return Contents{}, damaged(errors.New("it has no version number"))
	case written > version:
		return Contents{}, fmt.Errorf("this workspace has format version %d, from a newer Hubbub; this one reads up to version %d", written, version)
	case written == 1:
		return readVersion1(buffered, to)
	}
	r := reader{to: to, size: size}
	if err := r.checkBlocks(buffered); err != nil {
		return Contents{}, err
	}
	return r.contents, r.addPosts()
}

// reader reads version 2.
type reader struct {
	to       Sink
	size     int
	decoder  blockDecoder
	contents Contents
	// blocks are the checked blocks of posts, with rows posts in all.
	blocks [][]byte
	rows   int
	// read counts the bytes of the blocks so far.
	read int
}

// checkShare is the inverse of the part of the work that checking is.
const checkShare = 4

func (r *reader) checkBlocks(file *bufio.Reader) error {
	for before := 0; ; before++ {
		name, content, err := readBlock(file)
		if err != nil {
			return err
		}
		r.read += len(content)
		if err := r.checkBlock(name, content, before); err != nil {
			return damaged(fmt.Errorf("block %d: %w", before+1, err))
		}
		if r.decoder.expansion(r.rows) > totalAllowance+totalRatio*r.read {
			return errExpansionLimit
		}
		if name == endBlock {
			if _, err := file.ReadByte(); err == nil {
				return damaged(errors.New("it goes on after its end"))
			}
			return nil
		}
		if err := r.to.Checkpoint(r.read, checkShare*max(r.size, r.read)); err != nil {
			return err
		}
	}
}

// checkBlock passes over unknown names: a later release may add blocks without raising the version.
func (r *reader) checkBlock(name string, content []byte, before int) (err error) {
	switch {
	case (name == headBlock) != (before == 0):
		return errors.New("the head must come first, and once")
	case name == headBlock:
		r.contents, err = readHead(content)
	case name == postsBlock:
		var rows int
		rows, err = r.decoder.check(content)
		r.rows += rows
		r.blocks = append(r.blocks, content)
	case name == endBlock && string(content) != endOf(before):
		return errors.New("a block before it is missing, or one too many")
	}
	return err
}

func (r *reader) addPosts() error {
	// A forged file can claim a post with each byte. No honest one has so many.
	const fewestBytes, checkpointRows = 16, 1024
	r.to.Reserve(min(r.rows, r.read/fewestBytes))
	done := 0
	for i, content := range r.blocks {
		r.blocks[i] = nil // Its memory can serve the posts that follow.
		posts, err := r.decoder.decode(content)
		if err != nil {
			return damaged(err)
		}
		for some := range slices.Chunk(posts, checkpointRows) {
			if err := r.to.Checkpoint(r.rows+(checkShare-1)*done, checkShare*r.rows); err != nil {
				return err
			}
			r.to.Add(some)
			done += len(some)
		}
	}
	return nil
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
