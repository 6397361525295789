//go:build !js

package browsertest

import (
	"bytes"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
)

func (p *tab) typeFeedField(name, text string) {
	p.Helper()
	evaluate[bool](p, fmt.Sprintf(`(box => (box.value = %q, box.dispatchEvent(new Event("input"))))(document.querySelector('.connect [aria-label=%q]'))`, text, name))
}

// connect starts a feed, with any further fields given as names and texts in turn.
func (p *tab) connect(address string, fields ...string) {
	p.Helper()
	p.press("button", "^Connect$")
	p.typeFeedField("Feed address", address)
	for i := 0; i < len(fields); i += 2 {
		p.typeFeedField(fields[i], fields[i+1])
	}
	p.press("button", "^Start$")
}

func (p *tab) untilShown(selector, text string) {
	p.Helper()
	p.until(fmt.Sprintf(`!!document.querySelector(%q)?.textContent.includes(%q)`, selector, text))
}

func (p *tab) untilPosts(count int) {
	p.Helper()
	p.until(fmt.Sprintf(`document.querySelector('[data-testid="count"]').textContent.replaceAll(",", "").endsWith(" of %d posts")`, count))
}

func (p *tab) disconnect() {
	p.Helper()
	p.press("button", "^Disconnect$")
	p.untilShown(".feed-state", "Disconnected")
	p.do()
}

func TestJetstreamLosesAndDoublesNothingWhenItsServerIsKilled(t *testing.T) {
	t.Parallel()
	const firstSecond = 1_700_000_000
	const commit = `"operation":"create","collection":"app.bsky.feed.post","rkey":"k%[1]d","record":{"text":"tide reading %[1]d","createdAt":"2023-11-14T22:15:00Z"}`
	for _, protocol := range []struct {
		preset, filter, frame string
		position              func(event int) int
	}{
		{"Bluesky Jetstream", "wantedCollections", `{"did":"did:example:a","time_us":%[2]d,"kind":"commit","commit":{` + commit + `}}`,
			func(i int) int { return (firstSecond + i) * 1e6 }},
		{"Bluesky Jetstream v2", "collections", `{"$type":"message","payload":{"$type":"network.bsky.jetstream.subscribeEvents#commit","seq":%[2]d,"did":"did:example:a",` + commit + `}}`,
			func(i int) int { return i + 1 }},
	} {
		t.Run(protocol.preset, func(t *testing.T) {
			// As on the real service, a client without a cursor gets only the newest events.
			var published atomic.Int32
			server := startStandIn(t, "", func(request *http.Request, send func(string)) {
				last := int(published.Load())
				cursor, err := strconv.Atoi(request.FormValue("cursor"))
				if err != nil {
					cursor = protocol.position(last - 40)
				}
				for i := range last {
					if protocol.position(i) >= cursor && request.FormValue(protocol.filter) == "app.bsky.feed.post" {
						send(fmt.Sprintf(protocol.frame, i, protocol.position(i)))
					}
				}
			})
			published.Store(40)
			p := openApp(t)
			p.press("button", "^Connect$")
			p.press("button", "^"+protocol.preset+"$")
			p.typeFeedField("Server", server.address())
			p.until(`document.querySelector("#feed-address").value.startsWith("ws://127.0.0.1")`)
			p.press("button", "^Start$")
			p.untilPosts(40)
			server.kill()
			p.untilShown(".feed-state", "Reconnecting")
			published.Store(150)
			server.start()
			p.untilShown(".feed-figures", "150 stored")
			p.disconnect()
			if _, all := p.counts(); all != 150 || p.text("[role=alert]") != "" || strings.Contains(p.text(".timeline-caption"), "interrupted") {
				t.Errorf("%d posts, the alert %q and the caption %q", all, p.text("[role=alert]"), p.text(".timeline-caption"))
			}
		})
	}
}

