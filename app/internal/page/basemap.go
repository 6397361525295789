package page

import "github.com/hubbub/hubbub/app/internal/figure/basemap"

// Basemap returns the map that all views share. The watchers are told when one of its files arrives.
func Basemap(s *Store) *basemap.Map {
	kept := Kept[*basemap.Map](s)
	if *kept == nil {
		*kept = basemap.New(func(name string) ([]byte, error) { return s.Asset(name), nil })
	}
	return *kept
}
