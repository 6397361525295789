//go:build !js

package browsertest

import (
	"fmt"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

func TestCountAndTermsFollowADragAndStoriesItsEnd(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(wreck(t)))
	mouse := func(kind input.DispatchMouseEventType, across float64) {
		at := p.within(timelineCanvas, across, 0.7)
		held := func(event *input.DispatchMouseEventParams) { event.Button, event.Buttons = input.MouseButtonLeft, 1 }
		if err := chromedp.Do(p.ctx, chromedp.MouseEvent(kind, at.x, at.y, held, chromedp.ClickCount(1))); err != nil {
			t.Fatal(err)
		}
	}
	const count = `document.querySelector('[data-testid="count"]').textContent.startsWith("%d of")`
	const hasTerm = `/%s/i.test(document.querySelector(".overview-terms").textContent)`

	mouse(chromedp.MousePressed, 0.5)
	mouse(chromedp.MouseMoved, 0.8)
	p.until(fmt.Sprintf(count, 16) + " && !" + fmt.Sprintf(hasTerm, "cabins"))
	// A drag is one step of Undo, however long it rests.
	time.Sleep(400 * time.Millisecond)
	mouse(chromedp.MouseMoved, 1)
	p.until(fmt.Sprintf(count, 28) + " && " + fmt.Sprintf(hasTerm, "cabins"))
	p.wantIn(".dateline", "34 posts")
	if !evaluate[bool](p, `document.querySelector("main").ariaBusy === "true"`) {
		t.Error("the page is idle while its stories are those of another selection")
	}

	mouse(chromedp.MouseReleased, 1)
	p.do()
	p.wantIn(".dateline", "28 posts")
	p.press("button", "^Undo")
	p.wantSelected(34)
	p.wantIn(".dateline", "34 posts")
}
