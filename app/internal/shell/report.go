package shell

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// maxReported keeps the report of a folder of thousands of files readable.
const maxReported = 50

func (im *importer) report() app.UI {
	var total api.FileReport
	// Files that need attention come first.
	var troubled, others []int
	for i, opened := range im.sources {
		file := opened.report
		total.Posts += file.Posts
		total.Duplicates += file.Duplicates
		total.Skipped += file.Skipped
		total.Deleted += file.Deleted
		total.TableRows += file.TableRows
		total.Outlines += file.Outlines
		if !file.IsCompanion && (file.Failure != "" || len(file.Warnings) > 0) {
			troubled = append(troubled, i)
		} else {
			others = append(others, i)
		}
	}
	label := "Import report"
	if total.Skipped > 0 {
		label += ": " + ui.Number(total.Skipped) + " skipped"
	} else if len(troubled) > 0 {
		label += ": warnings"
	}
	count := len(im.sources)
	entries := []app.UI{app.P().Hidden(count < 2).Text(ui.Number(count) + " files: " + outcome(total))}
	for _, index := range slices.Concat(troubled, others)[:min(count, maxReported)] {
		entries = append(entries, im.fileReport(index))
	}
	if count > maxReported {
		entries = append(entries, app.Small().Text("and "+ui.Number(count-maxReported)+" more files"))
	}
	return app.Div().Class("import-report").Hidden(count == 0).Body(ui.Disclosure(label, entries...))
}

func (im *importer) fileReport(index int) app.UI {
	file := im.sources[index].report
	// No choice helps a file that failed before any row was found, unless a choice was the cause.
	isForeign := file.Failure != "" && len(file.Header) == 0 && im.sources[index].options.Columns == nil
	var chosen []app.UI
	for _, role := range api.ColumnRoles {
		if name, isUsed := file.Columns[role]; isUsed {
			chosen = append(chosen, app.Li().Body(app.Span().Class("role").Text(role), app.Text(" "+name)))
		}
	}
	return app.Article().Body(
		app.H3().Text(file.Name),
		app.P().Hidden(file.Failure != "").Text(file.Format+": "+outcome(file)),
		app.Ul().Class("used-columns").Aria("label", "Columns used").Hidden(len(chosen) == 0).Body(chosen...),
		remarks(file),
		app.Button().Type("button").Text("Choose columns and zone").Hidden(file.IsCompanion || isForeign).
			OnClick(ui.On(func() { im.openMapper(im.sources[index]) }), app.EventScope(strconv.Itoa(index))),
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
			parts = append(parts, ui.Number(count)+" "+many)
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
func remarks(file api.FileReport) app.UI {
	var items []app.UI
	if file.Failure != "" {
		items = append(items, app.Li().DataSet("failed", strconv.FormatBool(!file.IsCompanion)).Text(file.Failure))
	}
	for _, left := range file.LeftOut {
		// The skipped records have a warning, which gives their lines.
		if !left.IsUnreadable && !file.IsCompanion {
			items = append(items, app.Li().Text("left out "+left.Reason+": "+ui.Number(left.Count)))
		}
	}
	for _, warning := range file.Warnings {
		items = append(items, app.Li().Text(warning))
	}
	return app.Ul().Class("remarks").Hidden(len(items) == 0).Body(items...)
}
