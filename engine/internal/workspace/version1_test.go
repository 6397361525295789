package workspace

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"strings"
	"testing"
)

func gzipped(text string) []byte {
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = packer.Write([]byte(text))
	_ = packer.Close()
	return packed.Bytes()
}

// expanding returns a workspace of 2 GB: a head, and then one piece of a megabyte again and again.
func expanding(head, piece string) []byte {
	return bytes.Join([][]byte{[]byte(Magic + "1\n"), gzipped(head), bytes.Repeat(gzipped(piece), 2048)}, nil)
}

func TestAWorkspaceThatExpandsHugelyIsRefusedEarly(t *testing.T) {
	filler := strings.Repeat("a", 1<<20)
	for name, c := range map[string]struct {
		file     []byte
		maxBytes int
	}{
		"one head":   {expanding("", filler), 20 << 20},
		"one post":   {expanding("{}\n", filler), 20 << 20},
		"many posts": {expanding("{}\n", `{"time":1,"kind":"post","other":"`+filler+"\"}\n"), 256 << 20},
	} {
		checkpoints := 0
		r := Reader{Corpus: corpusOf(), Checkpoint: func(int) error {
			checkpoints++
			return nil
		}}
		if _, err := r.Read(bytes.NewReader(c.file)); !errors.Is(err, errExpansionLimit) || checkpoints*checkpointBytes > c.maxBytes {
			t.Errorf("%s: %v after %d checkpoints", name, err, checkpoints)
		}
	}
}

func TestCancelWorksInsideOneLine(t *testing.T) {
	r := Reader{Corpus: corpusOf(), Checkpoint: func(int) error { return context.Canceled }}
	_, err := r.Read(bytes.NewReader(expanding("", strings.Repeat("a", 1<<20))))
	if !errors.Is(err, context.Canceled) || strings.Contains(err.Error(), "damaged") {
		t.Error(err)
	}
}

func TestWrongContentsUnderARightChecksumAreRefused(t *testing.T) {
	const start = "{}\n" + `{"time":1,"kind":"post","text":"fog"}` + "\n"
	for lines, says := range map[string]string{
		"":                                "empty",
		"[]":                              "line 1",
		start + `{"time":2,"kind":"post"`: "line 3",
		start + `{"time":2,"kind":"post","likes":"many"}`:                    "likes",
		start + `{"time":2,"kind":"post","fields":{"party":[]}}`:             "fields",
		start + `{"time":"2"}`:                                               "time",
		start + `{"time":2,"kind":"boast"}`:                                  "boast",
		start + `{"time":2,"kind":"post","lat":91}`:                          "position",
		`{"tables":[{"name":"tides","times":[1],"columns":[{"cells":[]}]}]}`: "differ in length",
	} {
		if _, err := readPosts(append([]byte(Magic+"1\n"), gzipped(lines)...)); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: %v, want %q", lines, err, says)
		}
	}
}
