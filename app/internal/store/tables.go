package store

// Table is a view's findings, which the Export menu offers as CSV.
type Table struct {
	// Label names the button and the file, such as "Peaks".
	Label string
	// Rows runs on export. The first row is the header. A cell is a string, a number, a time.Time
	// or a []string.
	Rows func() [][]any
}

// Tabulator is a component that has tables while it watches the store.
type Tabulator interface{ Tables() []Table }

// Tables returns those of the views that are on the page.
func (s *Store) Tables() (tables []Table) {
	for _, w := range s.mounted() {
		if view, hasTables := w.ctx.Src().(Tabulator); hasTables {
			tables = append(tables, view.Tables()...)
		}
	}
	return tables
}
