package engine

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/cube"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// tablePatterns averages a table's values by place and time unit, and trains the maps on the means.
func (e *Engine) tablePatterns(t *task, selection api.Selection, p *api.Patterns) error {
	s := &p.Settings
	table := e.joinedTable(p)
	rows := selectedRows(table, selection)
	if len(rows) == 0 {
		return unfitData("No rows of the table are selected. Remove a filter to look for patterns.")
	}
	times := make([]int64, len(rows))
	for i, row := range rows {
		times[i] = table.Times[row]
	}
	slices.Sort(times)
	times = slices.Compact(times)
	s.PlaceColumn = cmp.Or(s.PlaceColumn, guessPlaceColumn(table))
	measures, err := tableMeasures(p, table)
	if err != nil {
		return err
	}
	placeOf, err := e.placeRows(p, table, rows)
	if err != nil {
		return err
	}
	span := api.TimeRange{From: times[0], To: times[len(times)-1] + 1}
	s.Unit = cmp.Or(s.Unit, cube.ChooseUnit(span, medianGap(times), usualUnitCount))
	sums, err := newCube(p, span)
	if err != nil {
		return err
	}
	counts := cube.New(sums.Units, sums.Places, sums.Attributes)
	for _, row := range rows {
		unit, place := cube.UnitAt(p.Edges, table.Times[row]), placeOf(row)
		if place < 0 {
			continue
		}
		if len(measures) == 0 {
			*sums.At(unit, place, 0)++
		}
		for attribute, numbers := range measures {
			if value := numbers[row]; math.Abs(value) <= math.MaxFloat32 {
				*sums.At(unit, place, attribute) += value
				*counts.At(unit, place, attribute)++
			}
		}
	}
	if len(measures) > 0 {
		sums.Divide(counts)
	}
	if len(measures) > 1 {
		// Columns in different units can only be compared once they are standardised.
		s.Transform = cmp.Or(s.Transform, api.PlaceZScore)
	}
	s.Transform = cmp.Or(s.Transform, api.Untransformed)
	return trainPatterns(t, p, sums)
}

// joinedTable returns the rows of all tables that have the same columns as the latest.
func (e *Engine) joinedTable(p *api.Patterns) *post.Table {
	latest := e.tables[len(e.tables)-1]
	joined := &post.Table{Columns: make([]post.Column, len(latest.Columns))}
	for _, table := range e.tables {
		isAlike := (table.Lats == nil) == (latest.Lats == nil) && slices.EqualFunc(table.Columns, latest.Columns, func(a, b post.Column) bool {
			return a.Name == b.Name && (a.Numbers == nil) == (b.Numbers == nil)
		})
		if !isAlike {
			p.Notes = append(p.Notes, fmt.Sprintf("%s is left out: its columns differ from those of %s.", table.Name, latest.Name))
			continue
		}
		joined.Times = append(joined.Times, table.Times...)
		joined.Lats, joined.Lons = append(joined.Lats, table.Lats...), append(joined.Lons, table.Lons...)
		for i, column := range table.Columns {
			to := &joined.Columns[i]
			to.Name, to.Cells, to.Numbers = column.Name, append(to.Cells, column.Cells...), append(to.Numbers, column.Numbers...)
		}
	}
	return joined
}

// selectedRows applies the times and areas of a selection. Its other conditions are about posts.
func selectedRows(table *post.Table, selection api.Selection) []int {
	rows := make([]int, len(table.Times))
	for row := range rows {
		rows[row] = row
	}
	for _, clause := range selection {
		rows = slices.DeleteFunc(rows, func(row int) bool { return !clause.Filter.Time.Contains(table.Times[row]) })
		if len(clause.Filter.Area) > 0 && table.Lats != nil {
			area := geo.NewPolygon(clause.Filter.Area)
			rows = slices.DeleteFunc(rows, func(row int) bool {
				at, has := rowPosition(table, row)
				return !has || !area.Contains(at.Lon, at.Lat)
			})
		}
	}
	return rows
}

func rowPosition(table *post.Table, row int) (at api.LonLat, has bool) {
	if table.Lats == nil {
		return at, false
	}
	return api.LonLat{Lon: table.Lons[row], Lat: table.Lats[row]}, !math.IsNaN(table.Lons[row] + table.Lats[row])
}

func medianGap(times []int64) int64 {
	if len(times) < 2 {
		return 0
	}
	gaps := make([]int64, len(times)-1)
	for i := range gaps {
		gaps[i] = times[i+1] - times[i]
	}
	slices.Sort(gaps)
	return gaps[len(gaps)/2]
}

func countDistinct[T comparable](values []T) int {
	seen := map[T]bool{}
	for _, value := range values {
		seen[value] = true
	}
	return len(seen)
}

