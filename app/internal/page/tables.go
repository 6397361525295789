package page

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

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

// DownloadTable saves a table as CSV.
func (s *Store) DownloadTable(table Table) {
	var request api.TableFileRequest
	for _, row := range table.Rows() {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = cellText(cell)
		}
		request.Rows = append(request.Rows, cells)
	}
	Send(s, request, func(file []byte) { Download(table.Label+".csv", file) })
}

func cellText(cell any) string {
	switch value := cell.(type) {
	case time.Time:
		return value.UTC().Format(time.RFC3339Nano)
	case []string:
		return strings.Join(value, "; ")
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return fmt.Sprint(cell)
}
