package patterns

import (
	"maps"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
)

// placeColumns lists the columns that could name a table's places, the likeliest first.
func placeColumns(table *post.Table) []string {
	var keys, numbered, repeating []string
	rows := len(table.Times)
	times := countDistinct(table.Times)
	for _, column := range table.Columns {
		distinct := countDistinct(column.Cells)
		switch isKey := distinct*times <= rows*3/2 && comesOnceATime(table, column); {
		case distinct < 2:
		case isKey && column.Numbers == nil:
			keys = append(keys, column.Name)
		case isKey:
			numbered = append(numbered, column.Name)
		case column.Numbers == nil && distinct <= rows/2:
			repeating = append(repeating, column.Name)
		}
	}
	return slices.Concat(keys, numbered, repeating)
}

func countDistinct[T comparable](values []T) int {
	seen := map[T]bool{}
	for _, value := range values {
		seen[value] = true
	}
	return len(seen)
}

// comesOnceATime tells the names or numbers of places from measurements that take few values.
func comesOnceATime(table *post.Table, column post.Column) bool {
	const enoughRows = 5000
	type pair struct {
		time int64
		cell string
	}
	pairs := make([]pair, min(enoughRows, len(table.Times)))
	for row := range pairs {
		pairs[row] = pair{table.Times[row], column.Cells[row]}
	}
	return countDistinct(pairs) >= len(pairs)*19/20
}

// placeRows fills in the reply's places, and returns the place of each row.
func (j *job) placeRows(table *post.Table, rows []int) ([]int32, error) {
	s := &j.Settings
	if len(j.Sources) == 0 || s.Places == api.RegionPlaces || s.Places == api.NamedPlaces {
		return nil, unsuitableDataError("A table needs a column of place names, or latitudes and longitudes, with at least three places.")
	}
	if s.Places == "" || table.Lats == nil && s.Places == api.AreaPlaces {
		s.Places = j.Sources[0]
	}
	if s.Places == api.ColumnPlaces {
		return j.placeByName(table, rows)
	}
	return positioned[int]{rows, func(row int) (api.LonLat, bool) { return rowPosition(table, row) }, &rowPlaces{}}.place(j)
}

// placeByName takes places from a column, with the outline of that name or else a row's position.
func (j *job) placeByName(table *post.Table, rows []int) ([]int32, error) {
	column, err := findColumn(table, j.Settings.PlaceColumn)
	if err != nil {
		return nil, err
	}
	points := map[string][][]api.LonLat{}
	for _, row := range rows {
		if name := column.Cells[row]; name != "" && points[name] == nil {
			points[name] = nil
			if at, has := rowPosition(table, row); has {
				points[name] = [][]api.LonLat{{at}}
			}
		}
	}
	// Numbers start at one, so that a row without a name comes out as unplaced.
	outlines := outlinesByName(j.data.Outlines)
	numbers := map[string]int32{}
	var unmatched []string
	for i, name := range slices.Sorted(maps.Keys(points)) {
		rings, isMatched := outlines[joiningName(name)]
		if !isMatched {
			rings = points[name]
			unmatched = append(unmatched, name)
		}
		numbers[name] = int32(i + 1)
		j.Places = append(j.Places, api.PatternPlace{Name: name, Rings: rings})
	}
	if len(outlines) > 0 && len(unmatched) > 0 {
		j.notef("No outline matches %d of %d names: %s.", len(unmatched), len(points), strings.Join(unmatched, ", "))
	}
	placeOf := make([]int32, len(rows))
	for i, row := range rows {
		placeOf[i] = numbers[column.Cells[row]] - 1
	}
	return placeOf, nil
}

// joiningName drops the case, accents and spacing in which two files may spell a name.
func joiningName(name string) string {
	return strings.Join(strings.Fields(text.Unaccented(text.Fold(name))), " ")
}

// outlinesByName is keyed by joiningName. Features of one name are parts of one place, and a name wins
// over an alias.
func outlinesByName(outlines []api.Outline) map[string][][]api.LonLat {
	byAlias, byName := map[string][][]api.LonLat{}, map[string][][]api.LonLat{}
	for _, area := range closedOutlines(outlines) {
		name := joiningName(area.Name)
		byName[name] = append(byName[name], area.Rings...)
		seen := map[string]bool{}
		for _, alias := range area.Aliases {
			alias = joiningName(alias)
			if !seen[alias] {
				byAlias[alias] = append(byAlias[alias], area.Rings...)
				seen[alias] = true
			}
		}
	}
	maps.Copy(byAlias, byName)
	return byAlias
}
