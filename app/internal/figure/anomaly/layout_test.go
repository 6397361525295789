package anomaly

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/web"
)

func viewAt(scale float64) figure.Viewport {
	return figure.Viewport{Width: 900, Height: 600, Center: figure.Point{X: 0.5, Y: 0.5}, Scale: scale}
}

func shownIn(c *Cloud, view figure.Viewport) []Label {
	c.Draw(&figure.Figure{Width: view.Width, Height: view.Height}, view, figure.Light, &figure.Placer{}, func(Label) bool { return false })
	return append([]Label(nil), c.shown...)
}

// apart makes each anomaly an incident of its own.
func apart(anomalies []api.Anomaly) api.Anomalies {
	reply := api.Anomalies{Anomalies: anomalies}
	for i := range anomalies {
		reply.Incidents = append(reply.Incidents, []int{i})
	}
	return reply
}

func drawAnomalies(t *rapid.T) []api.Anomaly {
	anomalies, degrees := make([]api.Anomaly, rapid.IntRange(1, 80).Draw(t, "count")), rapid.Float64Range(-1, 1)
	for i := range anomalies {
		anomalies[i] = api.Anomaly{
			Term: rapid.StringMatching("[aW雪]{1,20}").Draw(t, "term"), Score: 100 / math.Sqrt(float64(i+1)), Posts: i,
			Position: api.LonLat{Lon: degrees.Draw(t, "lon"), Lat: degrees.Draw(t, "lat")},
		}
	}
	return anomalies
}

func TestLaidOutLabelsNeverOverlap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		scale := rapid.Float64Range(1e3, 1e6).Draw(t, "scale")
		labels := layOut(merge(singles(drawAnomalies(t)), scale), scale, nil)
		var placer figure.Placer
		for _, label := range labels {
			if !placer.Place(label.text.Box()) {
				t.Fatalf("%q overlaps another label", label.Term())
			}
		}
		if len(labels) == 0 {
			t.Fatal("no label is placed")
		}
	})
}

func TestPanningMovesLabelsWithTheMap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		anomalies, view := drawAnomalies(t), viewAt(rapid.Float64Range(1e3, 2e5).Draw(t, "scale"))
		by := figure.Point{X: rapid.Float64Range(-200, 200).Draw(t, "x"), Y: rapid.Float64Range(-200, 200).Draw(t, "y")}
		after := map[int]figure.Point{}
		for _, label := range shownIn(new(New(apart(anomalies))), view.Pan(by)) {
			after[label.Anomalies[0].Posts] = label.text.At
		}
		for _, label := range shownIn(new(New(apart(anomalies))), view) {
			label.text.At = figure.Point{X: label.text.At.X + by.X, Y: label.text.At.Y + by.Y}
			box := label.text.Box()
			isInside := box.X > 1 && box.Y > 1 && box.X+box.W < view.Width-1 && box.Y+box.H < view.Height-1
			if isInside && after[label.Anomalies[0].Posts].Distance(label.text.At) > 1e-6 {
				t.Fatalf("%q jumped or vanished", label.Term())
			}
		}
	})
}

func TestZoomSplitsALabelIntoItsHotSpots(t *testing.T) {
	c := New(apart([]api.Anomaly{
		{Term: "concert", Score: 30, Position: api.LonLat{Lat: 0.05}},
		{Term: "riot", Score: 20, Position: api.LonLat{Lon: -0.1}}, {Term: "riot", Score: 20, Position: api.LonLat{Lon: 0.1}},
	}))
	for scale, want := range map[float64]string{1e4: "riot 40, concert 30, ", 1e6: "concert 30, riot 20, riot 20, "} {
		got := ""
		for _, label := range shownIn(&c, viewAt(scale)) {
			got += fmt.Sprintf("%s %g, ", label.Term(), label.weight)
		}
		if got != want {
			t.Errorf("at scale %g the labels are %s want %s", scale, got, want)
		}
	}
}

func drawn(reply api.Anomalies, scale float64) (texts []string, dots []figure.Point) {
	view := viewAt(scale)
	f := &figure.Figure{Width: view.Width, Height: view.Height}
	new(New(reply)).Draw(f, view, figure.Light, &figure.Placer{}, func(Label) bool { return false })
	for _, item := range f.Items {
		switch item := item.(type) {
		case figure.Text:
			texts = append(texts, item.Text)
		case figure.Circle:
			dots = append(dots, item.Center)
		}
	}
	return texts, dots
}

