//go:build !js

package browsertest

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

const (
	timesMatrix    = `canvas[aria-label="Space-in-time matrix"]`
	placesMatrix   = `canvas[aria-label="Time-in-space matrix"]`
	timeArranger   = `canvas[aria-label="Calendar"]`
	timeGraph      = `canvas[aria-label="Time graph"]`
	patternsMap    = `canvas[aria-label="Map of places"]`
	patternsWindow = `.patterns [role=dialog]`
)

// patternCommuters post from three northern squares in the afternoon, and three southern ones before.
func patternCommuters() string {
	rows := []string{"id,time,author,lat,lon,text"}
	for hour := range 48 {
		lat, words := 50.6, []string{"office", "meeting", "lunch"}
		if hour%24 < 12 {
			lat, words = 50, []string{"pillow", "dream", "moon"}
		}
		for i := range 6 {
			rows = append(rows, fmt.Sprintf("p%d,2020-06-0%dT%02d:%02d:00Z,rider%d,%g,%d,%s", len(rows), 1+hour/24, hour%24, i, i%3, lat, 8+i%3, words[i%3]))
		}
	}
	return strings.Join(rows, "\n")
}

// patternDigests returns a digest of each of some canvases.
func (p *tab) patternDigests(canvases ...string) (digests []int) {
	p.Helper()
	for _, canvas := range canvases {
		digests = append(digests, evaluate[int](p, fmt.Sprintf(`(canvas => new Int32Array(
			canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer
		).reduce((hash, pixel) => (hash * 31 + pixel) | 0, 0))(document.querySelector(%q))`, canvas)))
	}
	return digests
}

// wantPatternsRedrawn fails unless an action changes every one of some canvases.
func (p *tab) wantPatternsRedrawn(what string, action func(), canvases ...string) {
	p.Helper()
	before := p.patternDigests(canvases...)
	action()
	for i, digest := range p.patternDigests(canvases...) {
		if digest == before[i] {
			p.Errorf("%s leaves %s as it was", what, canvases[i])
		}
	}
}

func (p *tab) wantPatternText(selector, want string) {
	p.Helper()
	if got := p.text(selector); !strings.Contains(got, want) {
		p.Errorf("%s reads %q, want %q", selector, got, want)
	}
}

// setPatternField types or chooses a value in the control whose label starts with a text.
func (p *tab) setPatternField(label, value string) {
	p.Helper()
	evaluate[bool](p, fmt.Sprintf(`((label, value) => {
		const control = [...document.querySelectorAll('.patterns label')].find(e => e.textContent.startsWith(label)).control;
		control.value = value;
		return control.dispatchEvent(new Event('change', {bubbles: true}));
	})(%q, %q)`, label, value))
	p.do()
}

