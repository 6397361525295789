package store

import "github.com/hubbub/hubbub/engine/api"

// PlaceEdits returns the user's corrections to the places named. Call Changed after changing them.
func PlaceEdits(s *Store) *api.PlaceEdits { return Settings[api.PlaceEdits](s, api.PlacesKey) }

// sendPlaceEdits keeps the engine's corrections equal to the page's, also after a restart or a new load.
func (s *Store) sendPlaceEdits() {
	if _, isSet := s.settings[api.PlacesKey]; !isSet {
		return
	}
	s.placeEdits.Ask(s, api.EditPlacesRequest{Edits: *PlaceEdits(s)}, func(isChanged bool) {
		if isChanged {
			s.DataChanged()
		}
	})
}

// SavedPlaceEdits is PlaceEdits for reading. It adds nothing to a workspace that has none.
func SavedPlaceEdits(s *Store) api.PlaceEdits {
	if _, isSet := s.settings[api.PlacesKey]; !isSet {
		return nil
	}
	return *PlaceEdits(s)
}

// PickedPlace returns the place that is selected on a map, or the zero value.
func PickedPlace(s *Store) api.PlacePick {
	clause, _ := s.Selection.Clause(api.ByAnomaly)
	pick, _ := api.PickOf[api.PlacePick](clause.Filter)
	return pick
}

// TogglePlace selects the posts of a place, or those of them with a term if that is not nil. If just
// those are selected it lets them go. It reports whether they are selected now.
func TogglePlace(s *Store, place *api.NamedPlace, term *api.TermWeight) bool {
	pick, label := api.PlacePick{ID: place.ID}, "Names "+place.Name
	if term != nil {
		pick.Term = term.Term
		label += ": " + term.Label()
	}
	if before := PickedPlace(s); before.ID == pick.ID && before.Term == pick.Term {
		s.Deselect(api.ByAnomaly)
		return false
	}
	s.Select(api.Clause{Owner: api.ByAnomaly, Label: label, Filter: api.Picked(pick)})
	return true
}