func TestMastodonEditsDeletesMarksItsGapAndKeepsItsTokenInMemory(t *testing.T) {
	t.Parallel()
	const token = "kelp-forest-7"
	status := func(event string, minute int, text string) string {
		payload := fmt.Sprintf(`{"id":"%[1]d","uri":"https://social.example/%[1]d","created_at":"2024-05-01T10:%02[1]d:00Z","content":"<p>%s</p>","account":{"acct":"gull"}}`, minute, text)
		return fmt.Sprintf(`{"stream":["hashtag","tide"],"event":%q,"payload":%q}`, event, payload)
	}
	var connections atomic.Int32
	server := startStandIn(t, token, func(request *http.Request, send func(string)) {
		switch {
		case request.Header.Get("Sec-WebSocket-Protocol") != token || request.URL.RequestURI() != "/api/v1/streaming?stream=hashtag&tag=tide":
			t.Errorf("asked for %s with the wrong token or stream", request.URL)
		case connections.Add(1) == 1:
			send(status("update", 1, "low water"))
			send(status("update", 2, "a mistake"))
			send(status("update", 3, "gulls about"))
			send(status("status.update", 1, "high water"))
			send(`{"stream":["hashtag","tide"],"event":"delete","payload":"2"}`)
		default:
			send(status("update", 30, "slack water"))
		}
	})
	p := openApp(t)
	p.press("button", "^Connect$")
	p.press("button", "^Mastodon$")
	p.typeFeedField("Server", "127.0.0.1")
	p.typeFeedField("Streaming host", server.address())
	p.typeFeedField("Hashtag", "#tide")
	p.press("button", "^Start$")
	p.untilShown("[role=alert]", "needed an access token")
	p.typeFeedField("Access token", token)
	p.until(`document.querySelector("#feed-address").value.endsWith("tag=tide")`)
	p.press("button", "^Start$")
	p.untilPosts(2)
	server.kill()
	server.start()
	p.untilPosts(3)
	p.untilShown(".timeline-caption", "Feed interrupted")
	p.disconnect()
	if posts := p.text("aside"); !strings.Contains(posts, "high water") || strings.Contains(posts, "low water") || strings.Contains(posts, "mistake") {
		t.Errorf("the posts read %q", posts)
	}
	if visible := evaluate[string](p, `location.href + document.documentElement.outerHTML + JSON.stringify([localStorage, sessionStorage])`); strings.Contains(visible+p.savedWorkspaceText(), token) {
		t.Error("the token is in the address, the document, the storage or the workspace")
	}
}

func TestFeedFaultsAreExplainedAndTheDataStays(t *testing.T) {
	t.Parallel()
	site, _ := url.Parse(serve(t))
	secure := httptest.NewTLSServer(httputil.NewSingleHostReverseProxy(site))
	t.Cleanup(secure.Close)
	p := openTab(t, secure.URL)
	p.do(choose(tempFile(t, "ferry.csv", ferryPosts)))
	_, loaded := p.counts()
	sending := func(frame string) *standIn {
		return startStandIn(t, "", func(_ *http.Request, send func(string)) {
			send(frame)
			send(fmt.Sprintf(`{"id":"after%d","time":"2024-05-01T10:00:00Z","text":"still here"}`, len(frame)))
		})
	}
	dead := sending("")
	dead.kill()
	for _, fault := range []struct {
		address, message string
		adds             int
	}{
		{sending("\x00\xffgarbage").address(), "neither JSON nor JSON Lines", 1},
		{sending("[" + strings.Repeat(" ", 33<<20) + "]").address(), "larger than 32 MB", 1},
		{dead.address(), "Chrome asks for permission, and Safari may refuse", 0},
		// This spelling of loopback is one that browsers do not exempt.
		{strings.Replace(dead.address(), "127.0.0.1", "[::ffff:127.0.0.1]", 1), "only connect to a secure address (wss://)", 0},
		{"https://" + dead.host, "starts with ws:// or wss://", 0},
	} {
		p.connect(fault.address)
		p.untilShown("[role=alert]", fault.message)
		loaded += fault.adds
		p.untilPosts(loaded)
	}
}

