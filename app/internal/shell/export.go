package shell

import (
	"fmt"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// exportMenu saves the briefing, the selected posts, and the open views' tables and pictures.
type exportMenu struct {
	store         *store.Store
	workspace     *workspace
	usePseudonyms bool
	keepsFields   bool
}

func (m *exportMenu) render() app.UI {
	hasPosts := m.store.Summary.Posts > 0
	posts := func(label, name string, format api.ExportFormat) app.UI {
		return ui.Button(label, func() {
			request := api.ExportRequest{Selection: m.store.Selection, Format: format, Pseudonyms: m.usePseudonyms, KeepsFields: m.keepsFields}
			store.Send(m.store, request, func(file []byte) { browser.Download(name+"."+string(format), file) })
		})
	}
	return ui.Disclosure("Export",
		app.Small().Hidden(m.store.HasData()).Text("There is nothing to export until some data is open."),
		ui.Group("Briefing", hasPosts,
			app.Small().Text("The stages, peaks, maps, key players and posts of the selection, in one HTML file."),
			ui.Button("Save briefing", m.downloadBriefing)),
		ui.Group("The selected posts", hasPosts, app.Div().Class("chips").Body(
			posts("CSV", "posts", api.CSV), posts("JSON Lines", "posts", api.JSONLines),
			posts("GeoJSON", "posts", api.GeoJSON), posts("Repost graph (GEXF)", "reposts", api.GEXF))),
		m.tableExports(),
		ui.Group("Privacy", hasPosts,
			ui.Switch("Pseudonyms and coarse positions", m.usePseudonyms, func(isOn bool) { m.usePseudonyms = isOn }),
			app.Div().Hidden(!m.usePseudonyms).Body(
				ui.Switch("Keep my own columns, which may name people", m.keepsFields, func(isOn bool) { m.keepsFields = isOn })),
			app.Small().Text("For all of the above, but not for pictures. A post's wording can still lead to its author.")),
		m.pictureExports(),
	)
}

func (m *exportMenu) tableExports() app.UI {
	var buttons []app.UI
	for _, table := range m.store.Tables() {
		buttons = append(buttons, ui.Button(table.Label+" as CSV", func() { m.downloadTable(table.Label) }))
	}
	return ui.Group("Findings of the open views", len(buttons) > 0, app.Div().Class("chips").Body(buttons...))
}

func (m *exportMenu) pictureExports() app.UI {
	var rows []app.UI
	for _, surface := range ui.Surfaces() {
		button := func(format string, download func()) app.UI {
			return app.Button().Type("button").Text(format).Aria("label", surface.Label+" as "+format).
				OnClick(ui.On(download), app.EventScope(fmt.Sprintf("%p", surface)))
		}
		rows = append(rows, app.Div().Class("row").Body(
			app.Span().Class("spacer").Text(surface.Label), button("PNG", surface.DownloadPNG), button("SVG", surface.DownloadSVG)))
	}
	return ui.Group("Pictures, as they are shown", len(rows) > 0, rows...)
}
