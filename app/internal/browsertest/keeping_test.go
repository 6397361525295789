//go:build !js

package browsertest

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/google/go-cmp/cmp"
)

var viewNames = []string{"Overview", "Map", "E-Map", "Patterns"}

// download presses a button and returns the path of the file that it saves.
func (p *tab) download(button string) string {
	p.Helper()
	folder := p.TempDir()
	behavior := browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder, BrowserContextID: chromedp.FromContext(p.ctx).BrowserContextID}
	if _, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior, behavior); err != nil {
		p.Fatal(err)
	}
	// Chromium silently drops a page's eleventh download within a second.
	time.Sleep(150 * time.Millisecond)
	p.press("button", button)
	for p.ctx.Err() == nil {
		files, _ := os.ReadDir(folder)
		if len(files) == 1 && !strings.HasSuffix(files[0].Name(), ".crdownload") && files[0].Name()[0] != '.' {
			return filepath.Join(folder, files[0].Name())
		}
		time.Sleep(20 * time.Millisecond)
	}
	p.Fatalf("%s saved nothing", button)
	return ""
}

func contentOf(t testing.TB, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// smallSample is enough of the synthetic event to fill every view.
func smallSample(t testing.TB) string {
	t.Helper()
	return tempFile(t, "sample.jsonl", runProgram(t, "sample", "--posts", "2000"))
}

// setLabelled changes the control whose label starts with a text. A checkbox is clicked.
func (p *tab) setLabelled(label, value string) {
	p.Helper()
	evaluate[bool](p, fmt.Sprintf(`(() => {
		const control = [...document.querySelectorAll('label')].find(l => l.textContent.startsWith(%q)).control;
		if (control.type === 'checkbox') return !control.click();
		control.value = %q;
		return control.dispatchEvent(new Event('change'));
	})()`, label, value))
	p.do()
}

func (p *tab) nameEvent(name string) {
	p.Helper()
	const box = `[aria-label="Event name"]`
	evaluate[bool](p, fmt.Sprintf(`document.querySelector(%q).closest('details').open = true`, box))
	p.do(chromedp.SendKeys(chromedp.CSS(box), name+"\r"))
}

// customise gives a value other than the default to each kind of thing that a workspace holds.
func (p *tab) customise() {
	p.Helper()
	p.search("-shark")
	p.nameEvent("No sharks")
	p.search("-concert")
	p.setLabelled("Stop words", "flood -the")
	p.setLabelled("Time zone", "Europe/London")
	p.setLabelled("Theme", "Dark")
	p.setLabelled("Count posts per", "6 hours")
	p.press("[role=tab]", "^E-Map$")
}

// onShow describes what the user sees of the state and of the results.
func (p *tab) onShow() []string {
	p.Helper()
	return evaluate[[]string](p, `[
		...[...document.querySelectorAll('[data-testid=count], .chip, [role=tab][aria-selected=true], [role=alert]')].map(e => e.textContent),
		...[...document.querySelectorAll('#search, #zone, #stop-words')].map(e => e.value),
		...[...document.querySelectorAll('button')].map(e => e.ariaLabel ?? e.textContent).filter(name => /^(Peak|Delete event) /.test(name)),
		document.documentElement.dataset.theme,
	]`)
}

func (p *tab) wantOnShow(want []string, when string) {
	p.Helper()
	if diff := cmp.Diff(want, p.onShow()); diff != "" {
		p.Errorf("%s: %s", when, diff)
	}
}

// reload returns whether the browser warned before leaving.
func (p *tab) reload() (wasWarned bool) {
	p.Helper()
	before := p.leaveWarnings.Load()
	p.click(p.within("h1", 0.5, 0.5)) // Browsers warn only on a page that has been used.
	p.do(chromedp.Reload())
	return p.leaveWarnings.Load() > before
}

// workspaceLines reads a file as docs/workspace.md describes it: the head, and then the blocks that follow.
func workspaceLines(t testing.TB, path string) []any {
	t.Helper()
	lines := strings.SplitN(contentOf(t, path), "\n", 4)
	var head any
	if err := json.Unmarshal([]byte(lines[2]), &head); err != nil {
		t.Fatal(err)
	}
	return []any{head, lines[3]}
}

func TestWorkspaceRestoresEverythingInThePageAndOnTheCommandLine(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(smallSample(t)))
	p.customise()
	p.press("[role=tab]", "^Map$")
	p.mapKeep("Quiet")
	p.press("[role=tab]", "^E-Map$")
	shown, picture := p.onShow(), p.picture()
	saved := p.download("^Save workspace$")
	if p.reload() {
		t.Error("the page warns of names that are saved")
	}
	p.do(choose(saved))
	if p.wantOnShow(shown, "reopened"); p.picture() != picture {
		t.Error("the E-Map is drawn differently after reopening")
	}
	if diff := cmp.Diff(workspaceLines(t, saved), workspaceLines(t, p.download("^Save workspace$"))); diff != "" {
		t.Errorf("saved again: %.2000s", diff)
	}

	p.press("[role=tab]", "^Map$")
	p.press("button", "^Clear all$")
	p.press("button", "^Quiet$")
	p.wantSelected(strings.Count(runProgram(t, "posts", saved, "--selection", "Quiet"), "\n"))
	p.press("button", "^Undo$")
	p.press("button", "^Undo$")

	// The last digit of a coordinate in a picture may differ between processors.
	pictures := regexp.MustCompile(`base64,[^"]*`)
	wantSameFile := func(button string, args ...string) {
		t.Helper()
		fromPage, fromProgram := contentOf(t, p.download(button)), runProgram(t, append(args, saved)...)
		if diff := cmp.Diff(pictures.ReplaceAllString(fromPage, ""), pictures.ReplaceAllString(fromProgram, "")); diff != "" {
			t.Errorf("the page and hubbub %s differ: %.2000s", args, diff)
		}
	}
	wantSameFile("^Save briefing$", "report")
	wantSameFile("^JSON Lines$", "posts", "--selection", "saved")
	p.setLabelled("Pseudonyms", "")
	wantSameFile("^Save briefing$", "report", "--pseudonyms")
	wantSameFile("^Repost graph", "export", "--format", "gexf", "--pseudonyms")
}

