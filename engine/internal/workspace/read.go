package workspace

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// Reader reads one file into a corpus that knows of nothing else, and is of no use after an error.
type Reader struct {
	Corpus *corpus.Corpus
	// Checkpoint hears how many bytes have been read, and stops the reading with its error.
	Checkpoint func(done int) error

	// Announced is how many posts the file says it has, if it says so, and Repeats how many version 1 had twice.
	Announced, Repeats int

	decoder  *blockDecoder
	contents Contents
	// read counts the bytes of the blocks so far.
	read int
}

// Read adds the posts as it goes, and returns the rest.
func (r *Reader) Read(file io.Reader) (Contents, error) {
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
		return r.readVersion1(buffered)
	}
	r.decoder = newBlockDecoder(r.Corpus)
	err = r.readBlocks(buffered)
	return r.contents, err
}

func (r *Reader) readBlocks(file *bufio.Reader) error {
	var buffer bytes.Buffer
	for before := 0; ; before++ {
		name, content, err := readBlock(file, &buffer)
		if err != nil {
			return err
		}
		r.read += len(content)
		err = r.decodeBlock(name, content, before)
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
		if err := r.Checkpoint(r.read); err != nil {
			return err
		}
	}
}

// decodeBlock passes over unknown names: a later release may add blocks without raising the version.
func (r *Reader) decodeBlock(name string, content []byte, before int) (err error) {
	switch {
	case (name == headBlock) != (before == 0):
		err = errors.New("the head must come first, and once")
	case name == headBlock:
		r.contents, err = readHead(bytes.Clone(content))
	case name == countBlock:
		err = r.readCount(content)
	case name == postsBlock:
		r.decoder.reset()
		err = r.decoder.decode(content, r.read)
	case name == morePostsBlock:
		err = r.decoder.decode(content, r.read)
	case name == endBlock && string(content) != numberLine(before):
		err = errors.New("a block before it is missing, or one too many")
	}
	return err
}

func (r *Reader) readCount(content []byte) error {
	count, err := strconv.ParseUint(strings.TrimSuffix(string(content), "\n"), 10, 31)
	if err != nil {
		return errors.New("it is no number of posts")
	}
	r.Announced = int(count)
	r.decoder.size.rows = max(r.decoder.size.rows, r.Announced)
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
