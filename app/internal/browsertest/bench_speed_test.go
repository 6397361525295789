//go:build !js

package browsertest

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const timelineCanvas = `canvas[aria-label="Timeline"]`

var (
	benchRanges = [][2]float64{{0.1, 0.6}, {0.3, 0.5}, {0.2, 0.9}, {0.5, 0.8}, {0.4, 0.9}}
	benchTerms  = []string{"storm", "love", "work", "home", "game"}
)

func BenchmarkMillionPosts(b *testing.B) {
	large, small := benchFile(b, "1000000.csv"), benchFile(b, "100000.csv")
	site, peerSite, f := serve(b), servePeer(b), figures{}
	saved := filepath.Join(b.TempDir(), "workspace.hubbub")
	rounds(b, func(round testing.TB) {
		p := openPeer(round, peerSite, large)
		loading := p.milliseconds(`offer("posts.csv", chosen().arrayBuffer())`) + p.query(peerLoad)
		f.add("DuckDB load and tokenise, ms", loading+p.query(peerTokenise))
		for i, span := range benchRanges {
			f.add("DuckDB top terms, ms", p.topTerms(span[0], span[1]))
			f.add("DuckDB one-term timeline, ms", p.query(fmt.Sprintf(peerTimeline, benchTerms[i])))
		}
	}, func(round testing.TB) {
		p := openTimed(round, site)
		f.add("open 100,000, all views, ms", p.openLarge(small).Idle)
		f.add("memory at 100,000, MB", p.engineMegabytes()())
	}, func(round testing.TB) {
		f.add("open 100,000 after picking, all views, ms", openPicking(round, site).openLarge(small).Idle)
	}, func(round testing.TB) {
		p := openPicking(round, site)
		opened := p.openLarge(large)
		f.add("memory of the assistant, MB", p.assistantMegabytes())
		f.add("open after picking, timeline and peaks, ms", opened.Timeline)
		f.add("open after picking, all views, ms", opened.Idle)
	}, func(round testing.TB) {
		p := openTimed(round, site)
		opened := p.openLarge(large)
		if _, all := p.counts(); all != 1_000_000 {
			b.Fatalf("%d posts were opened", all)
		}
		memory := p.engineMegabytes()
		f.add("first timeline while loading, ms", opened.FirstTimeline)
		f.add("open, timeline and peaks, ms", opened.Timeline)
		f.add("open, all views, ms", opened.Idle)
		f.add("memory, MB", memory())
		p.measureSelecting(f)
		for _, view := range []string{"Map", "E-Map", "Patterns"} {
			f.add("first "+view+", ms", p.timed(func() { p.press("[role=tab]", "^"+view+"$") }).Idle)
			f.add("longest task over 50 ms in "+view, p.timed(func() { p.roam("[role=tabpanel] canvas") }).LongestTask)
		}
		f.add("longest task over 50 ms in the timeline", p.timed(func() { p.wheel(p.within(timelineCanvas, 0.5, 0.7), -300) }).LongestTask)
		f.add("memory after every view, MB", memory())
		p.press("[role=tab]", "^Overview$")
		var downloaded string
		f.add("save a workspace, ms", p.timed(func() { downloaded = p.download("^Save workspace$") }).Idle)
		if err := os.Rename(downloaded, saved); err != nil {
			b.Fatal(err)
		}
	}, func(round testing.TB) {
		p := openTimed(round, site)
		opened := p.openLarge(saved)
		if _, all := p.counts(); all != 1_000_000 {
			b.Fatalf("%d posts were reopened", all)
		}
		f.add("reopen, timeline and peaks, ms", opened.Timeline)
		f.add("reopen, all views, ms", opened.Idle)
	}, func(round testing.TB) {
		opened := openPicking(round, site).openLarge(saved)
		f.add("reopen after picking, timeline and peaks, ms", opened.Timeline)
		f.add("reopen after picking, all views, ms", opened.Idle)
	})
	file, _ := os.Stat(large)
	f.add("CSV, MB", float64(file.Size())/1e6)
	const opening = "open, timeline and peaks, ms"
	f.print(
		comparison{figure: "first timeline while loading, ms"}, comparison{figure: "open 100,000 after picking, all views, ms"},
		comparison{opening, "DuckDB load and tokenise, ms"},
		comparison{"open, all views, ms", "DuckDB load and tokenise, ms"},
		comparison{"save a workspace, ms", "DuckDB load and tokenise, ms"},
		comparison{"reopen, timeline and peaks, ms", "DuckDB load and tokenise, ms"},
		comparison{"reopen, all views, ms", "DuckDB load and tokenise, ms"},
		comparison{"open after picking, timeline and peaks, ms", "DuckDB load and tokenise, ms"},
		comparison{"open after picking, all views, ms", "DuckDB load and tokenise, ms"},
		comparison{"reopen after picking, timeline and peaks, ms", "DuckDB load and tokenise, ms"},
		comparison{"reopen after picking, all views, ms", "DuckDB load and tokenise, ms"},
		comparison{"brush, ms", "DuckDB top terms, ms"}, comparison{"brush, answers but stories, ms", "DuckDB top terms, ms"},
		comparison{figure: "updates a second in a drag"},
		comparison{"search, ms", "DuckDB one-term timeline, ms"},
		comparison{"first Map, ms", opening}, comparison{"first E-Map, ms", opening}, comparison{"first Patterns, ms", opening},
		comparison{figure: "longest task over 50 ms in Map"}, comparison{figure: "longest task over 50 ms in E-Map"},
		comparison{figure: "longest task over 50 ms in Patterns"}, comparison{figure: "longest task over 50 ms in the timeline"},
		comparison{"memory, MB", "CSV, MB"}, comparison{"memory after every view, MB", "CSV, MB"}, comparison{figure: "memory of the assistant, MB"},
		comparison{"open, all views, ms", "open 100,000, all views, ms"}, comparison{"memory, MB", "memory at 100,000, MB"},
	)
}

