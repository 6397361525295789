package export

import (
	"cmp"
	"encoding/csv"
	"io"
	"iter"
	"strings"
	"unicode"
)

// Table writes CSV that is safe to open in a spreadsheet, with the mark that tells one it is UTF-8.
func Table(to io.Writer, rows iter.Seq[[]string]) error {
	_, err := io.WriteString(to, "\uFEFF")
	table := csv.NewWriter(to)
	var cells []string
	for row := range rows {
		cells = cells[:0]
		for _, value := range row {
			cells = append(cells, guardCell(value))
		}
		if err = cmp.Or(err, table.Write(cells)); err != nil {
			return err
		}
	}
	table.Flush()
	return cmp.Or(err, table.Error())
}

// guardCell puts an apostrophe before what a spreadsheet would run as a formula or round as a number,
// and before an apostrophe, so that removing one always gives the value back.
func guardCell(value string) string {
	const exactDigits = 15
	if whole, _, _ := strings.Cut(strings.TrimPrefix(value, "-"), "."); isDecimal(value) || isDigits(strings.TrimPrefix(value, "-")) {
		if len(whole) > exactDigits || len(whole) > 1 && whole[0] == '0' {
			return "'" + value
		}
		return value
	}
	// Spreadsheets skip leading space, and East Asian ones also take the full-width signs.
	if strings.IndexAny(value, "\t\r\n") == 0 || strings.IndexAny(strings.TrimLeftFunc(value, unicode.IsSpace), "=+-@'＝＋－＠") == 0 {
		return "'" + value
	}
	return value
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
