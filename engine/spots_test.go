package engine

import (
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

var wholeWorld = api.Frame{Scale: 1000, Columns: 1000, Rows: 1000}

func TestSpotsKeepApproximatePostsApart(t *testing.T) {
	e := engineWith(
		post.Post{ID: "point", Time: 1, Text: "I love this wonderful city", Lon: -9.13, Lat: 38.72, Location: post.AtPoint},
		post.Post{ID: "profile", Time: 2, Text: "I hate this awful tram", Profile: "Lisbon, Portugal"},
		post.Post{ID: "doubtful", Time: 3, Text: "hello", Profile: "Springfield"},
	)
	reply := ask(t, e, api.SpotsRequest{Frame: wholeWorld})
	if len(reply.Spots) != 2 {
		t.Fatalf("got %+v", reply)
	}
	for i, want := range []struct {
		location string
		mood     api.SentimentClass
	}{{"point", api.Positive}, {"profile", api.Negative}} {
		spot := reply.Spots[i]
		found := ask(t, e, api.PatchPostRequest{Patch: reply.Patch(spot)})
		if spot.IsApproximate != (i == 1) || spot.Counts[want.mood] != 1 || found.Total != 1 || found.Post.Location != want.location {
			t.Errorf("%+v holds %+v", spot, found)
		}
	}
	if _, err := Ask(t.Context(), e, api.SpotsRequest{}); err == nil {
		t.Error("an empty frame was accepted")
	}
}

func TestEachPostIsInOneSpotAndItsPatch(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		var posts []post.Post
		for i := range rapid.IntRange(1, 12).Draw(r, "posts") {
			lon, lat := rapid.IntRange(-180, 180).Draw(r, "lon"), rapid.IntRange(-80, 80).Draw(r, "lat")
			posts = append(posts, post.Post{ID: strconv.Itoa(i), Lon: float64(lon), Lat: float64(lat), Location: post.AtPoint})
		}
		e, frame, total := engineWith(posts...), wholeWorld, 0
		frame.X = rapid.Float64Range(-1, 1).Draw(r, "pan")
		reply := ask(t, e, api.SpotsRequest{Frame: frame})
		for _, spot := range reply.Spots {
			last := ask(t, e, api.PatchPostRequest{Patch: reply.Patch(spot), Index: 99})
			if total += spot.Posts(); last.Total != spot.Posts() || last.Index != last.Total-1 {
				r.Fatalf("%+v holds %+v", spot, last)
			}
		}
		if total != len(posts) {
			r.Fatalf("%d of %d posts are in a spot", total, len(posts))
		}
	})
}