// openPicking is openTimed for a user who takes four seconds to pick a file.
func openPicking(t testing.TB, site string) *tab {
	p := openTimed(t, site)
	p.startPicking()
	time.Sleep(4 * time.Second)
	return p
}

func (p *tab) measureSelecting(f figures) {
	for i, span := range benchRanges {
		// One move, so that no earlier step of the drag has done part of the work.
		from, to := p.within(timelineCanvas, span[0], 0.7), p.within(timelineCanvas, span[1], 0.7)
		brushed := p.timed(func() { p.drag(from, to) })
		f.add("brush, ms", brushed.Idle)
		f.add("brush, answers but stories, ms", brushed.beforeStories())
		p.wantPartSelected()
		f.add("search, ms", p.timed(func() { p.search(benchTerms[i]) }).Idle)
		p.wantPartSelected()
	}
	f.add("updates a second in a drag", p.dragRate())
	p.wantPartSelected()
}

// dragRate draws a brush from a tenth of the timeline to nine tenths, and returns how many frames a second
// showed a new answer, for the slowest of the count, the terms and the map.
func (p *tab) dragRate() float64 {
	const steps = 150
	from, to := p.within(timelineCanvas, 0.1, 0.7), p.within(timelineCanvas, 0.9, 0.7)
	var path []spot
	for step := range steps + 1 {
		path = append(path, spot{from.x + (to.x-from.x)*float64(step)/steps, from.y})
	}
	began := evaluate[float64](p, `performance.now()`)
	dragged := p.timed(func() { p.drag(path...) })
	frames := dragged.Frames
	return 1000 * min(frames["SummaryRequest"], frames["TopTermsRequest"], frames["DensityRequest"]+frames["SpotsRequest"]) / (dragged.Action - began)
}

func (p *tab) wantPartSelected() {
	p.Helper()
	if selected, all := p.counts(); selected == 0 || selected == all {
		p.Fatalf("%d of %d posts are selected", selected, all)
	}
	p.press("button", "^Clear all$")
}

// roam zooms in, pans and hovers, with the lens if the view has one.
func (p *tab) roam(canvas string) {
	evaluate[bool](p, `![...document.querySelectorAll("[role=tabpanel] button")].find(b => b.textContent === "Lens")?.click()`)
	for step := range 6 {
		at := p.within(canvas, 0.45+0.02*float64(step), 0.5)
		p.wheel(at, -200)
		p.drag(at, spot{at.x + 20, at.y + 10}, spot{at.x + 40, at.y + 20})
		p.hover(spot{at.x - 30, at.y})
	}
	p.press("button", "^Clear all$")
}

