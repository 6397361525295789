package workspace

import (
	"encoding/binary"
	"math"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/engine/internal/corpus"
)

// sealed returns a file whose checksums are right, whatever it holds.
func sealed(head string, blocks ...[]byte) []byte {
	file := appendBlock([]byte(Magic+"2\n"), headBlock, []byte(head))
	for _, block := range blocks {
		file = appendBlock(file, postsBlock, block)
	}
	return appendBlock(file, endBlock, []byte(numberLine(1+len(blocks))))
}

// blockOf takes the name and the content of each column in turn.
func blockOf(rows int, columns ...string) []byte {
	block := binary.AppendUvarint(nil, uint64(rows))
	for _, part := range columns {
		block = appendString(block, part)
	}
	return block
}

func oneNumber(value int64) string { return string(binary.AppendVarint([]byte{1}, value)) }

func TestForgedBlocksAreRefusedWithTheReasonInLittleMemory(t *testing.T) {
	const fog = "\x01\x03fog\x01"
	early := oneNumber(1)
	good := blockOf(1, "text", fog, "time", early)
	second := func(block []byte) []byte { return sealed("{}", good, block) }
	manyTimes := strings.Repeat("\xff", maxRows/8) + strings.Repeat("\x02", maxRows)
	oneLongText := string(appendString([]byte{1}, strings.Repeat("a", 1<<16))) + strings.Repeat("\x01", maxRows)
	var manyFields []string
	for i := range 9000 {
		manyFields = append(manyFields, fieldPrefix+strconv.Itoa(1000+i), fog)
	}
	for _, bad := range []struct {
		says string
		file []byte
	}{
		{"block 1", sealed("[]")},
		{"head must come first", appendBlock([]byte(Magic+"2\n"), postsBlock, good)},
		{"cut short", []byte(Magic + "2\nhead 999999999999 00000000\n{}")},
		{"no length", []byte(Magic + "2\nhead -1 00000000\n{}")},
		{"does not end", []byte(Magic + "2\n" + strings.Repeat("a", 1<<20))},
		{"after its end", append(sealed("{}", good), 0)},
		{"1 to 16384", second(blockOf(1<<40, "time", early))},
		{"no times", second(blockOf(1, "text", fog))},
		{"list of columns", second(blockOf(1, "time", early, "time", early))},
		{`"time"`, second(blockOf(2, "time", early))},
		{`"time"`, second(blockOf(1, "time", oneNumber(1<<60)))},
		{"no number of posts", appendBlock(appendBlock([]byte(Magic+"2\n"), headBlock, []byte("{}")), countBlock, []byte("-1\n"))},
		{`"id_number"`, second(blockOf(1, "id_number", oneNumber(0), "time", early))},
		{`"parent_number"`, second(blockOf(1, "parent_number", oneNumber(-1), "time", early))},
		{`"context"`, second(blockOf(1, "context", oneNumber(2), "time", early))},
		{`"kind"`, second(blockOf(1, "kind", oneNumber(4), "time", early))},
		{`"lat"`, second(blockOf(1, "lat", oneNumber(int64(math.Float64bits(math.NaN()))), "time", early))},
		{`"text"`, second(blockOf(1, "text", "\x01\x03fog\x02", "time", early))},
		{`"text"`, second(blockOf(1, "text", "\x01\x03f\xffg\x01", "time", early))},
		{`"text"`, second(blockOf(1, "text", "\x01\x7ffog\x01", "time", early))},
		{"expands", second(blockOf(maxRows, "text", oneLongText, "time", manyTimes))},
		{"expands", sealed("{}", blockOf(maxRows, "time", manyTimes), blockOf(1, append(manyFields, "time", early)...))},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := readPosts(bad.file)
		runtime.ReadMemStats(&after)
		taken := after.TotalAlloc - before.TotalAlloc
		if err == nil || !strings.Contains(err.Error(), bad.says) || taken > 16<<20 {
			t.Errorf("%v in %d bytes, want %q", err, taken, bad.says)
		}
	}
}

func TestUnknownBlocksAndColumnsArePassedOver(t *testing.T) {
	file := appendBlock([]byte(Magic+"2\n"), headBlock, []byte("{}"))
	file = appendBlock(file, "later", []byte("?"))
	file = appendBlock(file, postsBlock, blockOf(1, "later", "?", "time", oneNumber(5)))
	if read, err := readPosts(appendBlock(file, endBlock, []byte(numberLine(3)))); err != nil || len(read) != 1 || read[0].Time != 5 {
		t.Error(read, err)
	}
}

func TestAPrefixThatWasLeftInATextIsSplitOff(t *testing.T) {
	read, err := readCorpus(sealed("{}", blockOf(1, "text", "\x01\x0cRT @ann: fog\x01", "time", oneNumber(1))))
	if err != nil {
		t.Fatal(err)
	}
	if author, body := read.AuthorName(read.RTAuthor(0)), read.Text(read.Texts[0]); author != "ann" || body != "fog" {
		t.Errorf("%q wrote %q", author, body)
	}
}

// FuzzRead tries its input as a whole file, and as the contents of blocks whose checksums are right.
// What is accepted must make a corpus, and be saved as a file that opens.
func FuzzRead(f *testing.F) {
	seed := corpusOf(everyColumn[2:]...)
	const head = `{"page":{"selection":[{"filter":{"query":"fog"}}]},"tables":[{"name":"tides","times":[1],"columns":[{"cells":["4"],"numbers":[4]}]}]}`
	f.Add(head, newBlockEncoder(seed).encode(seed.WithContext()))
	f.Add("{}", blockOf(1, "text", "\x01\x03fog\x01", "time", oneNumber(1)))
	f.Add("{}", partsOf(corpusOf(everyColumn...)).file())
	f.Fuzz(func(t *testing.T, head string, block []byte) {
		for _, file := range [][]byte{block, sealed(head, block, block)} {
			c, err := readCorpus(file)
			if err != nil {
				continue
			}
			c.Voices()
			for id := range corpus.TextID(c.TextCount()) {
				if spans := c.AppendTokenSpans(nil, id); len(spans) != len(c.Tokens(id)) {
					t.Fatalf("%d spans for %d tokens", len(spans), len(c.Tokens(id)))
				}
			}
			if read, err := readPosts(partsOf(c).file()); err != nil || len(read) != len(postsOf(c)) {
				t.Fatalf("saved again, %d posts gave %d and %v", len(postsOf(c)), len(read), err)
			}
		}
	})
}
