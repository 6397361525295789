//go:build !js

package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func (p *tab) resize(width, height int64) {
	p.Helper()
	p.do(chromedp.EmulateViewport(width, height))
	p.awaitRepaint()
}

// awaitRepaint follows what the browser hands over only with its next frame: a window's size, a wheel or a touch.
func (p *tab) awaitRepaint() {
	p.Helper()
	p.awaitFrames()
	p.do()
}

func (p *tab) awaitFrames() {
	p.Helper()
	evaluate[bool](p, `new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done(true))))`)
}

// pictureSize is that of the open view's largest canvas.
func (p *tab) pictureSize() (width, height float64) {
	p.Helper()
	size := evaluate[[]float64](p, `[...document.querySelectorAll('.view-body canvas')]
		.map(c => [c.clientWidth, c.clientHeight]).reduce((a, b) => a[0] * a[1] > b[0] * b[1] ? a : b, [0, 0])`)
	return size[0], size[1]
}

func (p *tab) isShown(selector string) bool {
	p.Helper()
	return evaluate[bool](p, fmt.Sprintf(`!!document.querySelector(%q)?.checkVisibility({visibilityProperty: true})`, selector))
}

func (p *tab) wantSoundLayout(screen string) {
	p.Helper()
	for _, fault := range evaluate[[]string](p, "(() => {"+contentOf(p, "testdata/layout.js")+"return layoutFaults()})()") {
		p.Errorf("%s: %s", screen, fault)
	}
}

// swipe moves one finger along each path, all at once.
func (p *tab) swipe(paths ...[2]spot) {
	p.Helper()
	const steps = 4
	send := func(kind input.DispatchTouchEventType, fingers []*input.TouchPoint) {
		if _, err := chromedp.Call(p.ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: fingers}); err != nil {
			p.Fatal(err)
		}
	}
	kind := input.DispatchTouchEventType("touchStart")
	for step := range steps + 1 {
		share, fingers := float64(step)/steps, []*input.TouchPoint{}
		for i, path := range paths {
			from, to := path[0], path[1]
			fingers = append(fingers, &input.TouchPoint{X: from.x + share*(to.x-from.x), Y: from.y + share*(to.y-from.y), ID: new(float64(i))})
		}
		send(kind, fingers)
		// The page stays busy for as long as a brush is held.
		p.awaitFrames()
		kind = "touchMove"
	}
	send("touchEnd", []*input.TouchPoint{})
	p.awaitRepaint()
}

func TestLayout(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(smallSample(t)))
	for _, check := range []func(*tab){
		picturesHaveTheRoom, sidePanelResizesAndFolds, sidePanelFollowsPicks, everyViewFillsTheWindow, nothingOverlaps, fingersWork,
	} {
		p.press("button", "^Clear all$")
		p.resize(1440, 900)
		check(p)
	}
}

func picturesHaveTheRoom(p *tab) {
	for _, view := range []string{"Map", "E-Map"} {
		p.press("[role=tab]", "^"+view+"$")
		if width, height := p.pictureSize(); width*height < 0.52*1440*900 {
			p.Errorf("the %s is %g by %g, under 52%% of the window", view, width, height)
		}
	}
	for _, selector := range []string{"[role=searchbox]", "[data-testid=count]", `button[aria-label^="Peak A"]`, ".connect > button"} {
		if !p.isShown(selector) {
			p.Errorf("%s is not on the default screen", selector)
		}
	}
}

func sidePanelResizesAndFolds(p *tab) {
	p.press("[role=tab]", "^E-Map$")
	usual, _ := p.pictureSize()
	wantWidth := func(action string, want float64) {
		if width, _ := p.pictureSize(); width != want {
			p.Errorf("after %s the picture is %g wide, want %g", action, width, want)
		}
	}
	edge := p.within("[role=separator]", 0.5, 0.5)
	p.drag(edge, spot{usual - 50, edge.y}, spot{usual - 100, edge.y})
	wantWidth("a drag", usual-100)
	p.typeKeys("[role=separator]", kb.ArrowRight)
	wantWidth("a key", usual-80)
	p.press("button", "^Side panel$")
	wantWidth("folding", 1440)
	if p.isShown("aside") || p.isShown(".view-list") {
		p.Error("the folded panel is shown")
	}
	p.press("button", "^Side panel$")
	wantWidth("unfolding", usual-80)
	for range 4 {
		p.typeKeys("[role=separator]", kb.ArrowRight)
	}
	wantWidth("four more keys", usual)
}

