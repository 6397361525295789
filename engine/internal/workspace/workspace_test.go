package workspace

import (
	"bytes"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// collector is a Sink that stops at its first checkpoint if halt is set.
type collector struct {
	posts       []post.Post
	checkpoints int
	halt        error
}

func (c *collector) Checkpoint(int) error {
	c.checkpoints++
	return c.halt
}

func (c *collector) Discard() { c.posts = nil }

func (c *collector) Add(posts []post.Post) {
	c.posts = slices.Grow(c.posts, len(posts))
	for _, p := range posts {
		c.posts = append(c.posts, p.Clone())
	}
}

func readPosts(file []byte) ([]post.Post, error) {
	var to collector
	_, err := Read(bytes.NewReader(file), &to)
	return to.posts, err
}

var anyPosts = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) post.Post {
	text := func() string { return rapid.String().Draw(t, "text") }
	p := post.Post{
		ID: text(), Author: text(), Text: text(), Parent: text(), Place: text(), Profile: text(), Lang: text(),
		Time: rapid.Int64Range(-1<<44, 1<<44).Draw(t, "time"), IsContext: rapid.Bool().Draw(t, "context"),
		Kind:     rapid.SampledFrom([]post.Kind{post.Original, post.Repost, post.Reply, post.Quote}).Draw(t, "kind"),
		Location: rapid.SampledFrom([]post.Location{post.AtPoint, post.AtPlace, post.AtProfile}).Draw(t, "location"),
		Lat:      rapid.Float64Range(-90, 90).Draw(t, "lat"), Lon: rapid.Float64Range(-180, 180).Draw(t, "lon"),
		Links: rapid.SliceOfN(rapid.StringMatching(`[^ ]+`), 0, 2).Draw(t, "links"),
	}
	for _, attribute := range post.Attributes {
		*attribute.Of(&p) = text()
	}
	for metric := range p.Counts {
		if rapid.Bool().Draw(t, "is counted") {
			p.Counts.Set(post.Metric(metric), rapid.Int64().Draw(t, "count"))
		}
	}
	for _, name := range rapid.SliceOfNDistinct(rapid.String(), 0, 2, rapid.ID).Draw(t, "fields") {
		p.Fields = append(p.Fields, post.Field{Name: name, Value: text() + "."})
	}
	post.SortFields(p.Fields)
	if rapid.Bool().Draw(t, "is edited") {
		p.IsEdit, p.EditTime = true, rapid.Int64().Draw(t, "edit time")
	}
	return p
}), 0, 5)

func TestAFileGivesItsPostsExactlyOrNoneOfThem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		posts := anyPosts.Draw(t, "posts")
		file := partsOf(posts).file()
		read, err := readPosts(file)
		if diff := cmp.Diff(posts, read, cmpopts.EquateEmpty()); err != nil || diff != "" {
			t.Fatal(err, diff)
		}
		at := rapid.IntRange(len(Magic), len(file)-1).Draw(t, "at")
		if read, err := readPosts(file[:at]); err == nil || read != nil {
			t.Fatalf("a file cut at %d gave %d posts and %v", at, len(read), err)
		}
		file[at] ^= rapid.ByteMin(1).Draw(t, "flip")
		if read, err := readPosts(file); err == nil || read != nil {
			t.Fatalf("a file changed at %d gave %v and %v", at, read, err)
		}
	})
}

// partList keeps each call of Write apart.
type partList []string

func (l *partList) Write(part []byte) (int, error) {
	*l = append(*l, string(part))
	return len(part), nil
}

func (l partList) file() []byte { return []byte(strings.Join(l, "")) }

func partsOf(posts []post.Post) (parts partList) {
	// Neither an empty head nor a partList can fail.
	_ = Write(&parts, Contents{}, func(yield func(*post.Post, error) bool) {
		for i := range posts {
			yield(&posts[i], nil)
		}
	})
	return parts
}

func manyPosts(count int, idOf func(i int) string) (posts []post.Post) {
	for i := range count {
		posts = append(posts, post.Post{ID: idOf(i), Time: int64(i / 20_000), Text: "fog " + strconv.Itoa(i%300)})
	}
	return posts
}

