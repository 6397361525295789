package ingest

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

const byteOrderMark = "\ufeff"

// jsonStart also matches a personal archive's script and a transcript of server-sent events.
var jsonStart = regexp.MustCompile(`^\s*(\{\s*["}]|\[\s*[{\[\]]|window\.[\w.]+\s*=|(:.*\s+)*(event|data): )|^.*\n\{"[^\n]*\}\r?\n\{"`)

// readText decodes a file that begins with head, and reads it as JSON or as a table.
func (r *reading) readText(source *bufio.Reader, head []byte) error {
	if found := r.encodingOf(head); found != nil {
		source = bufio.NewReaderSize(found.NewDecoder().Reader(source), sniffSize)
		head, _ = source.Peek(sniffSize)
	}
	if rest, isMarked := bytes.CutPrefix(head, []byte(byteOrderMark)); isMarked {
		head = rest
		_, _ = source.Discard(len(byteOrderMark))
	}
	if bytes.Count(head, []byte{0}) > len(head)/1000+1 {
		return errors.New("this is not text, gzip, zip, tar or an .xlsx workbook")
	}
	if jsonStart.Match(head) {
		return r.readJSON(&window{source: source})
	}
	return r.readDelimited(&window{source: source}, head)
}

// encodingOf returns nil for UTF-8, and for Windows-1252, which repaired deals with.
func (r *reading) encodingOf(head []byte) encoding.Encoding {
	var zeros [2]int
	start := head[:min(len(head), 200)]
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch many := len(start) / 4; {
	case bytes.HasPrefix(head, []byte("\xff\xfe")), zeros[1] > many && zeros[0] < many/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(head, []byte("\xfe\xff")), zeros[0] > many && zeros[1] < many/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case isGB18030(head):
		r.warn("the text is not UTF-8 and was read as GB18030")
		return simplifiedchinese.GB18030
	}
	return nil
}

// isGB18030 tells Chinese, whose high bytes come in long runs, from Western text, where they stand
// alone, and from UTF-8 with a few bad bytes.
func isGB18030(head []byte) bool {
	if utf8.Valid(head) {
		return false
	}
	var high, inRuns, invalid, run int
	for _, b := range head {
		if b < utf8.RuneSelf {
			run = 0
			continue
		}
		high++
		if run++; run >= 4 {
			inRuns++
		}
	}
	for _, letter := range string(head) {
		if letter == utf8.RuneError {
			invalid++
		}
	}
	return invalid*4 > high && inRuns*3 > high
}

// repaired reads the bytes that are not UTF-8 as Windows-1252.
func repaired(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	var mended strings.Builder
	for text != "" {
		letter, size := utf8.DecodeRuneInString(text)
		if letter == utf8.RuneError && size == 1 {
			letter = charmap.Windows1252.DecodeByte(text[0])
		}
		mended.WriteRune(letter)
		text = text[size:]
	}
	return mended.String()
}

const maxRecord = 32 << 20

var errTooLong = errors.New("a record is longer than 32 MB")

// window is the unread part of a stream. Its bytes are never overwritten, so strings may point
// into them.
type window struct {
	source io.Reader
	data   []byte
	// err is why no more data will come.
	err error
}

// grow reads more, and reports whether there was any.
func (w *window) grow() bool {
	if w.err != nil {
		return false
	}
	had := len(w.data)
	if had >= maxRecord {
		w.err = errTooLong
		return false
	}
	w.data = append(make([]byte, 0, max(2*had, had+sniffSize)), w.data...)
	for len(w.data) < cap(w.data) && w.err == nil {
		var n int
		n, w.err = w.source.Read(w.data[len(w.data):cap(w.data)])
		w.data = w.data[:len(w.data)+n]
	}
	return len(w.data) > had
}

// fault is nil if the stream ended properly.
func (w *window) fault() error {
	if errors.Is(w.err, io.EOF) {
		return nil
	}
	return w.err
}
