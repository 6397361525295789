package patterns

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/patterns/cube"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// ofTable averages a table's values by place and time unit, and trains the maps on the means.
func (j *job) ofTable() error {
	s := &j.Settings
	table := j.joinedTable()
	j.PlaceColumns = placeColumns(table)
	if s.PlaceColumn == "" && len(j.PlaceColumns) > 0 {
		s.PlaceColumn = j.PlaceColumns[0]
	}
	if s.PlaceColumn != "" {
		j.Sources = append(j.Sources, api.ColumnPlaces)
	}
	if table.Lats != nil {
		j.Sources = append(j.Sources, j.spatialSources()...)
	}
	measures, err := j.tableMeasures(table)
	if err != nil {
		return err
	}
	rows := selectedRows(table, j.selection)
	if len(rows) == 0 {
		return unsuitableDataError("No rows of the table are selected. Remove a filter to look for patterns.")
	}
	placeOf, err := j.placeRows(table, rows)
	if err != nil {
		return err
	}
	times := make([]int64, len(rows))
	for i, row := range rows {
		times[i] = table.Times[row]
	}
	slices.Sort(times)
	times = slices.Compact(times)
	sums, err := j.newCube(api.TimeRange{From: times[0], To: times[len(times)-1] + 1}, medianGap(times), usualUnitCount)
	if err != nil {
		return err
	}
	counts := cube.New(sums.Units, sums.Places, sums.Attributes)
	for i, row := range rows {
		unit := cube.UnitAt(j.Edges, table.Times[row])
		place := int(placeOf[i])
		if place == unplaced {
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
	return j.train(sums, api.Untransformed)
}

// joinedTable returns the rows of all tables that have the same columns as the latest.
func (j *job) joinedTable() *post.Table {
	tables := j.data.Tables
	latest := tables[len(tables)-1]
	if len(tables) == 1 {
		return latest
	}
	joined := &post.Table{Columns: make([]post.Column, len(latest.Columns))}
	for _, table := range tables {
		isAlike := (table.Lats == nil) == (latest.Lats == nil) && slices.EqualFunc(table.Columns, latest.Columns, func(a, b post.Column) bool {
			return a.Name == b.Name && (a.Numbers == nil) == (b.Numbers == nil)
		})
		if !isAlike {
			j.notef("%s is left out: its columns differ from those of %s.", table.Name, latest.Name)
			continue
		}
		joined.Times = append(joined.Times, table.Times...)
		joined.Lats = append(joined.Lats, table.Lats...)
		joined.Lons = append(joined.Lons, table.Lons...)
		for i, column := range table.Columns {
			to := &joined.Columns[i]
			to.Name = column.Name
			to.Cells = append(to.Cells, column.Cells...)
			to.Numbers = append(to.Numbers, column.Numbers...)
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

func findColumn(table *post.Table, name string) (post.Column, error) {
	var names []string
	for _, column := range table.Columns {
		if strings.EqualFold(column.Name, name) {
			return column, nil
		}
		names = append(names, column.Name)
	}
	return post.Column{}, unsuitableDataError(fmt.Sprintf("The table has no column %q. It has: %s.", name, strings.Join(names, ", ")))
}

// tableMeasures fills in the reply's attributes and returns their numbers: none for a row count.
func (j *job) tableMeasures(table *post.Table) (measures [][]float64, err error) {
	s := &j.Settings
	for _, column := range table.Columns {
		if column.Numbers != nil && !strings.EqualFold(column.Name, s.PlaceColumn) {
			j.OfferedValues = append(j.OfferedValues, column.Name)
		}
	}
	if len(s.Values) == 0 && !s.CountsRows {
		s.Values = j.OfferedValues
	}
	j.Attributes = s.Values
	if len(s.Values) == 0 {
		j.Attributes = []string{"rows"}
	}
	for _, name := range s.Values {
		column, err := findColumn(table, name)
		if err != nil {
			return nil, err
		}
		if column.Numbers == nil {
			return nil, unsuitableDataError(fmt.Sprintf("The column %q does not hold numbers.", name))
		}
		measures = append(measures, column.Numbers)
	}
	return measures, nil
}