func TestAnIncidentIsOneLabelWithItsOtherTermsOnZoom(t *testing.T) {
	reply := api.Anomalies{
		Anomalies: []api.Anomaly{{Term: "corn exchange", Name: "Corn Exchange", Score: 9}, {Term: "smoke", Score: 8}, {Term: "sirens", Score: 7}},
		Incidents: [][]int{{0, 1, 2}},
	}
	for scale, want := range map[float64][]string{1e4: {"Corn Exchange"}, 1e6: {"Corn Exchange", "smoke, sirens"}} {
		if texts, dots := drawn(reply, scale); !slices.Equal(texts, want) || len(dots) > 0 {
			t.Errorf("at scale %g: %q with %d lines, want %q", scale, texts, len(dots), want)
		}
	}
	reply.AsPublished = true
	if texts, _ := drawn(reply, 1e4); len(texts) != 3 {
		t.Errorf("the published cloud has %q", texts)
	}
}

func TestALabelThatMovedIsTiedToItsPlace(t *testing.T) {
	reply := apart([]api.Anomaly{{Term: "parade", Score: 9}, {Term: "smoke", Score: 8}})
	for _, scale := range []float64{1e4, 1.1e4, 1e6} {
		if _, dots := drawn(reply, scale); len(dots) != 1 || dots[0].Distance(figure.Point{X: 450, Y: 300}) > 0.01 {
			t.Errorf("at scale %g the lines end at %v", scale, dots)
		}
	}
}

func TestAWeakIncidentWithoutRoomWaitsForAZoom(t *testing.T) {
	reply := apart([]api.Anomaly{{Term: "parade", Score: 90}, {Term: "gym", Score: 2}})
	for scale, want := range map[float64][]string{1e4: {"parade"}, 1e6: {"parade", "gym"}} {
		if texts, _ := drawn(reply, scale); !slices.Equal(texts, want) {
			t.Errorf("at scale %g the labels are %q, want %q", scale, texts, want)
		}
	}
	reply.AsPublished = true
	if texts, _ := drawn(reply, 1e4); len(texts) != 2 {
		t.Errorf("the published cloud has %q", texts)
	}
}

func TestACrowdOfLabelsSparesItsCity(t *testing.T) {
	var reply api.Anomalies
	for i := range 50 {
		reply.Anomalies = append(reply.Anomalies, api.Anomaly{Term: fmt.Sprint("term", i), Score: 9, Position: api.LonLat{Lon: -3.7, Lat: 40.417}})
	}
	if !slices.ContainsFunc(Picture(apart(reply.Anomalies), basemap.New(web.Asset)).Items, func(item figure.Item) bool {
		text, isText := item.(figure.Text)
		return isText && text.Text == "Madrid"
	}) {
		t.Error("Madrid is not named")
	}
}

func TestSizeFollowsTheLogarithm(t *testing.T) {
	labels := singles([]api.Anomaly{{Score: 64}, {Score: 32}, {Score: 16}, {Score: 8}, {Score: 0.1}})
	size := func(i int) float64 { return labels[i].text.Font.Size }
	if size(0) != maxSize || size(4) != minSize || math.Abs(size(0)-size(1)-(size(2)-size(3))) > 1 || size(2) <= size(3) {
		t.Errorf("the sizes are %g, %g, %g, %g and %g", size(0), size(1), size(2), size(3), size(4))
	}
}

// BenchmarkZoomStep lays the fullest cloud out anew, which is the costliest frame of a zoom.
func BenchmarkZoomStep(b *testing.B) {
	anomalies := make([]api.Anomaly, MaxAnomalies)
	for i := range anomalies {
		position := api.LonLat{Lon: math.Sin(float64(i%97)) * 20, Lat: math.Cos(float64(i%89)) * 10}
		anomalies[i] = api.Anomaly{Term: fmt.Sprint("term", i%700), Score: 100 / math.Sqrt(float64(i+1)), Position: position}
	}
	c := New(apart(anomalies))
	for step := 0; b.Loop(); step++ {
		shownIn(&c, viewAt(math.Exp2(float64(12+step%6))))
	}
}
