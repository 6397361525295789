package engine

import (
	"math"
	"slices"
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
	const crowd, single = 25*50 + 25, 25*50 + 37
	heat := ask(t, e, api.DensityRequest{Frame: frame, IsHeat: true})
	if heat.Shown != 41 || heat.Most != 40 || heat.Levels[crowd] != 255 || heat.Levels[single] != 1 || heat.Levels[0] != 0 {
		t.Errorf("%d shown, most %d, levels %d and %d", heat.Shown, heat.Most, heat.Levels[crowd], heat.Levels[single])
	}
	dots := []api.Dot{{Column: 75, Row: 50, Level: 1}, {Column: 50, Row: 50, Level: 255}}
	if got := ask(t, e, api.DensityRequest{Frame: frame}).Dots; !slices.Equal(got, dots) {
		t.Errorf("the dots are %v", got)
	}
	floods := api.Selection{{Owner: api.BySearch, Filter: api.Filter{Query: "flood"}}}
	if got := ask(t, e, api.DensityRequest{Selection: floods, Frame: frame}).Dots; !slices.Equal(got, dots[:1]) {
		t.Errorf("the dots of the search are %v", got)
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

func TestManyDotsComeAsPixels(t *testing.T) {
	posts := postsAt(3600, 0, 0, "rain")
	for i := range posts {
		posts[i].Lon, posts[i].Lat = float64(i%60), float64(i/60)
	}
	got := ask(t, engineWith(posts...), api.DensityRequest{Frame: api.Frame{Scale: 720, Columns: 720, Rows: 720}})
	if got.Dots != nil || got.Shown != 3600 || got.Cover[360*720+360] != 255 || got.Cover[100*720+100] != 0 {
		t.Errorf("got %d dots for %d posts", len(got.Dots), got.Shown)
	}
}

func TestLensReadsACircleAcrossTheDateLine(t *testing.T) {
	e := engineWith(slices.Concat(postsAt(9000, 179.9, 0, "cyclone"), postsAt(3000, -179.9, 0, "flood"), postsAt(5, 179.1, 0.9, "corner"))...)
	lens := ask(t, e, api.LensRequest{X: 1, Y: 0.5, Radius: 1.0 / 360, Most: 5})
	if lens.Posts != 12_000 || len(lens.Terms) != 2 || lens.Terms[0].Term != "cyclone" || lens.Terms[1].Term != "flood" || lens.Terms[1].Posts != 3000 {
		t.Errorf("got %+v", lens)
	}
}

func TestVolumeCountsBetweenEdges(t *testing.T) {
	got := ask(t, engineWith(postsAt(10, 0, 0, "rain")...), api.VolumeRequest{Edges: []int64{2, 5, 9, 50, 60}})
	if !slices.Equal(got.Counts, []int{3, 4, 2, 0}) {
		t.Errorf("got %v", got.Counts)
	}
}
