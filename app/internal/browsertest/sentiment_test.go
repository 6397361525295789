//go:build !js

package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/hubbub/hubbub/engine/api"
)

const (
	checkedShare  = ".sentiment > .share"
	checkerPost   = ".checker .post"
	checkerStatus = ".checker [role=status]"
)

// labelPosts calls the ferry's posts negative and the others positive.
func (p *tab) labelPosts(count int) {
	p.Helper()
	for range count {
		key := "1"
		if strings.HasPrefix(p.text(checkerPost), "veerboot") {
			key = "3"
		}
		p.do(chromedp.KeyEvent(key))
	}
}

func (p *tab) checkedInterval() (low, high int) {
	p.Helper()
	var share int
	if _, err := fmt.Sscanf(p.text(checkerStatus), "%d%% positive (%d–%d%%)", &share, &low, &high); err != nil {
		p.Fatalf("the status reads %q", p.text(checkerStatus))
	}
	return low, high
}

// The posts have no ids and are in a language without a model. Three quarters are positive.
func TestCheckingAShareFromStartToFinish(t *testing.T) {
	t.Parallel()
	rows := []string{"time,lang,text"}
	for i := range 400 {
		rows = append(rows, fmt.Sprintf("2024-05-01T10:%02d:%02dZ,nl,%s %d", i/60, i%60, []string{"veerboot", "kade", "kade", "kade"}[i%4], i))
	}
	posts := tempFile(t, "quay.csv", strings.Join(rows, "\n"))
	p := openApp(t)
	p.do(choose(posts))
	p.wantIn(".sentiment > footer", "none of these posts")
	if !evaluate[bool](p, `document.querySelector(".sentiment .guess").hidden`) {
		t.Error("a pie of no scored posts is shown")
	}

	p.search("veerboot")
	p.press("button", "^Check this$")
	p.labelPosts(12)
	p.do(chromedp.KeyEvent(kb.Escape))
	p.wantIn(checkedShare, "0% positive")
	p.press("button", "^Clear all$")
	if shown := p.text(checkedShare); shown != "" {
		t.Errorf("labels of a search check all the posts: %q", shown)
	}

	p.press("button", "^Check this$")
	p.labelPosts(10)
	firstLow, firstHigh := p.checkedInterval()
	p.labelPosts(30)
	if low, high := p.checkedInterval(); low > 75 || high < 75 || high-low >= firstHigh-firstLow {
		t.Errorf("the interval went from %d–%d to %d–%d", firstLow, firstHigh, low, high)
	}
	post, status := p.text(checkerPost), p.text(checkerStatus)
	p.do(chromedp.KeyEvent("4"))
	if p.text(checkerPost) == post || p.text(checkerStatus) == status {
		t.Error("cannot tell was not taken as a label")
	}
	p.do(chromedp.KeyEvent(kb.Backspace))
	if p.text(checkerPost) != post || p.text(checkerStatus) != status {
		t.Errorf("undo leads to %q and %q, want %q and %q", p.text(checkerPost), p.text(checkerStatus), post, status)
	}
	labels := p.download("^Export labels$")
	p.press("button", "^Done$")
	p.wantIn(checkedShare, status)

	_, checkedOn, _ := strings.Cut(strings.TrimSuffix(status, " posts"), ", ")
	if table := runProgram(t, "sentiment", posts, "--labels", labels); !strings.Contains(table, checkedOn+" of 400") {
		t.Errorf("the page says %q, and the command line %s", status, table)
	}
	if briefing := contentOf(t, p.download("^Save briefing$")); !strings.Contains(briefing, "This share was "+checkedOn) {
		t.Errorf("the briefing does not say %q", checkedOn)
	}
	workspace := p.download("^Save workspace$")
	if p.reload() {
		t.Error("saved labels are taken for unsaved work")
	}
	p.do(choose(workspace))
	p.wantIn(checkedShare, status)
	p.press("button", "^Check this$")
	p.labelPosts(1)
	p.press("button", "^Done$")
	if !p.reload() {
		t.Error("a new label was dropped without a warning")
	}
}

func TestTheCountsFollowTheChoiceOfModel(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(smallSample(t)))
	counts := p.text(".sentiment-counts")
	p.setLabelled("Score as in the paper", "")
	if p.text(".sentiment-counts") == counts {
		t.Errorf("both models count %q", counts)
	}
}

func TestSentimentOnTheTimeline(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(smallSample(t)))
	const drawing = `document.querySelector('canvas[aria-label="Timeline"]').toDataURL()`
	plain := evaluate[string](p, drawing)
	p.setLabelled("Colour by", api.SentimentSplit)
	if evaluate[string](p, drawing) == plain {
		t.Error("the timeline looks the same")
	}
}
