//go:build !js

package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

// wreck has a story of six posts at 08:00, a larger one at 10:00, and an advertisement from twelve accounts.
func wreck(t *testing.T) string {
	t.Helper()
	rows := []string{"time,author,text"}
	add := func(hour int, author, text string) {
		rows = append(rows, fmt.Sprintf(`2024-03-01T%02d:00:%02dZ,%s,"%s"`, hour, len(rows), author, text))
	}
	for i, text := range []string{"Ferry runs aground off Skerry Point. Nobody is hurt and tugs are coming", "Lifeboats rescue 40 children from the ferry. All are safe and well on the quay"} {
		add(8+2*i, "bugle", text)
		for reader := range 5 + 10*i {
			add(8+2*i, fmt.Sprint("reader", reader), "RT @bugle: "+text)
		}
	}
	for seller := range 12 {
		add(11, fmt.Sprint("seller", seller), fmt.Sprint("Discount cabins on winter cruises https://deals.example/", seller))
	}
	return tempFile(t, "wreck.csv", strings.Join(rows, "\n"))
}

const firstStory = ".story:first-child"

func TestOverviewTellsStoriesThatCanBeSelected(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(wreck(t)))
	p.wantIn(".dateline", "1 Mar 2024, 08:00–11:00 UTC · 34 posts by 28 authors")
	for _, part := range []string{"08:00", "Ferry runs aground off Skerry Point", "tugs are coming”bugle", "6 authors"} {
		p.wantIn(firstStory, part)
	}
	p.press("button", "^By size$")
	p.wantIn(firstStory+" h3", "Lifeboats rescue 40 children")
	p.press(".story h3 button", "^Lifeboats")
	p.wantSelected(16)
	p.wantIn(`.story[data-selected="true"] .story-details`, "spread by bugle")
	p.press(".story h3 button", "^Lifeboats")
	p.wantSelected(34)

	p.press(".copies button", "^12 accounts posted this text$")
	p.wantSelected(12)
	p.press("button", "^Remove filter One copied text")
	p.setLabelled("Leave copies out", "")
	p.wantSelected(22)
	if listed := p.text(".stories > ol"); strings.Contains(listed, "cabins") {
		t.Errorf("the copies are still a story: %s", listed)
	}
}

func TestEditsOfStoriesAreSavedAndReachTheBriefing(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(wreck(t)))
	p.press("button", "^Edit title$")
	p.do(chromedp.SendKeys(chromedp.CSS(".story-form input"), "The <b>Skerry</b> wreck\r"))
	p.press("button", "^Edit Ferry runs")
	p.do(chromedp.SendKeys(chromedp.CSS(".story-form textarea"), "Confirmed by the port"), chromedp.SendKeys(chromedp.CSS(".story-form input"), "The grounding\r"))
	p.press("button", "^Pin The grounding$")
	p.press("button", "^Hide Lifeboats")
	workspace := p.download("^Save workspace$")

	p.press("button", "^Close data$")
	p.do(choose(workspace))
	p.wantIn(".stories h2", "The <b>Skerry</b> wreck")
	p.wantIn(`.story[data-pinned="true"]`, "The grounding")
	p.wantIn(".story-note:not(:empty)", "Confirmed by the port")
	p.wantIn(".stories-hidden", "1 hiddenLifeboats")

	briefing := runProgram(t, "report", workspace)
	opening, _, _ := strings.Cut(briefing, "<h2>")
	for _, part := range []string{"<title>The &lt;b&gt;Skerry&lt;/b&gt; wreck</title>", ">The grounding</h3>", "Confirmed by the port"} {
		if !strings.Contains(opening, part) {
			t.Errorf("the briefing does not open with %q", part)
		}
	}
	if strings.Contains(opening, "Lifeboats") {
		t.Error("the briefing tells the hidden story")
	}
}
