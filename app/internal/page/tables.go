package page

import (
	"fmt"
	"slices"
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

// DownloadTable saves the table with this label as CSV. It is looked up now, since one that a
// button had captured could be of an older reply.
func (s *Store) DownloadTable(label string, usePseudonyms bool) {
	tables := s.Tables()
	at := slices.IndexFunc(tables, func(table Table) bool { return table.Label == label })
	if at < 0 {
		return
	}
	request := api.TableFileRequest{Pseudonyms: usePseudonyms}
	for _, row := range tables[at].Rows() {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = cellText(cell)
		}
		request.Rows = append(request.Rows, cells)
	}
	Send(s, request, func(file []byte) { Download(label+".csv", file) })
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
