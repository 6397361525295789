package app

import (
	"fmt"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

func (r *root) exports() goapp.UI {
	surfaces, tables := r.store.Surfaces(), r.store.Tables()
	posts := func(label string, format api.ExportFormat) goapp.UI {
		return page.Button(label, func() {
			request := api.ExportRequest{Selection: r.store.Selection, Format: format, Pseudonyms: r.usePseudonyms}
			page.Send(r.store, request, func(file []byte) { page.Download("posts."+string(format), file) })
		})
	}
	return page.Disclosure("Export",
		goapp.Strong().Text("The selected posts"),
		goapp.Div().Class("chips").Body(posts("CSV", api.CSV), posts("JSON Lines", api.JSONLines), posts("GeoJSON", api.GeoJSON), posts("Repost graph", api.GEXF)),
		page.Switch("Pseudonyms, no links, coarse positions", r.usePseudonyms, func(isOn bool) { r.usePseudonyms = isOn }),
		goapp.Div().Class("chips").Body(goapp.Range(tables).Slice(func(i int) goapp.UI {
			return page.Button(tables[i].Label+" as CSV", func() { r.store.DownloadTable(tables[i]) })
		})),
		goapp.Strong().Text("Pictures, as they are shown"),
		goapp.Range(surfaces).Slice(func(i int) goapp.UI {
			surface := surfaces[i]
			button := func(format string, download func()) goapp.UI {
				return goapp.Button().Type("button").Text(format).Aria("label", surface.Label+" as "+format).
					OnClick(page.On(download), goapp.EventScope(fmt.Sprintf("%p", surface)))
			}
			return goapp.Div().Class("chips").Body(
				goapp.Span().Class("spacer").Text(surface.Label), button("PNG", surface.DownloadPNG), button("SVG", surface.DownloadSVG))
		}),
	)
}
