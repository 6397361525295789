package export

import (
	"cmp"
	"encoding/csv"
	"io"
	"iter"

	"github.com/hubbub/hubbub/engine/internal/csvguard"
)

// Table writes CSV that is safe to open in a spreadsheet, with the mark that tells one it is UTF-8.
func Table(to io.Writer, rows iter.Seq[[]string]) error {
	_, err := io.WriteString(to, "\uFEFF")
	table := csv.NewWriter(to)
	var cells []string
	for row := range rows {
		cells = cells[:0]
		for _, value := range row {
			cells = append(cells, csvguard.Guard(value))
		}
		if err = cmp.Or(err, table.Write(cells)); err != nil {
			return err
		}
	}
	table.Flush()
	return cmp.Or(err, table.Error())
}
