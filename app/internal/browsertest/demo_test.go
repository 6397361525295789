//go:build !js

package browsertest

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/klauspost/compress/zstd"
)

const (
	tidePosts   = "id,time,author,text\nt1,2024-05-02T10:00:00Z,pier_keeper,the tide is high\n"
	shownNotice = ".notice:not([hidden])"
	// unknownPick holds [{"owner":"area","filter":{"pick":{"kind":"comet","spec":"{}"}}}].
	unknownPick = "eJyLrlbKL89LLVKyUkosSk1U0lFKy8wpAfGrlQoyk7NBdHZmXgpQPjk_N7UEqKC4IDUZyK2uVaqtrY0FAMRgFY0"
)

func hostDemo(t testing.TB, flags ...string) *httptest.Server {
	t.Helper()
	return hostFiles(t, http.FileServer(http.Dir(writeSite(t, "demo", append([]string{"--data"}, flags...)...))))
}

func (p *tab) fragment() string { return evaluate[string](p, `location.hash`) }

// changeAddress runs a script that leads to another fragment.
func (p *tab) changeAddress(script string) {
	p.Helper()
	evaluate[bool](p, `new Promise(done => { addEventListener('hashchange', () => done(true), {once: true}); `+script+` })`)
	p.do()
}

func (p *tab) wantFinding(view string, selected, all int) {
	p.Helper()
	gotSelected, gotAll := p.counts()
	if got := p.text("[role=tab][aria-selected=true]"); got != view || gotSelected != selected || gotAll != all || p.text("[role=alert]") != "" {
		p.Errorf("%s shows %d of %d, want %s with %d of %d. %s", got, gotSelected, gotAll, view, selected, all, p.text("[role=alert]"))
	}
}

func TestADemoOpensOnPackedFilesAndThenWithoutItsServer(t *testing.T) {
	t.Parallel()
	packer, err := zstd.NewWriter(nil)
	if err != nil {
		t.Fatal(err)
	}
	server := hostDemo(t, tempFile(t, "ferry.csv", ferryPosts), tempFile(t, "tide.csv.zst", string(packer.EncodeAll([]byte(tidePosts), nil))))
	p := openTab(t, server.URL+"/demo/")
	p.wantFinding("Overview", 4, 4)
	p.until(isControlled)
	server.Close()
	p.do(chromedp.Reload())
	p.wantFinding("Overview", 4, 4)
}

func TestAFindingInADemoIsALink(t *testing.T) {
	t.Parallel()
	address := hostDemo(t, tempFile(t, "ferry.csv", ferryPosts), "--pseudonyms", "--base", "/demo/").URL + "/demo/"
	p := openTab(t, address)
	if page := p.text("main"); p.fragment() != "" || strings.Contains(page, "quay_watch") || !strings.Contains(page, "person1") {
		t.Errorf("the demo opens at %q with %s", p.fragment(), page)
	}
	p.search("fog")
	p.press("[role=tab]", "^Map$")
	sent := p.fragment()
	p.changeAddress("history.back()")
	p.wantFinding("Overview", 2, 3)
	p.changeAddress("history.back()")
	p.wantFinding("Overview", 3, 3)
	p.changeAddress("history.go(2)")
	p.wantFinding("Map", 2, 3)

	for _, bad := range []string{sent[:len(sent)-3], "#%zz", "#view=Moon", "#view=Overview&selection=" + unknownPick, "#view=" + strings.Repeat("a", 50_000)} {
		p.changeAddress(fmt.Sprintf("location.hash = %q", bad))
		p.wantFinding("Map", 2, 3)
		if note := p.text(shownNotice); !strings.Contains(note, "ignored") || p.fragment() != sent {
			t.Errorf("%.50s leaves the note %q and the address %.50s", bad, note, p.fragment())
		}
		p.press(shownNotice+" button", "^OK$")
	}

	arrive := func(fragment string) {
		evaluate[bool](p, fmt.Sprintf(`!history.pushState(null, "", %q)`, address+fragment))
		p.do(chromedp.Reload())
	}
	arrive("#%zz")
	p.wantFinding("Overview", 3, 3)
	p.importShows(shownNotice, "damaged")
	arrive(sent)
	p.wantFinding("Map", 2, 3)

	p.do(choose(tempFile(t, "tide.csv", tidePosts)))
	p.search("tide")
	if p.fragment() != "" {
		t.Errorf("with the user's own file open, the address has %s", p.fragment())
	}
	p.changeAddress("history.back()")
	p.wantFinding("Map", 1, 4)
	if p.fragment() != "" {
		t.Errorf("Back brings %s back", p.fragment())
	}

	arrive(sent)
	p.connect(startStandIn(t, "", func(*http.Request, func(string)) {}).address())
	p.search("ferry")
	if p.fragment() != "" {
		t.Errorf("with a feed, the address has %s", p.fragment())
	}
}

// The browser has the app from an earlier run at the same address, and a kept copy.
func TestServedFilesOpenAndLeaveTheBrowserAsItWas(t *testing.T) {
	t.Parallel()
	var target atomic.Pointer[url.URL]
	run := func(args ...string) {
		address, _ := url.Parse(serve(t, args...))
		target.Store(address)
	}
	run()
	front := httptest.NewServer(&httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) { r.SetURL(target.Load()) }})
	t.Cleanup(front.Close)
	p := openTab(t, front.URL+"/")
	p.do(choose(tempFile(t, "tide.csv", tidePosts)))
	p.setLabelled("Keep in this browser", "")
	p.until(isControlled)

	run(tempFile(t, "ferry.csv", ferryPosts))
	p.do(chromedp.Reload())
	p.search("fog")
	p.wantFinding("Overview", 2, 3)
	if stored := p.stored(); len(stored) != 1 || p.fragment() != "" || evaluate[bool](p, `caches.match("data.json").then(Boolean)`) {
		t.Errorf("the files leave a trace in %q, the address %q or the list of files", stored, p.fragment())
	}
	p.press(shownNotice+" button", "^Open it instead$")
	p.wantFinding("Overview", 1, 1)

	run()
	p.do(chromedp.Reload())
	p.wantFinding("Overview", 1, 1)
}

func TestLinksLeadToAStoryAndToACity(t *testing.T) {
	t.Parallel()
	p := openTab(t, hostDemo(t, smallSample(t)).URL+"/demo/")
	for view, pick := range map[string]func(){
		"Overview": func() { p.press(".story h3 button", ".") },
		"E-Map": func() {
			city, _ := p.emapFind("City:")
			p.click(city)
		},
	} {
		p.press("button", "^Clear all$")
		p.press("[role=tab]", "^"+view+"$")
		pick()
		selected, all := p.counts()
		if selected == 0 || selected == all {
			t.Fatalf("the %s picks %d of %d posts", view, selected, all)
		}
		p.do(chromedp.Reload())
		p.wantFinding(view, selected, all)
	}
}