func BenchmarkTweetsAsJSONLines(b *testing.B) {
	file := benchFile(b, "200000.jsonl")
	site, peerSite, f := serve(b), servePeer(b), figures{}
	rounds(b, func(round testing.TB) {
		p := openPeer(round, peerSite, file)
		parsing := p.milliseconds(`parseLines(() => {})`)
		// Handing the texts over to DuckDB is not counted against it.
		p.milliseconds(`(async rows => {
			await parseLines(tweet => rows.push('2014-11-16,"' + tweet.text.replaceAll('"', '""') + '"'));
			await offer("posts.csv", new Blob([rows.join("\n")]).arrayBuffer());
		})(["created_at,text"])`)
		p.query(peerLoad)
		f.add("JSON.parse and DuckDB tokenise, ms", parsing+p.query(peerTokenise))
	}, func(round testing.TB) {
		f.add("open, timeline and peaks, ms", openTimed(round, site).openLarge(file).Timeline)
	})
	f.print(comparison{"open, timeline and peaks, ms", "JSON.parse and DuckDB tokenise, ms"})
}

func BenchmarkTenMillionPosts(b *testing.B) {
	p, f := openTimed(b, serve(b)), figures{}
	f.add("open, all views, ms", p.openLarge(benchFile(b, "10000000.csv")).Idle)
	if _, all := p.counts(); all != 10_000_000 {
		b.Fatalf("%d posts were opened: %s", all, p.text("[role=alert]"))
	}
	memory := p.engineMegabytes()
	f.add("memory, MB", memory())
	for _, view := range []string{"Map", "E-Map", "Patterns"} {
		if p.press("[role=tab]", "^"+view+"$"); p.text("[role=alert]") != "" {
			b.Fatalf("%s: %s", view, p.text("[role=alert]"))
		}
	}
	p.press("[role=tab]", "^Overview$")
	p.drag(p.within(timelineCanvas, 0.2, 0.7), p.within(timelineCanvas, 0.8, 0.7))
	p.wantPartSelected()
	f.add("memory after every view, MB", memory())
	f.print(comparison{figure: "open, all views, ms"}, comparison{figure: "memory, MB"}, comparison{figure: "memory after every view, MB"})
}

func BenchmarkDistinctTexts(b *testing.B) {
	site, f := serve(b), figures{}
	for _, size := range []string{"100000", "1000000"} {
		p := openTimed(b, site)
		f.add("open "+size+", all views, ms", p.openLarge(withDistinctTexts(b, benchFile(b, size+".csv"))).Idle)
		f.add("memory at "+size+", MB", p.engineMegabytes()())
	}
	f.print(comparison{"open 1000000, all views, ms", "open 100000, all views, ms"}, comparison{"memory at 1000000, MB", "memory at 100000, MB"})
}

// withDistinctTexts copies a table, with two words of its own at the end of each row's last cell.
func withDistinctTexts(b *testing.B, file string) string {
	rows, err := csv.NewReader(strings.NewReader(contentOf(b, file))).ReadAll()
	if err != nil {
		b.Fatal(err)
	}
	for i, row := range rows[1:] {
		row[len(row)-1] += fmt.Sprintf(" row%d seat%d", i/1000, i%1000)
	}
	var table strings.Builder
	if err := csv.NewWriter(&table).WriteAll(rows); err != nil {
		b.Fatal(err)
	}
	return tempFile(b, "distinct.csv", table.String())
}

func BenchmarkLargestEMap(b *testing.B) {
	file, site, f := sharedFile(b, "events/weibo-large.csv.gz"), serve(b), figures{}
	rounds(b, func(round testing.TB) {
		p := openTimed(round, site)
		f.add("open, timeline and peaks, ms", p.openLarge(file).Timeline)
		f.add("first E-Map, ms", p.timed(func() { p.press("[role=tab]", "^E-Map$") }).Idle)
	})
	f.print(comparison{"first E-Map, ms", "open, timeline and peaks, ms"})
}

// BenchmarkDownload counts the programs, scripts and styles. The map, the models and the
// dictionary follow when they are wanted.
func BenchmarkDownload(b *testing.B) {
	site, f := serve(b), figures{}
	p := openTab(b, site)
	var packed bytes.Buffer
	for _, address := range evaluate[[]string](p, `[location.href, ...performance.getEntriesByType("resource").map(entry => entry.name), ...["worker.js", "reader.js"].map(name => new URL(name, location).href)]`) {
		response, err := http.Get(address)
		if err != nil {
			b.Fatal(err)
		}
		packer := gzip.NewWriter(&packed)
		_, _ = io.Copy(packer, response.Body)
		_, _ = packer.Close(), response.Body.Close()
	}
	f.add("gzipped download, MB", float64(packed.Len())/1e6)
	f.print(comparison{figure: "gzipped download, MB"})
}
