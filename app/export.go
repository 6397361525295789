package app

import (
	"fmt"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

func (r *root) exports() goapp.UI {
	hasPosts := r.store.Summary.Posts > 0
	posts := func(label, name string, format api.ExportFormat) goapp.UI {
		return page.Button(label, func() {
			request := api.ExportRequest{Selection: r.store.Selection, Format: format, Pseudonyms: r.usePseudonyms}
			page.Send(r.store, request, func(file []byte) { page.Download(name+"."+string(format), file) })
		})
	}
	return page.Disclosure("Export",
		goapp.Small().Hidden(r.hasData()).Text("There is nothing to export until some data is open."),
		group("Briefing", hasPosts,
			goapp.Small().Text("The stages, peaks, maps, key players and posts of the selection, in one HTML file."),
			page.Button("Save briefing", r.exportBriefing)),
		group("The selected posts", hasPosts, goapp.Div().Class("chips").Body(
			posts("CSV", "posts", api.CSV), posts("JSON Lines", "posts", api.JSONLines),
			posts("GeoJSON", "posts", api.GeoJSON), posts("Repost graph (GEXF)", "reposts", api.GEXF))),
		r.tableExports(),
		group("Privacy", hasPosts,
			page.Switch("Pseudonyms and coarse positions", r.usePseudonyms, func(isOn bool) { r.usePseudonyms = isOn }),
			goapp.Small().Text("For all of the above, but not for pictures. A post's wording can still lead to its author.")),
		r.pictureExports(),
	)
}

// group is a titled part of a menu.
func group(title string, isShown bool, body ...goapp.UI) goapp.UI {
	return goapp.FieldSet().Class("group").Hidden(!isShown).Body(append([]goapp.UI{goapp.Legend().Text(title)}, body...)...)
}

func (r *root) tableExports() goapp.UI {
	var buttons []goapp.UI
	for _, table := range r.store.Tables() {
		buttons = append(buttons, page.Button(table.Label+" as CSV", func() { r.store.DownloadTable(table.Label, r.usePseudonyms) }))
	}
	return group("Findings of the open views", len(buttons) > 0, goapp.Div().Class("chips").Body(buttons...))
}

func (r *root) pictureExports() goapp.UI {
	var rows []goapp.UI
	for _, surface := range r.store.Surfaces() {
		button := func(format string, download func()) goapp.UI {
			return goapp.Button().Type("button").Text(format).Aria("label", surface.Label+" as "+format).
				OnClick(page.On(download), goapp.EventScope(fmt.Sprintf("%p", surface)))
		}
		rows = append(rows, goapp.Div().Class("row").Body(
			goapp.Span().Class("spacer").Text(surface.Label), button("PNG", surface.DownloadPNG), button("SVG", surface.DownloadSVG)))
	}
	return group("Pictures, as they are shown", len(rows) > 0, rows...)
}
