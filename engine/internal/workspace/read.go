package workspace

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// Sink takes the posts of a workspace.
type Sink interface {
	// Checkpoint hears how many bytes have been read, and stops the reading with its error.
	Checkpoint(done int) error
	// Add must copy what it keeps of the slice.
	Add(posts []post.Post)
	// Discard takes back every post, since the file cannot be read to its end.
	Discard()
}

// Read passes on the posts of a file as it goes.
func Read(file io.Reader, to Sink) (Contents, error) {
	contents, err := readVersion(file, to)
	if err != nil {
		to.Discard()
	}
	return contents, err
}

func readVersion(file io.Reader, to Sink) (Contents, error) {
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
	r := reader{to: to}
	err = r.readBlocks(buffered)
	return r.contents, err
}

// reader reads version 2.
type reader struct {
	to       Sink
	decoder  blockDecoder
	contents Contents
	// read counts the bytes of the blocks so far.
	read int
}

func (r *reader) readBlocks(file *bufio.Reader) error {
	for before := 0; ; before++ {
		name, content, err := readBlock(file)
		if err != nil {
			return err
		}
		r.read += len(content)
		posts, err := r.decodeBlock(name, content, before)
		if errors.Is(err, errExpansionLimit) {
			return err
		}
		if err != nil {
			return damaged(fmt.Errorf("block %d: %w", before+1, err))
		}
		if name == endBlock {
			if _, err := file.ReadByte(); err == nil {
				return damaged(errors.New("it goes on after its end"))
			}
			return nil
		}
		r.to.Add(posts)
		if err := r.to.Checkpoint(r.read); err != nil {
			return err
		}
	}
}

// decodeBlock passes over unknown names: a later release may add blocks without raising the version.
func (r *reader) decodeBlock(name string, content []byte, before int) (posts []post.Post, err error) {
	switch {
	case (name == headBlock) != (before == 0):
		err = errors.New("the head must come first, and once")
	case name == headBlock:
		r.contents, err = readHead(content)
	case name == postsBlock:
		posts, err = r.decoder.decode(content, totalAllowance+totalRatio*r.read)
	case name == endBlock && string(content) != endOf(before):
		err = errors.New("a block before it is missing, or one too many")
	}
	return posts, err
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
