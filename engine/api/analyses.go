package api

import (
	"cmp"
	"encoding/json"
	"strings"
)

// Analyses are those of a workspace's settings that change results, and not only their looks.
type Analyses struct {
	// Timeline has no selection or span.
	Timeline  TimelineRequest
	Sentiment SentimentRequest
	Anomalies AnomalySettings
	// HiddenTerms and HidesPlaces are what the Map leaves out.
	HiddenTerms []string
	HidesPlaces bool
	Atlas       AtlasPlan
	// AtlasCuts are the times between the stages, if the user has moved them.
	AtlasCuts []int64
	Patterns  PatternSettings
}

// Analyses reads them from the views' settings. What is missing or damaged has its default.
func (s PageState) Analyses() Analyses {
	timeline := setting[struct {
		Bin           int64 `json:"bin"`
		AsPublished   bool  `json:"as_published"`
		DampsKeywords bool  `json:"damps_keywords"`
		IgnoresRhythm bool  `json:"ignores_rhythm"`
	}](s, "timeline")
	geomap := setting[struct {
		Detector    AnomalySettings
		Hidden      []string `json:"hidden_terms"`
		HidesPlaces bool     `json:"hides_places"`
	}](s, "map")
	detector := geomap.Detector
	detector.Kilometres = cmp.Or(detector.Kilometres, DefaultAnomalySettings.Kilometres)
	detector.Hours = cmp.Or(detector.Hours, DefaultAnomalySettings.Hours)
	return Analyses{
		Anomalies: detector, HiddenTerms: geomap.Hidden, HidesPlaces: geomap.HidesPlaces,
		Timeline: TimelineRequest{
			Bin: timeline.Bin, AsPublished: timeline.AsPublished, DampsKeywords: timeline.DampsKeywords, IgnoresRhythm: timeline.IgnoresRhythm,
		},
		Sentiment: SentimentRequest{AsPublished: setting[SentimentSettings](s, "sentiment").AsPublished},
		Atlas:     setting[struct{ Plan AtlasPlan }](s, "atlas").Plan,
		AtlasCuts: setting[struct{ Cuts []int64 }](s, "atlas").Cuts,
		Patterns:  setting[PatternSettings](s, "patterns"),
	}
}

// NameLists are the settings that list what the user has named: events, and selections on the Map.
var NameLists = []string{"events", "selections"}

// Named is what the entries of NameLists have in common.
type Named struct {
	// An event has a Path of its ancestors' names and its own, and a selection has a Name.
	Path   []string `json:"path,omitempty"`
	Name   string   `json:"name,omitempty"`
	Filter Filter   `json:"filter"`
}

// Title is the whole name.
func (n Named) Title() string { return cmp.Or(n.Name, strings.Join(n.Path, " › ")) }

// Names returns the events and then the named selections.
func (s PageState) Names() (names []Named) {
	for _, list := range NameLists {
		names = append(names, setting[[]Named](s, list)...)
	}
	return names
}

func setting[T any](s PageState, name string) (value T) {
	if json.Unmarshal(s.Settings[name], &value) != nil {
		return *new(T)
	}
	return value
}
