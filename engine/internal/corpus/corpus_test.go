package corpus

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

func corpusOf(posts ...post.Post) *Corpus {
	c := New(new(text.Tokenizer))
	for i := range posts {
		c.Add(&posts[i])
	}
	return c
}

func listed(c *Corpus) (posts []post.Post) {
	for _, id := range c.ByTime() {
		posts = append(posts, c.Post(id))
	}
	return posts
}

func TestPostComesBackAsAdded(t *testing.T) {
	want := post.Post{
		ID: "7", Time: 5, Author: "wren", Text: "RT @otter: high tide", Kind: post.Repost, Parent: "3",
		Lat: 51, Lon: -3, Location: post.AtPoint, Place: "Quay", Profile: "Wales", Lang: "en",
		Links:  []string{"https://a.example", "https://b.example"},
		Counts: post.Counts{post.Likes: {Value: -2, IsSet: true}, post.Views: {IsSet: true}}, Fields: []post.Field{{Name: "party", Value: "Ebb"}},
		URL: "https://a.example/7", Source: "quay.csv", IDScope: "harbour", RepostedAuthor: "otter", IsEdit: true, EditTime: 9,
	}
	if diff := cmp.Diff(want, corpusOf(want).Post(0)); diff != "" {
		t.Error(diff)
	}
}

func TestLinksAreTakenFromTheText(t *testing.T) {
	got := corpusOf(post.Post{Text: "see https://a.example/1, http://b.example"}).Post(0).Links
	if want := []string{"https://a.example/1", "http://b.example"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRepeats(t *testing.T) {
	for name, test := range map[string]struct {
		first, second post.Post
		want          string
	}{
		"same id":                   {post.Post{ID: "a", Text: "x"}, post.Post{ID: "a", Time: 1, Text: "x"}, "x"},
		"same id, other text":       {post.Post{ID: "a", Text: "x"}, post.Post{ID: "a", Text: "xy"}, "x xy"},
		"same id, other author":     {post.Post{ID: "a", Author: "gull", Text: "x"}, post.Post{ID: "a", Author: "wren", Text: "x"}, "x x"},
		"same id, one author":       {post.Post{ID: "a", Text: "x"}, post.Post{ID: "a", Author: "wren", Text: "x"}, "x"},
		"cut off":                   {post.Post{ID: "a", Text: "high ti… https://a.example/1"}, post.Post{ID: "a", Text: "high tide"}, "high tide"},
		"expanded link":             {post.Post{ID: "a", Text: "x http://a.example"}, post.Post{ID: "a", Text: "x http://a.example/long"}, "x http://a.example/long"},
		"handle in two cases":       {post.Post{Author: "Wren", Text: "x"}, post.Post{Author: "wren", Text: "x"}, "x"},
		"two edits":                 {post.Post{ID: "a", Text: "x", IsEdit: true, EditTime: 2}, post.Post{ID: "a", Text: "y", IsEdit: true, EditTime: 1}, "x"},
		"row numbers, same text":    {post.Post{ID: "1", Text: "x"}, post.Post{ID: "1", Time: 1, Text: "x"}, "x x"},
		"one table under two names": {post.Post{ID: "1", Text: "x", Source: "a"}, post.Post{ID: "1", Text: "x", Source: "b"}, "x"},
		"same content":              {post.Post{Text: "x"}, post.Post{Text: "x"}, "x"},
		"another author":            {post.Post{Text: "x"}, post.Post{Author: "wren", Text: "x"}, "x x"},
		"row numbers":               {post.Post{ID: "1", Text: "x"}, post.Post{ID: "1", Time: 1, Text: "y"}, "x y"},
		"edit":                      {post.Post{ID: "a", Text: "x"}, post.Post{ID: "a", Text: "y", IsEdit: true}, "y"},
		"context then post":         {post.Post{ID: "a", Text: "x", IsContext: true}, post.Post{ID: "a", Text: "y"}, "y"},
		"post then context":         {post.Post{ID: "a", Text: "x"}, post.Post{ID: "a", Text: "y", IsContext: true}, "x"},
	} {
		for _, c := range []*Corpus{corpusOf(test.first, test.second), corpusOf(test.second, test.first)} {
			var texts []string
			for _, p := range listed(c) {
				texts = append(texts, p.Text)
			}
			if got := strings.Join(texts, " "); got != test.want || c.Count() != len(texts) {
				t.Errorf("%s: got %q and a count of %d, want %q", name, got, c.Count(), test.want)
			}
		}
	}
}

func TestOrderSurvivesAnyArrivalAndDeletion(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := corpusOf()
		// Ids are numbers, and three of them share each time, so the right order is by id.
		isAdded, isDeleted := map[int]bool{}, map[int]bool{}
		for range rapid.IntRange(0, 60).Draw(t, "steps") {
			number := rapid.IntRange(0, 30).Draw(t, "id")
			id := strconv.Itoa(number)
			switch rapid.IntRange(0, 3).Draw(t, "action") {
			case 0:
				if c.Delete(id) != (isAdded[number] && !isDeleted[number]) {
					t.Fatalf("Delete(%s) gave the wrong answer", id)
				}
				isDeleted[number] = true
			case 1:
				c.ByTime()
			default:
				if c.Add(&post.Post{ID: id, Time: int64(number / 3)}) == isAdded[number] {
					t.Fatalf("Add(%s) gave the wrong answer", id)
				}
				isAdded[number] = true
			}
		}
		var got, want []string
		for _, p := range listed(c) {
			got = append(got, p.ID)
		}
		for number := range 31 {
			if isAdded[number] && !isDeleted[number] {
				want = append(want, strconv.Itoa(number))
			}
		}
		if !slices.Equal(got, want) || c.Count() != len(want) {
			t.Fatalf("got %v and a count of %d, want %v", got, c.Count(), want)
		}
	})
}

