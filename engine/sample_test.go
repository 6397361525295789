package engine

import (
	"slices"
	"testing"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/engine/internal/sample"
)

// onSamples runs a check on the default sample and on others, so that no answer rests on one seed.
func onSamples(t *testing.T, check func(t *testing.T, e *Engine)) {
	for name, request := range map[string]api.SampleRequest{"default": {}, "second seed": {Seed: 2}, "smaller": {Seed: 3, Posts: 8000}} {
		t.Run(name, func(t *testing.T) {
			e := engineWith()
			ask(t, e, request)
			check(t, e)
		})
	}
}

func TestSampleIsAddedOnce(t *testing.T) {
	e := engineWith()
	for range 2 {
		ask(t, e, api.SampleRequest{})
		if got := ask(t, e, api.SummaryRequest{}).Posts; got != api.DefaultSamplePosts {
			t.Errorf("got %d posts", got)
		}
	}
	for _, posts := range []int{-1, api.MaxSamplePosts + 1} {
		if _, err := Ask(t.Context(), e, api.SampleRequest{Posts: posts}); err == nil {
			t.Errorf("a sample of %d posts was accepted", posts)
		}
	}
}

func TestSampleIncidentsArePeaks(t *testing.T) {
	onSamples(t, func(t *testing.T, e *Engine) {
		peaks := ask(t, e, api.TimelineRequest{}).Peaks
		for _, incident := range sample.Incidents {
			if !slices.ContainsFunc(peaks, func(peak api.Peak) bool {
				return peak.Span.Contains(incident.Start+incident.Length.Milliseconds()/2) && says(peak, incident.Term)
			}) {
				t.Errorf("no peak for %s among %v", incident.Term, peaks)
			}
		}
	})
}

func TestSampleIncidentsAreTheBestAnomalies(t *testing.T) {
	onSamples(t, func(t *testing.T, e *Engine) {
		best := ask(t, e, api.AnomaliesRequest{Settings: api.DefaultAnomalySettings, Most: 40}).Anomalies
		for _, incident := range sample.Incidents {
			if !slices.ContainsFunc(best, func(found api.Anomaly) bool {
				isOnTime := found.Time > incident.Start && found.Time < incident.Start+3*incident.Length.Milliseconds()
				return found.Term == incident.Term && isOnTime && geo.Distance(found.Position, incident.Position) < 1
			}) {
				t.Errorf("%s was not found at its place and time", incident.Term)
			}
		}
		if slices.ContainsFunc(best, func(found api.Anomaly) bool { return found.Term == sample.Bot.Term }) {
			t.Error("the bot was taken for an event")
		}
	})
}

func TestSampleStoryIsOnTheEMap(t *testing.T) {
	onSamples(t, func(t *testing.T, e *Engine) {
		drawn := ask(t, e, api.EMapRequest{})
		for _, incident := range sample.Incidents {
			if !slices.ContainsFunc(drawn.Cities, func(city api.City) bool { return city.Keyword == incident.Term }) {
				t.Errorf("no city for %s", incident.Term)
			}
		}
		var players []string
		for _, player := range drawn.Players[:min(len(drawn.Players), len(sample.Players))] {
			players = append(players, player.Author)
		}
		if !slices.Equal(players, sample.Players) {
			t.Errorf("key players %q, want %q", players, sample.Players)
		}
		if !slices.ContainsFunc(drawn.Rivers, func(river api.River) bool {
			return drawn.Cities[river.From].Keyword == sample.Rumour && drawn.Cities[river.To].Keyword == sample.Correction
		}) {
			t.Errorf("no river from %s to %s", sample.Rumour, sample.Correction)
		}
		if len(drawn.Stages) < 3 {
			t.Errorf("only %d stages", len(drawn.Stages))
		}
	})
}

func TestSampleNightsAndIncidentsAreDifferentPatterns(t *testing.T) {
	onSamples(t, func(t *testing.T, e *Engine) {
		patterns := ask(t, e, api.PatternsRequest{Zone: "UTC", Settings: api.PatternSettings{Unit: api.TimeUnit{Minutes: 60}}})
		cellAt := func(when int64) int {
			return patterns.SpaceInTime.CellOf[(when-patterns.Edges[0])/time.Hour.Milliseconds()]
		}
		var nightCells []int
		for night := sample.Span.From + 3*time.Hour.Milliseconds(); night < sample.Span.To; night += 24 * time.Hour.Milliseconds() {
			nightCells = append(nightCells, cellAt(night))
		}
		for _, incident := range sample.Incidents {
			if cell := cellAt(incident.Start + incident.Length.Milliseconds()/2); slices.Contains(nightCells, cell) {
				t.Errorf("the hour of %s is in cell %d, with the nights %v", incident.Term, cell, nightCells)
			}
		}
	})
}
