package places

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/web"
)

func town(name string, lon, lat float64, posts int) api.NamedPlace {
	at := api.LonLat{Lon: lon, Lat: lat}
	return api.NamedPlace{ID: name, Name: name, Kind: api.TownKind, Position: at, Bounds: [2]api.LonLat{at, at}, Posts: posts}
}

func draw(places ...api.NamedPlace) (*Layer, figure.Viewport) {
	view := basemap.Fit(Extent(places), 800, 500)
	f, layer := figure.New(800, 500, figure.Light.Sea), New(api.Places{Places: places})
	layer.DrawAreas(f, view, figure.Light, basemap.New(web.Asset))
	layer.DrawTowns(f, view, figure.Light, &figure.Placer{})
	return &layer, view
}

func TestARegionIsAnAreaAndATownADisc(t *testing.T) {
	texas := api.NamedPlace{
		ID: "US/Texas", Name: "Texas", Kind: api.RegionKind, Posts: 90,
		Position: api.LonLat{Lon: -100, Lat: 31}, Bounds: [2]api.LonLat{{Lon: -106.6, Lat: 25.8}, {Lon: -93.5, Lat: 36.5}},
	}
	layer, view := draw(texas, town("Waco", -97.15, 31.55, 40), town("Oslo", 10.7, 59.9, 5))
	if len(layer.discs) != 1 {
		t.Errorf("%d discs are in view, want Waco's alone", len(layer.discs))
	}
	for at, want := range map[api.LonLat]string{{Lon: -97.15, Lat: 31.55}: "Waco", {Lon: -101.8, Lat: 35.2}: "Texas", {Lon: -105, Lat: 35}: ""} {
		got := ""
		if mark, isHit := layer.At(basemap.Project(view, at)); isHit {
			got = mark.Place.Name
		}
		if got != want {
			t.Errorf("%v hits %q, want %q", at, got, want)
		}
	}
}

func TestLabelsNeitherOverlapNorLeaveTheView(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		var places []api.NamedPlace
		for i := range rapid.IntRange(1, 40).Draw(r, "towns") {
			place := town(fmt.Sprint("Town ", i), rapid.Float64Range(0, 2).Draw(r, "lon"), rapid.Float64Range(50, 51).Draw(r, "lat"), 1000/(i+1))
			place.Terms = []api.TermWeight{{Name: "a rather long phrase", Weight: 2}, {Name: "smoke", Weight: 1}}
			places = append(places, place)
		}
		layer, view := draw(places...)
		var placer figure.Placer
		for _, w := range layer.words {
			if box := w.text.Box().Grow(-1e-6); !basemap.Shows(view, box) || !placer.Place(box) {
				r.Fatalf("%q is at %+v", w.text.Text, box)
			}
		}
	})
}
