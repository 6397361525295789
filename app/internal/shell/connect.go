package shell

import (
	"strconv"
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// connectForm is the panel under "Connect". Its other fields, the token among them, are read from
// the document when the feed starts.
type connectForm struct {
	store   *store.Store
	feed    *feedBar
	link    *link
	isOpen  bool
	preset  preset
	choices presetChoices
}

const defaultKeep = 500_000

func feedInput(id, kind, name string) app.HTMLInput {
	return app.Input().ID(id).Type(kind).Aria("label", name).AutoComplete(false).Spellcheck(false)
}

func feedField(id string) string {
	return strings.TrimSpace(app.Window().GetElementByID(id).Get("value").String())
}

func (f *connectForm) render() app.UI {
	return app.Div().Class("disclosure connect").Attr("data-open", strconv.FormatBool(f.isOpen)).Body(
		ui.Button("Connect", func() { f.isOpen = !f.isOpen }).Aria("expanded", strconv.FormatBool(f.isOpen)),
		app.Form().Class("panel").OnSubmit(f.submit).Body(
			app.Div().Class("chips").Body(app.Range(presets).Slice(func(i int) app.UI {
				return ui.Toggle(string(presets[i]), presets[i] == f.preset || i == 0 && f.preset == "", func() { f.choose(presets[i]) })
			})),
			f.presetFields(),
			ui.Field("Feed address", "Your browser connects straight to it.", feedInput("feed-address", "text", "Feed address").Placeholder("ws://127.0.0.1:8001/")),
			ui.Field("Access token", "Mastodon needs one: make it under Preferences, Development, with the scope read:statuses. It stays in memory.", feedInput("feed-token", "password", "Access token")),
			ui.Field("Keywords", "A search; commas mean OR. Other posts are not stored.", feedInput("feed-keywords", "text", "Keywords").Placeholder("all posts")),
			ui.Field("Posts to keep", "", feedInput("feed-keep", "number", "Posts to keep").Min(1).Placeholder(strconv.Itoa(defaultKeep))),
			ui.Field("Minutes to keep", "Beyond either limit the feed's oldest posts are dropped. Files are kept whole.",
				feedInput("feed-minutes", "number", "Minutes to keep").Min(1).Placeholder("no limit")),
			app.Div().Class("actions").Body(
				ui.Button("Play the sample live", f.playSample).Class("quiet").Hidden(!f.store.HasData()),
				app.Button().Type("submit").Class("primary").Text("Start")),
		),
	)
}

func (f *connectForm) presetFields() app.UI {
	field := func(id, kind, name, placeholder string, choice *string) app.UI {
		return ui.Field(name, "", feedInput(id, kind, name).Placeholder(placeholder).OnInput(ui.OnText(func(text string) {
			*choice = text
			f.writeAddress()
		})))
	}
	toggle := func(name string, choice *bool) app.UI {
		return ui.Switch(name, *choice, func(isOn bool) {
			*choice = isOn
			f.writeAddress()
		})
	}
	isJetstream := f.preset == jetstreamV1 || f.preset == jetstreamV2
	return app.Div().Class("preset").Hidden(!isJetstream && f.preset != mastodon).Body(
		field("feed-server", "text", "Server", f.preset.defaultServer(), &f.choices.server),
		app.Div().Hidden(!isJetstream).Body(
			field("feed-accounts", "text", "Accounts", "DIDs; all if empty", &f.choices.accounts),
			field("feed-back", "number", "Minutes to go back", "0", &f.choices.minutesBack),
			toggle("Leave out reposts", &f.choices.skipsReposts)),
		app.Div().Hidden(f.preset != mastodon).Body(
			field("feed-streaming", "text", "Streaming host", "the server itself", &f.choices.streamingHost),
			app.Small().Text("Many servers stream from another host. Their page /api/v2/instance gives it under “streaming”."),
			field("feed-hashtag", "text", "Hashtag", "all public posts", &f.choices.hashtag),
			toggle("This server's accounts only", &f.choices.isLocal),
			app.Small().Text("These streams carry no boosts, so nobody will show as reposted.")),
	)
}

// choose forgets the server and the token, so that one service's token is never sent to another.
func (f *connectForm) choose(chosen preset) {
	f.preset = chosen
	f.choices.server = ""
	f.choices.streamingHost = ""
	for _, id := range []string{"feed-server", "feed-streaming", "feed-token"} {
		app.Window().GetElementByID(id).Set("value", "")
	}
	f.writeAddress()
}

func (f *connectForm) writeAddress() {
	app.Window().GetElementByID("feed-address").Set("value", f.preset.address(f.choices, time.Now()))
}

func (f *connectForm) submit(_ app.Context, event app.Event) {
	event.PreventDefault()
	if f.preset == mastodon && feedField("feed-token") == "" {
		f.store.Fail("Mastodon has needed an access token since version 4.2. For an older server, choose “Any address”.")
		app.Window().GetElementByID("feed-token").Call("focus")
		return
	}
	keep, err := strconv.Atoi(feedField("feed-keep"))
	if err != nil {
		keep = defaultKeep
	}
	minutes, _ := strconv.ParseInt(feedField("feed-minutes"), 10, 32)
	f.start(api.StartFeedRequest{
		Address: feedField("feed-address"), Token: feedField("feed-token"), Keywords: feedField("feed-keywords"),
		Keep: keep, KeepFor: minutes * time.Minute.Milliseconds(),
	})
}

func (f *connectForm) playSample() { f.start(api.StartFeedRequest{PlaysSample: true}) }

// start leaves the form open if the engine refuses the request.
func (f *connectForm) start(request api.StartFeedRequest) {
	store.Send(f.store, request, func(status api.FeedStatus) {
		f.link.end()
		f.isOpen = false
		f.store.IsSample = f.store.IsSample || request.PlaysSample
		f.store.Failure = ""
		f.feed.begin(status)
	})
}
