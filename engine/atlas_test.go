package engine

import (
	"slices"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
)

func hasCity(atlas api.Atlas, keywords ...string) bool {
	return slices.ContainsFunc(atlas.Cities, func(city api.City) bool { return slices.Contains(keywords, city.Keyword) })
}

func TestAtlasOfCharlieHebdo(t *testing.T) {
	atlas := ask(t, openShared(t, "events/charlie-hebdo.jsonl.gz"), api.AtlasRequest{})
	if cities, rivers := len(atlas.Cities), len(atlas.Rivers); cities < 40 || cities > 100 || rivers < 5 || rivers > 10 {
		t.Fatalf("%d cities and %d rivers", cities, rivers)
	}
	if !hasCity(atlas, "paris") || !hasCity(atlas, "hostage", "hostages") {
		t.Error("paris or hostage is no city")
	}
	if largest := atlas.Cities[0]; largest.Posts*100 > atlas.Placed*35 {
		t.Errorf("%s holds %d of %d posts", largest.Keyword, largest.Posts, atlas.Placed)
	}
	for _, author := range []string{"RT_com", "AP", "Reuters"} {
		if !slices.ContainsFunc(atlas.Players[:5], func(player api.Player) bool { return player.Author == author }) {
			t.Errorf("%s is not among the first five players", author)
		}
	}
}

func TestAtlasOfChinesePostsWithALongTail(t *testing.T) {
	atlas := ask(t, openShared(t, "events/weibo-yaan-earthquake.csv.gz"), api.AtlasRequest{})
	if !hasCity(atlas, "雅安") || !hasCity(atlas, "地震") || hasCity(atlas, "转发") {
		t.Error("the cities should include 雅安 and 地震, and not 转发")
	}
	const week = 7 * 24 * 3600 * 1000
	if start := atlas.Scale[0]; atlas.Scale[len(atlas.Scale)/2]-start > week || len(atlas.Stages) < 3 || atlas.Stages[2].Span.From-start > week {
		t.Error("the tail flattens the colours or the stages")
	}
}