func TestPatternDisplaysAreLinked(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(tempFile(t, "commuters.csv", patternCommuters())))
	p.press("[role=tab]", "^Patterns$")
	p.press(".patterns button", "^Side by side$")
	p.setPatternField("Time unit", "1 hour")
	p.setPatternField("Grid size", "50")
	p.setPatternField("Columns", "2")
	p.setPatternField("Rows", "1")
	p.wantPatternText(".patterns-summary", "6 squares of 50 km by 48 hours")
	all := []string{timesMatrix, placesMatrix, timeArranger, timeGraph, patternsMap}
	calm, away := p.patternDigests(all...), p.within(".patterns-summary", 0.5, 0.5)
	earlyHour := p.within(timeArranger, 0.3, 0.2)

	for _, hovered := range []struct {
		name, matrix string
		at           spot
	}{
		{"an hour", timesMatrix, earlyHour},
		{"the graph", timesMatrix, p.within(timeGraph, 0.5, 0.5)},
		{"a cell of hours", timesMatrix, p.within(timesMatrix, 0.25, 0.5)},
		{"a cell of squares", placesMatrix, p.within(placesMatrix, 0.25, 0.5)},
		{"a square", placesMatrix, p.within(patternsMap, 0.5, 0.75)},
	} {
		p.wantPatternsRedrawn("hovering over "+hovered.name, func() { p.hover(hovered.at) }, hovered.matrix, timeArranger, timeGraph, patternsMap)
		if hovered.name == "a square" {
			p.wantPatternText(patternsMap+" + .tooltip", "posts: 0 to 2")
		}
		if p.hover(away); !slices.Equal(p.patternDigests(all...), calm) {
			t.Errorf("a highlight stays after the pointer has left %s", hovered.name)
		}
	}

	others := map[string]string{}
	for _, view := range []string{"Map", "E-Map", "Patterns"} {
		p.press("[role=tab]", "^"+view+"$")
		others[view] = p.picture()
	}
	p.wantPatternsRedrawn("selecting an hour's cell", func() { p.click(earlyHour) }, `canvas[aria-label="Timeline"]`)
	if selected, posts := p.counts(); selected*2 != posts || strings.Contains(p.text(".slot-sidebar"), "office") {
		t.Errorf("the night selects %d of %d posts, or lists the day's", selected, posts)
	}
	p.wantPatternText(".slot-sidebar", "pillow")
	for _, view := range []string{"Map", "E-Map", "Patterns"} {
		if p.press("[role=tab]", "^"+view+"$"); p.picture() == others[view] {
			t.Errorf("%s ignores the selected cell", view)
		}
	}

	p.press(".patterns-findings button[aria-pressed=true]", "pillow")
	p.wantPatternText(patternsWindow, "24 hours like")
	p.wantPatternText(patternsWindow, "About: dream, moon, pillow")
	p.wantPatternsRedrawn("turning the page", func() { p.press(patternsWindow+" button", "^Next members$") }, patternsWindow+" canvas")
	p.wantPatternText(patternsWindow, "Tue 2 Jun 11:00")
	p.press(patternsWindow+" button", "^Close")
	p.click(p.within(placesMatrix, 0.25, 0.5))
	p.wantPatternText(patternsWindow, "3 squares like")
	p.wantPatternText(".chip", "Pattern: 3 squares like")
	p.click(p.within(placesMatrix, 0.25, 0.5))
	if selected, posts := p.counts(); selected != posts || p.text(patternsWindow) != "" {
		t.Errorf("%d of %d posts after a second click, or the window is still open", selected, posts)
	}

	p.press(".patterns label", "^authors$")
	p.setPatternField("Add the share", "moon")
	p.wantPatternText(`select[aria-label="Measure shown"]`, "postsauthorsshare of “moon”")
	p.setPatternField("Places", "E-Map regions")
	p.wantPatternText(".patterns-summary", "6 keywords of the E-Map")
	p.setPatternField("Time unit", "1 week")
	p.wantPatternText(".patterns .explanation", "at least 3 time units")
	p.press(".patterns button", "^Reset")
	p.picture()
}

func TestPatternSettingsComeBackFromAWorkspace(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(tempFile(t, "commuters.csv", patternCommuters())))
	p.press("[role=tab]", "^Patterns$")
	for _, field := range [][2]string{{"Time unit", "1 hour"}, {"Grid size", "50"}, {"Columns", "2"}, {"Scaling", "z-score"}, {"Shift the calendar", "3"}} {
		p.setPatternField(field[0], field[1])
	}
	p.press(".patterns .segments button", "^Places$")
	picture, saved := p.picture(), p.download("^Save workspace$")
	p.reload()
	p.do(choose(saved))
	if p.wantPatternText(".patterns-summary", "6 squares of 50 km by 48 hours"); p.picture() != picture {
		t.Error("the patterns are drawn differently after reopening")
	}
}

