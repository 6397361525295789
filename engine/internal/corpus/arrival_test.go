package corpus

import (
	"fmt"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/internal/post"
)

// anyCopy draws one tool's record of one of a few posts. Two posts share each id.
var anyCopy = rapid.Custom(func(t *rapid.T) post.Post {
	pick := func(label string, values ...string) string { return rapid.SampledFrom(values).Draw(t, label) }
	number := rapid.IntRange(0, 7).Draw(t, "post")
	words := fmt.Sprintf("post %d says that the tide", number)
	p := post.Post{
		ID: []string{"1", "2", "long-a", "long-b"}[number/2], Time: int64(1000 + number),
		Author: pick("spelling", "wren", "Wren", "WREN") + strconv.Itoa(number),
		Text:   words + pick("end", " is high", "…", " is high https://a.example/1"),
		Parent: pick("parent", "", "1", "2", "long-a"), Kind: post.Kind(rapid.IntRange(0, 3).Draw(t, "kind")),
		Place: pick("place", "", "Quay", "Old Quay"), Lang: pick("lang", "", "en", "cy"), Source: pick("source", "a.csv", "b.csv", "c.csv"),
		URL: pick("url", "", "https://b.example/1"), RepostedAuthor: pick("reposted", "", "otter", "Otter"),
		Fields: []post.Field{{Name: pick("field", "party", "code"), Value: pick("value", "", "x", "y")}},
	}
	switch rapid.IntRange(0, 6).Draw(t, "extra") {
	case 0:
		p.Location, p.Lat = post.Location(rapid.IntRange(1, 3).Draw(t, "location")), float64(rapid.IntRange(0, 2).Draw(t, "lat"))
	case 1:
		p.Counts.Set(post.Likes, rapid.Int64Range(-1, 2).Draw(t, "likes"))
	case 2:
		p.IsContext = true
	case 3:
		p.IsEdit, p.EditTime = true, rapid.Int64Range(1, 3).Draw(t, "edit time")
		p.Text = pick("edit", "low", "lower") + words
	case 4:
		p.Links = []string{pick("link", "https://c.example", "https://d.example")}
	}
	return p
})

// described gives all that a result may depend on.
func described(c *Corpus) (lines []string) {
	for _, id := range c.WithContext() {
		var parent post.Post
		if row := c.Parents()[id]; row != NoPost {
			parent = c.Post(row)
		}
		lines = append(lines, fmt.Sprintf("%+v, passes on %q, parent %q by %q", c.Post(id), c.AuthorName(c.RepostedAuthor(id)), parent.ID, parent.Author))
	}
	return lines
}

func TestTheOrderOfRecordsAndDeletionsChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var steps []func(*Corpus)
		for _, p := range rapid.SliceOfN(anyCopy, 0, 30).Draw(t, "records") {
			steps = append(steps, func(c *Corpus) { c.Add(&p) })
		}
		id := rapid.SampledFrom([]string{"", "2", "long-a"}).Draw(t, "deleted id")
		author := rapid.SampledFrom([]string{"", "wREN6"}).Draw(t, "deleted author")
		steps = append(steps, func(c *Corpus) { c.Delete(id) }, func(c *Corpus) { c.DeleteAuthor(author) })
		first, second := corpusOf(), corpusOf()
		for i, step := range rapid.Permutation(steps).Draw(t, "order") {
			steps[i](first)
			step(second)
		}
		if diff := cmp.Diff(described(first), described(second)); diff != "" || first.Count() != second.Count() {
			t.Fatalf("counts %d and %d: %s", first.Count(), second.Count(), diff)
		}
	})
}

func TestCopiesAreMergedFieldByField(t *testing.T) {
	early := post.Post{ID: "a", Time: 5, Author: "quaynews", Text: "fog", Lang: "en", Source: "b.csv"}
	early.Counts.Set(post.Likes, 3)
	early.Counts.Set(post.Views, 0)
	late := post.Post{ID: "a", Time: 5, Author: "QuayNews", Text: "fog", Lat: 51, Location: post.AtPoint, Source: "a.csv", Fields: []post.Field{{Name: "code", Value: "x"}}}
	late.Counts.Set(post.Likes, 8)
	want := late
	want.Lang = "en"
	want.Source = "a.csv | b.csv"
	want.Counts.Set(post.Views, 0)
	if diff := cmp.Diff([]post.Post{want}, listed(corpusOf(early, late))); diff != "" {
		t.Error(diff)
	}
}

func TestRisingCountsTakeNoNewRows(t *testing.T) {
	c := corpusOf()
	for likes := range int64(5) {
		p := post.Post{ID: "a", Text: "fog https://a.example"}
		p.Counts.Set(post.Likes, likes)
		version := c.Version()
		c.Add(&p)
		if c.Rows() != 1 || c.Version() == version || c.Metric(0, post.Likes).Value != likes {
			t.Fatalf("at %d likes: %d rows and %+v", likes, c.Rows(), c.Post(0))
		}
	}
}

func TestRowNumbersBelongToTheirFileOrChat(t *testing.T) {
	repost := func(author, source, scope string) post.Post {
		return post.Post{ID: author, Time: 9, Author: author, Kind: post.Repost, Parent: "1", Source: source, IDScope: scope}
	}
	c := corpusOf(
		post.Post{ID: "1", Time: 1, Author: "otter", Text: "fog", Source: "a.csv"},
		post.Post{ID: "1", Time: 2, Author: "wren", Text: "sun", Source: "b.csv"},
		post.Post{ID: "1", Time: 3, Author: "gull", Text: "hail", Source: "b.csv", IDScope: "chat"},
		repost("a", "a.csv", ""), repost("b", "b.csv", ""), repost("c", "c.csv", ""), repost("d", "c.csv", "chat"),
	)
	for id, want := range map[string]string{"a": "otter", "b": "wren", "c": "", "d": "gull"} {
		if got := c.AuthorName(c.RepostedAuthor(c.Find(id))); got != want {
			t.Errorf("%s passes on %q, want %q", id, got, want)
		}
	}
	alone := corpusOf(c.Post(0), repost("b", "b.csv", ""))
	if alone.Parents()[1] != NoPost {
		t.Error("a repost found its parent in another file")
	}
}

func TestAnIDThatAWholeThreadSharesLosesNoPost(t *testing.T) {
	c := corpusOf()
	for i := range 200 {
		c.Add(&post.Post{ID: "thread", Text: "comment " + strconv.Itoa(i%100)})
	}
	if c.Count() != 100 {
		t.Errorf("got %d posts, want 100", c.Count())
	}
}

func TestDeletionsOutlastCompacting(t *testing.T) {
	c := corpusOf()
	c.Delete("a")
	c.DeleteAuthor("Wren")
	kept, _ := c.Compacted(func(int, int) error { return nil })
	kept.AddBatch([]post.Post{{ID: "a"}, {ID: "b", Author: "wren"}, {ID: "c"}})
	if kept.Count() != 1 || kept.DeletedOnArrival() != 2 {
		t.Errorf("%d posts stay and %d were deleted, want 1 and 2", kept.Count(), kept.DeletedOnArrival())
	}
}
