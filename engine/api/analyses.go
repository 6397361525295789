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
	Atlas       EMapPlan
	// AtlasCuts are the times between the stages, if the user has moved them.
	AtlasCuts []int64
	Patterns  PatternSettings
	Stories   StoryEdits
}

// Analyses reads them from the views' settings. What is missing or damaged has its default.
func (s PageState) Analyses() Analyses {
	geomap := setting[MapSettings](s, MapKey)
	emap := setting[EMapSettings](s, EMapKey)
	return Analyses{
		Timeline:    setting[TimelineSettings](s, TimelineKey).Request(nil),
		Sentiment:   SentimentRequest{AsPublished: setting[SentimentSettings](s, SentimentKey).AsPublished, Labels: s.Labels()},
		Anomalies:   geomap.DetectorOrDefault(),
		HiddenTerms: geomap.Hidden,
		HidesPlaces: geomap.HidesPlaces,
		Atlas:       emap.Plan,
		AtlasCuts:   emap.Cuts,
		Patterns:    setting[PatternSettings](s, PatternsKey),
		Stories:     setting[StoryEdits](s, StoriesKey),
	}
}

// Labels returns the user's labels of sentiment, in the order in which they were given.
func (s PageState) Labels() []SentimentLabel { return setting[[]SentimentLabel](s, LabelsKey) }

// NameLists are the settings that list what the user has named: events, and selections on the Map.
var NameLists = []string{EventsKey, SelectionsKey}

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
