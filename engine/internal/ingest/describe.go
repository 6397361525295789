package ingest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
)

const previewRows = 5

// preview puts the header and the first rows in the report.
func (g *grid) preview() {
	g.report.Header, g.report.Preview = g.header, nil
	for _, row := range g.sample[:min(len(g.sample), previewRows)] {
		shown := make([]string, len(g.header))
		copy(shown, g.rejoin(slices.Clone(row.cells)))
		for i, cell := range shown {
			shown[i] = fmt.Sprintf("%.120s", repaired(cell))
		}
		g.report.Preview = append(g.report.Preview, shown)
	}
}

// describe puts the choice of columns in the report.
func (g *grid) describe() {
	g.preview()
	g.isDescribed, g.report.IsUnsure, g.report.Columns = true, g.isGuessed || g.err != nil, map[string]string{}
	var chosen []string
	for as, name := range api.ColumnRoles {
		column := g.columns[as]
		if role(as) == parentRole && column == noColumn {
			column = g.columns[repostOfRole]
		}
		if column != noColumn {
			g.report.Columns[name] = g.header[column]
			chosen = append(chosen, name+"="+g.header[column])
		}
	}
	switch {
	case g.err != nil:
	case g.isHeadless:
		g.warn("there is no header, so the columns were chosen by their values: " + strings.Join(chosen, ", "))
	case g.isGuessed:
		g.warn("the time or the text was chosen by its values, not its name: " + strings.Join(chosen, ", "))
	}
}
