package workspace

import (
	"bytes"
	"encoding/binary"
	"math"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// sealed returns a file whose checksums are right, whatever it holds.
func sealed(head string, blocks ...[]byte) []byte {
	file := appendBlock([]byte(Magic+"2\n"), headBlock, []byte(head))
	for _, block := range blocks {
		file = appendBlock(file, postsBlock, block)
	}
	return appendBlock(file, endBlock, []byte(endOf(1+len(blocks))))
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
		read, err := readPosts(bad.file)
		runtime.ReadMemStats(&after)
		taken := after.TotalAlloc - before.TotalAlloc
		if read != nil || err == nil || !strings.Contains(err.Error(), bad.says) || taken > 16<<20 {
			t.Errorf("%d posts and %v in %d bytes, want none and %q", len(read), err, taken, bad.says)
		}
	}
}

func TestUnknownBlocksAndColumnsArePassedOver(t *testing.T) {
	file := appendBlock([]byte(Magic+"2\n"), headBlock, []byte("{}"))
	file = appendBlock(file, "later", []byte("?"))
	file = appendBlock(file, postsBlock, blockOf(1, "later", "?", "time", oneNumber(5)))
	if read, err := readPosts(appendBlock(file, endBlock, []byte(endOf(3)))); err != nil || len(read) != 1 || read[0].Time != 5 {
		t.Error(read, err)
	}
}

// FuzzRead tries its input as a whole file, and as the contents of blocks whose checksums are right.
// What is accepted must go into a corpus, and be saved as a file that opens.
func FuzzRead(f *testing.F) {
	var encoder blockEncoder
	const head = `{"page":{"selection":[{"filter":{"query":"fog"}}]},"tables":[{"name":"tides","times":[1],"columns":[{"cells":["4"],"numbers":[4]}]}]}`
	f.Add(head, encoder.encode(everyColumn))
	f.Add("{}", blockOf(1, "text", "\x01\x03fog\x01", "time", oneNumber(1)))
	f.Add("{}", partsOf(everyColumn).file())
	f.Fuzz(func(t *testing.T, head string, block []byte) {
		for _, file := range [][]byte{block, sealed(head, block, block)} {
			var to collector
			if _, err := Read(bytes.NewReader(file), &to); err != nil {
				if to.posts != nil {
					t.Fatalf("%d posts came before %v", len(to.posts), err)
				}
				continue
			}
			c := corpus.New(&text.Tokenizer{})
			c.AddBatch(to.posts)
			c.Voices()
			var kept []post.Post
			for _, id := range c.WithContext() {
				kept = append(kept, c.Post(id))
			}
			if read, err := readPosts(partsOf(kept).file()); err != nil || len(read) != len(kept) {
				t.Fatalf("saved again, %d posts gave %d and %v", len(kept), len(read), err)
			}
		}
	})
}
