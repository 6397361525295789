//go:build !js

package browsertest

import "testing"

// The browser reports a new size with its next frame, which a busy machine can put off.
func TestThePageIsBusyUntilResizedCanvasesAreRepainted(t *testing.T) {
	t.Parallel()
	const (
		silenceObservers = `!!(window.ResizeObserver = class { observe() {} disconnect() {} })`
		stretched        = `[...document.querySelectorAll('.surface canvas')]
			.filter(c => c.clientWidth * c.clientHeight > 0 && (c.width !== c.clientWidth || c.height !== c.clientHeight)).map(c => c.ariaLabel)`
	)
	p := openFreshApp(t)
	evaluate[bool](p, silenceObservers)
	p.do(choose(tempFile(t, "ferry.csv", ferryPosts)))
	p.press("[role=tab]", "^E-Map$")
	for _, button := range []string{"Side panel", "Full window", "Full window"} {
		p.press("button", "^"+button+"$")
		if labels := evaluate[[]string](p, stretched); len(labels) > 0 {
			t.Errorf("after %s the page is idle with %q painted for another size", button, labels)
		}
	}
}
