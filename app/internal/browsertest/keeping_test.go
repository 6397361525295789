//go:build !js

package browsertest

import (
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
)

// download presses a button and returns the path of the file that it saves.
func (p *tab) download(button string) string {
	p.Helper()
	folder := p.TempDir()
	if _, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder, BrowserContextID: chromedp.FromContext(p.ctx).BrowserContextID}); err != nil {
		p.Fatal(err)
	}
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

func TestWorkspaceRestoresTheSelectionAndUndoLeavesIt(t *testing.T) {
	p := openApp(t)
	p.do(choose(tempFile(t, "ferry.csv", ferryPosts)))
	p.search("fog")
	p.press("[role=tab]", "^E-Map$")
	saved := p.download("^Save workspace$")
	p.press("button", "^Close data$")
	p.do(choose(saved))
	if selected, all := p.counts(); selected != 2 || all != 3 || p.text("[role=tab][aria-selected=true]") != "E-Map" {
		t.Errorf("restored %d of %d posts, want 2 of 3 on the E-Map", selected, all)
	}
	for _, step := range []struct {
		button   string
		selected int
	}{{"Undo", 3}, {"Redo", 2}} {
		p.press("button", "^"+step.button+"$")
		if selected, _ := p.counts(); selected != step.selected {
			t.Errorf("%d selected after %s, want %d", selected, step.button, step.selected)
		}
	}
	for format, start := range map[string]string{"SVG": "<svg", "PNG": "\x89PNG"} {
		if picture, _ := os.ReadFile(p.download("^Timeline as " + format)); !strings.HasPrefix(string(picture), start) {
			t.Errorf("the %s starts with %.8q", format, picture)
		}
	}
}

func TestWorksOfflineAfterOneVisit(t *testing.T) {
	origin, _ := url.Parse(serve(t))
	server := httptest.NewServer(httputil.NewSingleHostReverseProxy(origin))
	t.Cleanup(server.Close)
	p := openTab(t, server.URL+"/")
	evaluate[bool](p, `navigator.serviceWorker.ready.then(() => true)`)
	server.Close()
	p.do(chromedp.Reload())
	p.press("button", "^Try the sample$")
	p.press("[role=tab]", "^Map$")
	if p.picture(); p.text("[role=alert]") != "" {
		t.Error(p.text("[role=alert]"))
	}
}

func TestMapperReadsAFileAgainWithAnotherColumn(t *testing.T) {
	p := openApp(t)
	p.do(choose(tempFile(t, "two.csv", "time,text,translation\n2024-05-01T10:00:00Z,de veerboot is laat,the ferry is late\n")))
	p.press("button", "^Choose columns")
	p.untilShown("[role=dialog] table", "the ferry is late")
	evaluate[bool](p, `(() => {
		const list = [...document.querySelectorAll('[role=dialog] label')].find(l => l.firstChild.textContent === 'text').control;
		list.value = 'translation';
		return list.dispatchEvent(new Event('change'));
	})()`)
	p.press("button", "^Read again$")
	p.search("ferry")
	if selected, all := p.counts(); selected != 1 || all != 1 {
		t.Errorf("%d of %d posts, want 1 of 1", selected, all)
	}
}
