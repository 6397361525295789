package app

import (
	"fmt"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
)

func (r *root) exports() goapp.UI {
	surfaces := r.store.Surfaces()
	return page.Disclosure("Export",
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