func TestManyBlocksGiveTheirPostsAndNoneMayBeMissing(t *testing.T) {
	// Without ids, these posts offer no place to end a block before it is full.
	for _, idOf := range []func(int) string{strconv.Itoa, func(int) string { return "" }} {
		posts := manyPosts(40_000, idOf)
		posts[7].Text = strings.Repeat("long ", 1<<19)
		posts[39_000].Fields = []post.Field{{Name: "late", Value: "yes"}}
		parts := partsOf(posts)
		read, err := readPosts(parts.file())
		if err != nil || !slices.EqualFunc(posts, read, func(a, b post.Post) bool {
			return a.ID == b.ID && a.Time == b.Time && a.Text == b.Text && slices.Equal(a.Fields, b.Fields)
		}) {
			t.Fatalf("%d posts and %v", len(read), err)
		}
		if read, err := readPosts(slices.Delete(parts, 3, 4).file()); read != nil || err == nil || !strings.Contains(err.Error(), "missing") {
			t.Errorf("without a block: %d posts and %v", len(read), err)
		}
	}
}

func TestBlocksKeepTheirBytesWhenAFeedMovesOn(t *testing.T) {
	posts := manyPosts(60_000, strconv.Itoa)
	before := partsOf(posts[:59_500])
	after := partsOf(slices.Delete(posts, 30_000, 30_001)[500:])
	fresh := slices.DeleteFunc(slices.Clone(after), func(part string) bool { return slices.Contains(before, part) })
	if len(fresh) == 0 || len(fresh) > 6 || len(after) < 20 {
		t.Errorf("%d of %d blocks are new", len(fresh), len(after))
	}
}

func TestTextThatIsNotUTF8IsMendedAndNotRefused(t *testing.T) {
	read, err := readPosts(partsOf([]post.Post{{Source: "caf\xe9.csv", Fields: []post.Field{{Name: "\xff", Value: "a"}}}}).file())
	if diff := cmp.Diff([]post.Post{{Source: "caf\uFFFD.csv", Fields: []post.Field{{Name: "\uFFFD", Value: "a"}}}}, read); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

// The file pins the name and the coding of every column. It must never be written again.
func TestEveryColumnOfVersion2StillOpens(t *testing.T) {
	file, err := os.ReadFile("../../../testdata/version-2-columns.hubbub")
	if err != nil {
		t.Fatal(err)
	}
	read, err := readPosts(file)
	if diff := cmp.Diff(everyColumn, read, cmpopts.EquateEmpty()); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

var everyColumn = []post.Post{
	{ID: "7", Time: -5, Author: "quay_watch", Text: "霧 at the quay", IsContext: true, Lat: -33.9, Lon: 151.2, Location: post.AtPlace, Place: "Pier"},
	{ID: "8", Time: 1e12, Author: "gull_counter", Text: "RT @quay_watch: 霧", Kind: post.Repost, Parent: "7", RepostedAuthor: "quay_watch", Lat: 1, Location: post.AtProfile},
	{
		ID: "9", Time: 1e12 + 1, Author: "quay_watch", Text: "clear now", Kind: post.Reply, Parent: "8", Lat: 51.5, Lon: -3.25, Location: post.AtPoint,
		Profile: "Harbour", Lang: "en", Links: []string{"https://tides.example/a", "https://tides.example/b"}, IsEdit: true, EditTime: 2e12,
		URL: "https://birds.example/9", Source: "quay.csv", IDScope: "harbour chat", Fields: []post.Field{{Name: "pier", Value: "4"}, {Name: "side", Value: "north"}},
		Counts: post.Counts{post.Likes: {Value: -2, IsSet: true}, post.Shares: {IsSet: true}, post.Comments: {Value: 3, IsSet: true}, post.Views: {Value: 1 << 40, IsSet: true}},
	},
	{Time: 1e12 + 1, Text: "clear now", Kind: post.Quote, Parent: "9"},
}
