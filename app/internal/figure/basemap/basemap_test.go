package basemap

import (
	"math"
	"slices"
	"testing"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/web"
	"github.com/hubbub/hubbub/web/mapdata"
)

func viewOf(lon, lat, scale float64) figure.Viewport {
	x, y := api.LonLat{Lon: lon, Lat: lat}.Mercator()
	return figure.Viewport{Width: 800, Height: 600, Center: figure.Point{X: x, Y: y}, Scale: scale}
}

// fillAt returns the colour that a figure's filled paths leave at a pixel.
func fillAt(f *figure.Figure, p figure.Point) (color figure.Color) {
	for _, item := range f.Items {
		path, isInside := item.(figure.Path), false
		for _, ring := range path.Lines {
			for i, a := range ring {
				if b := ring[(i+1)%len(ring)]; (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
					isInside = !isInside
				}
			}
		}
		if isInside && path.Closed {
			color = path.Style.Fill
		}
	}
	return color
}

func TestLandAndWaterAtEveryScale(t *testing.T) {
	m := New(web.Asset)
	for _, place := range []struct {
		name     string
		lon, lat float64
		isLand   bool
	}{
		{"Kansas", -98, 38.5, true}, {"Siberia", 100, 62, true}, {"Chukotka", -176, 67, true}, {"Antarctica", 40, -80, true},
		{"Lesotho", 28.3, -29.5, true}, {"Puerto Rico", -66.5, 18.25, true}, {"Atlantic", -30, 66, false}, {"Caspian", 50.5, 42, false},
		{"Lake Erie, south", -81.5, 41.9, false}, {"Lake Erie, north", -81, 42.45, false}, {"Lake Michigan", -87, 43.5, false},
	} {
		for _, scale := range []float64{2_000, 20_000, 2_000_000} {
			f := &figure.Figure{}
			m.Ground(f, viewOf(place.lon, place.lat, scale), figure.Light)
			if isLand := fillAt(f, figure.Point{X: 400, Y: 300}) == figure.Light.Land; isLand != place.isLand {
				t.Errorf("%s at scale %g: land is %v", place.name, scale, isLand)
			}
		}
	}
}

func TestNamesGiveBearingsInOneCityAndKeepClear(t *testing.T) {
	f, taken := &figure.Figure{}, figure.Rect{W: 800, H: 150}
	var placer figure.Placer
	placer.Take(taken)
	New(web.Asset).Names(f, viewOf(-78.85, 42.89, 500_000), figure.Light, &placer)
	var names []string
	boxes := []figure.Rect{taken}
	for _, item := range f.Items {
		if label, isText := item.(figure.Text); isText {
			if slices.ContainsFunc(boxes, label.Box().Overlaps) {
				t.Errorf("%s overlaps another label", label.Text)
			}
			names, boxes = append(names, label.Text), append(boxes, label.Box())
		}
	}
	if len(names) < 8 || !slices.Contains(names, "Buffalo") || !slices.Contains(names, "Lackawanna") {
		t.Errorf("got %v", names)
	}
}

func TestDetailIsLoadedOnDemandAndMayBeLate(t *testing.T) {
	askedForDetail := 0
	m := New(func(name string) ([]byte, error) {
		if name == mapdata.FineShapesAsset {
			askedForDetail++
			return nil, nil
		}
		return web.Asset(name)
	})
	for _, scale := range []float64{1_000, 100_000, 100_000} {
		f := &figure.Figure{}
		m.Ground(f, viewOf(-98, 38.5, scale), figure.Light)
		if fillAt(f, figure.Point{X: 400, Y: 300}) != figure.Light.Land {
			t.Errorf("no land at scale %g", scale)
		}
	}
	if askedForDetail != 2 {
		t.Errorf("asked for detail %d times, want once for each close view", askedForDetail)
	}
}

func TestScaleBarAllowsForLatitude(t *testing.T) {
	// At 60 degrees this scale gives 500 m to the pixel.
	if length, label := scaleBar(viewOf(10, 60, 1000*equatorKilometres/1000.0)); label != "50 km" || math.Abs(length-100) > 0.01 {
		t.Errorf("got %s in %g pixels", label, length)
	}
}
