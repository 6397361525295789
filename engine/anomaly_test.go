package engine

import (
	"slices"
	"testing"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/engine/internal/sample"
)

func bestAnomalies(t *testing.T, e *Engine) []api.Anomaly {
	t.Helper()
	return ask(t, e, api.AnomaliesRequest{Settings: api.DefaultAnomalySettings}).Anomalies
}

func TestSnowStandsOutAtBuffalo(t *testing.T) {
	e := openShared(t, "events/buffalo-snowstorm.csv.gz")
	best := bestAnomalies(t, e)[:20]
	at := slices.IndexFunc(best[:3], func(a api.Anomaly) bool { return a.Term == "snow" })
	if at < 0 || geo.Distance(best[at].Position, api.LonLat{Lon: -78.8, Lat: 42.85}) > 25 {
		t.Fatalf("snow at Buffalo is not among %v", best[:3])
	}
	for _, a := range best {
		if slices.Contains([]string{"today", "day", "people", "right"}, a.Term) {
			t.Errorf("%q is among the best 20", a.Term)
		}
	}
	pick := api.Picked(api.AnomalyPick{Term: "snow", Keys: []api.AnomalyKey{best[at].Key}, Settings: api.DefaultAnomalySettings})
	if got := ask(t, e, api.SummaryRequest{Selection: api.Selection{{Filter: pick}}}).Selected; got != best[at].Posts {
		t.Errorf("picking it selects %d posts, want %d", got, best[at].Posts)
	}
}

func TestPlantedIncidentsAreAnomaliesAndTheBotIsNot(t *testing.T) {
	e := engineWith()
	ask(t, e, api.SampleRequest{})
	found := bestAnomalies(t, e)
	for _, incident := range sample.Incidents {
		if !slices.ContainsFunc(found, func(a api.Anomaly) bool {
			return a.Term == incident.Term && geo.Distance(a.Position, incident.Position) < 5
		}) {
			t.Errorf("%s is not found", incident.Term)
		}
	}
	if slices.ContainsFunc(found, func(a api.Anomaly) bool { return a.Term == sample.Bot.Term }) {
		t.Error("the bot is taken for an event")
	}
}
