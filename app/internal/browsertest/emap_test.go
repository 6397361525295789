//go:build !js

package browsertest

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const emapCanvas = `canvas[aria-label="E-Map"]`

func openEMap(t *testing.T) *tab {
	t.Helper()
	p := openApp(t)
	p.do(choose(tempFile(t, "storm.jsonl", runProgram(t, "sample", "--posts", "4000"))))
	p.press("[role=tab]", "^E-Map$")
	return p
}

// emapDigest is that of the map alone.
func (p *tab) emapDigest() string {
	p.Helper()
	return evaluate[string](p, `(() => {
		const canvas = document.querySelector('`+emapCanvas+`');
		let hash = 0;
		for (const pixel of new Int32Array(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer)) hash = (hash * 31 + pixel) | 0;
		return String(hash);
	})()`)
}

// emapFind sweeps the pointer over the map until the tooltip begins with prefix. It returns the
// place, and the number in the tooltip's second line.
func (p *tab) emapFind(prefix string) (spot, int) {
	p.Helper()
	found := evaluate[[]float64](p, fmt.Sprintf(`(() => {
		const canvas = document.querySelector(%q), box = canvas.getBoundingClientRect();
		for (let i = 1; i < 6000; i++) {
			const x = Math.round(box.x + 50 + (i * 0.7548777 %% 1) * (box.width - 60)), y = Math.round(box.y + (i * 0.5698403 %% 1) * (box.height - 60));
			canvas.dispatchEvent(new PointerEvent("pointermove", {clientX: x, clientY: y}));
			const tip = canvas.parentElement.querySelector(".tooltip").textContent;
			if (tip.startsWith(%q)) return [x, y, parseInt(tip.split("\n")[1].replaceAll(",", ""))];
		}
		return [];
	})()`, emapCanvas, prefix))
	if len(found) == 0 {
		p.Fatalf("nothing on the map is called %q", prefix)
	}
	return spot{found[0], found[1]}, int(found[2])
}

// emapSet changes the list or box with a label, as a user's choice does.
func (p *tab) emapSet(label, value string) {
	p.Helper()
	evaluate[bool](p, fmt.Sprintf(`(() => {
		const control = [...document.querySelectorAll(".emap .field label")].find(l => l.firstChild.textContent === %q).control;
		control.value = %q;
		return control.dispatchEvent(new Event("change", {bubbles: true}));
	})()`, label, value))
	p.do()
}

func (p *tab) emapNames(selector string) []string {
	p.Helper()
	return evaluate[[]string](p, fmt.Sprintf(`[...document.querySelectorAll(%q)].map(e => e.textContent)`, selector))
}

// emapChanges fails unless an action changes the map.
func (p *tab) emapChanges(action string, act func()) {
	p.Helper()
	before := p.emapDigest()
	if act(); p.emapDigest() == before {
		p.Errorf("%s does not change the map", action)
	}
}

func (p *tab) emapWantPart(action string) int {
	p.Helper()
	selected, all := p.counts()
	if selected == 0 || selected == all {
		p.Errorf("%s selects %d of %d posts", action, selected, all)
	}
	return selected
}

