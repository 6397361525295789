package app

import (
	"slices"
	"strings"
	"time"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

const systemTheme = "As the system"

var themes = []string{systemTheme, "Light", "Dark"}

// typed passes on what a text box holds, without the spaces around it.
func typed(set func(string)) goapp.EventHandler {
	return func(ctx goapp.Context, _ goapp.Event) { set(strings.TrimSpace(ctx.JSSrc().Get("value").String())) }
}

func (r *root) settings() goapp.UI {
	return page.Disclosure("Settings",
		page.Choice("Theme", "", themes, r.theme, r.setTheme),
		page.Field("Time zone", "Times are shown in this zone, such as UTC or Europe/Paris.",
			goapp.Input().ID("zone").Type("text").Placeholder("UTC").OnChange(typed(r.setZone))),
		page.Button("Use this device's zone", func() {
			r.setZone(goapp.Window().Get("Intl").Call("DateTimeFormat").Call("resolvedOptions").Get("timeZone").String())
		}),
		page.Field("Stop words", "Words to keep out of all labels. Write -word to let a built-in one back in.",
			goapp.Input().ID("stop-words").Type("text").OnChange(typed(r.setStopWords))),
		r.keepControls(),
	)
}

func colorScheme() goapp.Value {
	return goapp.Window().Call("matchMedia", "(prefers-color-scheme: dark)")
}

func (r *root) setTheme(choice string) {
	if !slices.Contains(themes, choice) {
		choice = systemTheme
	}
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
		r.refusedZone = notAZone(name)
		r.store.Fail(r.refusedZone)
		return
	}
	if r.store.Zone = zone; r.store.Failure == r.refusedZone {
		r.store.Failure = ""
	}
	goapp.Window().GetElementByID("zone").Set("value", name)
	r.store.Changed()
}

func (r *root) setStopWords(typed string) {
	r.stopWords = api.StopWords{}
	for word := range strings.FieldsSeq(strings.ReplaceAll(typed, ",", " ")) {
		if removed, isRemoved := strings.CutPrefix(word, "-"); isRemoved {
			r.stopWords.Removed = append(r.stopWords.Removed, removed)
		} else {
			r.stopWords.Added = append(r.stopWords.Added, word)
		}
	}
	r.sendStopWords()
}

func (r *root) sendStopWords() {
	page.Send(r.store, api.StopWordsRequest{StopWords: r.stopWords}, func(api.Done) { r.store.DataChanged() })
}

// showStopWords takes over those that the engine already has.
func (r *root) showStopWords(changes api.StopWords) {
	words := slices.Clone(changes.Added)
	for _, word := range changes.Removed {
		words = append(words, "-"+word)
	}
	r.stopWords = changes
	goapp.Window().GetElementByID("stop-words").Set("value", strings.Join(words, " "))
}

func notAZone(name string) string {
	return "“" + name + "” is not a time zone. Write a name such as Europe/Paris."
}
