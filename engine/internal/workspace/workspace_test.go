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

	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

func corpusOf(posts ...post.Post) *corpus.Corpus {
	c := corpus.New(&text.Tokenizer{})
	c.AddBatch(posts)
	return c
}

func postsOf(c *corpus.Corpus) (posts []post.Post) {
	for _, id := range c.WithContext() {
		posts = append(posts, c.Post(id))
	}
	return posts
}

// readCorpus returns nil after an error.
func readCorpus(file []byte) (*corpus.Corpus, error) {
	r := Reader{Corpus: corpusOf(), Checkpoint: func(int) error { return nil }}
	if _, err := r.Read(bytes.NewReader(file)); err != nil {
		return nil, err
	}
	return r.Corpus, nil
}

func readPosts(file []byte) ([]post.Post, error) {
	c, err := readCorpus(file)
	if err != nil {
		return nil, err
	}
	return postsOf(c), nil
}

var anyPosts = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) post.Post {
	// Some values recur, so that posts share ids, authors and texts.
	common := rapid.SampledFrom([]string{"7", "9999999999999999999", "07", "\x007", "Ann", "ann", "RT @ANN: RT @bo: fog", "see https://tides.example/a", "雪 #Fog, 3-0"})
	text := func() string { return rapid.OneOf(rapid.String(), common).Draw(t, "text") }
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
}), 0, 8)

