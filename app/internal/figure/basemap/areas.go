package basemap

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/web/mapdata"
)

// Area is the outline of a country or region, ready to be drawn often.
type Area struct{ shapes []shape }

// Area returns the outline of a named place. It reports false until the file of outlines is loaded.
func (m *Map) Area(place api.NamedPlace) (area Area, isLoaded bool) {
	if place.Rings != nil {
		return Area{NewOutlineLayer([]api.Outline{{Rings: place.Rings}}).shapes}, true
	}
	areas := fetch(m, m.areas, mapdata.AreasAsset, mapdata.Parser.Areas)
	for _, ring := range areas[place.ID] {
		area.shapes = append(area.shapes, newShape(ring))
	}
	return area, areas != nil
}

// Rings returns in pixels the parts that can be seen.
func (a Area) Rings(view figure.Viewport) [][]figure.Point { return trace(a.shapes, view) }
