package geomap

import (
	"cmp"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// settings are saved with a workspace. The zero value holds the defaults.
type settings struct {
	Detector    api.AnomalySettings `json:"detector"`
	Hidden      []string            `json:"hidden_terms"`
	HidesPlaces bool                `json:"hides_places"`
	HidesTerms  bool                `json:"hides_terms"`
	// HidesPosts and IsHeat choose between nothing, dots and heat. AddsDots puts dots over the heat.
	HidesPosts bool `json:"hides_posts"`
	IsHeat     bool `json:"is_heat"`
	AddsDots   bool `json:"adds_dots"`
	Tool       tool `json:"tool"`
	// Camera is zero until the user has chosen a view, after which new posts do not refit it.
	Camera camera `json:"camera,omitzero"`
}

// camera is a viewport without its size.
type camera struct {
	X     float64 `json:"x"`
	Y     float64 `json:"y"`
	Scale float64 `json:"scale"`
}

func (v *view) settings() *settings { return page.Saved[settings](v.store, "map") }

func (s *settings) detector() api.AnomalySettings {
	detector := s.Detector
	detector.Kilometres = cmp.Or(detector.Kilometres, api.DefaultAnomalySettings.Kilometres)
	detector.Hours = cmp.Or(detector.Hours, api.DefaultAnomalySettings.Hours)
	return detector
}

func (s *settings) showsHeat() bool { return !s.HidesPosts && s.IsHeat }

func (s *settings) showsDots() bool { return !s.HidesPosts && (!s.IsHeat || s.AddsDots) }

func (s *settings) show(dots, heat bool) {
	s.HidesPosts, s.IsHeat, s.AddsDots = !dots && !heat, heat, dots && heat
}

// setter returns a handler that changes the settings and shows the result.
func setter[T any](v *view, change func(s *settings, value T)) func(T) {
	return func(value T) {
		change(v.settings(), value)
		v.store.Changed()
	}
}