func TestParents(t *testing.T) {
	const long = "the river is over the wall at the old quay and rising"
	c := corpusOf(
		post.Post{ID: "early", Time: 2, Kind: post.Repost, Parent: "root"},
		post.Post{ID: "cut", Time: 3, Kind: post.Repost, Text: "RT @otter: " + long[:45] + "…"},
		post.Post{ID: "orphan", Time: 4, Kind: post.Repost, Parent: "missing", Text: "RT @wren: hello"},
		post.Post{ID: "self", Time: 5, Kind: post.Reply, Parent: "self"},
	)
	if parent := c.Parents()[0]; parent != NoPost {
		t.Fatalf("parent %d before it arrived", parent)
	}
	c.Add(&post.Post{ID: "root", Time: 1, Author: "otter", Text: long})
	root := c.Find("root")
	if got, want := c.Parents(), []PostID{root, root, NoPost, NoPost, NoPost}; !slices.Equal(got, want) || c.Children()[root] != 2 {
		t.Errorf("parents %v, want %v; children %v", got, want, c.Children())
	}
	for id, want := range []string{"otter", "otter", "wren", ""} {
		if got := c.AuthorName(c.RepostedAuthor(PostID(id))); got != want {
			t.Errorf("post %d passes on %q, want %q", id, got, want)
		}
	}
	if deleted := c.DeleteAuthor("otter"); deleted != 1 || c.Parents()[0] != NoPost || c.Parents()[1] != NoPost {
		t.Errorf("deleted %d, leaving the parents %v", deleted, c.Parents())
	}
}

func TestRanges(t *testing.T) {
	c := corpusOf(post.Post{Time: 1_000_000})
	for i := range int64(100) {
		c.Add(&post.Post{Time: i})
	}
	all := c.ByTime()
	for _, test := range []struct{ got, want api.TimeRange }{
		{c.Span(all), api.TimeRange{To: 1_000_001}},
		{c.Bulk(all), api.TimeRange{To: 100}},
		{c.Span(c.During(all, api.TimeRange{From: 10, To: 20})), api.TimeRange{From: 10, To: 20}},
		{c.Span(c.During(all, api.TimeRange{From: 20, To: 10})), api.TimeRange{}},
	} {
		if test.got != test.want {
			t.Errorf("got %v, want %v", test.got, test.want)
		}
	}
}

func TestExpiryTakesOnlyLivePostsAndCompactingFreesThem(t *testing.T) {
	filed := post.Post{ID: "filed", Time: 1, Text: "kept"}
	recent := post.Post{ID: "new", Time: 9, Kind: post.Quote, Parent: "root", Text: "fresh", IsLive: true}
	c := corpusOf(filed, post.Post{ID: "root", IsContext: true}, recent,
		post.Post{ID: "old", Time: 2, Text: "stale", IsLive: true}, post.Post{ID: "middle", Time: 6, IsLive: true})
	if byAge, byCount := c.Expire(0, 5), c.Expire(1, 0); byAge != 1 || byCount != 1 || c.Retired() != 2 {
		t.Errorf("%d expired by age and %d by count, and %d are retired", byAge, byCount, c.Retired())
	}
	kept, _ := c.Compacted(func(int, int) error { return nil })
	if diff := cmp.Diff([]post.Post{filed, recent}, listed(kept)); diff != "" {
		t.Error(diff)
	}
	if _, found := kept.Vocabulary.Find("stale"); found || !kept.IsContext(kept.Parents()[kept.Find("new")]) {
		t.Error("want the context kept and the old terms gone")
	}
}

func TestLocatePrefersPointThenPlaceThenProfile(t *testing.T) {
	c := corpusOf(
		post.Post{Time: 1, Location: post.AtPoint, Place: "Bath"},
		post.Post{Time: 2, Place: "Bath", Profile: "Bath"},
		post.Post{Time: 3, Place: "Atlantis", Profile: "Bath"},
		post.Post{Time: 4, Profile: "Atlantis"},
	)
	if !c.NeedsLocating() {
		t.Fatal("nothing to locate")
	}
	c.Locate(func(name NameID) (lat, lon float64, found bool) { return 51, -2, c.Name(name) == "Bath" })
	if want := []post.Location{post.AtPoint, post.AtPlace, post.AtProfile, post.Nowhere}; !slices.Equal(c.Locations, want) || c.NeedsLocating() {
		t.Errorf("got %v, want %v and no work left", c.Locations, want)
	}
	if p := c.Post(1); p.Location != post.Nowhere || p.Lat != 0 {
		t.Errorf("a post comes back with the position that was worked out for it: %+v", p)
	}
}

func TestABatchIsAddedLikeItsPostsOneByOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.SampledFrom([]string{"", "ebb", "flood", "RT @gull: ebb", "a longer text than eight bytes"})
		posts := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) post.Post {
			return post.Post{ID: words.Draw(t, "id"), Author: words.Draw(t, "author"), Text: words.Draw(t, "text"), Time: 1}
		}), 0, BatchSize).Draw(t, "posts")
		batched, plain := corpusOf(), corpusOf(posts...)
		repeats := batched.AddBatch(posts[:len(posts)/2]) + batched.AddBatch(posts[len(posts)/2:])
		if diff := cmp.Diff(listed(plain), listed(batched)); diff != "" || repeats != len(posts)-plain.Count() {
			t.Fatalf("%d repeats: %s", repeats, diff)
		}
	})
}