func TestFeedIsSiftedPausedAndRetainedWithoutDisturbingTheUser(t *testing.T) {
	t.Parallel()
	frames := make(chan string, 1000)
	server := startStandIn(t, "", func(_ *http.Request, send func(string)) {
		for frame := range frames {
			send(frame)
		}
	})
	defer close(frames)
	sent := 0
	publish := func(fromMinute, toMinute, perMinute int, text string) {
		for i := range (toMinute - fromMinute) * perMinute {
			second := fromMinute*60 + i*60/perMinute
			sent++
			frames <- fmt.Sprintf(`{"id":"p%d","time":"2024-05-01T%d:%02d:%02dZ","author":"gull%d","text":"%s %d"}`, sent, 10+second/3600, second/60%60, second%60, i, text, sent)
		}
	}
	p := openApp(t)
	p.connect(server.address(), "Keywords", "ferry, whale", "Posts to keep", "550")
	publish(0, 90, 5, "harbour ferry")
	publish(0, 7, 1, "lunch")
	p.untilPosts(450)
	p.untilShown(".feed-figures", "7 without the keywords")

	const timeline = `canvas[aria-label="Timeline"]`
	p.do()
	p.wheel(p.within(timeline, 0.5, 0.7), -300)
	p.drag(p.within(timeline, 0.3, 0.7), p.within(timeline, 0.5, 0.7), p.within(timeline, 0.7, 0.7))
	const state = `JSON.stringify([document.querySelector(".timeline-caption").textContent, document.querySelector(".chip").textContent,
		document.querySelector('[data-testid="count"]').textContent.split(" ")[0], [...document.querySelectorAll("aside *")].filter(e => e.scrollTop > 200).length])`
	evaluate[bool](p, `!document.querySelectorAll("aside *").forEach(e => e.scrollTop = 300)`)
	p.do()
	before := evaluate[string](p, state)

	p.press("button", "^Pause the feed$")
	publish(90, 91, 80, "whale")
	publish(91, 100, 5, "harbour ferry")
	p.untilShown(".feed-figures", "125 waiting")
	if _, all := p.counts(); all != 450 {
		t.Errorf("%d posts while paused", all)
	}
	p.press("button", "^Resume the feed$")
	p.untilPosts(550)
	p.untilShown(".feed-figures", "25 old posts dropped")
	p.untilShown(".feed-news", "New peak: whale")
	p.do()
	if after := evaluate[string](p, state); after != before || strings.HasSuffix(before, ",0]") {
		t.Errorf("zoom, selection and scrolling were %s, and are now %s", before, after)
	}
	p.press(".feed-news button", "^New peak: whale")
	if selected, _ := p.counts(); selected < 80 || selected > 100 {
		t.Errorf("the notice leads to %d posts", selected)
	}
}

func TestSamplePlaysLiveAndLeadsToItsFirstAnomaly(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.press(".welcome button", "^Play the sample live$")
	p.untilShown(".feed-news", "New on the map")
	p.press("button", "^Pause the feed$")
	p.press(".feed-news button", "^New on the map")
	if selected, all := p.counts(); selected == 0 || selected >= all || p.text("[role=tab][aria-selected=true]") != "Map" || !strings.Contains(p.text(".badge:not([hidden])"), "Synthetic") {
		t.Errorf("the notice leads to %d of %d posts on %s, or the sample is not labelled", selected, all, p.text("[role=tab][aria-selected=true]"))
	}
}

func TestReplayedStormEndsLikeTheFile(t *testing.T) {
	t.Parallel()
	file := sharedFile(t, "events/buffalo-snowstorm.csv.gz")
	const peaksAndAnomalies = `[...document.querySelectorAll('button')].map(b => b.ariaLabel ?? b.textContent).filter(n => n.startsWith('Peak ')).join() +
		[...document.querySelectorAll('[role=tabpanel] li')].slice(0, 20).map(item => item.textContent).join()`
	p := openApp(t)
	p.do(choose(file))
	p.press("[role=tab]", "^Map$")
	_, count := p.counts()
	exported := func() []byte {
		posts, _ := os.ReadFile(p.download("^JSON Lines$"))
		return posts
	}
	fromFile, postsOfFile := evaluate[string](p, peaksAndAnomalies), exported()
	p.press("button", "^Close data$")
	p.connect(serve(t, "replay", file, "--rate", "20000"))
	p.untilShown("[role=tablist]", "Map")
	p.press("[role=tab]", "^Map$")
	p.untilPosts(count)
	p.disconnect()
	if fromFeed := evaluate[string](p, peaksAndAnomalies); fromFeed != fromFile || !strings.Contains(fromFile, "Peak A") || !strings.Contains(fromFile, "UTC") {
		t.Errorf("the feed gives\n%s\nand the file\n%s", fromFeed, fromFile)
	}
	if !bytes.Equal(exported(), postsOfFile) || bytes.Count(postsOfFile, []byte("\n")) != count {
		t.Error("the feed's posts differ from the file's")
	}
}

// savedWorkspaceText can be searched as it is, since a workspace is not compressed.
func (p *tab) savedWorkspaceText() string {
	p.Helper()
	return contentOf(p, p.download("^Save workspace$"))
}
