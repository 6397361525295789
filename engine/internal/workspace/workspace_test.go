package workspace

import (
	"bytes"
	"compress/gzip"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/internal/post"
)

func readPosts(file []byte) (posts []post.Post, err error) {
	_, err = Read(file, func(int, int) error { return nil }, func(p *post.Post) { posts = append(posts, *p) })
	return posts, err
}

var anyPosts = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) post.Post {
	text := func() string { return rapid.String().Draw(t, "text") }
	return post.Post{
		ID: text(), Author: text(), Text: text(), Parent: text(), Place: text(), Profile: text(), Lang: text(),
		Time: rapid.Int64Range(-1<<44, 1<<44).Draw(t, "time"), IsContext: rapid.Bool().Draw(t, "context"),
		Kind:     rapid.SampledFrom([]post.Kind{post.Original, post.Repost, post.Reply, post.Quote}).Draw(t, "kind"),
		Location: rapid.SampledFrom([]post.Location{post.AtPoint, post.AtPlace, post.AtProfile}).Draw(t, "location"),
		Lat:      rapid.Float64Range(-90, 90).Draw(t, "lat"), Lon: rapid.Float64Range(-180, 180).Draw(t, "lon"),
		Links: rapid.SliceOfN(rapid.String(), 0, 2).Draw(t, "links"),
	}
}), 0, 5)

func TestAFileGivesItsPostsExactlyOrNoneOfThem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		posts := anyPosts.Draw(t, "posts")
		file, err := Write(Contents{}, slices.Values(posts))
		if err != nil {
			t.Fatal(err)
		}
		read, err := readPosts(file)
		if diff := cmp.Diff(posts, read, cmpopts.EquateEmpty()); err != nil || diff != "" {
			t.Fatal(err, diff)
		}
		at := rapid.IntRange(len(Magic), len(file)-1).Draw(t, "at")
		if read, err := readPosts(file[:at]); err == nil || read != nil {
			t.Fatalf("a file cut at %d gave %d posts and %v", at, len(read), err)
		}
		// A few bytes of gzip's header mean nothing, so a change need not be an error.
		file[at] ^= rapid.ByteMin(1).Draw(t, "flip")
		if read, err := readPosts(file); err != nil && read != nil || err == nil && !cmp.Equal(posts, read, cmpopts.EquateEmpty()) {
			t.Fatalf("a file changed at %d gave %v and %v", at, read, err)
		}
	})
}

func TestWrongContentsUnderARightChecksumAreRefused(t *testing.T) {
	const start = "{}\n" + `{"time":1,"kind":"post","text":"fog"}` + "\n"
	for lines, says := range map[string]string{
		"":                                  "empty",
		"[]":                                "line 1",
		start + `{"time":2,"kind":"post"`:   "line 3",
		start + `{"time":"2"}`:              "time",
		start + `{"time":2,"kind":"boast"}`: "boast",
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
