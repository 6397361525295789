package shell

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/ui"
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

func (im *importer) openMapper(opened *source) {
	im.doubtful = nil
	im.mapper = &mapper{opened, opened.options}
	im.mapper.options.Columns = map[string]string{}
	maps.Copy(im.mapper.options.Columns, opened.options.Columns)
	// The report's panel would cover the mapper.
	if panel := app.Window().Get("document").Call("querySelector", ".import-report details"); panel.Truthy() {
		panel.Set("open", false)
	}
}

func (im *importer) columnMapper() app.UI {
	m := im.mapper
	if m == nil {
		return app.Div()
	}
	report := m.source.report
	closeMapper := func() { im.mapper = nil }
	return app.Section().Class("column-mapper").Role("dialog").Aria("label", "Choose columns").
		OnKeyDown(func(_ app.Context, event app.Event) {
			if event.Get("key").String() == "Escape" {
				event.Call("stopPropagation")
				closeMapper()
			}
		}).
		Body(
			&focusedHeading{Text: "How should " + report.Name + " be read?"},
			remarks(report),
			m.preview(),
			app.Div().Class("choices").Hidden(len(report.Header) == 0).Body(app.Range(api.ColumnRoles).Slice(func(i int) app.UI {
				return im.roleChoice(api.ColumnRoles[i])
			})),
			im.fieldChoices(),
			app.Div().Class("choices").Body(
				ui.Field("Time zone", "For times written without one, such as Europe/Paris.",
					app.Input().Type("text").Placeholder(automaticChoice).Value(m.options.Zone).
						OnChange(ui.OnText(func(zone string) { im.mapper.options.Zone = zone }))),
				optionalChoice("Date order", "For dates like 01/02/2024.", []string{"day-first", "month-first"}, m.options.DateOrder,
					func(order string) { im.mapper.options.DateOrder = order }),
				optionalChoice("Encoding", "If letters look wrong.", api.Encodings, m.options.Encoding,
					func(name string) { im.mapper.options.Encoding = name }),
			),
			app.Footer().Body(ui.Button("Close", closeMapper), ui.Button("Read again", im.applyMapper).Class("primary")),
		)
}

// optionalChoice is a drop-down list whose first entry stands for the empty value.
func optionalChoice(label, help string, options []string, chosen string, set func(string)) app.UI {
	return ui.Choice(label, help, append([]string{automaticChoice}, options...), cmp.Or(chosen, automaticChoice), func(choice string) {
		set(strings.TrimPrefix(choice, automaticChoice))
	})
}

func (im *importer) roleChoice(role string) app.UI {
	shown := im.mapper.column(role)
	if shown == api.NoColumn {
		shown = noColumnChoice
	}
	return optionalChoice(role, "", append([]string{noColumnChoice}, im.mapper.source.report.Header...), shown, func(name string) {
		columns := im.mapper.options.Columns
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
func (m *mapper) preview() app.UI {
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
	header := app.Tr().Body(app.Range(order).Slice(func(i int) app.UI {
		name := report.Header[order[i]]
		return app.Th().Scope("col").Body(app.Span().Class("role").Text(roles[name]), app.Text(name))
	}))
	rows := app.Range(report.Preview).Slice(func(row int) app.UI {
		cells := report.Preview[row]
		return app.Tr().Body(app.Range(order).Slice(func(i int) app.UI {
			return app.Td().Title("%s", cells[order[i]]).Text(cells[order[i]])
		}))
	})
	return app.Div().Class("preview").Role("region").Aria("label", "The first rows").TabIndex(0).Hidden(len(order) == 0).
		Body(app.Table().Body(app.THead().Body(header), app.TBody().Body(rows)))
}

// focusedHeading takes the keyboard's focus when it appears.
type focusedHeading struct {
	app.Compo
	Text string
}

func (h *focusedHeading) OnMount(ctx app.Context) { ctx.JSSrc().Call("focus") }

func (h *focusedHeading) Render() app.UI { return app.H2().TabIndex(-1).Text(h.Text) }

// applyMapper reads the file again. A merged post cannot be taken apart again,
// so if it had given any, everything is read again.
func (im *importer) applyMapper() {
	changed, options := im.mapper.source, im.mapper.options
	isMerged := changed.report.Failure == ""
	if _, err := time.LoadLocation(options.Zone); err != nil {
		im.store.Fail(notAZone(options.Zone))
		return
	}
	if isMerged && im.feed.status.Posts > 0 {
		im.store.Fail("Reading this file again would lose the feed's posts. Save a workspace, close the data and open both.")
		return
	}
	changed.options = options
	im.mapper = nil
	im.doubtful = nil
	im.store.Failure = ""
	im.sources = slices.DeleteFunc(im.sources, func(other *source) bool { return other == changed })
	if isMerged {
		im.readAllAgain()
	}
	im.read([]*source{changed})
}
