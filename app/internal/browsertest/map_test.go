//go:build !js

package browsertest

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const (
	mapCanvas    = `canvas[aria-label="Map of unusual terms"]`
	sliderCanvas = `canvas[aria-label="Time slider"]`
	mapList      = `section[aria-label="Anomalies"]`
)

// mapPosts has three towns on a line from west to east, each with 30 posts at 09:00 on eight days.
// At 14:00 on the third day, one a minute, 40 people see a fire in the middle town, and 20 name the eastern one.
func mapPosts(t *testing.T) string {
	var rows strings.Builder
	rows.WriteString("time,author,lat,lon,text\n")
	crowd := func(count, day, hour int, lon float64, words string) {
		for i := range count {
			when := time.Date(2025, time.March, day, hour, i, 0, 0, time.UTC).Format(time.RFC3339)
			fmt.Fprintf(&rows, "%s,user%d,%g,%g,%s\n", when, rows.Len(), 51.2+0.001*float64(i%3), lon, words)
		}
	}
	for day := 1; day <= 8; day++ {
		crowd(30, day, 9, -4.2, "surfing")
		crowd(30, day, 9, -2.6, "coffee")
		crowd(30, day, 9, -0.97, "commuting")
	}
	crowd(40, 3, 14, -2.6, "fire smoke")
	crowd(20, 3, 14, -0.97, "reading")
	return tempFile(t, "towns.csv", rows.String())
}

const mapWest, mapMiddle, mapEast, mapAll = 240, 280, 260, 780

func (p *tab) openMap(t *testing.T) {
	p.Helper()
	p.do(choose(mapPosts(t)))
	p.press("[role=tab]", "^Map$")
}

func (p *tab) mapSelects(what string, want int) {
	p.Helper()
	if got, _ := p.counts(); got != want {
		p.Fatalf("%s selects %d posts, want %d", what, got, want)
	}
}

func (p *tab) mapSwitch(label string) {
	p.Helper()
	p.press(".geomap label.switch", "^"+label+"$")
}

func (p *tab) mapTerms() string {
	p.Helper()
	return evaluate[string](p, `[...document.querySelectorAll('`+mapList+` li')].map(
		incident => [...incident.querySelectorAll('button')].map(term => term.textContent).join('+')).join(' ')`)
}

// mapLabel finds a label near the middle by its tooltip. A city's name may have moved it a little.
func (p *tab) mapLabel(tooltip string) spot {
	p.Helper()
	middle := p.within(mapCanvas, 0.5, 0.5)
	for _, down := range []float64{0, -20, 20, -40, 40} {
		for _, across := range []float64{0, -35, 35} {
			at := spot{middle.x + across, middle.y + down}
			if p.hover(at); strings.HasPrefix(p.text(".geomap-canvas .tooltip"), tooltip) {
				return at
			}
		}
	}
	p.Fatalf("no label near the middle says %q", tooltip)
	return middle
}

func (p *tab) mapKeep(name string) {
	p.Helper()
	p.press("summary", "^Options$")
	p.do(chromedp.SendKeys(chromedp.CSS(`[aria-label="Name of the selection"]`), name+"\r"))
	p.press("summary", "^Options$")
}

func TestMap(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.openMap(t)
	for _, part := range []func(*tab){mapLabels, mapZoom, mapLayers, mapLens, mapSlider, mapSelections} {
		part(p)
		if selected, all := p.counts(); selected < all || p.text(".chips .chip") != "" {
			p.press("button", "^Clear all$")
		}
		p.press(".geomap button", "^Pan$")
		p.press("button", "^Fit the map")
	}
}

