package engine

import (
	"slices"
	"testing"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/geo"
)

func TestSnowStandsOutAtBuffalo(t *testing.T) {
	e := openShared(t, "events/buffalo-snowstorm.csv.gz")
	best := ask(t, e, api.AnomaliesRequest{Settings: api.DefaultAnomalySettings, Most: 20}).Anomalies
	rank := slices.IndexFunc(best, func(a api.Anomaly) bool { return a.Term == "snow" })
	if rank < 0 || rank > 2 {
		t.Fatalf("snow has rank %d in %v", rank, best)
	}
	day := time.UnixMilli(best[rank].Time).UTC().Day()
	if away := geo.Distance(best[rank].Position, api.LonLat{Lon: -78.8, Lat: 42.85}); away > 25 || day < 17 || day > 21 {
		t.Errorf("snow is %.0f km from the band, on day %d", away, day)
	}
	for _, anomaly := range best {
		if slices.Contains([]string{"today", "day", "people", "right"}, anomaly.Term) {
			t.Errorf("the everyday word %q is among the best 20", anomaly.Term)
		}
	}
}
