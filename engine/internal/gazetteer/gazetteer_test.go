package gazetteer

import (
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cache"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/web"
)

func TestFind(t *testing.T) {
	g, err := Load(web.Asset, func() {})
	if err != nil {
		t.Fatal(err)
	}
	for location, want := range map[string]api.LonLat{
		"Paris": {Lon: 2.35, Lat: 48.85}, "paris, TX": {Lon: -95.56, Lat: 33.66}, "Paris - France": {Lon: 2.35, Lat: 48.85},
		"London, England": {Lon: -0.13, Lat: 51.51}, "London, Canada": {Lon: -81.23, Lat: 42.98},
		"SAO PAULO, Brasil": {Lon: -46.64, Lat: -23.55}, "Portland, Maine, USA": {Lon: -70.26, Lat: 43.66},
		"Vancouver, BC": {Lon: -123.12, Lat: 49.25}, "Milan, Lombardy, Italy": {Lon: 9.19, Lat: 45.46},
		"New York, NY": {Lon: -74.01, Lat: 40.71}, "Washington DC": {Lon: -77.04, Lat: 38.9},
		"Los Angeles, CA": {Lon: -118.24, Lat: 34.05}, "St. Louis, MO": {Lon: -90.2, Lat: 38.63},
	} {
		if got, isFound := g.Find(location); !isFound || geo.Distance(got, want) > 10 {
			t.Errorf("%q: got %v (%v), want %v", location, got, isFound, want)
		}
	}
	for _, doubtful := range []string{
		"", "Earth", "Springfield", "Birmingham", "Georgia", "Florida, USA", "Washington, USA", "France", "Paris, Narnia",
		"London / Paris", "dreaming of Paris", "Berlin, Japan", "Chicago, Texas, USA", "Boston, Denver, USA",
	} {
		if got, isFound := g.Find(doubtful); isFound {
			t.Errorf("%q was placed at %v", doubtful, got)
		}
	}
}

func BenchmarkLoad(b *testing.B) {
	for b.Loop() {
		// Otherwise only the first round would parse.
		parsed = cache.Parsed[*Gazetteer]{}
		if _, err := Load(web.Asset, func() {}); err != nil {
			b.Fatal(err)
		}
	}
}