func TestAFileGivesItsPostsExactlyOrIsRefused(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		saved := corpusOf(anyPosts.Draw(t, "posts")...)
		file := partsOf(saved).file()
		read, err := readCorpus(file)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(postsOf(saved), postsOf(read), cmpopts.EquateEmpty()); diff != "" || read.Count() != saved.Count() {
			t.Fatalf("%d of %d posts are counted: %s", read.Count(), saved.Count(), diff)
		}
		if diff := cmp.Diff(tokensOf(saved), tokensOf(read)); diff != "" {
			t.Fatal(diff)
		}
		at := rapid.IntRange(len(Magic), len(file)-1).Draw(t, "at")
		if read, err := readPosts(file[:at]); err == nil {
			t.Fatalf("a file cut at %d gave %d posts", at, len(read))
		}
		file[at] ^= rapid.ByteMin(1).Draw(t, "flip")
		if read, err := readPosts(file); err == nil {
			t.Fatalf("a file changed at %d gave %v", at, read)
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

func partsOf(c *corpus.Corpus) (parts partList) {
	// Neither an empty head nor a partList can fail.
	_ = Write(&parts, Contents{}, c, func(int, int) error { return nil })
	return parts
}

func manyPosts(count int, idOf func(i int) string) (posts []post.Post) {
	for i := range count {
		posts = append(posts, post.Post{ID: idOf(i), Time: int64(i / 20_000), Text: "fog " + strconv.Itoa(i%300), Author: strconv.Itoa(i / 300)})
	}
	return posts
}

func TestManyBlocksGiveTheirPostsAndNoneMayBeMissing(t *testing.T) {
	// Without ids, these posts offer no place to end a block before it is full.
	for _, idOf := range []func(int) string{strconv.Itoa, func(int) string { return "" }} {
		posts := manyPosts(40_000, idOf)
		posts[7].Text = strings.Repeat("long ", 1<<19)
		posts[39_000].Fields = []post.Field{{Name: "late", Value: "yes"}}
		saved := corpusOf(posts...)
		parts := partsOf(saved)
		read, err := readPosts(parts.file())
		if err != nil || len(read) != len(posts) || !slices.EqualFunc(postsOf(saved), read, func(a, b post.Post) bool {
			return a.ID == b.ID && a.Time == b.Time && a.Text == b.Text && a.Author == b.Author && slices.Equal(a.Fields, b.Fields)
		}) {
			t.Fatalf("%d posts and %v", len(read), err)
		}
		// A block that others build on is missed at once, and the last at the end.
		for missing, says := range map[int]string{3: "damaged", len(parts) - 2: "missing"} {
			if _, err := readPosts(slices.Delete(slices.Clone(parts), missing, missing+1).file()); err == nil || !strings.Contains(err.Error(), says) {
				t.Errorf("without block %d: %v", missing, err)
			}
		}
	}
}

func TestBlocksKeepTheirBytesWhenAFeedMovesOn(t *testing.T) {
	// The feed is on its own, or follows a file.
	for _, firstLive := range []int{0, 20_000} {
		posts := manyPosts(80_000, strconv.Itoa)
		for i := range posts {
			posts[i].IsLive = i >= firstLive
		}
		before := partsOf(corpusOf(posts[:79_500]...))
		moved := corpusOf(slices.Delete(slices.Delete(posts, 50_000, 50_001), firstLive, firstLive+500)...)
		after := partsOf(moved)
		fresh := slices.DeleteFunc(slices.Clone(after), func(part string) bool { return slices.Contains(before, part) })
		if len(fresh) == 0 || len(fresh) > 6 || len(after) < 20 {
			t.Errorf("%d of %d blocks are new", len(fresh), len(after))
		}
		read, err := readCorpus(after.file())
		if err != nil || !slices.Equal(tokensOf(read), tokensOf(moved)) {
			t.Errorf("the texts have changed: %v", err)
		}
	}
}

func TestAFileOfOneLongTextOpensHoweverOftenThatIsUsed(t *testing.T) {
	c := corpusOf()
	// Adding so many posts would hash the text each time.
	first, numbers, texts := c.Grow(4000), c.NumberColumns(), c.TextColumns()[corpus.BodyColumn]
	long := texts.Add(strings.Repeat("a", 1<<16))
	for id := range corpus.PostID(c.Rows()) {
		numbers["id_number"].Set(id, 1+int64(id))
		texts.Set(id, long)
	}
	c.Settle(first)
	if read, err := readCorpus(partsOf(c).file()); err != nil || read.Count() != 4000 {
		t.Error(err)
	}
}

func TestPostsThatShareAnIDAreStillKnownAsRepeats(t *testing.T) {
	var posts []post.Post
	for i := range 50 {
		words := "fog " + strconv.Itoa(i)
		posts = append(posts, post.Post{ID: "thread", Time: 5, Text: words}, post.Post{ID: "12", Time: int64(i), Text: words}, post.Post{Text: words})
	}
	read, err := readCorpus(partsOf(corpusOf(posts...)).file())
	if err != nil {
		t.Fatal(err)
	}
	if repeats := read.AddBatch(posts); repeats != len(posts) || read.Count() != len(posts) {
		t.Errorf("%d repeats and %d posts, want %d of each", repeats, read.Count(), len(posts))
	}
}

func TestTextThatIsNotUTF8IsMendedAndNotRefused(t *testing.T) {
	read, err := readPosts(partsOf(corpusOf(post.Post{Source: "caf\xe9.csv", Fields: []post.Field{{Name: "\xff", Value: "a"}}})).file())
	if diff := cmp.Diff([]post.Post{{Source: "caf\uFFFD.csv", Fields: []post.Field{{Name: "\uFFFD", Value: "a"}}}}, read); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

// The files pin the name and the coding of every column. They must never be written again.
func TestEveryColumnOfVersion2StillOpens(t *testing.T) {
	for _, name := range []string{"version-2-columns.hubbub", "version-2-numbers.hubbub"} {
		file, err := os.ReadFile("../../../testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		read, err := readCorpus(file)
		if err != nil {
			t.Fatal(name, err)
		}
		if diff := cmp.Diff(everyColumn, postsOf(read), cmpopts.EquateEmpty()); diff != "" {
			t.Error(name, diff)
		}
		if diff := cmp.Diff(tokensOf(corpusOf(everyColumn...)), tokensOf(read)); diff != "" {
			t.Error(name, diff)
		}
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
