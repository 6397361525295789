package workspace

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"strconv"
	"strings"
)

// The names of blocks.
const (
	headBlock  = "head"
	countBlock = "count"
	postsBlock = "posts"
	// morePostsBlock goes on with the dictionaries of the posts before it.
	morePostsBlock = "more-posts"
	// paddingBlock keeps a file of few long texts and many posts within its expansion.
	paddingBlock = "padding"
	endBlock     = "end"
)

// numberLine is the content of countBlock and of endBlock.
func numberLine(number int) string { return strconv.Itoa(number) + "\n" }

// blockLine returns the line that starts a block, without its end.
func blockLine(name string, content []byte) string {
	checksum := crc32.Update(crc32.ChecksumIEEE([]byte(name)), crc32.IEEETable, content)
	return fmt.Sprintf("%s %d %08x", name, len(content), checksum)
}

func appendBlock(to []byte, name string, content []byte) []byte {
	return append(append(to, blockLine(name, content)+"\n"...), content...)
}

// readBlock reuses a buffer for the content.
func readBlock(file *bufio.Reader, buffer *bytes.Buffer) (name string, content []byte, err error) {
	// Beyond this, memory is taken only for bytes that have really come.
	const trustedLength = 8 << 20
	line, err := readLine(file)
	if err != nil {
		return "", nil, err
	}
	name, rest, _ := strings.Cut(line, " ")
	digits, _, _ := strings.Cut(rest, " ")
	length, err := strconv.Atoi(digits)
	if err != nil || length < 0 {
		return "", nil, damaged(errors.New("a block has no length"))
	}
	buffer.Reset()
	buffer.Grow(min(length, trustedLength) + bytes.MinRead)
	if _, err := io.CopyN(buffer, file, int64(length)); err != nil {
		return "", nil, cutShort(err)
	}
	if line != blockLine(name, buffer.Bytes()) {
		return "", nil, damaged(errors.New("its checksum does not match"))
	}
	return name, buffer.Bytes(), nil
}

func readLine(file *bufio.Reader) (string, error) {
	line, err := file.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		return "", damaged(errors.New("a line does not end"))
	}
	return strings.TrimSuffix(string(line), "\n"), cutShort(err)
}

// cutShort blames the file for an early end, but not for a disk that fails.
func cutShort(err error) error {
	if errors.Is(err, io.EOF) {
		return damaged(err)
	}
	return err
}
