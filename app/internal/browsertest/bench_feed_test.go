//go:build !js

package browsertest

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func BenchmarkFeed(b *testing.B) {
	const rate, posts, keep = 5000, 1_000_000, 100_000
	feed, f := serve(b, "replay", benchFile(b, "1000000.csv"), "--rate", fmt.Sprint(rate)), figures{}
	p := openTimed(b, serve(b))
	memory := p.engineMegabytes()
	p.connect(feed, "Posts to keep", fmt.Sprint(keep))
	began, stored, largestLag := time.Now(), 0, 0.0
	var rows []comparison
	for nextGauge := 40 * time.Second; stored < posts; time.Sleep(time.Second) {
		var perSecond int
		var lag float64
		shown := strings.ReplaceAll(p.text(".feed-figures"), ",", "")
		_, _ = fmt.Sscanf(shown, "%d posts a second · lag %g s · %d stored", &perSecond, &lag, &stored)
		if largestLag = max(largestLag, lag); strings.Contains(shown, "missed") || strings.Contains(shown, "unreadable") {
			b.Fatal(shown)
		}
		if time.Since(began) > nextGauge {
			name := fmt.Sprintf("memory after %v, MB", nextGauge)
			f.add(name, memory())
			rows, nextGauge = append(rows, comparison{figure: name}), nextGauge+40*time.Second
			evaluate[int](p, `marks.idle = 0`)
			p.search(benchTerms[len(rows)%len(benchTerms)])
			f.add("search while the feed runs, ms", evaluate[float64](p, `marks.idle - marks.action`))
			p.press("button", "^Clear all$")
		}
	}
	f.add("posts a second", posts/time.Since(began).Seconds())
	f.add("largest lag, s", largestLag)
	f.add("longest task over 50 ms", evaluate[float64](p, `marks.longestTask`))
	f.add("seconds held", time.Since(began).Seconds())
	p.untilPosts(keep)
	p.untilShown(".feed-figures", "1,000,000 stored · 900,000 old posts dropped")
	for _, name := range []string{"posts a second", "seconds held", "largest lag, s", "longest task over 50 ms", "search while the feed runs, ms"} {
		rows = append(rows, comparison{figure: name})
	}
	f.print(rows...)
}
