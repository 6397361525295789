package workspace

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"strings"
	"testing"
)

// expanding returns a workspace of 2 GB: a head, and then one piece of a megabyte again and again.
func expanding(head, piece string) []byte {
	pack := func(text string) []byte {
		var packed bytes.Buffer
		packer := gzip.NewWriter(&packed)
		_, _ = packer.Write([]byte(text))
		_ = packer.Close()
		return packed.Bytes()
	}
	return bytes.Join([][]byte{[]byte(Magic + "1\n"), pack(head), bytes.Repeat(pack(piece), 2048)}, nil)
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
		var to collector
		_, err := Read(bytes.NewReader(c.file), &to)
		if !errors.Is(err, errExpansionLimit) || to.posts != nil || to.checkpoints*checkpointBytes > c.maxBytes {
			t.Errorf("%s: %v after %d checkpoints and %d posts", name, err, to.checkpoints, len(to.posts))
		}
	}
}

func TestCancelWorksInsideOneLine(t *testing.T) {
	_, err := Read(bytes.NewReader(expanding("", strings.Repeat("a", 1<<20))), &collector{halt: context.Canceled})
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
		file := bytes.NewBufferString(Magic + "1\n")
		packer := gzip.NewWriter(file)
		_, _ = packer.Write([]byte(lines))
		_ = packer.Close()
		if read, err := readPosts(file.Bytes()); read != nil || err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: %d posts and %v, want none and %q", lines, len(read), err, says)
		}
	}
}
