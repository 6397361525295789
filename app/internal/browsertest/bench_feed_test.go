//go:build !js

package browsertest

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"
)

// BenchmarkFeed offers 20,000 posts a second. Chromium takes about as long over a frame as the engine
// does over a post, so the number of posts in a frame matters.
func BenchmarkFeed(b *testing.B) {
	const rate, posts = 20_000, 600_000
	lines := slices.Collect(strings.Lines(runProgram(b, "posts", benchFile(b, "1000000.csv"))))[:posts]
	run := func(view string, postsPerFrame int) {
		b.Run(fmt.Sprintf("%s/%d", view, postsPerFrame), func(b *testing.B) {
			server := startStandIn(b, "", func(_ *http.Request, send func(string)) {
				began := time.Now()
				for sent := 0; sent < posts; sent += postsPerFrame {
					time.Sleep(time.Duration(sent)*time.Second/rate - time.Since(began))
					send(strings.Join(lines[sent:sent+postsPerFrame], ""))
				}
			})
			measureFeed(openTimed(b, serve(b)), server.address(), view, posts)
		})
	}
	for _, view := range viewNames {
		run(view, 20)
	}
	run(viewNames[0], 1)
}

func measureFeed(p *tab, address, view string, posts int) {
	const keep = 100_000
	memory, f := p.engineMegabytes(), figures{}
	// These do not wait for the page to be idle, which it may not be again until the feed ends.
	const click = `[...document.querySelectorAll('button')].find(b => b.textContent === %q)?.click() ?? true`
	p.press("button", "^Connect$")
	p.typeFeedField("Feed address", address)
	p.typeFeedField("Posts to keep", fmt.Sprint(keep))
	evaluate[bool](p, fmt.Sprintf(click, "Start"))
	began, stored, largestLag := time.Now(), 0, 0.0
	p.untilShown("[role=tablist]", view)
	evaluate[bool](p, fmt.Sprintf(click, view))
	for ; stored < posts; time.Sleep(500 * time.Millisecond) {
		var perSecond int
		var lag float64
		shown := strings.ReplaceAll(p.text(".feed-figures"), ",", "")
		_, _ = fmt.Sscanf(shown, "%d posts a second · lag %g s · %d stored", &perSecond, &lag, &stored)
		largestLag = max(largestLag, lag)
		if strings.Contains(shown, "missed") || strings.Contains(shown, "unreadable") {
			p.Fatal(shown)
		}
	}
	f.add("posts a second", float64(posts)/time.Since(began).Seconds())
	f.add("largest lag, s", largestLag)
	f.add("longest task over 50 ms", evaluate[float64](p, `marks.longestTask`))
	f.add("memory, MB", memory())
	p.untilPosts(keep)
	f.print(comparison{figure: "posts a second"}, comparison{figure: "largest lag, s"}, comparison{figure: "longest task over 50 ms"}, comparison{figure: "memory, MB"})
}
