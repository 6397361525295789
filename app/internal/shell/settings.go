package shell

import (
	"slices"
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

const systemTheme = "As the system"

var themes = []string{systemTheme, "Light", "Dark"}

// settingsMenu holds the choices that apply to every view.
type settingsMenu struct {
	store     *store.Store
	theme     string
	stopWords api.StopWords
	// zoneFailure is the alert about a wrong zone, which the next right one takes away.
	zoneFailure string
}

func (m *settingsMenu) render(storage app.UI) app.UI {
	return ui.Disclosure("Settings",
		ui.Choice("Theme", "", themes, m.theme, m.setTheme),
		ui.Field("Time zone", "Times are shown in this zone, such as UTC or Europe/Paris.",
			app.Input().ID("zone").Type("text").Placeholder("UTC").OnChange(ui.OnText(m.setZone))),
		ui.Button("Use this device's zone", func() {
			m.setZone(app.Window().Get("Intl").Call("DateTimeFormat").Call("resolvedOptions").Get("timeZone").String())
		}),
		ui.Field("Stop words", "Words to keep out of all labels. Write -word to let a built-in one back in.",
			app.Input().ID("stop-words").Type("text").OnChange(ui.OnText(m.setStopWords))),
		ui.Switch("Show slurs and obscenities in labels", m.stopWords.ShowsOffensive, func(isOn bool) {
			m.stopWords.ShowsOffensive = isOn
			m.sendStopWords()
		}),
		storage,
	)
}

func colorScheme() app.Value {
	return app.Window().Call("matchMedia", "(prefers-color-scheme: dark)")
}

func (m *settingsMenu) followSystemTheme() {
	listen(colorScheme(), "change", func(app.Value) { m.setTheme(m.theme) })
	m.setTheme(m.theme)
}

func (m *settingsMenu) setTheme(choice string) {
	if !slices.Contains(themes, choice) {
		choice = systemTheme
	}
	name, theme := "light", figure.Light
	if choice == "Dark" || choice == systemTheme && colorScheme().Get("matches").Bool() {
		name, theme = "dark", figure.Dark
	}
	m.theme = choice
	m.store.Theme = theme
	app.Window().Get("document").Get("documentElement").Call("setAttribute", "data-theme", name)
	m.store.Changed()
}

func (m *settingsMenu) setZone(name string) {
	zone, err := time.LoadLocation(name)
	if err != nil {
		m.zoneFailure = notAZone(name)
		m.store.Fail(m.zoneFailure)
		return
	}
	m.store.Zone = zone
	if m.store.Failure == m.zoneFailure {
		m.store.Failure = ""
	}
	app.Window().GetElementByID("zone").Set("value", name)
	m.store.Changed()
}

func (m *settingsMenu) setStopWords(typed string) {
	m.stopWords = api.StopWords{ShowsOffensive: m.stopWords.ShowsOffensive}
	for word := range strings.FieldsSeq(strings.ReplaceAll(typed, ",", " ")) {
		if removed, isRemoved := strings.CutPrefix(word, "-"); isRemoved {
			m.stopWords.Removed = append(m.stopWords.Removed, removed)
		} else {
			m.stopWords.Added = append(m.stopWords.Added, word)
		}
	}
	m.sendStopWords()
}

func (m *settingsMenu) sendStopWords() {
	store.Send(m.store, api.StopWordsRequest{StopWords: m.stopWords}, func(api.Done) { m.store.DataChanged() })
}

// showStopWords shows the stop words of a workspace, which the engine has applied already.
func (m *settingsMenu) showStopWords(changes api.StopWords) {
	words := slices.Clone(changes.Added)
	for _, word := range changes.Removed {
		words = append(words, "-"+word)
	}
	m.stopWords = changes
	app.Window().GetElementByID("stop-words").Set("value", strings.Join(words, " "))
}

func notAZone(name string) string {
	return "“" + name + "” is not a time zone. Write a name such as Europe/Paris."
}
