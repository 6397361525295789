//go:build !js

package browsertest

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

const ferryPosts = `id,time,author,text
1,2024-05-01T10:00:00Z,quay_watch,ferry delayed by fog <img src=x onerror=alert(1)>
2,2024-05-01T10:05:00Z,gull_counter,fog is lifting over the harbour
3,not a time,gull_counter,this row is skipped
4,2024-05-01T10:09:00Z,quay_watch,ferry has left
`

func TestDropThenUnusableFileKeepsTheData(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	evaluate[bool](p, fmt.Sprintf(`(() => {
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([%q], "ferry.csv"));
		return document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
	})()`, ferryPosts))
	p.do()
	if shown := p.text(".frame"); !strings.Contains(shown, "1 skipped") || !strings.Contains(shown, "<img src=x") {
		t.Errorf("want the skipped row counted and the markup shown as text, got %q", shown)
	}
	for _, view := range []string{"Map", "E-Map", "Patterns"} {
		p.press("[role=tab]", "^"+view+"$")
		if alert := p.text("[role=alert]"); alert != "" {
			t.Errorf("%s failed on three posts: %s", view, alert)
		}
	}
	p.do(choose(tempFile(t, "notes.txt", "just some words\n"), tempFile(t, "again.csv", ferryPosts)))
	if alert := p.text("[role=alert]"); !strings.Contains(alert, "notes.txt: ") {
		t.Errorf("alert = %q, want it to name the file", alert)
	}
	if _, all := p.counts(); all != 3 {
		t.Errorf("%d posts, want 3", all)
	}
}

const walkRows = 1_500_000

// startLongLoad returns while a file of walkRows posts is being read.
func startLongLoad(t *testing.T) *tab {
	t.Helper()
	big := []byte("time,author,text\n")
	for i := range walkRows {
		big = fmt.Appendf(big, "%d,walker%d,step number%d of the walk\n", 1_700_000_000+i, i%999, i)
	}
	p := openApp(t)
	if err := chromedp.Do(p.ctx, choose(tempFile(t, "walk.csv", string(big)))); err != nil {
		t.Fatal(err)
	}
	p.until(`document.querySelector('.notice:not([hidden]) progress')?.position > 0.02`)
	return p
}

func TestCancelKeepsWhatWasRead(t *testing.T) {
	t.Parallel()
	p := startLongLoad(t)
	p.press("button", "^Cancel$")
	if _, all := p.counts(); all == 0 || all == walkRows {
		t.Errorf("%d posts after Cancel, want some of %d", all, walkRows)
	}
}

func TestCloseDataStopsALoadAndLeavesNoPosts(t *testing.T) {
	t.Parallel()
	p := startLongLoad(t)
	p.until(`document.querySelector('.workbench') !== null`)
	if shown := p.text(".notice:not([hidden])"); !strings.Contains(shown, "walk.csv") {
		t.Fatalf("the load is over too soon: the notice reads %q", shown)
	}
	p.press("button", "^Close data$")
	if _, all := p.counts(); all != 0 || p.text(".welcome") == "" {
		t.Errorf("%d posts after Close data, want none and the start page", all)
	}
	p.do(choose(tempFile(t, "ferry.csv", ferryPosts)))
	if _, all := p.counts(); all != 3 || strings.Contains(p.text(".import-report"), "walk.csv") {
		t.Errorf("%d posts and the report %q, want only the 3 of the next file", all, p.text(".import-report"))
	}
}

func TestStaticSiteWorksUnderASubPath(t *testing.T) {
	t.Parallel()
	needProgram(t)
	folder := t.TempDir()
	if out, err := exec.Command(program, "site", filepath.Join(folder, "tools", "hubbub"), "--base", "/tools/hubbub/").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	plain := httptest.NewServer(http.FileServer(http.Dir(folder)))
	t.Cleanup(plain.Close)
	p := openTab(t, plain.URL+"/tools/hubbub/")
	p.press("button", "^Try the sample$")
	p.press("[role=tab]", "^Map$")
	p.picture()
}

// startPicking holds a file over the page.
func (p *tab) startPicking() {
	p.Helper()
	evaluate[bool](p, `dispatchEvent(new Event("dragenter"))`)
}

func TestWarmingUpAddsNoPostsAndGivesWayToAFile(t *testing.T) {
	t.Parallel()
	p := openFreshApp(t)
	p.startPicking()
	time.Sleep(time.Second) // Now it is most likely in the middle of a word list.
	p.do(choose(wreck(t)))
	p.wantFinding("Overview", 34, 34)
	p.wantIn(".stories", "Lifeboats rescue")
}
