package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
)

// PreviewRows are shown in the report.
const PreviewRows = 5

// preview puts the header and the first rows in the report.
func (g *grid) preview() {
	g.Report.Header = g.header
	g.Report.Preview = nil
	for _, row := range g.sample[:min(len(g.sample), PreviewRows)] {
		shown := make([]string, len(g.header))
		copy(shown, g.rejoin(slices.Clone(row.cells)))
		for i, cell := range shown {
			shown[i] = fmt.Sprintf("%.120s", parse.ValidUTF8(cell))
		}
		g.Report.Preview = append(g.Report.Preview, shown)
	}
}

// describe puts the choice of columns in the report.
func (g *grid) describe() {
	g.preview()
	g.isDescribed = true
	g.Report.IsUnsure = g.isGuessed || g.err != nil
	g.Report.Columns = map[string]string{}
	var chosen []string
	for as, name := range api.ColumnRoles {
		column := g.columns[as]
		if role(as) == parentRole && column == noColumn {
			column = g.columns[repostOfRole]
		}
		if column != noColumn {
			g.Report.Columns[name] = g.header[column]
			chosen = append(chosen, name+"="+g.header[column])
		}
	}
	switch {
	case g.err != nil:
	case g.isHeadless:
		g.Warn("there is no header, so the columns were chosen by their values: " + strings.Join(chosen, ", "))
	case g.isGuessed:
		g.Warn("the time or the text was chosen by its values, not its name: " + strings.Join(chosen, ", "))
	}
}
