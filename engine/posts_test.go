package engine

import (
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/rank"
)

func TestListsFoldCopiesAndRankLinksAndPeople(t *testing.T) {
	e := engineWith(
		post.Post{ID: "1", Time: 1, Author: "gull_counter", Text: "lunch"},
		post.Post{ID: "2", Time: 2, Author: "quay_watch", Text: "ferry stuck in fog https://tides.example/a"},
		post.Post{ID: "3", Time: 3, Author: "gull_counter", Text: "RT @quay_watch: ferry stuck in fog https://tides.example/a", Kind: post.Repost},
	)
	for order, want := range map[api.PostOrder]string{api.MostRelevant: "21", api.MostReposted: "21", api.Earliest: "123", api.Latest: "321"} {
		got := ""
		for _, listed := range ask(t, e, api.PostsRequest{Order: order, Most: 5}).Posts {
			got += listed.ID
		}
		if got != want {
			t.Errorf("%s: %s, want %s", order, got, want)
		}
	}
	if diff := cmp.Diff([]api.TermWeight{{Term: "https://tides.example/a", Posts: 2}}, ask(t, e, api.LinksRequest{Most: 5})); diff != "" {
		t.Error(diff)
	}
	want := []api.AuthorActivity{{Author: "quay_watch", Posts: 1, Reposted: 1}, {Author: "gull_counter", Posts: 2}}
	if diff := cmp.Diff(want, ask(t, e, api.AuthorsRequest{Most: 5})); diff != "" {
		t.Error(diff)
	}
}

func listedIDs(t testing.TB, e *Engine, request api.PostsRequest) (ids []string) {
	t.Helper()
	for _, listed := range ask(t, e, request).Posts {
		ids = append(ids, listed.ID)
	}
	return ids
}

func TestRelevanceHalvesRepostsAndIsNotFooledByAdvertisements(t *testing.T) {
	e := engineWith(
		post.Post{ID: "advert", Time: 1, Text: "ferry fog harbour quay tide https://buy.example/1"},
		post.Post{ID: "same advert", Time: 2, Text: "@gull ferry fog harbour quay tide https://buy.example/2"},
		post.Post{ID: "repost", Time: 3, Text: "RT @tern: tide quay fog", Kind: post.Repost},
		post.Post{ID: "aside", Time: 4, Text: "lunch"},
		post.Post{ID: "two terms", Time: 5, Text: "tide at the quay"},
		post.Post{ID: "witness", Time: 6, Text: "ferry lost in harbour fog"},
	)
	want := []string{"witness", "two terms", "advert", "repost", "aside"}
	if got := listedIDs(t, e, api.PostsRequest{Order: api.MostRelevant, Most: 9}); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestARepostWithoutWordsIsAsRelevantAsItsParent(t *testing.T) {
	e := engineWith(
		post.Post{ID: "aside", Time: 1, Text: "the"},
		post.Post{ID: "original", Time: 2, Text: "ferry lost in fog", IsContext: true},
		post.Post{ID: "repost", Time: 3, Kind: post.Repost, Parent: "original"},
		post.Post{ID: "witness", Time: 4, Text: "ferry lost"},
	)
	if got := listedIDs(t, e, api.PostsRequest{Order: api.MostRelevant, Most: 9}); !slices.Equal(got, []string{"witness", "repost", "aside"}) {
		t.Errorf("got %q", got)
	}
}

func TestAPartOfAListIsThatPartOfTheWhole(t *testing.T) {
	var posts []post.Post
	for i := range 40 {
		posts = append(posts, post.Post{ID: strconv.Itoa(i), Time: int64(i * 7 % 40), Text: "w" + strconv.Itoa(i%3) + " x" + strconv.Itoa(i%11)})
	}
	e := engineWith(posts...)
	rapid.Check(t, func(r *rapid.T) {
		order := rapid.SampledFrom([]api.PostOrder{api.MostRelevant, api.MostReposted, api.Earliest, api.Latest}).Draw(r, "order")
		offset, most := rapid.IntRange(-2, 45).Draw(r, "offset"), rapid.IntRange(-2, 45).Draw(r, "most")
		whole, request := listedIDs(t, e, api.PostsRequest{Order: order, Most: 99}), api.PostsRequest{Order: order, Offset: offset, Most: most}
		if got := listedIDs(t, e, request); !slices.Equal(got, rank.Window(whole, offset, most)) || ask(t, e, request).Total != len(whole) {
			r.Fatalf("got %q of %q", got, whole)
		}
	})
}
