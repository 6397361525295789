package app

import (
	"cmp"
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
	var total api.FileReport
	// Files that need attention come first.
	var troubled, others []int
	for i, opened := range r.sources {
		file := opened.report
		total.Posts, total.Duplicates, total.Skipped = total.Posts+file.Posts, total.Duplicates+file.Duplicates, total.Skipped+file.Skipped
		total.Deleted, total.TableRows, total.Outlines = total.Deleted+file.Deleted, total.TableRows+file.TableRows, total.Outlines+file.Outlines
		if !file.IsCompanion && (file.Failure != "" || len(file.Warnings) > 0) {
			troubled = append(troubled, i)
		} else {
			others = append(others, i)
		}
	}
	label := "Import report"
	if total.Skipped > 0 {
		label += ": " + page.Number(total.Skipped) + " skipped"
	} else if len(troubled) > 0 {
		label += ": see the warnings"
	}
	count := len(r.sources)
	entries := []goapp.UI{goapp.P().Hidden(count < 2).Text(page.Number(count) + " files: " + outcome(total))}
	for _, index := range slices.Concat(troubled, others)[:min(count, mostReported)] {
		entries = append(entries, r.fileReport(index))
	}
	if count > mostReported {
		entries = append(entries, goapp.Small().Text("and "+page.Number(count-mostReported)+" more files"))
	}
	return goapp.Div().Class("import-report").Hidden(count == 0).Body(page.Disclosure(label, entries...))
}

func (r *root) fileReport(index int) goapp.UI {
	file := r.sources[index].report
	// No choice helps a file that failed before any row was found, unless a choice was the cause.
	isForeign := file.Failure != "" && len(file.Header) == 0 && r.sources[index].options.Columns == nil
	var chosen []goapp.UI
	for _, role := range api.ColumnRoles {
		if name, isUsed := file.Columns[role]; isUsed {
			chosen = append(chosen, goapp.Li().Body(goapp.Span().Class("role").Text(role), goapp.Text(" "+name)))
		}
	}
	return goapp.Article().Body(
		goapp.H3().Text(file.Name),
		goapp.P().Hidden(file.Failure != "").Text(file.Format+": "+outcome(file)),
		goapp.Ul().Class("used-columns").Aria("label", "Columns used").Hidden(len(chosen) == 0).Body(chosen...),
		remarks(file),
		goapp.Button().Type("button").Text("Choose columns and zone").Hidden(file.IsCompanion || isForeign).
			OnClick(page.On(func() { r.openMapper(r.sources[index]) }), goapp.EventScope(strconv.Itoa(index))),
	)
}

// outcome counts what was read, leaving out the kinds of thing that a file does not have.
func outcome(file api.FileReport) string {
	var parts []string
	add := func(isShown bool, count int, one, many string) {
		if count == 1 {
			many = cmp.Or(one, many)
		}
		if isShown || count > 0 {
			parts = append(parts, page.Number(count)+" "+many)
		}
	}
	hasPosts := file.Posts > 0 || file.TableRows+file.Outlines == 0
	add(hasPosts, file.Posts, "post read", "posts read")
	add(false, file.TableRows, "table row", "table rows")
	add(false, file.Outlines, "outline", "outlines")
	add(hasPosts, file.Duplicates, "repeat merged", "repeats merged")
	add(false, file.Deleted, "", "deleted by a notice")
	add(true, file.Skipped, "", "skipped")
	return strings.Join(parts, ", ")
}

// remarks lists a file's failure and its warnings.
func remarks(file api.FileReport) goapp.UI {
	var items []goapp.UI
	if file.Failure != "" {
		items = append(items, goapp.Li().DataSet("failed", strconv.FormatBool(!file.IsCompanion)).Text(file.Failure))
	}
	for _, warning := range file.Warnings {
		items = append(items, goapp.Li().Text(warning))
	}
	return goapp.Ul().Class("remarks").Hidden(len(items) == 0).Body(items...)
}
