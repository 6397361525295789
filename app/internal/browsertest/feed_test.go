//go:build !js

package browsertest

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"

	"github.com/coder/websocket"
)

func (p *tab) connect(address string) {
	p.Helper()
	p.press("button", "^Connect$")
	evaluate[string](p, fmt.Sprintf(`document.querySelector('[aria-label="Feed address"]').value = %q`, address))
	p.press("button", "^Start$")
}

func (p *tab) untilShown(selector, text string) {
	p.Helper()
	p.until(fmt.Sprintf(`!!document.querySelector(%q)?.textContent.includes(%q)`, selector, text))
}

// TestJetstreamResumesAfterEveryBreak uses a stand-in that hangs up after each 40 events.
func TestJetstreamResumesAfterEveryBreak(t *testing.T) {
	const events, firstSecond = 100, 1_700_000_000
	const commit = `"operation":"create","collection":"app.bsky.feed.post","rkey":"k%[1]d","record":{"text":"tide reading %[1]d","createdAt":"2023-11-14T22:15:00Z"}`
	for name, protocol := range map[string]struct {
		frame    string
		position func(event int) int
	}{
		"v1": {`{"did":"did:example:a","time_us":%[2]d,"kind":"commit","commit":{` + commit + `}}`, func(i int) int { return (firstSecond + i) * 1e6 }},
		"v2": {`{"$type":"message","payload":{"$type":"network.bsky.jetstream.subscribeEvents#commit","seq":%[2]d,"did":"did:example:a",` + commit + `}}`, func(i int) int { return i + 1 }},
	} {
		t.Run(name, func(t *testing.T) {
			server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				socket, err := websocket.Accept(w, r, &websocket.AcceptOptions{OriginPatterns: []string{"127.0.0.1:*"}})
				if err != nil {
					return
				}
				cursor, _ := strconv.Atoi(r.FormValue("cursor"))
				for i, sent := 0, 0; i < events; i++ {
					if protocol.position(i) >= cursor {
						_ = socket.Write(r.Context(), websocket.MessageText, fmt.Appendf(nil, protocol.frame, i, protocol.position(i)))
						if sent++; sent == 40 {
							_ = socket.Close(websocket.StatusGoingAway, "")
							return
						}
					}
				}
				_ = socket.Write(r.Context(), websocket.MessageBinary, []byte("\x00garbage"))
				<-socket.CloseRead(t.Context()).Done()
			}))
			t.Cleanup(server.Close)
			p := openApp(t)
			p.connect(strings.Replace(server.URL, "http", "ws", 1))
			p.untilShown("[role=alert]", "neither JSON")
			p.untilShown(`[data-testid="count"]`, "100 of 100 posts")
		})
	}
}

func TestReplayedStormEndsLikeTheFile(t *testing.T) {
	file := sharedFile(t, "events/buffalo-snowstorm.csv.gz")
	const peaks = `[...document.querySelectorAll('button')].map(b => b.ariaLabel ?? b.textContent).filter(n => n.startsWith('Peak ')).join()`
	p := openApp(t)
	p.do(choose(file))
	count, fromFile := p.text(`[data-testid="count"]`), evaluate[string](p, peaks)
	p.press("button", "^Close data$")
	p.connect(serve(t, "replay", file, "--rate", "20000"))
	p.untilShown(`[data-testid="count"]`, count)
	p.press("button", "^Disconnect$")
	if fromFeed := evaluate[string](p, peaks); fromFeed != fromFile || fromFile == "" {
		t.Errorf("the feed gives the peaks %q, and the file %q", fromFeed, fromFile)
	}
}
