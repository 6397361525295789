package app

import (
	"strings"
	"time"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

const systemTheme = "As the system"

// typed passes on what a text box holds, without the spaces around it.
func typed(set func(string)) goapp.EventHandler {
	return func(ctx goapp.Context, _ goapp.Event) { set(strings.TrimSpace(ctx.JSSrc().Get("value").String())) }
}

func (r *root) settings() goapp.UI {
	return page.Disclosure("Settings",
		page.Choice("Theme", "", []string{systemTheme, "Light", "Dark"}, r.theme, r.setTheme),
		page.Field("Time zone", "Times are shown in this zone, such as UTC or Europe/Paris.",
			goapp.Input().ID("zone").Type("text").Placeholder("UTC").OnChange(typed(r.setZone))),
		page.Field("Stop words", "Words to keep out of all labels. Write -word to let a built-in one back in.",
			goapp.Input().ID("stop-words").Type("text").OnChange(typed(r.setStopWords))),
	)
}

func colorScheme() goapp.Value {
	return goapp.Window().Call("matchMedia", "(prefers-color-scheme: dark)")
}

func (r *root) setTheme(choice string) {
	name := "light"
	r.theme, r.store.Theme = choice, figure.Light
	if choice == "Dark" || choice == systemTheme && colorScheme().Get("matches").Bool() {
		name, r.store.Theme = "dark", figure.Dark
	}
	goapp.Window().Get("document").Get("documentElement").Call("setAttribute", "data-theme", name)
	r.store.Changed()
}

func (r *root) setZone(name string) {
	zone, err := time.LoadLocation(name)
	if err != nil {
		r.store.Fail(notAZone(name))
		return
	}
	r.store.Zone, r.store.Failure = zone, ""
	r.store.Changed()
}

func (r *root) setStopWords(typed string) {
	var changes api.StopWords
	for word := range strings.FieldsSeq(strings.ReplaceAll(typed, ",", " ")) {
		if removed, isRemoved := strings.CutPrefix(word, "-"); isRemoved {
			changes.Removed = append(changes.Removed, removed)
		} else {
			changes.Added = append(changes.Added, word)
		}
	}
	page.Send(r.store, api.StopWordsRequest{StopWords: changes}, func(api.Done) { r.store.DataChanged() })
}

func notAZone(name string) string {
	return "“" + name + "” is not a time zone. Write a name such as Europe/Paris."
}
