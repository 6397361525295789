package engine

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cube"
	"github.com/hubbub/hubbub/engine/internal/geo"
)

// The busiest squares are kept: more when the user chose their size.
const usualSquareCount, mostSquares = 300, 3000

// placeFinder returns the number of the place that holds a position, or -1.
type placeFinder func(api.LonLat) int

// spatialPlaces fills in the reply's grid squares or areas.
func (e *Engine) spatialPlaces(p *api.Patterns, positions []api.LonLat) (placeFinder, error) {
	if len(positions) == 0 {
		return nil, unfitData("Nothing selected has an exact position, which a grid or areas need. Choose another kind of place.")
	}
	if p.Settings.Places == api.GridPlaces {
		return gridPlaces(p, positions), nil
	}
	areas := e.closedOutlines()
	for _, area := range areas {
		p.Places = append(p.Places, api.PatternPlace{Name: area.Name, Rings: area.Rings})
	}
	return areaFinder(areas), nil
}

func gridPlaces(p *api.Patterns, positions []api.LonLat) placeFinder {
	most := mostSquares
	if p.Settings.GridKm == 0 {
		most = usualSquareCount
	}
	grid, km := cube.FitGrid(positions, p.Settings.GridKm)
	p.Grid, p.Settings.GridKm = float64(grid), km
	counts := map[cube.Square]int{}
	for _, at := range positions {
		counts[grid.Square(at)]++
	}
	squares := slices.SortedFunc(maps.Keys(counts), func(a, b cube.Square) int {
		return cmp.Or(counts[b]-counts[a], slices.Compare(a[:], b[:]))
	})
	if len(squares) > most {
		p.Notes = append(p.Notes, fmt.Sprintf("The %d busiest of %d squares are used.", most, len(squares)))
		squares = squares[:most]
	}
	for _, square := range squares {
		p.Places = append(p.Places, grid.Place(square))
	}
	return squareFinder(grid, squares)
}

func squareFinder(grid cube.Grid, squares []cube.Square) placeFinder {
	// Numbers start at one, so that an unknown square comes out as -1.
	numbers := make(map[cube.Square]int, len(squares))
	for i, square := range squares {
		numbers[square] = i + 1
	}
	return func(at api.LonLat) int { return numbers[grid.Square(at)] - 1 }
}

func areaFinder(areas []api.Outline) placeFinder {
	polygons := make([]*geo.Polygon, len(areas))
	for i, area := range areas {
		polygons[i] = geo.NewPolygon(area.Rings...)
	}
	return func(at api.LonLat) int {
		return slices.IndexFunc(polygons, func(polygon *geo.Polygon) bool { return polygon.Contains(at.Lon, at.Lat) })
	}
}

func (e *Engine) closedOutlines() []api.Outline {
	return slices.DeleteFunc(slices.Clone(e.outlines), func(outline api.Outline) bool { return outline.IsLine })
}

// spatialSources lists the kinds of place that positions can feed, the preferred one first.
func (e *Engine) spatialSources() []api.PlaceSource {
	if len(e.closedOutlines()) >= leastObjects {
		return []api.PlaceSource{api.AreaPlaces, api.GridPlaces}
	}
	return []api.PlaceSource{api.GridPlaces}
}
