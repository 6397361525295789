package app

import (
	"strconv"
	"strings"
	"time"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// connectForm is the panel under "Connect". Its other fields, the token among them, are read from
// the document when the feed starts.
type connectForm struct {
	isOpen  bool
	preset  preset
	choices presetChoices
}

const defaultKeep = 500_000

func feedInput(id, kind, name string) goapp.HTMLInput {
	return goapp.Input().ID(id).Type(kind).Aria("label", name).AutoComplete(false).Spellcheck(false)
}

func feedField(id string) string {
	return strings.TrimSpace(goapp.Window().GetElementByID(id).Get("value").String())
}

func (r *root) feedControls() goapp.UI {
	form := &r.feed.form
	return goapp.Div().Class("disclosure connect").Attr("data-open", strconv.FormatBool(form.isOpen)).Body(
		page.Button("Connect", func() { form.isOpen = !form.isOpen }).Aria("expanded", strconv.FormatBool(form.isOpen)),
		goapp.Form().Class("panel").OnSubmit(r.submitFeed).Body(
			goapp.Div().Class("chips").Body(goapp.Range(presets).Slice(func(i int) goapp.UI {
				return page.Toggle(string(presets[i]), presets[i] == form.preset || i == 0 && form.preset == "", func() { form.choose(presets[i]) })
			})),
			form.presetFields(),
			page.Field("Feed address", "Your browser connects straight to it.", feedInput("feed-address", "text", "Feed address").Placeholder("ws://127.0.0.1:8001/")),
			page.Field("Access token", "Only Mastodon needs one. It stays in memory.", feedInput("feed-token", "password", "Access token")),
			page.Field("Keywords", "A search; commas mean OR. Other posts are not stored.", feedInput("feed-keywords", "text", "Keywords").Placeholder("all posts")),
			page.Field("Posts to keep", "", feedInput("feed-keep", "number", "Posts to keep").Min(1).Placeholder(strconv.Itoa(defaultKeep))),
			page.Field("Minutes to keep", "Beyond either limit the feed's oldest posts are dropped. Files are kept whole.",
				feedInput("feed-minutes", "number", "Minutes to keep").Min(1).Placeholder("no limit")),
			goapp.Div().Class("actions").Body(
				page.Button("Play the sample live", r.playSample).Class("quiet").Hidden(!r.hasData()),
				goapp.Button().Type("submit").Class("primary").Text("Start")),
		),
	)
}

func (f *connectForm) presetFields() goapp.UI {
	field := func(id, kind, name, placeholder string, choice *string) goapp.UI {
		return page.Field(name, "", feedInput(id, kind, name).Placeholder(placeholder).OnInput(typed(func(text string) {
			*choice = text
			f.writeAddress()
		})))
	}
	toggle := func(name string, choice *bool) goapp.UI {
		return page.Switch(name, *choice, func(isOn bool) {
			*choice = isOn
			f.writeAddress()
		})
	}
	isJetstream := f.preset == jetstreamV1 || f.preset == jetstreamV2
	return goapp.Div().Class("preset").Hidden(!isJetstream && f.preset != mastodon).Body(
		field("feed-server", "text", "Server", f.preset.defaultServer(), &f.choices.server),
		goapp.Div().Hidden(!isJetstream).Body(
			field("feed-accounts", "text", "Accounts", "DIDs; all if empty", &f.choices.accounts),
			field("feed-back", "number", "Minutes to go back", "0", &f.choices.minutesBack),
			toggle("Leave out reposts", &f.choices.skipsReposts)),
		goapp.Div().Hidden(f.preset != mastodon).Body(
			field("feed-hashtag", "text", "Hashtag", "all public posts", &f.choices.hashtag),
			toggle("This server's accounts only", &f.choices.isLocal)),
	)
}

// choose forgets the server and the token, so that one service's token is never sent to another.
func (f *connectForm) choose(chosen preset) {
	f.preset, f.choices.server = chosen, ""
	for _, id := range []string{"feed-server", "feed-token"} {
		goapp.Window().GetElementByID(id).Set("value", "")
	}
	f.writeAddress()
}

func (f *connectForm) writeAddress() {
	goapp.Window().GetElementByID("feed-address").Set("value", f.preset.address(f.choices, time.Now()))
}

func (r *root) submitFeed(_ goapp.Context, event goapp.Event) {
	event.PreventDefault()
	keep, err := strconv.Atoi(feedField("feed-keep"))
	if err != nil {
		keep = defaultKeep
	}
	minutes, _ := strconv.ParseInt(feedField("feed-minutes"), 10, 32)
	r.startFeed(api.StartFeedRequest{
		Address: feedField("feed-address"), Token: feedField("feed-token"), Keywords: feedField("feed-keywords"),
		Keep: keep, KeepFor: minutes * time.Minute.Milliseconds(),
	})
}

func (r *root) playSample() { r.startFeed(api.StartFeedRequest{PlaysSample: true}) }
