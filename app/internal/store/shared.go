package store

import "github.com/hubbub/hubbub/engine/api"

// EMapSettings returns those of the E-Map, whose regions Patterns uses too.
func EMapSettings(s *Store) *api.EMapSettings { return Settings[api.EMapSettings](s, api.EMapKey) }

// EMapPlan returns the plan of the map that the E-Map tab shows, or would show if it were open.
func EMapPlan(s *Store) api.EMapPlan {
	choices := EMapSettings(s)
	if !choices.IsFocused {
		choices.Plan.Ground = nil
		if event, isSet := s.Selection.Clause(api.ByEvent); isSet {
			choices.Plan.Ground = api.Selection{event}
		}
	}
	return choices.Plan
}

// Labels returns the user's labels of sentiment.
func Labels(s *Store) *[]api.SentimentLabel { return Settings[[]api.SentimentLabel](s, api.LabelsKey) }

// SentimentSettings returns the choice of model, which every view that shows sentiment obeys.
func SentimentSettings(s *Store) *api.SentimentSettings {
	return Settings[api.SentimentSettings](s, api.SentimentKey)
}
