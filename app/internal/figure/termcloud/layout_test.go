package termcloud

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

func TestLaidOutLabelsNeverOverlap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		anomalies, degrees := make([]api.Anomaly, rapid.IntRange(1, 60).Draw(t, "count")), rapid.Float64Range(-1, 1)
		for i := range anomalies {
			anomalies[i] = api.Anomaly{
				Term: rapid.StringMatching("[ab]{1,9}").Draw(t, "term"), Score: 100 / float64(i+1),
				Position: api.LonLat{Lon: degrees.Draw(t, "lon"), Lat: degrees.Draw(t, "lat")},
			}
		}
		labels := layOut(anomalies, figure.Viewport{Center: figure.Point{X: 0.5, Y: 0.5}, Scale: rapid.Float64Range(1e3, 1e6).Draw(t, "scale")})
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
