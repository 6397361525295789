package engine

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func TestListsFoldCopiesAndRankLeaders(t *testing.T) {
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
	want := []api.Player{{Author: "quay_watch", Posts: 1, Reposted: 1}, {Author: "gull_counter", Posts: 2}}
	if diff := cmp.Diff(want, ask(t, e, api.PeopleRequest{Most: 5})); diff != "" {
		t.Error(diff)
	}
}
