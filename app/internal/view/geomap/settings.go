package geomap

import (
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/engine/api"
)

// settings are saved with a workspace. The zero value holds the defaults.
type settings struct {
	api.MapSettings
	// Source is empty until the user has chosen one.
	Source     source `json:"source,omitempty"`
	HidesTerms bool   `json:"hides_terms"`
	// HidesPosts and IsHeat choose between nothing, dots and heat. AddsDots puts dots over the heat.
	HidesPosts bool `json:"hides_posts"`
	IsHeat     bool `json:"is_heat"`
	AddsDots   bool `json:"adds_dots"`
	Tool       tool `json:"tool"`
	// Camera is zero until the user has chosen a view, after which new posts do not refit it.
	Camera camera `json:"camera,omitzero"`
	// NamedCamera is that of the places named, which may be far from where the posts were written.
	NamedCamera camera `json:"named_camera,omitzero"`
}

// camera is a viewport without its size.
type camera struct {
	X     float64 `json:"x"`
	Y     float64 `json:"y"`
	Scale float64 `json:"scale"`
}

func (v *view) settings() *settings { return store.Settings[settings](v.store, api.MapKey) }

func (v *view) camera() *camera {
	if v.isNamed() {
		return &v.settings().NamedCamera
	}
	return &v.settings().Camera
}

func (s *settings) showsHeat() bool { return !s.HidesPosts && s.IsHeat }

func (s *settings) showsDots() bool { return !s.HidesPosts && (!s.IsHeat || s.AddsDots) }

func (s *settings) show(dots, heat bool) {
	s.HidesPosts = !dots && !heat
	s.IsHeat = heat
	s.AddsDots = dots && heat
}

// setter returns a handler that changes the settings and shows the result.
func setter[T any](v *view, change func(s *settings, value T)) func(T) {
	return func(value T) {
		change(v.settings(), value)
		v.store.Changed()
	}
}