func sidePanelFollowsPicks(p *tab) {
	wantPosts := func(action string, want bool) {
		if posts, list := p.isShown(".sidebar-list"), p.isShown(".view-list"); posts != want || list == want {
			p.Errorf("after %s the posts are shown: %t, and the view's list: %t", action, posts, list)
		}
	}
	p.press("[role=tab]", "^Overview$")
	wantPosts("opening the Overview", true)
	p.press("[role=tab]", "^E-Map$")
	wantPosts("opening the E-Map", false)
	city, _ := p.emapFind("City:")
	p.click(city)
	wantPosts("a click on a city", true)
	p.press("button", "^Clear all$")
	wantPosts("Clear all", false)
	p.press("aside button", "^Posts$")
	wantPosts("pressing Posts", true)
}

func everyViewFillsTheWindow(p *tab) {
	const share = `(e => e.clientWidth * e.clientHeight / innerWidth / innerHeight)(document.querySelector('[role=tabpanel]'))`
	for _, view := range viewNames {
		p.press("[role=tab]", "^"+view+"$")
		usual := evaluate[float64](p, share)
		p.press("button", "^Full window$")
		full := evaluate[float64](p, share)
		p.do(chromedp.KeyEvent(kb.Escape))
		if after := evaluate[float64](p, share); full < 0.95 || after != usual {
			p.Errorf("%s has %.2f of the window, %.2f in full and %.2f after Escape", view, usual, full, after)
		}
		if p.text(".view-help .panel") == "" {
			p.Errorf("%s does not say how to read it", view)
		}
	}
}

func nothingOverlaps(p *tab) {
	// A story under the pointer shows its buttons over its own row.
	p.hover(p.within("h1", 0.5, 0.5))
	p.press("button", "^Peak A")
	p.search("-shark")
	p.search("(unclosed")
	for _, view := range viewNames {
		p.press("[role=tab]", "^"+view+"$")
		for _, size := range [][2]int64{{1280, 720}, {1010, 700}, {390, 844}} {
			p.resize(size[0], size[1])
			p.wantSoundLayout(fmt.Sprint(view, " at ", size))
		}
		if width, height := p.pictureSize(); width < 360 || height < 360 {
			p.Errorf("on a phone the %s is %g by %g", view, width, height)
		}
	}
	evaluate[bool](p, `!!(document.querySelector(".notices").style.cssText = "position: absolute; z-index: 9; top: 0; width: 500px")`)
	faults := evaluate[[]string](p, "(() => {"+contentOf(p, "testdata/layout.js")+"return layoutFaults()})()")
	evaluate[bool](p, `!(document.querySelector(".notices").style.cssText = "")`)
	if len(faults) < 2 {
		p.Errorf("a notice that is too wide and covers the timeline gives only %q", faults)
	}
}

func fingersWork(p *tab) {
	const timeline = `canvas[aria-label="Timeline"]`
	p.press("[role=tab]", "^E-Map$")
	p.resize(390, 844)
	evaluate[bool](p, `!scrollTo(0, 0)`)
	at := func(across float64) spot { return p.within(emapCanvas, across, 0.2) }
	p.emapChanges("a pinch", func() { p.swipe([2]spot{at(0.45), at(0.2)}, [2]spot{at(0.55), at(0.8)}) })
	p.emapChanges("a finger's drag", func() { p.swipe([2]spot{at(0.3), at(0.7)}) })
	p.swipe([2]spot{p.within(timeline, 0.4, 0.6), p.within(timeline, 0.7, 0.6)})
	p.emapWantPart("a finger across the timeline")
}
