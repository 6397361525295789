package page

import "github.com/hubbub/hubbub/engine/api"

// AtlasChoices decide what the E-Map is, as opposed to how it is looked at.
type AtlasChoices struct {
	Plan api.AtlasPlan
	// IsFocused is set when the plan's ground is a selection that the user chose.
	IsFocused bool
	// Cuts are the user's own times between stages.
	Cuts []int64 `json:",omitempty"`
}

// ChosenAtlas returns the saved choices.
func ChosenAtlas(s *Store) *AtlasChoices { return Saved[AtlasChoices](s, "atlas") }

// AtlasPlan returns the plan of the map that the E-Map tab shows, or would show if it were open.
func AtlasPlan(s *Store) api.AtlasPlan {
	choices := ChosenAtlas(s)
	if !choices.IsFocused {
		choices.Plan.Ground = nil
		if event, isSet := s.Selection.Clause(api.ByEvent); isSet {
			choices.Plan.Ground = api.Selection{event}
		}
	}
	return choices.Plan
}
