package table

import (
	"slices"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
)

// Tables in JSON are not always lists of records: pandas writes them by column, split, or by row
// name.

// IsByColumn recognises an object with a list or an object of cells for each column.
func IsByColumn(v jsonscan.Value) bool {
	count := 0
	for column := range v.Items() {
		count++
		if !column.First().Exists() || column.IsTypedScalar() {
			return false
		}
	}
	if count < 2 {
		return false
	}
	columns := slices.Collect(v.Items())
	hasColumn := func(as role) bool {
		return slices.ContainsFunc(columns, func(column jsonscan.Value) bool { return readName(column.Key()).score(as) >= strongScore })
	}
	// A post beside its author and its comments has the same keys, but cells of no one kind.
	isUneven := slices.ContainsFunc(columns, func(column jsonscan.Value) bool {
		return column.IsArray() != columns[0].IsArray() || column.First().Key() != columns[0].First().Key()
	})
	return !isUneven && hasColumn(textRole) && (hasColumn(timeRole) || hasColumn(idRole))
}

// AddColumns adds the rows of an object that IsByColumn.
func (g *Records) AddColumns(v jsonscan.Value) {
	columns := slices.Collect(v.Items())
	next := make([]jsonscan.Value, len(columns))
	for i, column := range columns {
		next[i] = column.First()
	}
	for range columns[0].Items() {
		g.Start()
		for i, column := range columns {
			if next[i].Exists() {
				g.put(column.Key(), next[i])
				next[i] = column.After(next[i])
			}
		}
		g.End()
	}
}

func rowsOf(v jsonscan.Value) jsonscan.Value {
	return v.Get("data").Or(v.Get("values")).Or(v.Get("rows"))
}

// IsByRow recognises an object with a list of lists of cells.
func IsByRow(v jsonscan.Value) bool {
	rows := rowsOf(v)
	return rows.IsArray() && rows.First().IsArray()
}

// ReadRows reads an object that IsByRow. Its header is the first row or stands beside the rows.
func ReadRows(r *record.File, v jsonscan.Value) error {
	g := &grid{File: r, format: "JSON"}
	if names := v.Get("columns"); names.IsArray() {
		g.header = columnNames(cellsOf(names))
	}
	for row := range rowsOf(v).Items() {
		g.add(cellsOf(row), r.Line)
	}
	return g.Finish()
}

func cellsOf(list jsonscan.Value) (cells []string) {
	for item := range list.Items() {
		if item.IsArray() || item.IsObject() {
			cells = append(cells, item.Raw())
		} else {
			cells = append(cells, item.Text())
		}
	}
	return cells
}
