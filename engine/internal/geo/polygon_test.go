package geo

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
)

func TestPolygonContains(t *testing.T) {
	triangle := []api.LonLat{{Lon: 0, Lat: 0}, {Lon: 10, Lat: 0}, {Lon: 0, Lat: 10}}
	pacific := NewPolygon(api.Box(170, -10, -170, 10))
	holed := NewPolygon(api.Box(0, 0, 10, 10), api.Box(4, 4, 6, 6))
	for _, test := range []struct {
		name     string
		polygon  *Polygon
		lon, lat float64
		want     bool
	}{
		{"inside a triangle", NewPolygon(triangle), 2, 2, true},
		{"inside its bounds only", NewPolygon(triangle), 8, 8, false},
		{"on a box's corner", NewPolygon(api.Box(0, 0, 1, 1)), 1, 1, true},
		{"west of the date line", pacific, 175, 0, true},
		{"east of the date line", pacific, -175, 0, true},
		{"across the world", pacific, 0, 0, false},
		{"around a hole", holed, 2, 5, true},
		{"in a hole", holed, 5, 5, false},
		{"no rings", NewPolygon(), 0, 0, false},
	} {
		if got := test.polygon.Contains(test.lon, test.lat); got != test.want {
			t.Errorf("%s: got %v", test.name, got)
		}
	}
}

func TestBoxShortcutAgreesWithTheGeneralTest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		degrees := func(label string, low, high int) float64 { return float64(rapid.IntRange(low, high).Draw(t, label)) }
		box := api.Box(degrees("west", -180, 180), degrees("south", -80, 0), degrees("east", -180, 180), degrees("north", 1, 80))
		// Half degrees stay off the edges, which only the shortcut includes.
		lon, lat := degrees("lon", -180, 179)+0.5, degrees("lat", -85, 84)+0.5
		if fast, general := NewPolygon(box).Contains(lon, lat), NewPolygon(append(box, box[0])).Contains(lon, lat); fast != general {
			t.Fatalf("shortcut %v, general %v", fast, general)
		}
	})
}

func TestDistance(t *testing.T) {
	degree := EarthRadius * math.Pi / 180
	for _, test := range []struct {
		a, b api.LonLat
		want float64
	}{
		{api.LonLat{Lon: 5, Lat: 50}, api.LonLat{Lon: 5, Lat: 51}, degree},
		{api.LonLat{Lon: 179.5}, api.LonLat{Lon: -179.5}, degree},
		{api.LonLat{Lat: 60}, api.LonLat{Lon: 180, Lat: 60}, 60 * degree},
		{api.LonLat{}, api.LonLat{Lon: 180}, 180 * degree},
	} {
		if got := Distance(test.a, test.b); math.Abs(got-test.want) > 1e-6 {
			t.Errorf("%v to %v: got %v km, want %v", test.a, test.b, got, test.want)
		}
	}
}
