//go:build !js

package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestOverviewFiltersByBoundsAndTerms(t *testing.T) {
	p := openApp(t)
	p.do(choose(tempFile(t, "coast.csv", `time,text,lat,lon
2024-03-01T10:00:00Z,harbour flooded,53.55,9.99
2024-03-01T10:01:00Z,harbour closed,53.54,9.95
2024-03-01T10:02:00Z,sunny vineyard,44.84,-0.58
2024-03-01T10:03:00Z,harbour rumours,,
`)))
	expect := func(want int, after string) {
		t.Helper()
		if selected, _ := p.counts(); selected != want {
			t.Errorf("%d posts selected after %s, want %d", selected, after, want)
		}
	}
	p.press("button", "^Filter to view$")
	expect(3, "filtering to the whole map")
	p.press(".overview-terms button", "harbour")
	expect(2, "picking a term")
	p.press("button", "^Fit$")
	p.press("button", "^Remove filter Search")
	expect(2, "fitting the map to one city")
	box := evaluate[[]float64](p, `(({x, y, width, height}) => [x, y, width, height])(
		document.querySelector('canvas[aria-label="Map of posts"]').getBoundingClientRect())`)
	p.do(chromedp.DragAndDropXY(box[0]+5, box[1]+box[3]/2, box[0]+box[2]-5, box[1]+box[3]/2, 3))
	expect(0, "panning away")
	if caption := p.text(".overview-bar > p"); !strings.Contains(caption, "in view") {
		t.Errorf("the empty map says %q", caption)
	}
	p.press("button", "^Filter to view$")
	expect(4, "removing the filter")
}
