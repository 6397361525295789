package engine

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// councilPosts has counts, addresses and fields, one of them under a name that exports use too.
func councilPosts() []post.Post {
	const start = 1_714_557_600_000
	party := func(name, seats string) []post.Field {
		return []post.Field{{Name: "party", Value: name}, {Name: "seats", Value: seats}}
	}
	posts := []post.Post{
		{ID: "a", Time: start, Author: "wren", Text: "new ferry https://a.example/1", Source: "north.csv", Fields: party("Ebb", "3"), URL: "https://social.example/wren/a"},
		{ID: "b", Time: start + 1000, Author: "gull", Text: "old ferry https://a.example/2", Source: "north.csv", Fields: party("Flow", "12")},
		{ID: "c", Time: start + 2000, Author: "wren", Text: "no ferry https://a.example/1", Source: "south.csv", Fields: party("Ebb", "3")},
		{ID: "d", Time: start + 3000, Author: "otter", Kind: post.Repost, Parent: "z", RepostedAuthor: "heron", Source: "south.csv", IDScope: "quay"},
	}
	posts[0].Counts.Set(post.Likes, 4)
	posts[0].Counts.Set(post.Views, 5_000_000_000)
	posts[1].Counts.Set(post.Likes, 90)
	posts[2].Counts.Set(post.Likes, -1)
	posts[2].Fields = append(posts[2].Fields, post.Field{Name: "url", Value: "=asked @gull"})
	posts[1].IsEdit, posts[1].EditTime = true, start+9000
	posts[2].Lat, posts[2].Lon, posts[2].Location = 51.5, -3.25, post.AtPoint
	return posts
}

func TestFieldsAreDescribedCountedAndPicked(t *testing.T) {
	e := engineWith(councilPosts()...)
	want := api.Fields{Metrics: []string{"likes", "views"}, Fields: []api.Field{
		{Name: "party", Kind: api.CategoryField, Values: 2}, {Name: "seats", Kind: api.NumberField, Values: 2},
		{Name: "url", Kind: api.CategoryField, Values: 1}, {Name: api.SourceField, Kind: api.CategoryField, Values: 2},
	}}
	if diff := cmp.Diff(want, ask(t, e, api.FieldsRequest{})); diff != "" {
		t.Error(diff)
	}
	picked := func(field string, values ...string) api.Clause {
		return api.Clause{Owner: api.ByField(field), Filter: api.Picked(api.FieldPick{Field: field, Values: values})}
	}
	selection := api.Selection{picked("party", "Flow", ""), picked(api.SourceField, "south.csv")}
	if got := ask(t, e, api.SummaryRequest{Selection: selection}).Selected; got != 1 {
		t.Errorf("%d posts are selected, want 1", got)
	}
	values := ask(t, e, api.FieldValuesRequest{Selection: selection, Field: "party", Limit: 9}).Values
	if diff := cmp.Diff([]api.FieldValue{{Value: "Ebb", Posts: 1}, {Posts: 1}}, values); diff != "" {
		t.Errorf("a field's list follows every clause but its own: %s", diff)
	}
}

func TestAFieldOfValuesThatSeldomRepeatIsText(t *testing.T) {
	var posts []post.Post
	for i := range 60 {
		posts = append(posts, post.Post{Time: int64(i), Fields: []post.Field{{Name: "note", Value: fmt.Sprint("note ", i)}}})
	}
	if got := ask(t, engineWith(posts...), api.FieldsRequest{}).Fields[0].Kind; got != api.TextField {
		t.Errorf("got %s", got)
	}
}

func TestPostsPeopleAndLinksAreRankedByACount(t *testing.T) {
	e := engineWith(councilPosts()...)
	var order string
	for _, p := range ask(t, e, api.PostsRequest{Order: "likes", Most: 9}).Posts {
		order += p.ID
	}
	if order != "bacd" {
		t.Errorf("the order is %s, want bacd", order)
	}
	authors := []api.AuthorActivity{{Author: "gull", Posts: 1, Total: 90}, {Author: "wren", Posts: 2, Total: 3}}
	if diff := cmp.Diff(authors, ask(t, e, api.AuthorsRequest{RankBy: "likes", Most: 2})); diff != "" {
		t.Error(diff)
	}
	links := []api.TermWeight{{Term: "https://a.example/2", Posts: 1, Weight: 90}, {Term: "https://a.example/1", Posts: 2, Weight: 3}}
	if diff := cmp.Diff(links, ask(t, e, api.LinksRequest{RankBy: "likes", Most: 9})); diff != "" {
		t.Error(diff)
	}
	if summary := ask(t, e, api.SummaryRequest{}); summary.Likes != 93 {
		t.Errorf("%d likes, want 93", summary.Likes)
	}
}

