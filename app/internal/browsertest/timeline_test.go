//go:build !js

package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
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
	p.wantIn(".timeline-caption", want)
}

// typeKeys gives an element the focus, and presses keys.
func (p *tab) typeKeys(selector, keys string, options ...chromedp.KeyOption) {
	p.Helper()
	evaluate[bool](p, fmt.Sprintf(`!document.querySelector(%q).focus()`, selector))
	p.do(chromedp.KeyEvent(keys, options...))
}

func (p *tab) wantIn(selector, want string) {
	p.Helper()
	if shown := p.text(selector); !strings.Contains(shown, want) {
		p.Errorf("%s reads %q, want %q in it", selector, shown, want)
	}
}

// atMinute returns the spot low in the harbour's chart that lies in the middle of a minute.
func (p *tab) atMinute(minute float64) spot {
	p.Helper()
	const marginLeft, marginRight = 48, 14
	left, right := p.within(timelineCanvas, 0, 0.7), p.within(timelineCanvas, 1, 0.7)
	return spot{left.x + marginLeft + (right.x-left.x-marginLeft-marginRight)*(minute+0.5)/120, left.y}
}

func TestTimelineSelectsByPointerAndKeyboard(t *testing.T) {
	t.Parallel()
	p := openHarbour(t)
	p.hover(p.atMinute(10))
	p.wantIn(".timeline .tooltip", "10:10–10:11 UTC\nPosts: 5")
	p.drag(p.atMinute(10), p.atMinute(15), p.atMinute(19))
	p.wantSelected(50)
	p.typeKeys(".timeline-chart", kb.ArrowRight, chromedp.KeyModifiers(kb.ModifierShift))
	p.wantSelected(55)
	p.typeKeys(".timeline-chart", kb.ArrowLeft)
	p.wantIn(".selection-bar", "10:09–10:20")
	p.click(p.atMinute(60))
	p.wantSelected(720)

	flag := spot{p.atMinute(30).x, p.within(timelineCanvas, 0, 0).y + 14}
	p.click(flag)
	p.wantSelected(65)
	p.wantIn(`.peak-list [aria-pressed="true"]`, "whale")
	p.do(chromedp.SendKeys(chromedp.CSS(`[aria-label="Find a peak"]`), "Storm"))
	p.until(`document.querySelectorAll(".peak-list > button").length === 1`)
	p.press("button", "^Peak B storm")
	p.wantIn(".selection-bar", "11:30–11:31")
	if table := contentOf(t, p.download("^Peaks as CSV$")); !strings.Contains(table, "B,2024-05-01T11:30:00Z,2024-05-01T11:30:00Z,2024-05-01T11:31:00Z,65,storm") {
		t.Errorf("the peaks are\n%s", table)
	}
	p.press(".timeline button", "^Play$")
	p.until(`document.querySelector('[data-testid="count"]').textContent.startsWith("5 of")`)
	p.press("button", "^Clear all$")
	p.until(`document.querySelector(".timeline-play").textContent === "Play"`)
}

func TestPeakSearchKeepsKeysTypedBeforeItsRender(t *testing.T) {
	t.Parallel()
	p := openHarbour(t)
	// The second write stands for a key whose event is still on its way.
	kept := evaluate[string](p, `new Promise(done => {
		const box = document.querySelector('[aria-label="Find a peak"]');
		box.value = "st";
		box.dispatchEvent(new Event("input"));
		box.value = "sto";
		setInterval(() => document.querySelectorAll(".peak-list > button").length === 1 && done(box.value), 20);
	})`)
	if kept != "sto" {
		t.Errorf("the box holds %q", kept)
	}
}

