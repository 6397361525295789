package api

import "cmp"

// The keys of PageState.Settings that more than one view reads. Workspaces store them, so they never change.
const (
	TimelineKey   = "timeline"   // TimelineSettings
	MapKey        = "map"        // MapSettings
	EMapKey       = "atlas"      // EMapSettings
	PatternsKey   = "patterns"   // PatternSettings
	SentimentKey  = "sentiment"  // SentimentSettings
	LabelsKey     = "labels"     // []SentimentLabel
	EventsKey     = "events"     // []Named
	SelectionsKey = "selections" // []Named
)

// TimelineSettings are the user's choices among the fields of TimelineRequest.
type TimelineSettings struct {
	// Bin is in milliseconds, or zero for automatic.
	Bin           int64  `json:"bin"`
	AsPublished   bool   `json:"as_published"`
	DampsKeywords bool   `json:"damps_keywords"`
	IgnoresRhythm bool   `json:"ignores_rhythm,omitempty"`
	SplitBy       string `json:"split_by,omitempty"`
}

// Request asks for the timeline of a selection.
func (s TimelineSettings) Request(selection Selection) TimelineRequest {
	return TimelineRequest{
		Selection: selection, Bin: s.Bin, AsPublished: s.AsPublished, DampsKeywords: s.DampsKeywords, IgnoresRhythm: s.IgnoresRhythm,
		SplitBy: s.SplitBy,
	}
}

// MapSettings decide which anomalies the Map finds. The zero value holds the defaults.
type MapSettings struct {
	Detector    AnomalySettings `json:"detector"`
	Hidden      []string        `json:"hidden_terms"`
	HidesPlaces bool            `json:"hides_places"`
}

// DetectorOrDefault returns Detector with the default for each reach that is not set.
func (s MapSettings) DetectorOrDefault() AnomalySettings {
	detector := s.Detector
	detector.Kilometres = cmp.Or(detector.Kilometres, DefaultAnomalySettings.Kilometres)
	detector.Hours = cmp.Or(detector.Hours, DefaultAnomalySettings.Hours)
	return detector
}

// Request asks for the anomalies of a selection.
func (s MapSettings) Request(selection Selection) AnomaliesRequest {
	return AnomaliesRequest{Selection: selection, Settings: s.DetectorOrDefault(), Hidden: s.Hidden, HidesPlaces: s.HidesPlaces}
}

// EMapSettings decide what the E-Map is, as opposed to how it is looked at.
type EMapSettings struct {
	Plan AtlasPlan
	// IsFocused is set when the plan's ground is a selection that the user chose.
	IsFocused bool
	// Cuts are the user's own times between stages.
	Cuts []int64 `json:",omitempty"`
}