func TestEMapIsExploredWithThePointer(t *testing.T) {
	t.Parallel()
	p := openEMap(t)
	for _, layer := range []string{"Cities", "Towns", "Rivers", "Borders", "Relief", "Density"} {
		for range 2 {
			p.emapChanges("the switch "+layer, func() { p.press(".emap-layers .switch", "^"+layer+"$") })
		}
	}
	home, middle := p.emapDigest(), p.within(emapCanvas, 0.5, 0.5)
	p.emapChanges("the wheel", func() { p.wheel(middle, -300) })
	p.emapChanges("a drag", func() { p.drag(middle, spot{middle.x + 30, middle.y}, spot{middle.x + 60, middle.y + 20}) })
	if p.press("button", "^Fit$"); p.emapDigest() != home {
		t.Error("Fit does not bring back the whole map")
	}

	p.emapChanges("Full window", func() { p.press("button", "^Full window$") })
	if p.do(chromedp.SendKeys(chromedp.CSS(`button[aria-label="Full window"]`), kb.Escape)); p.emapDigest() != home {
		t.Error("Escape does not bring back the page")
	}
	clickOn := func(kind string) {
		t.Helper()
		at, posts := p.emapFind(kind)
		if p.click(at); p.emapWantPart(kind) != posts || !strings.Contains(p.text(".selection-bar"), kind) {
			t.Errorf("a click on %s of %d posts gives %q", kind, posts, p.text(".selection-bar"))
		}
		p.press("button", "^Clear all$")
	}
	for _, kind := range []string{"City:", "Town:", "Flow:"} {
		clickOn(kind)
	}

	p.press("button", "^Lasso$")
	p.emapChanges("the lasso", func() {
		p.drag(p.within(emapCanvas, 0.3, 0.2), p.within(emapCanvas, 0.7, 0.2), p.within(emapCanvas, 0.7, 0.7), p.within(emapCanvas, 0.3, 0.7))
	})
	p.emapWantPart("the lasso")
	p.press("button", "^Clear all$")

	p.press(".emap-tabs button", "^Flows$")
	p.press(".emap-layers .switch", "^Rivers$")
	for _, c := range []struct{ routes, mode, tooltip string }{
		{"Trajectories", "aggregated", "Move:"}, {"Trajectories", "individual", ""}, {"Connections", "aggregated", "Flow:"}, {"Connections", "individual", "Flow:"},
	} {
		p.emapChanges(c.mode+" "+c.routes, func() { p.emapSet(c.routes, c.mode) })
		for _, most := range []int{5, 30} {
			p.emapSet("Most "+strings.ToLower(c.routes), strconv.Itoa(most))
			if rows := p.emapNames(fmt.Sprintf(`.emap-panel ul[aria-label=%q] button`, c.routes)); len(rows) != most {
				t.Errorf("%d %s %s are listed, want %d", len(rows), c.mode, c.routes, most)
			}
		}
		if c.tooltip != "" {
			clickOn(c.tooltip)
		}
		p.emapSet(c.routes, "off")
	}
}

func TestEMapLinkedViews(t *testing.T) {
	t.Parallel()
	const cityNames = `.emap-activity li span`
	p := openEMap(t)
	forwards := p.emapNames(cityNames)
	p.emapSet("Sort by", "latest first")
	if backwards := p.emapNames(cityNames); backwards[0] != forwards[len(forwards)-1] {
		t.Errorf("the reversed keywords begin with %s", backwards[0])
	}
	const rows = `canvas[aria-label="Keywords by time"]`
	p.emapChanges("the keywords' brush", func() { p.drag(p.within(rows, 0.26, 0.02), p.within(rows, 0.4, 0.02), p.within(rows, 0.74, 0.02)) })
	if selected, all := p.counts(); selected < all*45/100 || selected > all*55/100 || len(p.emapNames(cityNames)) != len(forwards) {
		t.Errorf("a brush over half of the scale selects %d of %d posts, or drops rows", selected, all)
	}
	p.press("button", "^Clear all$")

	p.press(".emap-activity button", "^shark")
	city := p.emapWantPart("a row")
	if p.do(chromedp.SendKeys(chromedp.CSS(`select[aria-label="Town"]`), kb.ArrowDown)); p.emapWantPart("a listed town") >= city {
		t.Error("a town has all the posts of its city")
	}
	p.press(".emap-activity button", "^shark")
	p.press(".emap-tabs button", "^Relations$")
	if middle, right := p.text(`ul[aria-label="Selected"]`), p.text(`ul[aria-label="Leads to"]`); middle != "shark" || !strings.HasPrefix(right, "fake") {
		t.Errorf("the relations lead from %q to %q", middle, right)
	}
	p.emapChanges("Words", func() { p.press(".emap-city button", "^Words$") })
	p.press(".emap-tabs button", "^Keywords$")
	p.press(".emap-activity button", "^shark")
	if p.press(".emap-city button", "^Drop$"); strings.Contains(p.text(".emap-activity"), "shark") {
		t.Error("a dropped keyword is still a city")
	}
	if p.emapSet("Pin", "kettle"); !strings.Contains(p.text(".emap-activity"), "kettle") {
		t.Error("a pinned word is no city")
	}

	p.press(".emap-tabs button", "^Players$")
	for _, order := range []string{"most reposted", "most travelled"} {
		p.emapSet("Sort by", order)
		p.press(".emap-panel li button", ".")
		if players := p.emapNames(".emap-panel li span"); len(players) < 2 || p.text(".emap-sequence strong") != players[0] {
			t.Errorf("%s: the sequence is of %q, among %q", order, p.text(".emap-sequence strong"), players)
		}
		all := p.emapWantPart("a player")
		if p.press(".emap-visits button", "."); p.emapWantPart("a visit") >= all {
			t.Errorf("%s: a visit has all the player's posts", order)
		}
		p.press("button", "^Clear all$")
	}
	p.search("flood")
	p.emapChanges("rebuilding", func() { p.press("button", "^Rebuild from the selection$") })
}