func TestTimelineZoomsAndTakesSettings(t *testing.T) {
	t.Parallel()
	p := openHarbour(t)
	p.wantCaption("Posts per minute · 1 May 2024 10:00–12:00 UTC")
	p.wheel(p.atMinute(-1), -300)
	p.wantCaption("per 30 seconds · 1 May 2024 10:00–11:00")
	shifted := func(event *input.DispatchMouseEventParams) {
		event.Button, event.Buttons, event.ClickCount, event.Modifiers = input.MouseButtonLeft, 1, 1, 8
	}
	from, to := p.atMinute(119), p.atMinute(-4)
	p.do(chromedp.MouseEvent(chromedp.MousePressed, from.x, from.y, shifted), chromedp.MouseEvent(chromedp.MouseMoved, to.x, to.y, shifted),
		chromedp.MouseEvent(chromedp.MouseReleased, to.x, to.y, shifted))
	p.wantCaption("–12:00")
	p.wantIn(".peak-list", "AHarbour storm")
	p.press("button", "^Reset zoom$")
	p.typeKeys(".timeline-chart", "+")
	p.wantCaption("per 30 seconds")
	p.press("button", "^Reset zoom$")

	p.setLabelled("Detect peaks as in the paper", "")
	p.press("button", "^Peak A")
	p.wantIn(".selection-bar", "10:29–10:31")
	p.setLabelled("Count posts per", "15 minutes")
	p.wantCaption("per 15 minutes")
	p.search("ferry OR whale")
	p.setLabelled("Damp popular keywords", "")
	p.wantCaption("Weighted posts")
}

func TestTimelineKnowsGapsAndTheDailyRhythm(t *testing.T) {
	t.Parallel()
	rows := []string{"time,text"}
	for hour := range 6 * 24 {
		posts := 6
		if hour%24 >= 12 {
			posts = 30
		}
		for i := 0; i < posts && hour/6 != 12; i++ {
			rows = append(rows, fmt.Sprintf("2024-05-%02dT%02d:%02d:00Z,ferry", 1+hour/24, hour%24, i))
		}
	}
	p := openApp(t)
	p.do(choose(tempFile(t, "week.csv", strings.Join(rows, "\n"))))
	p.wantIn(".peak-list", "Nothing stands out")
	p.hover(p.atMinute(62))
	p.wantIn(".timeline .tooltip", "No data")
	p.setLabelled("Flag routine daily rises", "")
	p.wantIn(".peak-bar small", "6")
}

func TestSearchLanguageInThePage(t *testing.T) {
	t.Parallel()
	p := openHarbour(t)
	for query, want := range map[string]int{`"harbour whale"`: 60, "(whale OR sto*) -from:gull0": 118, "harbour -ferry -is:repost": 120} {
		p.search(query)
		p.wantSelected(want)
	}
	p.search("whale (storm")
	p.wantIn("[role=alert]", "never closed (character 7")
}

func TestEventsNestAndAreEdited(t *testing.T) {
	t.Parallel()
	p := openHarbour(t)
	set := func(box, value string) {
		evaluate[string](p, fmt.Sprintf(`document.querySelector('[aria-label="Event %s"]').value = %q`, box, value))
	}
	p.search("ferry OR whale")
	p.press("summary", "^Events$")
	p.typeKeys(`[aria-label="Event name"]`, "Boats\r")
	p.press("button", "^Peak A")
	p.press("button", "^Name the selected time$")
	p.do(chromedp.KeyEvent("Sighting\r"))
	p.wantIn(".breadcrumb", "All posts›Boats›Sighting")
	p.wantSelected(65)

	p.press("summary", "^Events$")
	p.press("button", "^Edit event Boats$")
	set("name", "Whales")
	set("keywords", "(whale")
	p.press("button", "^Save event$")
	p.wantIn("[role=alert]", "never closed")
	set("keywords", "whale OR storm")
	set("end", "2024-05-01T11:00")
	p.press("button", "^Save event$")
	p.wantIn(".breadcrumb", "All posts›Whales›Sighting")
	p.wantSelected(60)
	p.press(".breadcrumb button", "^Whales$")
	p.wantSelected(60)
	p.press("button", "^Delete event Whales$")
	p.wantSelected(720)
}
