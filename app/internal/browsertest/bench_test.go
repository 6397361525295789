//go:build !js

package browsertest

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"text/tabwriter"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
)

// benchFile returns a file that make bench has prepared.
func benchFile(b *testing.B, name string) string {
	b.Helper()
	if os.Getenv("BENCH_CACHE") == "" {
		b.Skip("run make bench")
	}
	return filepath.Join(os.Getenv("BENCH_CACHE"), name)
}

// figures gathers the repeats of each measurement.
type figures map[string][]float64

func (f figures) add(name string, value float64) { f[name] = append(f[name], value) }

func (f figures) median(name string) float64 {
	return slices.Sorted(slices.Values(f[name]))[len(f[name])/2]
}

// comparison is a row of results: a figure, over another if base is set.
type comparison struct{ figure, base string }

func (f figures) print(rows ...comparison) {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		line := fmt.Sprintf("%s\t%.1f\t\t\t\t", row.figure, f.median(row.figure))
		if row.base != "" {
			line = fmt.Sprintf("%s\t%.1f\t%s\t%.1f\tratio %.2f\t",
				row.figure, f.median(row.figure), row.base, f.median(row.base), f.median(row.figure)/f.median(row.base))
		}
		_, _ = fmt.Fprintln(table, line)
	}
	_ = table.Flush()
}

// rounds runs measurements several times, each in tabs that are closed afterwards. They take turns,
// so that a machine whose speed drifts treats them alike.
func rounds(b *testing.B, measures ...func(round testing.TB)) {
	for _, measure := range slices.Repeat(measures, 3) {
		round := &scoped{TB: b}
		measure(round)
		for _, cleanup := range slices.Backward(round.cleanups) {
			cleanup()
		}
	}
}

type scoped struct {
	testing.TB
	cleanups []func()
}

func (s *scoped) Cleanup(cleanup func()) { s.cleanups = append(s.cleanups, cleanup) }

// marks mirrors testdata/stopwatch.js, in milliseconds.
type marks struct {
	Action        float64 `json:"action"`
	Idle          float64 `json:"idle"`
	Timeline      float64 `json:"timeline"`
	FirstTimeline float64 `json:"firstTimeline"`
	LongestTask   float64 `json:"longestTask"`
	// These are keyed by the kind of request. Frames counts those that showed a new reply.
	Answered map[string]float64 `json:"answered"`
	Frames   map[string]float64 `json:"frames"`
}

func openTimed(tb testing.TB, address string) *tab {
	tb.Helper()
	stopwatch, err := os.ReadFile("testdata/stopwatch.js")
	if err != nil {
		tb.Fatal(err)
	}
	p := openTab(tb, address)
	p.ignoreNetwork()
	// Keeping the site for offline use should not compete with what is measured.
	evaluate[bool](p, string(stopwatch)+`; navigator.serviceWorker.ready.then(() => true)`)
	return p
}

// timed returns the marks of an action, counted from its last input event.
func (p *tab) timed(act func()) marks {
	p.Helper()
	evaluate[int](p, `marks.answered = {}, marks.frames = {}, marks.idle = marks.firstTimeline = marks.longestTask = 0`)
	act()
	m := evaluate[marks](p, `marks`)
	m.Idle -= m.Action
	m.Timeline -= m.Action
	m.FirstTimeline -= m.Action
	for kind := range m.Answered {
		m.Answered[kind] -= m.Action
	}
	return m
}

// beforeStories is when every other request had its answer.
func (m marks) beforeStories() (last float64) {
	for kind, at := range m.Answered {
		if kind != "StoriesRequest" {
			last = max(last, at)
		}
	}
	return last
}

// openLarge waits without polling, which would take a core from the page.
func (p *tab) openLarge(file string) marks {
	p.Helper()
	return p.timed(func() {
		if err := chromedp.Do(p.ctx, choose(file)); err != nil {
			p.Fatal(err)
		}
		evaluate[bool](p, `new Promise(done => setInterval(() => marks.idle && done(true), 200))`)
	})
}

func (p *tab) engineMegabytes() func() float64 { return p.megabytes("/worker.js") }

// assistantMegabytes must be called soon after a large file has opened. With one core there is no assistant.
func (p *tab) assistantMegabytes() float64 {
	if runtime.NumCPU() == 1 {
		return 0
	}
	return p.megabytes("/assistant.js")()
}

// megabytes returns a gauge of the WebAssembly memory, which never shrinks, of the worker that runs a script.
func (p *tab) megabytes(script string) func() float64 {
	p.Helper()
	targets, err := chromedp.Targets(p.ctx)
	at := slices.IndexFunc(targets, func(found *target.Info) bool {
		return found.Type == "worker" && strings.HasSuffix(found.URL, script) && found.BrowserContextID == chromedp.FromContext(p.ctx).BrowserContextID
	})
	if at < 0 {
		p.Fatal(cmp.Or(err, fmt.Errorf("no %s among %d targets", script, len(targets))))
	}
	ctx, detach := chromedp.NewContext(p.ctx, chromedp.WithTargetID(targets[at].TargetID))
	p.Cleanup(detach)
	worker := &tab{TB: p.TB, ctx: ctx}
	worker.ignoreNetwork()
	return func() float64 { return evaluate[float64](worker, `goMemory.buffer.byteLength / 1e6`) }
}

// ignoreNetwork stops the browser from copying every websocket frame to the test.
func (p *tab) ignoreNetwork() {
	p.Helper()
	if _, err := chromedp.Call(p.ctx, network.Disable, cdp.Empty{}); err != nil {
		p.Fatal(err)
	}
}
