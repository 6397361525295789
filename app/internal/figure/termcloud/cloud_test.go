package termcloud

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

func TestNoTwoLabelsOverlap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		degrees := rapid.Float64Range(-0.5, 0.5)
		anomalies := make([]api.Anomaly, rapid.IntRange(1, 40).Draw(t, "count"))
		for i := range anomalies {
			anomalies[i] = api.Anomaly{
				Term: rapid.StringMatching("[a-c]{2,12}").Draw(t, "term"), Score: 1000 / float64(i+1),
				Position: api.LonLat{Lon: degrees.Draw(t, "lon"), Lat: degrees.Draw(t, "lat")},
			}
		}
		view := figure.Viewport{Width: 900, Height: 700, Center: figure.Point{X: 0.5, Y: 0.5}, Scale: rapid.Float64Range(1e3, 1e5).Draw(t, "scale")}
		cloud, drawn := New(anomalies), &figure.Figure{Width: view.Width, Height: view.Height}
		cloud.Draw(drawn, view, figure.Light, &figure.Placer{}, func(Label) bool { return false })
		var seen figure.Placer
		for _, item := range drawn.Items {
			if label, isText := item.(figure.Text); isText && !seen.Place(label.Box()) {
				t.Fatalf("%q overlaps another label", label.Text)
			}
		}
		if seen.IsFree(drawn.Bounds()) {
			t.Fatal("no label was drawn")
		}
	})
}
