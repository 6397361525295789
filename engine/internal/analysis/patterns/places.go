package patterns

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/patterns/cube"
	"github.com/hubbub/hubbub/engine/internal/geo"
)

// The busiest squares are kept: more when the user chose their size.
const usualSquareCount, maxSquares = 300, 3000

// unplaced is the place of a post or row that has none.
const unplaced = -1

// positioned is some posts or rows of a table.
type positioned[Row ~int | ~int32] struct {
	rows     []Row
	position func(Row) (at api.LonLat, has bool)
	// known may hold the answers of an earlier request about the same rows.
	known *rowPlaces
}

// rowPlaces remembers the square or area of each row that was asked about, since finding it is
// most of the work of counting.
type rowPlaces struct {
	// key tells the grid or the areas that it is about.
	key string
	// numbers holds two more than the number of each row's square or area, and 0 if it is not known.
	numbers []int32
	// squares are numbered as they are met.
	squares  []cube.Square
	numberOf map[cube.Square]int
}

// place fills in the reply's squares or areas, and returns the place of each row.
func (p positioned[Row]) place(j *job) ([]int32, error) {
	sample := p.sample()
	if len(sample) == 0 {
		return nil, unsuitableDataError("Nothing selected has an exact position, which a grid or areas need. Choose another kind of place.")
	}
	if j.Settings.Places == api.GridPlaces {
		return p.placeOnGrid(j, sample)
	}
	areas := namedAreas(j.data.Outlines)
	if len(areas) == 0 {
		return nil, unsuitableDataError("There are no areas. Open a GeoJSON file of polygons, or choose another kind of place.")
	}
	for _, area := range areas {
		j.Places = append(j.Places, api.PatternPlace{Name: area.Name, Rings: area.Rings})
	}
	placeOf, err := p.find(j, fmt.Sprint(len(areas), " areas"), areaFinder(areas))
	if err == nil && slices.Max(placeOf) == unplaced {
		err = unsuitableDataError("Nothing selected lies in any of the areas. Choose another kind of place.")
	}
	return placeOf, err
}

// sample takes positions evenly from the rows that have one.
func (p positioned[Row]) sample() (positions []api.LonLat) {
	const enough = 4000
	stride := 1 + len(p.rows)/enough
	for i := 0; i < len(p.rows); i++ {
		if at, has := p.position(p.rows[i]); has {
			positions = append(positions, at)
			i = i + stride - 1
		}
	}
	return positions
}

func (p positioned[Row]) find(j *job, key string, locate func(api.LonLat) int) ([]int32, error) {
	const rowsPerStep = 4096
	key = fmt.Sprint(j.data.Epoch(), " ", key)
	if p.known.key != key {
		*p.known = rowPlaces{key: key, numberOf: map[cube.Square]int{}}
	}
	p.known.numbers = append(p.known.numbers, make([]int32, max(0, int(slices.Max(p.rows))+1-len(p.known.numbers)))...)
	found := make([]int32, len(p.rows))
	for i, row := range p.rows {
		if i%rowsPerStep == 0 {
			if err := j.task.Checkpoint("Finding places", i, len(p.rows)); err != nil {
				return nil, err
			}
		}
		number := &p.known.numbers[row]
		if *number == 0 {
			*number = unplaced + 2
			if at, has := p.position(row); has {
				*number = int32(locate(at)) + 2
			}
		}
		found[i] = *number - 2
	}
	return found, nil
}

func (p positioned[Row]) placeOnGrid(j *job, sample []api.LonLat) ([]int32, error) {
	grid, km := cube.FitGrid(sample, j.Settings.GridKm)
	limit, known := maxSquares, p.known
	if j.Settings.GridKm == 0 {
		limit = usualSquareCount
	}
	grid, j.Settings.GridKm = j.live.steadyGrid(grid, km)
	j.Grid = float64(grid)
	placeOf, err := p.find(j, fmt.Sprint(grid), func(at api.LonLat) int {
		square := grid.Square(at)
		number, isMet := known.numberOf[square]
		if !isMet {
			number = len(known.squares)
			known.squares = append(known.squares, square)
			known.numberOf[square] = number
		}
		return number
	})
	if err != nil {
		return nil, err
	}
	counts := make([]int, len(known.squares))
	var used []int32
	for _, number := range placeOf {
		if number != unplaced {
			counts[number]++
			if counts[number] == 1 {
				used = append(used, number)
			}
		}
	}
	slices.SortFunc(used, func(a, b int32) int {
		return cmp.Or(counts[b]-counts[a], slices.Compare(known.squares[a][:], known.squares[b][:]))
	})
	if len(used) > limit {
		j.notef("The %d busiest of %d squares are used.", limit, len(used))
	}
	ranks := slices.Repeat([]int32{unplaced}, len(counts))
	for rank, number := range used[:min(limit, len(used))] {
		ranks[number] = int32(rank)
		j.Places = append(j.Places, grid.Place(known.squares[number]))
	}
	for i, number := range placeOf {
		if number != unplaced {
			placeOf[i] = ranks[number]
		}
	}
	return placeOf, nil
}

// areaFinder returns what finds the first area that holds a position.
func areaFinder(areas []api.Outline) func(api.LonLat) int {
	polygons := make([]*geo.Polygon, len(areas))
	for i, area := range areas {
		polygons[i] = geo.NewPolygon(area.Rings...)
	}
	return func(at api.LonLat) int {
		return slices.IndexFunc(polygons, func(polygon *geo.Polygon) bool { return polygon.Contains(at.Lon, at.Lat) })
	}
}

// closedOutlines leaves out lines, and the repeats that opening a file twice makes.
func closedOutlines(outlines []api.Outline) (areas []api.Outline) {
	byName := map[string][]api.Outline{}
	for _, area := range outlines {
		isSame := func(other api.Outline) bool { return slices.EqualFunc(area.Rings, other.Rings, slices.Equal) }
		if !area.IsLine && !slices.ContainsFunc(byName[area.Name], isSame) {
			areas = append(areas, area)
			byName[area.Name] = append(byName[area.Name], area)
		}
	}
	return areas
}

// namedAreas numbers the areas that share a name, since a pick knows them by name.
func namedAreas(outlines []api.Outline) []api.Outline {
	areas := closedOutlines(outlines)
	uses := map[string]int{}
	for i, area := range areas {
		uses[area.Name]++
		if uses[area.Name] > 1 {
			areas[i].Name = fmt.Sprintf("%s (%d)", area.Name, uses[area.Name])
		}
	}
	return areas
}

// spatialSources lists the kinds of place that positions can feed, the preferred one first.
func (j *job) spatialSources() []api.PlaceSource {
	if len(closedOutlines(j.data.Outlines)) >= minObjects {
		return []api.PlaceSource{api.AreaPlaces, api.GridPlaces}
	}
	return []api.PlaceSource{api.GridPlaces}
}