func TestUndoAndRedoStepThroughSelections(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(tempFile(t, "ferry.csv", ferryPosts)))
	p.search("fog")
	p.press("button", "^Clear all$")
	for _, step := range []struct {
		button   string
		selected int
	}{{"Undo", 2}, {"Undo", 3}, {"Redo", 2}} {
		p.press("button", "^"+step.button+"$")
		p.wantSelected(step.selected)
	}
	p.click(p.within("h1", 0.5, 0.5))
	p.do(chromedp.KeyEvent("z", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	p.wantSelected(3)
}

func TestUnsavedWorkIsNotLostWithoutAWarning(t *testing.T) {
	t.Parallel()
	p, file := openApp(t), tempFile(t, "ferry.csv", ferryPosts)
	p.do(choose(file))
	p.search("fog")
	if p.reload() {
		t.Error("a search alone draws a warning")
	}
	p.do(choose(file))
	p.search("fog")
	p.nameEvent("Fog")
	p.press("button", "^Close data$")
	p.press(".notice:not([hidden]) button", "^Go back$")
	if p.wantSelected(2); !p.reload() {
		t.Error("an unsaved name draws no warning")
	}
	p.connect(serve(t, "replay", file, "--rate", "100"))
	if p.untilShown(`[data-testid="count"]`, "of 3 posts"); !p.reload() {
		t.Error("a feed's posts draw no warning")
	}
}

// stored lists everything in the browser's storage but the site's own files.
func (p *tab) stored() []string {
	p.Helper()
	return evaluate[[]string](p, `(async () => {
		const found = [...Object.keys(localStorage), ...Object.keys(sessionStorage), document.cookie];
		for (const {name} of await indexedDB.databases()) found.push(name);
		for await (const name of (await navigator.storage.getDirectory()).keys()) found.push(name);
		for (const name of await caches.keys()) {
			for (const {url} of await (await caches.open(name)).keys()) if (!/(\/|\.(js|wasm|css|svg|json|gz)|\/assets\/[\w-]+\.(txt|webp))$/.test(url)) found.push(url);
		}
		return found.filter(Boolean);
	})()`)
}

func TestNothingIsStoredUnlessKeptAndAllIsForgotten(t *testing.T) {
	t.Parallel()
	p := openFreshApp(t)
	p.do(choose(smallSample(t)))
	p.customise()
	if stored := p.stored(); len(stored) > 0 {
		t.Errorf("stored unasked: %q", stored)
	}
	p.setLabelled("Keep in this browser", "")
	p.search("-ponies")
	shown := p.onShow()
	if p.reload() || len(p.stored()) != 1 {
		t.Errorf("the page warns of names that are kept, or stores %q", p.stored())
	}
	p.wantOnShow(shown, "on the next visit")
	p.press("button", "^Forget everything$")
	p.search("storm")
	if !p.reload() {
		t.Error("the names exist nowhere else now, yet draw no warning")
	}
	if _, all := p.counts(); all > 0 || len(p.stored()) > 0 {
		t.Errorf("%d posts and %q remain", all, p.stored())
	}
}

func TestFilesAreReloadedAfterTheEngineDies(t *testing.T) {
	t.Parallel()
	p := openFreshApp(t)
	p.do(choose(tempFile(t, "ferry.csv", ferryPosts)))
	older := p.download("^Save workspace$")
	p.press("button", "^Close data$")
	p.do(choose(smallSample(t), older))
	p.customise()
	shown := p.onShow()
	// A message that is no request makes the worker's program panic.
	evaluate[bool](p, `!firstWorker.postMessage(null)`)
	p.untilShown("[role=alert]", "The engine has stopped")
	p.press("button", "^Reload the files$")
	p.wantOnShow(shown, "after the reload")
}
