package engine

import (
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/engine/internal/sample"
)

// bestTerms returns the best anomaly of each of the best terms.
func bestTerms(t *testing.T, e *Engine, request api.AnomaliesRequest, count int) (terms []string, best []api.Anomaly) {
	t.Helper()
	for _, anomaly := range ask(t, e, request).Anomalies {
		if len(terms) < count && !slices.Contains(terms, anomaly.Term) {
			terms, best = append(terms, anomaly.Term), append(best, anomaly)
		}
	}
	return terms, best
}

var defaultAnomalies = api.AnomaliesRequest{Settings: api.DefaultAnomalySettings}

func refuseTerms(t *testing.T, terms []string, unwanted ...string) {
	t.Helper()
	for _, term := range unwanted {
		if slices.Contains(terms, term) {
			t.Errorf("%q is among %q", term, terms)
		}
	}
}

func TestSnowStandsOutAtBuffalo(t *testing.T) {
	e := openShared(t, "events/buffalo-snowstorm.csv.gz")
	for _, kilometres := range []float64{api.DefaultAnomalySettings.Kilometres, 8, 12, 15, 20, 25} {
		settings := api.AnomalySettings{Kilometres: kilometres, Hours: api.DefaultAnomalySettings.Hours}
		terms, best := bestTerms(t, e, api.AnomaliesRequest{Settings: settings}, 20)
		refuseTerms(t, terms, "today", "day", "people", "right")
		at := slices.Index(terms[:3], "snow")
		if at < 0 {
			t.Fatalf("at %g km the best are %q", kilometres, terms)
		}
		snow, when := best[at], time.UnixMilli(best[at].Time).UTC()
		if geo.Distance(snow.Position, api.LonLat{Lon: -78.8, Lat: 42.85}) > 25 || when.Day() < 17 || when.Day() > 20 {
			t.Errorf("at %g km the snow is at %v on %v", kilometres, snow.Position, when)
		}
		pick := api.Picked(api.AnomalyPick{Term: "snow", Keys: []api.AnomalyKey{snow.Key}, Settings: settings})
		if got := ask(t, e, api.SummaryRequest{Selection: api.Selection{{Filter: pick}}}).Selected; got != snow.Posts {
			t.Errorf("at %g km picking it selects %d posts, want %d", kilometres, got, snow.Posts)
		}
	}
}

func TestEarthquakesAreMoreThanPlaceNames(t *testing.T) {
	for file, c := range map[string]struct {
		term      string
		at        api.LonLat
		townNames []string
	}{
		"napa-earthquake.txt.gz":    {"hospital", api.LonLat{Lon: -122.3, Lat: 38.3}, []string{"sf", "#sf", "francisco", "#sanfrancisco", "san"}},
		"le-teil-earthquake.csv.gz": {"centrale", api.LonLat{Lon: 4.75, Lat: 44.63}, []string{"lyon", "montélimar", "france"}},
	} {
		t.Run(file, func(t *testing.T) {
			terms, best := bestTerms(t, openShared(t, "events/"+file), defaultAnomalies, 10)
			refuseTerms(t, terms, c.townNames...)
			if at := slices.Index(terms, c.term); at < 0 || geo.Distance(best[at].Position, c.at) > 25 {
				t.Errorf("%q is not found at its place among %q", c.term, terms)
			}
		})
	}
}

func TestSampleBotAndGeneralNewsAreNotAmongTheBest(t *testing.T) {
	onSamples(t, func(t *testing.T, e *Engine) {
		terms, _ := bestTerms(t, e, defaultAnomalies, 20)
		refuseTerms(t, terms, sample.Bot.Term, sample.Rumour, "storm", "#stormysolde", "forecast", "wind", "rain", "cleanup")
	})
}

func TestSampleIncidentsLeadTheList(t *testing.T) {
	e := engineWith(sample.Generate(api.DefaultSamplePosts, 1)...)
	reply := ask(t, e, defaultAnomalies)
	var leaders []string
	for _, incident := range reply.Incidents[:len(sample.Incidents)] {
		leaders = append(leaders, reply.Anomalies[incident[0]].Term)
	}
	for _, incident := range sample.Incidents {
		if !slices.Contains(leaders, incident.Term) {
			t.Errorf("%s leads none of %q", incident.Term, leaders)
		}
	}
}

func TestAnomaliesFollowSearchHidingAndStopWords(t *testing.T) {
	e := engineWith(sample.Generate(8000, 1)...)
	request := defaultAnomalies
	request.Selection, request.Hidden = api.Selection{{Owner: api.BySearch, Filter: api.Filter{Query: "crane"}}}, []string{"Collapsed"}
	terms, _ := bestTerms(t, e, request, 1000)
	if refuseTerms(t, terms, "collapsed", "blackout"); terms[0] != "crane" {
		t.Errorf("the search finds %q", terms)
	}
	ask(t, e, api.StopWordsRequest{StopWords: api.StopWords{Added: []string{"crane"}}})
	terms, _ = bestTerms(t, e, request, 1000)
	refuseTerms(t, terms, "crane")
}

func TestAnomaliesOfAFeedAreThoseOfTheFile(t *testing.T) {
	posts, live := sample.Generate(8000, 1), engineWith()
	for i := range posts {
		if live.data.Corpus.Add(&posts[i]); i%250 == 0 {
			ask(t, live, defaultAnomalies)
		}
	}
	slices.Reverse(posts)
	if diff := cmp.Diff(ask(t, engineWith(posts...), defaultAnomalies), ask(t, live, defaultAnomalies)); diff != "" {
		t.Error(diff)
	}
}