func mapLabels(p *tab) {
	if got := p.mapTerms(); got != "fire+smoke reading" {
		p.Fatalf("the incidents are %q", got)
	}
	p.click(p.mapLabel("fire: 40 posts"))
	p.mapSelects("the label", 40)
	p.press("button", "^Hide term$")
	if got := p.mapTerms(); got != "smoke reading" {
		p.Errorf("after hiding the fire the incidents are %q", got)
	}
	p.press("button", "^Show fire again$")

	p.press(mapList+" button", "^reading$")
	p.mapSelects("the list", 20)
	p.click(p.mapLabel("reading: 20 posts"))
	p.mapSelects("a second click on the label that was flown to", mapAll)

	p.mapSwitch("Hide place names")
	if got := p.mapTerms(); got != "fire+smoke" {
		p.Errorf("without place names the incidents are %q", got)
	}
	p.mapSwitch("Hide place names")
	if table, _ := os.ReadFile(p.download("^Anomalies as CSV$")); !regexp.MustCompile(`\nfire,51\.2.*,40,40,.*,1\r?\n`).Match(table) {
		p.Errorf("the exported table is %s", table)
	}
}

func mapZoom(p *tab) {
	inView := func(what string, want int) {
		p.Helper()
		p.press("button", "^Select all in view$")
		p.mapSelects(what, want)
	}
	inView("the opening view", mapAll)
	p.wheel(p.within(mapCanvas, 0.5, 0.5), -300)
	inView("the view after the wheel", mapMiddle)
	p.drag(p.within(mapCanvas, 0.1, 0.8), p.within(mapCanvas, 0.5, 0.8), p.within(mapCanvas, 0.9, 0.8))
	inView("the view after a drag", mapWest)
	p.press("[role=tab]", "^Overview$")
	p.press("[role=tab]", "^Map$")
	inView("the view on coming back", mapWest)
	p.do(chromedp.SendKeys(chromedp.CSS(".geomap-keys"), strings.Repeat(kb.ArrowRight, 20)+"a"))
	p.mapSelects("the view after arrow keys", mapEast)
}

func mapLayers(p *tab) {
	seen := map[string]bool{p.picture(): true}
	for _, layer := range []string{"Heat map", "Dots", "Anomalies", "Heat map"} {
		if p.mapSwitch(layer); seen[p.picture()] {
			p.Errorf("switching %s shows nothing new", layer)
		}
		seen[p.picture()] = true
	}
	p.mapSwitch("Dots")
	p.mapSwitch("Anomalies")
}

func mapLens(p *tab) {
	p.press("button", "^Lens$")
	before, middle := p.picture(), p.within(mapCanvas, 0.5, 0.5)
	if p.hover(middle); p.picture() == before {
		p.Error("the lens does not show")
	}
	p.mapSelects("hovering", mapAll)
	p.click(middle)
	p.hover(p.within(mapCanvas, 0.2, 0.2))
	p.mapSelects("the pinned lens", mapMiddle)
	const listed = `document.querySelectorAll('.geomap-pinned li').length`
	if terms := p.text(".geomap-pinned .geomap-terms"); terms != "coffeefiresmoke" || evaluate[int](p, listed) != 20 {
		p.Errorf("the pinned lens lists %q and %d posts", terms, evaluate[int](p, listed))
	}
	if p.press("button", "^More posts$"); evaluate[int](p, listed) != 40 {
		p.Errorf("asking for more lists %d posts", evaluate[int](p, listed))
	}
	p.click(middle)
	p.mapSelects("unpinning", mapAll)
}

func mapSlider(p *tab) {
	// bar is a share of the way along one of the three levels.
	bar := func(level int, share float64) spot {
		left, right := p.within(sliderCanvas, 0, 0.7), p.within(sliderCanvas, 1, 0.7)
		width := (right.x - left.x + 8) / 3
		return spot{left.x + 4 + float64(level)*width + share*(width-16), left.y}
	}
	p.drag(bar(0, 0.5/8), bar(0, 1.0/8), bar(0, 1.5/8))
	if p.mapSelects("two days", 180); p.mapTerms() != "" {
		p.Errorf("before the fire the incidents are %q", p.mapTerms())
	}
	p.click(bar(0, 2.5/8))
	p.mapSelects("the third day", 150)
	p.click(bar(1, 14.5/24))
	p.mapSelects("its hour from 14:00", 60)
	p.click(bar(2, 19.5/60))
	p.mapSelects("14:19", 2)
	p.press("button", "^Step forward$")
	p.mapSelects("14:20", 1)

	p.click(bar(0, 4.5/8))
	p.press("button", "^Play the map$")
	p.until(`document.querySelector('[aria-label="Play the map"]') !== null`)
	if chips := p.text(".selection-bar"); !strings.Contains(chips, "8 Mar") {
		p.Errorf("playback ends on %q", chips)
	}
	p.mapSelects("the last frame", 90)
}

