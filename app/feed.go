package app

import (
	"strconv"
	"strings"
	"time"

	goapp "github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

type feedPanel struct {
	isOpen, isPolling bool
	status            api.FeedStatus
	polledAt          time.Time
	savedPosts        int
	postsPerSecond    int
}

const (
	defaultKeep  = 500_000
	pollInterval = time.Second
)

var knownFeeds = []struct{ name, address string }{
	{"Bluesky Jetstream", "wss://jetstream2.us-east.bsky.network/subscribe?wantedCollections=app.bsky.feed.post&wantedCollections=app.bsky.feed.repost"},
	{"Bluesky Jetstream v2", "wss://jetstream.us-east.bsky.network/xrpc/network.bsky.jetstream.subscribeEvents?kinds=commit&collections=app.bsky.feed.post&collections=app.bsky.feed.repost"},
	{"Mastodon", "wss://YOUR-SERVER/api/v1/streaming?stream=public"},
}

func (r *root) feedControls() goapp.UI {
	input := func(id, kind, name string) goapp.HTMLInput {
		return goapp.Input().ID(id).Type(kind).Aria("label", name).AutoComplete(false)
	}
	return goapp.Div().Class("disclosure").Attr("data-open", strconv.FormatBool(r.feed.isOpen)).Body(
		page.Button("Connect", func() { r.feed.isOpen = !r.feed.isOpen }).Aria("expanded", strconv.FormatBool(r.feed.isOpen)),
		goapp.Form().Class("panel").OnSubmit(r.startFeed).Body(
			page.Field("Feed address", "Your browser connects straight to it.", input("feed-address", "text", "Feed address").Placeholder("ws://127.0.0.1:8001/")),
			goapp.Div().Class("chips").Body(goapp.Range(knownFeeds).Slice(func(i int) goapp.UI {
				return page.Button(knownFeeds[i].name, func() {
					goapp.Window().GetElementByID("feed-address").Set("value", knownFeeds[i].address)
				})
			})),
			page.Field("Access token", "Only Mastodon needs one. It stays in memory.", input("feed-token", "password", "Access token")),
			page.Field("Posts to keep", "Beyond this many, the oldest are dropped.", input("feed-keep", "number", "Posts to keep").Min(1).Placeholder(strconv.Itoa(defaultKeep))),
			goapp.Button().Type("submit").Class("primary").Text("Start"),
		),
	)
}

func (r *root) startFeed(_ goapp.Context, event goapp.Event) {
	event.PreventDefault()
	typed := func(id string) string {
		return strings.TrimSpace(goapp.Window().GetElementByID(id).Get("value").String())
	}
	keep, err := strconv.Atoi(typed("feed-keep"))
	if err != nil {
		keep = defaultKeep
	}
	page.Send(r.store, api.StartFeedRequest{Address: typed("feed-address"), Token: typed("feed-token"), Keep: keep}, func(status api.FeedStatus) {
		r.feed.isOpen, r.feed.status, r.store.Failure = false, status, ""
		if r.feed.savedPosts = 0; !r.feed.isPolling {
			r.pollFeed()
		}
	})
}

func (r *root) pollFeed() {
	r.feed.isPolling = true
	page.Send(r.store, api.FeedStatusRequest{}, func(status api.FeedStatus) {
		before := r.feed.status
		r.feed.postsPerSecond = int(float64(max(0, status.Posts-before.Posts)) / max(1, time.Since(r.feed.polledAt).Seconds()))
		r.feed.status, r.feed.polledAt, r.feed.isPolling = status, time.Now(), status.IsStarted
		if status.Problem != before.Problem {
			if r.store.Failure = ""; status.Problem != "" {
				r.store.Failure = "Feed: " + status.Problem + "."
			}
		}
		r.store.DataChanged()
		if status.IsStarted {
			time.AfterFunc(pollInterval, r.pollFeed)
		}
	})
}

func (r *root) feedStatus() goapp.UI {
	status := r.feed.status
	parts := []string{"Connecting…"}
	if status.IsConnected {
		parts[0] = "Live: " + page.Number(r.feed.postsPerSecond) + " a second"
	}
	count := func(n int, what string) {
		if n > 0 {
			parts = append(parts, page.Number(n)+" "+what)
		}
	}
	count(status.BadFrames, "unreadable")
	count(status.MissedFrames, "frames missed while behind")
	count(status.Expired, "old posts dropped")
	return goapp.Span().Hidden(!status.IsStarted).Body(
		goapp.Span().Class("badge").Text(strings.Join(parts, " · ")),
		page.Button("Disconnect", func() { page.Send(r.store, api.StopFeedRequest{}, func(api.FeedStatus) {}) }).Class("quiet"),
	)
}
