package geo

import (
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/web"
)

func TestPlaceNamesAreKnownOnlyNearby(t *testing.T) {
	names, err := LoadPlaceNames(web.Asset)
	if err != nil {
		t.Fatal(err)
	}
	bay, thames, rhone := api.LonLat{Lon: -122.3, Lat: 37.8}, api.LonLat{Lon: -1, Lat: 51.45}, api.LonLat{Lon: 4.7, Lat: 44.55}
	if town, sea := names.Town(thames), names.Town(api.LonLat{Lon: -40, Lat: 40}); town != "Reading" || sea != "" {
		t.Errorf("the towns are %q, and %q at sea", town, sea)
	}
	for _, c := range []struct {
		at            api.LonLat
		names, others []string
	}{
		{bay, []string{"francisco", "#sanfrancisco", "sf", "oakland", "#oaklandca", "ca", "california"}, []string{"reading", "earthquake", "❄"}},
		{thames, []string{"reading", "london"}, []string{"oakland", "flood"}},
		{rhone, []string{"montélimar", "montelimar", "teil", "france"}, []string{"paris", "séisme"}},
	} {
		for want, terms := range map[bool][]string{true: c.names, false: c.others} {
			for _, term := range terms {
				if names.Has(term, c.at) != want {
					t.Errorf("%q at %v: want %v", term, c.at, want)
				}
			}
		}
	}
}