func mapSelections(p *tab) {
	at := func(across, down float64) spot { return p.within(mapCanvas, across, down) }
	p.press("button", "^Box$")
	p.drag(at(0.01, 0.3), at(0.3, 0.5), at(0.6, 0.7))
	p.mapSelects("the box", mapWest+mapMiddle)
	p.mapKeep("West")
	// The lasso goes round the western and the eastern town, and passes below the one between them.
	p.press("button", "^Lasso$")
	p.drag(at(0.01, 0.4), at(0.3, 0.4), at(0.5, 0.7), at(0.7, 0.4), at(0.99, 0.4), at(0.99, 0.9), at(0.01, 0.9))
	p.mapSelects("the lasso", mapWest+mapEast)
	p.mapKeep("Ends")
	p.search("coffee")
	for operation, want := range map[string]int{"Union": mapAll, "Intersection": mapWest, "Difference": mapMiddle, "Ends": mapWest + mapEast} {
		p.press(".view-bar button", "^"+operation+"$")
		p.mapSelects(operation, want)
	}
	if p.press("button", "^Delete West$"); p.text(".geomap-kept") != "EndsDelete" {
		p.Errorf("after deleting one, the list is %q", p.text(".geomap-kept"))
	}
}

func TestMapAsksTheTileServerOnlyWhenTold(t *testing.T) {
	t.Parallel()
	var asked atomic.Int32
	var isDown atomic.Bool
	tile := image.NewRGBA(image.Rect(0, 0, 256, 256))
	draw.Draw(tile, tile.Bounds(), image.NewUniform(color.RGBA{G: 255, A: 255}), image.Point{}, draw.Src)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		if asked.Add(1); !regexp.MustCompile(`^/\d+/\d+/\d+\.png$`).MatchString(request.URL.Path) {
			t.Errorf("the page asked for %s", request.URL)
		}
		if w.Header().Set("Access-Control-Allow-Origin", "*"); !isDown.Load() {
			_ = png.Encode(w, tile)
		}
	}))
	t.Cleanup(server.Close)
	p := openTab(t, serve(t, "--tiles", server.URL+"/{z}/{x}/{y}.png"))
	p.allow(server.URL)
	p.openMap(t)
	isGreen := func() bool {
		return evaluate[bool](p, `(([red, green]) => green > red + 50)(document.querySelector('`+mapCanvas+`').getContext('2d').getImageData(200, 20, 1, 1).data)`)
	}
	if warning := p.text(".geomap-warning"); asked.Load() > 0 || isGreen() || !strings.Contains(warning, "reveals to "+server.Listener.Addr().String()) {
		t.Fatalf("before the switch: %d requests, and the warning %q", asked.Load(), warning)
	}
	if p.mapSwitch("Use the tile server"); !isGreen() {
		t.Fatalf("no tile is drawn after %d requests", asked.Load())
	}
	isDown.Store(true)
	if p.press("button", "^Zoom in$"); isGreen() || !strings.Contains(p.text("[role=alert]"), "no picture") {
		t.Errorf("a broken server raises the alert %q", p.text("[role=alert]"))
	}
	p.mapSwitch("Use the tile server")
	before := asked.Load()
	if p.press("button", "^Zoom in$"); asked.Load() != before {
		t.Error("tiles are asked for after the switch is off")
	}
}
