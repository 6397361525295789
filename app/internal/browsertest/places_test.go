//go:build !js

package browsertest

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

const placeList = `section[aria-label="Places named"]`

// namingPosts has, on the first day, 60 posts of hail in Texas and 40 of a silo fire in Waco, and on
// the second 20 of a strike in Paris and 10 at a venue. Those of Paris were written in Oslo.
func namingPosts(t *testing.T) string {
	var rows strings.Builder
	rows.WriteString("time,author,lat,lon,text\n")
	crowd := func(count, day int, position, format string) {
		for i := range count {
			when := time.Date(2025, time.March, day, 9+i%3, i, 0, 0, time.UTC).Format(time.RFC3339)
			fmt.Fprintf(&rows, "%s,user%d,%s,"+format+"\n", when, rows.Len(), position, 100+i)
		}
	}
	crowd(60, 1, ",", "so much hail! %d here in Texas")
	crowd(40, 1, ",", "the silo! %d of us in Waco")
	crowd(20, 2, "59.9,10.7", "a walkout! %d of us in Paris")
	crowd(10, 2, ",", "queues! %d of us at Quillon Hall")
	return tempFile(t, "naming.csv", rows.String())
}

func (p *tab) wantPlaces(when, want string) {
	p.Helper()
	got := evaluate[string](p, `[...document.querySelectorAll('.geomap-place')].map(row => [...row.children].map(part => part.textContent).join('|')).join(' ')`)
	if got != want {
		p.Fatalf("%s the places are %q, want %q", when, got, want)
	}
}

const texasAndWaco = "Texas|United States|60 Waco|Texas, United States|40"

func TestPlacesNamed(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(namingPosts(t)))
	p.click(p.within(`canvas[aria-label="Map of places named"]`, 0.5, 0.5))
	p.mapSelects("the region on the Overview's map", 60)
	p.press("button", "^Clear all$")
	p.press("[role=tab]", "^Map$")
	p.wantPlaces("at first", texasAndWaco+" Paris|Île-de-France, France|20")
	placesSelect(p)
	for _, part := range []func(*tab){placesInTime, placesPostedFrom} {
		part(p)
		p.press("button", "^Clear all$")
	}

	venue := `{"type":"Feature","properties":{"name":"Quillon Hall"},"geometry":{"type":"Point","coordinates":[-97.1,31.5]}}`
	p.do(choose(tempFile(t, "venues.geojson", `{"type":"FeatureCollection","features":[`+venue+`]}`)))
	p.press("[role=tab]", "^Map$")
	p.wantPlaces("with a venue", texasAndWaco+" Paris|Île-de-France, France|20 Quillon Hall|Texas, United States|10")

	p.press(".geomap-place", "^Quillon")
	p.press("button", "^Strike out$")
	p.press(".geomap-place", "^Paris")
	p.do(chromedp.SendKeys(chromedp.CSS(`[aria-label="Namesakes of Paris"]`), "P"))
	corrected := texasAndWaco + " Paris|Texas, United States|20"
	p.wantPlaces("once corrected", corrected)

	saved := p.download("^Save workspace$")
	if table := runProgram(t, "places", saved); !regexp.MustCompile(`Paris +town +Texas`).MatchString(table) || strings.Contains(table, "Quillon") {
		t.Errorf("the command line lists %s", table)
	}
	if briefing := runProgram(t, "report", saved); !strings.Contains(briefing, "Paris, Texas, United States") {
		t.Error("the briefing lacks the corrected place")
	}
	other := openApp(t)
	other.do(choose(saved))
	other.wantPlaces("in the workspace", corrected)
	other.press("button", "^Restore Quillon Hall$")
	other.wantPlaces("once restored", corrected+" Quillon Hall|Texas, United States|10")
}

func placesSelect(p *tab) {
	p.press(".geomap-place", "^Waco")
	p.mapSelects("a place in the list", 40)
	p.press(".geomap-details button", "^silo$")
	p.mapSelects("its term", 40)
	p.press("button", "^Clear all$")

	// The map opens on Texas, whose south-west is far from any label.
	inTexas := p.within(mapCanvas, 0.5, 0.68)
	if p.hover(inTexas); !strings.Contains(p.text(".geomap-canvas .tooltip"), "Named in 60 posts") {
		p.Errorf("the area says %q", p.text(".geomap-canvas .tooltip"))
	}
	p.click(inTexas)
	p.mapSelects("the area", 60)
	p.press("button", "^Clear all$")

	p.press("button", "^Box$")
	p.drag(p.within(mapCanvas, 0.52, 0.2), p.within(mapCanvas, 0.6, 0.5), p.within(mapCanvas, 0.85, 0.7))
	p.mapSelects("a box about the town", 40)
	p.press("button", "^Clear all$")

	p.press("button", "^Lens$")
	for range 4 {
		p.press("button", "^Zoom out$")
	}
	p.click(p.within(mapCanvas, 0.5, 0.5))
	p.mapSelects("a lens over the whole region", 100)
	if terms := p.text(".geomap-pinned .geomap-terms"); !strings.Contains(terms, "hail") {
		p.Errorf("the lens lists %q", terms)
	}
	p.press("button", "^Clear all$")
	p.press("button", "^Pan$")
	p.press("button", "^Fit the map")

	if table, _ := os.ReadFile(p.download("^Places named as CSV$")); !regexp.MustCompile(`\nWaco,town,US,.*,40,silo`).Match(table) {
		p.Errorf("the exported table is %s", table)
	}
}

func placesInTime(p *tab) {
	p.press(".geomap-player button", "^Step forward$")
	if selected, all := p.counts(); selected == all || strings.Contains(p.text(placeList), "Paris") {
		p.Errorf("the first step selects %d posts and lists %q", selected, p.text(placeList))
	}
	p.press("button", "^Clear all$")
	p.search("named:texas")
	p.mapSelects("a search for the region", 100)
}

func placesPostedFrom(p *tab) {
	p.press("button", "^Posted from$")
	p.do(chromedp.SendKeys(chromedp.CSS(".geomap-keys"), "a"))
	p.mapSelects("all that was posted from the view", 20)
	p.press("button", "^Places named$")
	p.do(chromedp.SendKeys(chromedp.CSS(".geomap-keys"), "a"))
	p.mapSelects("all that is named in the view", 100)
}
