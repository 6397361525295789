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

const (
	automaticChoice = "(automatic)"
	noColumnChoice  = "(none)"
)

func (r *root) openMapper(opened *source) {
	r.offered = nil
	r.mapper = &mapper{opened, opened.options}
	r.mapper.options.Columns = map[string]string{}
	maps.Copy(r.mapper.options.Columns, opened.options.Columns)
	// The report's panel would cover the mapper.
	if panel := goapp.Window().Get("document").Call("querySelector", ".import-report details"); panel.Truthy() {
		panel.Set("open", false)
	}
}

func (r *root) columnMapper() goapp.UI {
	m := r.mapper
	if m == nil {
		return goapp.Div()
	}
	report := m.source.report
	closeMapper := func() { r.mapper = nil }
	return goapp.Section().Class("column-mapper").Role("dialog").Aria("label", "Choose columns").
		OnKeyDown(func(_ goapp.Context, event goapp.Event) {
			if event.Get("key").String() == "Escape" {
				event.Call("stopPropagation")
				closeMapper()
			}
		}).
		Body(
			&focusedHeading{Text: "How should " + report.Name + " be read?"},
			remarks(report),
			m.preview(),
			goapp.Div().Class("choices").Hidden(len(report.Header) == 0).Body(goapp.Range(api.ColumnRoles).Slice(func(i int) goapp.UI {
				return r.roleChoice(api.ColumnRoles[i])
			})),
			goapp.Div().Class("choices").Body(
				page.Field("Time zone", "For times written without one, such as Europe/Paris.",
					goapp.Input().Type("text").Placeholder(automaticChoice).Value(m.options.Zone).
						OnChange(typed(func(zone string) { r.mapper.options.Zone = zone }))),
				optionalChoice("Date order", "For dates like 01/02/2024.", []string{"day-first", "month-first"}, m.options.DateOrder,
					func(order string) { r.mapper.options.DateOrder = order }),
				optionalChoice("Encoding", "If letters look wrong.", api.Encodings, m.options.Encoding,
					func(name string) { r.mapper.options.Encoding = name }),
			),
			goapp.Footer().Body(page.Button("Close", closeMapper), page.Button("Read again", r.applyMapper).Class("primary")),
		)
}

// optionalChoice is a drop-down list whose first entry stands for the empty value.
func optionalChoice(label, help string, options []string, chosen string, set func(string)) goapp.UI {
	return page.Choice(label, help, append([]string{automaticChoice}, options...), cmp.Or(chosen, automaticChoice), func(choice string) {
		set(strings.TrimPrefix(choice, automaticChoice))
	})
}

func (r *root) roleChoice(role string) goapp.UI {
	shown := r.mapper.column(role)
	if shown == api.NoColumn {
		shown = noColumnChoice
	}
	return optionalChoice(role, "", append([]string{noColumnChoice}, r.mapper.source.report.Header...), shown, func(name string) {
		columns := r.mapper.options.Columns
		switch name {
		case "":
			delete(columns, role)
		case noColumnChoice:
			columns[role] = api.NoColumn
		default:
			columns[role] = name
		}
	})
}

// column names the one that a role has: as the user says, else as it was last read.
func (m *mapper) column(role string) string {
	if chosen := m.options.Columns[role]; chosen != "" {
		return chosen
	}
	used := m.source.report.Columns[role]
	if m.source.options.Columns[role] != "" || slices.Contains(slices.Collect(maps.Values(m.options.Columns)), used) {
		return ""
	}
	return used
}

// preview shows the first rows. The columns that were used come first, since a file may have hundreds.
func (m *mapper) preview() goapp.UI {
	report := m.source.report
	roles := map[string]string{}
	var order []int
	for _, role := range api.ColumnRoles {
		roles[m.column(role)] = role
		if column := slices.Index(report.Header, report.Columns[role]); column >= 0 && !slices.Contains(order, column) {
			order = append(order, column)
		}
	}
	for column := range report.Header {
		if !slices.Contains(order, column) {
			order = append(order, column)
		}
	}
	header := goapp.Tr().Body(goapp.Range(order).Slice(func(i int) goapp.UI {
		name := report.Header[order[i]]
		return goapp.Th().Scope("col").Body(goapp.Span().Class("role").Text(roles[name]), goapp.Text(name))
	}))
	rows := goapp.Range(report.Preview).Slice(func(row int) goapp.UI {
		cells := report.Preview[row]
		return goapp.Tr().Body(goapp.Range(order).Slice(func(i int) goapp.UI {
			return goapp.Td().Title("%s", cells[order[i]]).Text(cells[order[i]])
		}))
	})
	return goapp.Div().Class("preview").Role("region").Aria("label", "The first rows").TabIndex(0).Hidden(len(order) == 0).
		Body(goapp.Table().Body(goapp.THead().Body(header), goapp.TBody().Body(rows)))
}

// focusedHeading takes the keyboard's focus when it appears.
type focusedHeading struct {
	goapp.Compo
	Text string
}

func (h *focusedHeading) OnMount(ctx goapp.Context) { ctx.JSSrc().Call("focus") }

func (h *focusedHeading) Render() goapp.UI { return goapp.H2().TabIndex(-1).Text(h.Text) }
