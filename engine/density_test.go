package engine

import (
	"math"
	"strconv"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func postsAt(count int, lon, lat float64, words string) (posts []post.Post) {
	for i := range count {
		posts = append(posts, post.Post{ID: words + strconv.Itoa(i), Time: int64(i + 1), Text: words, Lon: lon, Lat: lat, Location: post.AtPoint})
	}
	return posts
}

func TestExtentCrossesDateLineAndSkipsStrays(t *testing.T) {
	posts := append(postsAt(50, 179, -17, "cyclone"), postsAt(50, -179, -16, "flood")...)
	extent := ask(t, engineWith(append(posts, postsAt(1, 2, 48, "stray")...)...), api.ExtentRequest{})
	if extent.Located != 101 || math.Abs(extent.W*360-2) > 1e-6 || extent.H*360 > 1.1 {
		t.Errorf("got %+v, want two degrees by one", extent)
	}
}

func TestDensityShowsTheSelection(t *testing.T) {
	e := engineWith(append(postsAt(40, 0, 0, "cyclone"), postsAt(1, 90, 0, "flood")...)...)
	frame := api.Frame{Scale: 100, Columns: 100, Rows: 100}
	const crowd, single = 50*100 + 50, 50*100 + 75
	for _, isHeat := range []bool{false, true} {
		all := ask(t, e, api.DensityRequest{Frame: frame, IsHeat: isHeat})
		if all.Shown != 41 || all.Most != 40 || all.Levels[crowd] != 255 || all.Levels[single] != 1 || all.Levels[0] != 0 {
			t.Errorf("heat %v: %d shown, most %d, levels %d and %d", isHeat, all.Shown, all.Most, all.Levels[crowd], all.Levels[single])
		}
	}
	floods := api.Selection{{Owner: api.BySearch, Filter: api.Filter{Query: "flood"}}}
	if got := ask(t, e, api.DensityRequest{Selection: floods, Frame: frame}); got.Levels[crowd] != 0 || got.Cover[single] != 255 {
		t.Error("the picture does not follow the search")
	}
	if got := ask(t, e, api.TopTermsRequest{Selection: floods, Most: 5}); len(got) != 1 || got[0].Term != "flood" {
		t.Errorf("top terms are %v", got)
	}
	if _, err := Ask(t.Context(), e, api.DensityRequest{}); err == nil {
		t.Error("an empty frame was accepted")
	}
}

func TestProfilesGiveApproximatePositions(t *testing.T) {
	e := engineWith(post.Post{ID: "1", Time: 1, Profile: "Lyon, France"}, post.Post{ID: "2", Time: 2, Profile: "the moon"})
	extent := ask(t, e, api.ExtentRequest{})
	if at := api.FromMercator(extent.X, extent.Y); extent.Located != 1 || extent.Approximate != 1 || math.Hypot(at.Lon-4.85, at.Lat-45.75) > 0.1 {
		t.Errorf("got %+v at %v, want one post in Lyon", extent, at)
	}
}
