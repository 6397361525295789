package app

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// mapper is the open column mapper: the user's choices for one source, not yet applied.
type mapper struct {
	source  *source
	options api.ImportOptions
}

const guessed = "(automatic)"

func (r *root) openMapper(opened *source) {
	r.offered = nil
	r.mapper = &mapper{opened, opened.options}
	r.mapper.options.Columns = map[string]string{}
	maps.Copy(r.mapper.options.Columns, opened.options.Columns)
}

func (r *root) columnMapper() goapp.UI {
	if r.mapper == nil {
		return goapp.Div()
	}
	report, options := r.mapper.source.report, r.mapper.options
	var roles []goapp.UI
	for _, role := range api.ColumnRoles {
		if len(report.Header) > 0 {
			shown := cmp.Or(options.Columns[role], report.Columns[role])
			roles = append(roles, page.Choice(role, "", append([]string{guessed}, report.Header...), shown, func(name string) {
				if r.mapper.options.Columns[role] = name; name == guessed {
					delete(r.mapper.options.Columns, role)
				}
			}))
		}
	}
	return goapp.Section().Class("mapper").Role("dialog").Aria("label", "Choose columns").Body(
		goapp.H2().Text("How should "+report.Name+" be read?"),
		goapp.Small().Text(cmp.Or(report.Failure, strings.Join(report.Warnings, " "))),
		preview(report),
		goapp.Div().Class("roles").Body(roles...),
		page.Field("Zone of times written without one", "", goapp.Input().Type("text").Placeholder("UTC").Value(options.Zone).
			OnChange(typed(func(zone string) { r.mapper.options.Zone = zone }))),
		page.Choice("Order of dates like 01/02/2024", "", []string{guessed, "day-first", "month-first"}, options.DateOrder, func(order string) {
			r.mapper.options.DateOrder = strings.TrimPrefix(order, guessed)
		}),
		goapp.Div().Class("chips").Body(
			page.Button("Read again", r.applyMapper).Class("primary"), page.Button("Close", func() { r.mapper = nil })),
	)
}

func preview(report api.FileReport) goapp.UI {
	rows := slices.Concat([][]string{report.Header}, report.Preview)
	return goapp.Div().Class("preview").Hidden(len(report.Header) == 0).TabIndex(0).Body(goapp.Table().Body(goapp.Range(rows).Slice(func(row int) goapp.UI {
		return goapp.Tr().Body(goapp.Range(rows[row]).Slice(func(column int) goapp.UI {
			if row == 0 {
				return goapp.Th().Text(rows[row][column])
			}
			return goapp.Td().Text(rows[row][column])
		}))
	})))
}
