package ingest

import (
	"slices"
	"strings"
)

// Tables in JSON are not always lists of records: pandas writes them by column, split, or by row
// name. Each of these readers reports whether an object had its form.

// readColumns reads an object with a list or an object of cells for each column.
func (s *jsonStream) readColumns(v value) bool {
	count := 0
	for column := range v.items() {
		if count++; !column.first().exists() || column.isTypedScalar() {
			return false
		}
	}
	if count < 2 {
		return false
	}
	columns := slices.Collect(v.items())
	hasColumn := func(as role) bool {
		return slices.ContainsFunc(columns, func(column value) bool { return isNameOf(as, column.key()) })
	}
	if !hasColumn(textRole) || !hasColumn(timeRole) && !hasColumn(idRole) {
		return false
	}
	next := make([]value, count)
	for i, column := range columns {
		next[i] = column.first()
	}
	for range columns[0].items() {
		s.others.start()
		for i, column := range columns {
			if next[i].at < column.nodes[column.at].after {
				s.others.put(column.key(), next[i])
				next[i].at = column.nodes[next[i].at].after
			}
		}
		s.others.end()
	}
	return true
}

// readRows reads a list of lists of cells, whose header is its first row or stands beside it.
func (s *jsonStream) readRows(v value) bool {
	rows := v.get("data").or(v.get("values")).or(v.get("rows"))
	if !rows.isArray() || !rows.first().isArray() {
		return false
	}
	g := &grid{reading: s.reading, format: "JSON"}
	if names := v.get("columns"); names.isArray() {
		g.header = columnNames(cellsOf(names))
	}
	for row := range rows.items() {
		g.add(cellsOf(row), s.line)
	}
	s.frameErr = g.finish()
	return true
}

// readKeyed reads records that are each filed under a number or an id.
func (s *jsonStream) readKeyed(v value) bool {
	const shortestID = 16
	for record := range v.items() {
		if !record.isObject() || len(record.key()) < shortestID && !strings.ContainsAny(record.key(), "0123456789") {
			return false
		}
	}
	for record := range v.items() {
		s.readRecord(record)
	}
	return v.first().exists()
}

func cellsOf(list value) (cells []string) {
	for item := range list.items() {
		if item.isArray() || item.isObject() {
			cells = append(cells, item.raw())
		} else {
			cells = append(cells, item.text())
		}
	}
	return cells
}
