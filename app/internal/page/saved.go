package page

import (
	"encoding/json"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

// Saved is Kept for settings that a workspace stores. T is written as JSON under a name that must
// never change, and the pointer is replaced when a workspace is opened, so ask for it at each use.
func Saved[T any](s *Store, name string) *T {
	value, isDecoded := s.saved[name].(*T)
	if !isDecoded {
		value = new(T)
		if stored, isStored := s.saved[name].(json.RawMessage); isStored && json.Unmarshal(stored, value) != nil {
			value, s.Failure = new(T), "The workspace's settings for "+name+" are damaged, and were reset."
		}
		s.saved[name] = value
	}
	return value
}

// SavedSettings returns the values of Saved for a workspace.
func (s *Store) SavedSettings() map[string]json.RawMessage {
	settings := map[string]json.RawMessage{}
	for name, value := range s.saved {
		if encoded, err := json.Marshal(value); err == nil {
			settings[name] = encoded
		}
	}
	return settings
}

// RestoreSettings takes the values of Saved from a workspace. What the user had named before stays,
// unless the workspace uses the same name.
func (s *Store) RestoreSettings(settings map[string]json.RawMessage) {
	before := s.SavedSettings()
	for name, stored := range settings {
		if slices.Contains(api.NameLists, name) {
			stored = joinNames(stored, before[name])
		}
		s.saved[name] = stored
	}
}

func joinNames(first, second json.RawMessage) json.RawMessage {
	var entries, more []json.RawMessage
	if json.Unmarshal(first, &entries) != nil || json.Unmarshal(second, &more) != nil {
		return first
	}
	isTaken := map[string]bool{}
	joined, _ := json.Marshal(slices.DeleteFunc(append(entries, more...), func(entry json.RawMessage) bool {
		var named api.Named
		isRepeat := json.Unmarshal(entry, &named) == nil && isTaken[named.Title()]
		isTaken[named.Title()] = true
		return isRepeat
	}))
	return joined
}
