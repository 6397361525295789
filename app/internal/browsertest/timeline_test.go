//go:build !js

package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// openHarbour shows two hours of steady talk, with bursts about a whale and a storm.
func openHarbour(t *testing.T) *tab {
	t.Helper()
	rows := []string{"id,time,author,text"}
	add := func(minute, posts int, text string) {
		for i := range posts {
			rows = append(rows, fmt.Sprintf("%d,2024-05-01T%d:%02d:%02dZ,gull%d,%s", len(rows), 10+minute/60, minute%60, i*60/posts, i, text))
		}
	}
	for minute := range 120 {
		add(minute, 5, "harbour ferry")
	}
	add(30, 60, "harbour whale")
	add(90, 60, "harbour storm")
	p := openApp(t)
	p.do(choose(tempFile(t, "harbour.csv", strings.Join(rows, "\n"))))
	return p
}

func (p *tab) wantSelected(want int) {
	p.Helper()
	if selected, _ := p.counts(); selected != want {
		p.Errorf("%d posts selected, want %d", selected, want)
	}
}

func (p *tab) wantCaption(want string) {
	p.Helper()
	if caption := p.text(".timeline-caption"); !strings.Contains(caption, want) {
		p.Errorf("the caption reads %q, want %q in it", caption, want)
	}
}

func TestTimelineControls(t *testing.T) {
	p := openHarbour(t)
	p.wantCaption("Posts per minute · 1 May 2024 10:00–12:00 UTC")
	evaluate[bool](p, `(canvas => canvas.dispatchEvent(new WheelEvent("wheel", {deltaY: -300, clientX: 500, cancelable: true})))(
		document.querySelector('canvas[aria-label="Timeline"]'))`)
	p.do()
	p.wantCaption("per 30 seconds")
	p.press("button", "^Reset zoom$")
	p.wantCaption("per minute")

	p.do(chromedp.SendKeys(chromedp.CSS(`[aria-label="Find a peak"]`), "storm"))
	p.until(`document.querySelectorAll(".peak-list > button").length === 1`)
	p.press("button", "^Peak B storm")
	p.wantSelected(65)
	p.press(".timeline button", "^Play$")
	p.until(`document.querySelector('[data-testid="count"]').textContent.startsWith("5 of")`)
	p.press("button", "^Clear all$")
	p.until(`document.querySelector(".timeline-play").textContent === "Play"`)

	p.search("ferry OR whale")
	p.press(".timeline label", "Damp popular keywords")
	p.wantCaption("Weighted posts")
}

func TestEventsNestAndTheBreadcrumbLeadsBack(t *testing.T) {
	p := openHarbour(t)
	p.press("summary", "^Events$")
	create := func(name string) { p.do(chromedp.SendKeys(chromedp.CSS(`[aria-label="Event name"]`), name+"\r")) }
	p.search("ferry OR whale")
	create("Boats")
	p.until(`document.querySelector(".breadcrumb").textContent.endsWith("Boats")`)
	p.press("button", "^Peak A")
	create("Sighting")
	p.until(`document.querySelector(".breadcrumb").textContent === "All posts›Boats›Sighting"`)
	p.do()
	p.wantSelected(65)
	p.press(".breadcrumb button", "^Boats$")
	p.wantSelected(660)
	p.press("button", "^Delete event Boats$")
	p.wantSelected(720)
}
