package store

import (
	"encoding/json"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

// Settings returns settings that a workspace stores. T is written as JSON under a name that must
// never change. The pointer is replaced when a workspace is opened, so ask for it at each use.
func Settings[T any](s *Store, name string) *T {
	value, isDecoded := s.settings[name].(*T)
	if !isDecoded {
		value = new(T)
		if stored, isStored := s.settings[name].(json.RawMessage); isStored && json.Unmarshal(stored, value) != nil {
			value = new(T)
			s.Failure = "The workspace's settings for " + name + " are damaged, and were reset."
		}
		s.settings[name] = value
	}
	return value
}

// EncodeSettings returns the values of Settings for a workspace.
func (s *Store) EncodeSettings() map[string]json.RawMessage {
	settings := map[string]json.RawMessage{}
	for name, value := range s.settings {
		if encoded, err := json.Marshal(value); err == nil {
			settings[name] = encoded
		}
	}
	return settings
}

// RestoreSettings takes the values of Settings from a workspace. What the user had named or labelled
// before stays, unless the workspace has the same name or post.
func (s *Store) RestoreSettings(settings map[string]json.RawMessage) {
	before := s.EncodeSettings()
	for name, stored := range settings {
		if slices.Contains(api.NameLists, name) {
			stored = joinLists(stored, before[name], api.Named.Title)
		} else if name == api.LabelsKey {
			stored = joinLists(stored, before[name], func(label api.SentimentLabel) string { return label.Post })
		}
		s.settings[name] = stored
	}
}

// joinLists keeps the first entry for each key.
func joinLists[T any](first, second json.RawMessage, keyOf func(T) string) json.RawMessage {
	var entries, more []json.RawMessage
	if json.Unmarshal(first, &entries) != nil || json.Unmarshal(second, &more) != nil {
		return first
	}
	isTaken := map[string]bool{}
	joined, _ := json.Marshal(slices.DeleteFunc(append(entries, more...), func(entry json.RawMessage) bool {
		var value T
		isRepeat := json.Unmarshal(entry, &value) == nil && isTaken[keyOf(value)]
		isTaken[keyOf(value)] = true
		return isRepeat
	}))
	return joined
}