func TestATableOpensIntoPatterns(t *testing.T) {
	t.Parallel()
	table, features := "farm,year,tons\n", []string{}
	for i, farm := range []string{"Ash", "Birch", "Cedar", "Damson"} {
		for year := range 12 {
			table += fmt.Sprintf("%s,%d,%d.25\n", farm, 1990+year, 100+(i+1)*year*year)
		}
		features = append(features, fmt.Sprintf(`{"type":"Feature","properties":{"name":%q},"geometry":{"type":"Polygon",
			"coordinates":[[[%d,50],[%d,50],[%[3]d,51],[%[2]d,51],[%[2]d,50]]]}}`, farm, 8+i, 9+i))
	}
	p := openApp(t)
	p.do(choose(tempFile(t, "yields.csv", table)))
	p.wantPatternText("[role=tab][aria-selected=true]", "Patterns")
	p.wantPatternText(".patterns-summary", "4 places by 12 years. Open a GeoJSON file")
	p.wantPatternText(".tally", "Table rows: 48")
	p.do(choose(tempFile(t, "farms.geojson", `{"type":"FeatureCollection","features":[`+strings.Join(features[:3], ",")+`]}`)))
	p.wantPatternText(".patterns-notes", "No outline matches 1 of 4 names: Damson.")

	p.press(".patterns button", "^Side by side$")
	const slider = `.patterns input[type=range]`
	p.wantPatternsRedrawn("the slider", func() { p.click(p.within(slider, 0.99, 0.5)) }, patternsMap, timeArranger, timeGraph)
	p.setPatternField("Scaling", "z-score")
	p.hover(p.within(patternsMap, 0.5, 0.5))
	p.wantPatternText(patternsMap+" + .tooltip", "Birch, 2001\ntons: 342.25 (z-score 1.92)")
	p.press(".patterns button", "^By cell$")
	p.press(".patterns button", "^Animate the map$")
	p.until(fmt.Sprintf(`document.querySelector(%q).valueAsNumber >= 3`, slider))
	p.press(".patterns button", "^Pause the map$")

	p.wantPatternsRedrawn("an indent", func() { p.setPatternField("Shift the calendar", "3") }, timeArranger, timesMatrix)
	p.wantPatternsRedrawn("Stripes", func() { p.press(".patterns button", "^Percentiles$") }, timeGraph)
	p.wantPatternsRedrawn("a drag", func() { p.drag(p.within(patternsMap, 0.1, 0.3), p.within(patternsMap, 0.2, 0.3)) }, patternsMap)
	p.wantPatternsRedrawn("Fit", func() { p.press(".patterns button:not([hidden])", "^Fit$") }, patternsMap)
	p.wantPatternsRedrawn("single steps", func() { p.press(".patterns label", "^Train in single steps") }, timesMatrix)
	cells, err := os.ReadFile(p.download("^SOM cells as CSV$"))
	if rows := strings.Count(string(cells), "\n"); err != nil || rows != 1+12+4 || !strings.Contains(string(cells), ",1990-01-01T00:00:00Z,") {
		t.Errorf("the CSV has %d rows (%v): %s", rows, err, cells)
	}

	evaluate[bool](p, `(steps => { steps.value = steps.max; return steps.dispatchEvent(new Event('change')); })(
		[...document.querySelectorAll('.patterns label')].find(e => e.textContent == 'Steps').control)`)
	p.until(`document.body.textContent.includes('Grouping times')`)
	p.press("button", "^Cancel$")
	p.wantPatternText(".patterns .explanation", "Training was stopped")
	p.setPatternField("Steps", "1000")
	p.picture()
}

func TestAFindingSelectsItsCell(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(tempFile(t, "commuters.csv", patternCommuters())))
	p.press("[role=tab]", "^Patterns$")
	p.setPatternField("Time unit", "1 hour")
	p.wantPatternText(".patterns-times h3", "Which hours are alike?")
	if !p.isShown(timeArranger) || evaluate[bool](p, fmt.Sprintf(`!!document.querySelector(%q)`, placesMatrix)) {
		t.Error("the view does not open on one matrix and its calendar")
	}
	p.wantPatternsRedrawn("a finding", func() { p.press(".patterns-findings button", "more posts than usual.*pillow") }, timesMatrix, timeArranger)
	if selected, posts := p.counts(); selected*2 != posts {
		t.Errorf("the night's finding selects %d of %d posts", selected, posts)
	}
	p.wantPatternText(".patterns-findings [aria-pressed=true]", "24 hours")

	p.press(".patterns .segments button", "^Places$")
	p.wantPatternText(".patterns-places h3", "Which places behave alike?")
	p.press(".patterns-findings button", "of their posts came.*office")
	p.wantPatternText(".chip", "Pattern: 3 squares like")
	p.resize(390, 844)
	p.wantSoundLayout("Patterns on a phone")
}
