package ingest

import "slices"

// readDataFrame reads a table that is not written as records: as pandas writes it by column, by
// row name or split, or as a list of rows. It reports whether the object was one.
func (s *jsonStream) readDataFrame(v value) bool {
	if rows := v.get("data").or(v.get("values")).or(v.get("rows")); rows.isArray() && rows.first().isArray() {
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
	var columns []value
	var hasText, hasTime bool
	for member := range v.items() {
		if !member.first().exists() || member.isTypedScalar() {
			return false
		}
		columns = append(columns, member)
		hasText = hasText || isNameOf(textRole, member.key())
		hasTime = hasTime || isNameOf(timeRole, member.key()) || isNameOf(idRole, member.key())
	}
	switch {
	case hasText && hasTime:
		s.readColumns(columns)
	case len(columns) > 1 && !slices.ContainsFunc(columns, func(row value) bool { return !isRecord(row) || row.first().key() != columns[0].first().key() }):
		for _, record := range columns {
			s.readRecord(record)
		}
	default:
		return false
	}
	return true
}

func (s *jsonStream) readColumns(columns []value) {
	next := make([]value, len(columns))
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
