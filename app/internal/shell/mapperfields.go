package shell

import (
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/ui"
)

// fields lists the columns that were kept as fields or that the user has named, each once.
func (m *mapper) fields() []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(m.source.report.Fields, m.options.Fields, m.options.SkipFields))))
}

func (m *mapper) keepField(name string, isKept bool) {
	without := func(names []string) []string {
		return slices.DeleteFunc(slices.Clone(names), func(other string) bool { return other == name })
	}
	m.options.Fields = without(m.options.Fields)
	m.options.SkipFields = without(m.options.SkipFields)
	if isKept {
		m.options.Fields = append(m.options.Fields, name)
	} else {
		m.options.SkipFields = append(m.options.SkipFields, name)
	}
}

// fieldChoices takes a typed name, since a file may have hundreds of columns, and a known JSON format lists none.
func (im *importer) fieldChoices() app.UI {
	m := im.mapper
	fields := m.fields()
	var switches, offers []app.UI
	for _, name := range fields {
		isKept := !slices.Contains(m.options.SkipFields, name)
		switches = append(switches, ui.Switch(name, isKept, func(isOn bool) { im.mapper.keepField(name, isOn) }))
	}
	for _, name := range m.source.report.Header {
		if !slices.Contains(fields, name) {
			offers = append(offers, app.Option().Value(name))
		}
	}
	add := func(ctx app.Context, _ app.Event) {
		if name := strings.TrimSpace(ctx.JSSrc().Get("value").String()); name != "" {
			im.mapper.keepField(name, true)
		}
		ctx.JSSrc().Set("value", "")
	}
	return ui.Group("Fields", true,
		app.Small().Text("Other columns to keep. They can be searched, listed under Fields, and used to colour the timeline."),
		app.Div().Class("kept-fields").Body(
			app.Input().Type("text").List("other-columns").Placeholder("Add a column").Aria("label", "Add a column as a field").OnChange(add),
			app.DataList().ID("other-columns").Body(offers...),
			app.Range(switches).Slice(func(i int) app.UI { return switches[i] }),
		),
	)
}
