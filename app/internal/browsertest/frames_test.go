//go:build !js

package browsertest

import (
	"slices"
	"testing"
)

func TestSlowPaintsTakeAFrameEach(t *testing.T) {
	t.Parallel()
	const slowPaints = `{
		window.paintedIn = [];
		const paint = hubbubPaint;
		hubbubPaint = (...batch) => {
			paint(...batch);
			paintedIn.push(document.timeline.currentTime);
			for (const began = performance.now(); performance.now() < began + 20;);
		};
		true
	}`
	p := openFreshApp(t)
	p.do(choose(tempFile(t, "ferry.csv", ferryPosts)))
	p.press("[role=tab]", "^E-Map$")
	evaluate[bool](p, slowPaints)
	p.search("ferry")
	frames := evaluate[[]float64](p, `paintedIn`)
	if len(frames) < 2 || len(slices.Compact(slices.Clone(frames))) < len(frames) {
		t.Errorf("the canvases were painted in the frames at %v", frames)
	}
}

func TestTheViewsAreMountedInTasksOfTheirOwn(t *testing.T) {
	t.Parallel()
	const watchSlots = `{
		window.arrivals = [];
		let missing = ['.slot-timeline canvas', '.slot-view .stories', '.slot-sidebar .sidebar-list'];
		new MutationObserver(() => {
			const come = missing.filter(selector => document.querySelector(selector));
			missing = missing.filter(selector => !come.includes(selector));
			if (come.length > 0) arrivals.push(come.map(selector => selector.split(' ')[0]).join(' and '));
		}).observe(document.body, { subtree: true, childList: true });
		true
	}`
	p := openFreshApp(t)
	evaluate[bool](p, watchSlots)
	p.do(choose(tempFile(t, "ferry.csv", ferryPosts)))
	if got, want := evaluate[[]string](p, `arrivals`), []string{".slot-timeline", ".slot-view", ".slot-sidebar"}; !slices.Equal(got, want) {
		t.Errorf("the views came as %q, want %q", got, want)
	}
}
