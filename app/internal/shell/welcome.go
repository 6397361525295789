package shell

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/ui"
)

// welcome is the start page.
func (s *Shell) welcome() app.UI {
	return app.Div().Class("welcome").Body(
		app.Div().Class("welcome-text").Body(
			app.H2().Text("See what happened, where, and who spread it, from the posts about an event."),
			app.Label().Class("drop-zone").For("open").Body(
				app.Strong().Text("Drop files here, or click to choose"),
				app.Span().Text("Exports from X (Twitter), Bluesky, Mastodon, Reddit, Telegram, YouTube, TikTok, Instagram, "+
					"Weibo or Nostr, any table with a time and a text, or a saved workspace."),
			),
			app.Div().Class("chips").Body(ui.Button("Try the sample", s.importer.trySample).Class("primary"), ui.Button("Play the sample live", s.connect.playSample)),
			app.P().Body(app.Strong().Text("Nothing leaves this device:"), app.Text(" your files are analysed in this tab. For a live feed, use Connect above.")),
		),
		app.Img().Class("welcome-picture").Src("assets/sample.webp").Width(1120).Height(700).
			Alt("The sample in Hubbub: a timeline of titled peaks above a map of what was said about a storm"),
	)
}