// guessPlaceColumn returns the first column whose cells come about once for each time, as names or
// numbers of places do, else the first text column whose cells repeat, else "".
func guessPlaceColumn(table *post.Table) (name string) {
	rows, times := int64(len(table.Times)), int64(countDistinct(table.Times))
	for _, column := range table.Columns {
		distinct := int64(countDistinct(column.Cells))
		if distinct >= leastObjects && distinct*times >= rows && distinct*times <= rows*3/2 {
			return column.Name
		}
		if column.Numbers == nil && distinct >= leastObjects && distinct <= rows/2 {
			name = cmp.Or(name, column.Name)
		}
	}
	return name
}

func findColumn(table *post.Table, name string) (post.Column, error) {
	var names []string
	for _, column := range table.Columns {
		if strings.EqualFold(column.Name, name) {
			return column, nil
		}
		names = append(names, column.Name)
	}
	return post.Column{}, unfitData(fmt.Sprintf("The table has no column %q. It has: %s.", name, strings.Join(names, ", ")))
}

// tableMeasures fills in the reply's attributes and returns their numbers: none for a row count.
func tableMeasures(p *api.Patterns, table *post.Table) (measures [][]float64, err error) {
	s := &p.Settings
	for _, column := range table.Columns {
		if column.Numbers != nil && !strings.EqualFold(column.Name, s.PlaceColumn) {
			p.NumberColumns = append(p.NumberColumns, column.Name)
		}
	}
	if len(s.Values) == 0 && !s.CountsRows {
		s.Values = p.NumberColumns
	}
	if p.Attributes = s.Values; len(s.Values) == 0 {
		p.Attributes = []string{"rows"}
	}
	for _, name := range s.Values {
		column, err := findColumn(table, name)
		if err != nil {
			return nil, err
		}
		if column.Numbers == nil {
			return nil, unfitData(fmt.Sprintf("The column %q does not hold numbers.", name))
		}
		measures = append(measures, column.Numbers)
	}
	return measures, nil
}

// placeRows fills in the reply's places, and returns what finds a row's place or -1.
func (e *Engine) placeRows(p *api.Patterns, table *post.Table, rows []int) (func(row int) int, error) {
	s := &p.Settings
	if s.PlaceColumn != "" {
		p.Sources = append(p.Sources, api.ColumnPlaces)
	}
	if table.Lats != nil {
		p.Sources = append(p.Sources, e.spatialSources()...)
	}
	if len(p.Sources) == 0 || s.Places == api.KeywordPlaces {
		return nil, unfitData("A table needs a column of place names, or latitudes and longitudes, with at least three places.")
	}
	if s.Places == "" || table.Lats == nil && s.Places == api.AreaPlaces {
		s.Places = p.Sources[0]
	}
	if s.Places == api.ColumnPlaces {
		return e.namedPlaces(p, table, rows)
	}
	var positions []api.LonLat
	for _, row := range rows {
		if at, has := rowPosition(table, row); has {
			positions = append(positions, at)
		}
	}
	find, err := e.spatialPlaces(p, positions)
	return func(row int) int {
		if at, has := rowPosition(table, row); has {
			return find(at)
		}
		return -1
	}, err
}

// namedPlaces takes places from a column, with the outline of that name or else a row's position.
func (e *Engine) namedPlaces(p *api.Patterns, table *post.Table, rows []int) (func(row int) int, error) {
	column, err := findColumn(table, p.Settings.PlaceColumn)
	if err != nil {
		return nil, err
	}
	shapes := map[string][][]api.LonLat{}
	for _, row := range rows {
		if name := column.Cells[row]; name != "" && shapes[name] == nil {
			shapes[name] = nil
			if at, has := rowPosition(table, row); has {
				shapes[name] = [][]api.LonLat{{at}}
			}
		}
	}
	outlines := e.outlinesByName()
	numbers := map[string]int{}
	var unmatched []string
	for i, name := range slices.Sorted(maps.Keys(shapes)) {
		rings, isMatched := outlines[strings.ToLower(strings.TrimSpace(name))]
		if !isMatched {
			if rings = shapes[name]; rings == nil {
				unmatched = append(unmatched, name)
			}
		}
		numbers[name], p.Places = i+1, append(p.Places, api.PatternPlace{Name: name, Rings: rings})
	}
	if len(outlines) > 0 && len(unmatched) > 0 {
		p.Notes = append(p.Notes, "No outline matches: "+strings.Join(unmatched, ", ")+".")
	}
	return func(row int) int { return numbers[column.Cells[row]] - 1 }, nil
}

// outlinesByName takes a name or an alias in lower case. Names win over aliases.
func (e *Engine) outlinesByName() map[string][][]api.LonLat {
	byName, areas := map[string][][]api.LonLat{}, e.closedOutlines()
	for _, area := range areas {
		for _, alias := range area.Aliases {
			byName[strings.ToLower(alias)] = area.Rings
		}
	}
	for _, area := range areas {
		byName[strings.ToLower(area.Name)] = area.Rings
	}
	return byName
}