func TestEMapStagesAndGrowth(t *testing.T) {
	t.Parallel()
	p := openEMap(t)
	p.press("button", "^Stages$")
	firstStage := func() int {
		t.Helper()
		p.press(".emap-cards button", "^Stage 1\\. New: .*By ")
		defer p.press("button", "^Clear all$")
		return p.emapWantPart("a stage")
	}
	const cut = `input[aria-label="Start of stage 2"]`
	found, stages := firstStage(), len(p.emapNames(".emap-cards button"))
	share := evaluate[float64](p, `(e => e.value / e.max)(document.querySelector('`+cut+`'))`)
	p.drag(p.within(cut, share+0.003, 0.5), p.within(cut, share*0.7, 0.5), p.within(cut, share/2, 0.5))
	dragged := firstStage()
	p.do(chromedp.SendKeys(chromedp.CSS(cut), kb.ArrowRight))
	if nudged := firstStage(); dragged > found*2/3 || nudged <= dragged {
		t.Errorf("the first stage has %d posts, %d after a drag to the left and %d after a key to the right", found, dragged, nudged)
	}
	if p.press("button", "^Add a stage$"); len(p.emapNames(".emap-cards button")) != stages+1 {
		t.Error("a cut adds no stage")
	}
	if p.press("button", "^Reset stages$"); firstStage() != found {
		t.Error("the cuts that were found do not come back")
	}

	p.press(".emap-cards button", "^Stage 1")
	stage := p.emapDigest()
	pictures := evaluate[int](p, `new Promise(done => {
		const canvas = document.querySelector('`+emapCanvas+`'), seen = new Set();
		[...document.querySelectorAll("button")].find(b => b.textContent === "Play the growth").click();
		(function watch() {
			seen.add(canvas.toDataURL("image/jpeg", 0.1));
			if (seen.size > 1 && document.querySelector('main[aria-busy="false"]')) done(seen.size); else setTimeout(watch, 50);
		})();
	})`)
	if pictures < 3 || p.emapDigest() != stage {
		t.Errorf("growth shows %d pictures, or does not end on the selected time", pictures)
	}
}

func TestEMapExplainsPostsWithoutKeywords(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(tempFile(t, "bare.csv", "time,text\n2025-03-06T10:00:00Z,the and 12\n")))
	if p.press("[role=tab]", "^E-Map$"); !strings.Contains(p.text(".emap .explanation"), "no word that could name a city") {
		t.Errorf("the explanation is %q", p.text(".emap .explanation"))
	}
	p.do(choose(tempFile(t, "one.csv", "time,text\n2025-03-06T11:00:00Z,ferry\n")))
	if _, posts := p.emapFind("City: ferry"); posts != 1 {
		t.Errorf("the only city has %d posts", posts)
	}
}
