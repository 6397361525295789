package shell

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
)

// searchBox leaves its text to the browser, so that a render never undoes typing.
type searchBox struct {
	store *store.Store
	// shown is the search that the box was last set to.
	shown string
}

func (b *searchBox) render() app.UI {
	return app.Input().ID("search").Type("search").Role("searchbox").Aria("label", "Search posts").
		Placeholder("Search posts").Title(`Words, "a phrase", OR, -not, #tag, from:name`).
		OnKeyDown(func(ctx app.Context, event app.Event) {
			if event.Get("key").String() == "Enter" && !event.Get("isComposing").Truthy() {
				b.store.Search(ctx.JSSrc().Get("value").String())
			}
		})
}

// follow shows a search that a view or a workspace has set.
func (b *searchBox) follow() {
	if text := b.store.SearchText(); text != b.shown {
		b.setText(text)
	}
}

func (b *searchBox) setText(text string) {
	b.shown = text
	app.Window().GetElementByID("search").Set("value", text)
}
