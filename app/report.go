package app

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// mostReported keeps the report of a folder of thousands of files readable.
const mostReported = 50

func (r *root) importReport() goapp.UI {
	label, skipped, warnings := "Import report", 0, 0
	var files []goapp.UI
	for i, opened := range r.sources {
		skipped, warnings = skipped+opened.report.Skipped, warnings+len(opened.report.Warnings)
		if i < mostReported {
			files = append(files, r.fileReport(i, opened.report))
		}
	}
	if more := len(r.sources) - mostReported; more > 0 {
		files = append(files, goapp.Small().Text("and "+page.Number(more)+" more files"))
	}
	if skipped > 0 {
		label += ": " + page.Number(skipped) + " skipped"
	} else if warnings > 0 {
		label += ": see the warnings"
	}
	return goapp.Div().Hidden(len(files) == 0).Body(page.Disclosure(label, files...))
}

func (r *root) fileReport(index int, file api.FileReport) goapp.UI {
	outcome := file.Format + ": " + page.Number(file.Posts) + " posts read, " + page.Number(file.Duplicates) +
		" repeats merged, " + page.Number(file.Skipped) + " skipped"
	switch {
	case file.Failure != "":
		outcome = file.Failure
	case file.TableRows+file.Outlines > 0:
		outcome = file.Format + ": " + page.Number(file.TableRows) + " table rows, " + page.Number(file.Outlines) + " outlines"
	}
	var chosen []string
	for _, role := range slices.Sorted(maps.Keys(file.Columns)) {
		chosen = append(chosen, role+" = "+file.Columns[role])
	}
	return goapp.Div().Class("field").Body(
		goapp.Strong().Text(file.Name), goapp.Span().Text(outcome), goapp.Small().Text(strings.Join(chosen, ", ")),
		goapp.Range(file.Warnings).Slice(func(i int) goapp.UI { return goapp.Small().Text(file.Warnings[i]) }),
		goapp.Button().Type("button").Text("Choose columns and zone").
			OnClick(page.On(func() { r.openMapper(r.sources[index]) }), goapp.EventScope(strconv.Itoa(index))),
	)
}