func TestATimelinesGroupsAddUpAndKeepTheirOrderUnderASearch(t *testing.T) {
	e := engineWith(councilPosts()...)
	for search, want := range map[string][]int32{"": {2, 1, 1}, "old": {0, 1, 0}} {
		timeline := ask(t, e, api.TimelineRequest{SplitBy: "party", Selection: api.Selection{{Owner: api.BySearch, Filter: api.Filter{Query: search}}}})
		var values []string
		totals, bins := make([]int32, len(timeline.Groups)), make([]int32, len(timeline.Counts))
		for i, group := range timeline.Groups {
			values = append(values, group.Value)
			for bin, count := range group.Counts {
				totals[i] += count
				bins[bin] += count
			}
		}
		if !slices.Equal(values, []string{"Ebb", "Flow", ""}) || !slices.Equal(totals, want) || !slices.Equal(bins, timeline.Counts) {
			t.Errorf("search %q: groups %q with %v posts, want %v; bins %v, want %v", search, values, totals, want, bins, timeline.Counts)
		}
	}
}

func TestPseudonymsLeaveOutAddressesAndUnlessAskedFields(t *testing.T) {
	e := engineWith(councilPosts()...)
	for _, format := range []api.ExportFormat{api.JSONLines, api.CSV, api.GeoJSON} {
		for _, keepsFields := range []bool{false, true} {
			file := string(ask(t, e, api.ExportRequest{Format: format, Pseudonyms: true, KeepsFields: keepsFields}))
			for _, secret := range []string{"wren", "gull", "heron", "example", ".csv", "quay"} {
				if strings.Contains(file, secret) {
					t.Errorf("%s holds %q: %s", format, secret, file)
				}
			}
			if strings.Contains(file, "Ebb") != keepsFields {
				t.Errorf("%s, keeping fields %v: %s", format, keepsFields, file)
			}
		}
	}
}

func TestExportsReadBackWithCountsAndFields(t *testing.T) {
	e := engineWith(councilPosts()...)
	for _, format := range []api.ExportFormat{api.JSONLines, api.CSV, api.GeoJSON} {
		request := api.ExportRequest{Format: format}
		file, again := ask(t, e, request), engineWith()
		if _, err := again.Load(t.Context(), []File{{Name: "export", Reader: bytes.NewReader(file)}}, api.ImportOptions{}, nil); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(string(file), string(ask(t, again, request))); diff != "" {
			t.Errorf("%s: %s", format, diff)
		}
	}
}

// The file was saved from councilPosts, and must open so in every later release.
func TestAWorkspaceWithCountsAndFieldsOpensWhole(t *testing.T) {
	file, err := os.ReadFile("../testdata/version-1-fields.hubbub")
	if err != nil {
		t.Fatal(err)
	}
	e := engineWith()
	if _, err := e.Load(t.Context(), []File{{Name: "saved", Reader: bytes.NewReader(file)}}, api.ImportOptions{}, nil); err != nil {
		t.Fatal(err)
	}
	var posts []post.Post
	for _, id := range e.data.Corpus.WithContext() {
		p := e.data.Corpus.Post(id)
		p.Links = nil
		posts = append(posts, p)
	}
	if diff := cmp.Diff(councilPosts(), posts); diff != "" {
		t.Error(diff)
	}
	page := ask(t, e, api.OpenedWorkspaceRequest{}).Page
	if got := ask(t, e, api.SummaryRequest{Selection: page.Selection}).Selected; got != 2 || page.Analyses().Timeline.SplitBy != "party" {
		t.Errorf("%d posts are selected, want 2; the settings are %+v", got, page.Analyses().Timeline)
	}
}
