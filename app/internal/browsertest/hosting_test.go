//go:build !js

package browsertest

import (
	"context"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// writeSite returns a folder that holds the site under a path.
func writeSite(t testing.TB, path string, flags ...string) string {
	t.Helper()
	root := t.TempDir()
	runProgram(t, append([]string{"site", filepath.Join(root, path)}, flags...)...)
	return root
}

func hostFiles(t testing.TB, handler http.Handler) *httptest.Server {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".wasm") {
			w.Header().Set("Content-Type", "application/octet-stream") // As on a server that does not know it.
		}
		handler.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server
}

func rewriteFile(t testing.TB, path string, change func(string) string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(change(contentOf(t, path))), 0o600); err != nil {
		t.Fatal(err)
	}
}

const isControlled = `navigator.serviceWorker.controller?.state === 'activated'`

func TestSiteWorksOnAPlainServerAndThenWithoutIt(t *testing.T) {
	t.Parallel()
	for name, path := range map[string]string{"at the root": "/", "under a path": "/desk/hubbub/"} {
		t.Run(name, func(t *testing.T) {
			file, server := smallSample(t), hostFiles(t, http.FileServer(http.Dir(writeSite(t, path))))
			p := openTab(t, server.URL+path)
			p.until(isControlled)
			server.Close()
			// At the root the first visit goes on without the server, and under the path a second begins.
			if path != "/" {
				p.do(chromedp.Reload())
			}
			p.do(choose(file, tempFile(t, "chinese.csv", "time,text\n2025-03-07T10:00:00Z,渡轮因为大雾晚点\n")))
			for _, view := range viewNames {
				p.press("[role=tab]", "^"+view+"$")
				p.picture()
			}
			p.download("^Save briefing$")
			if alert := p.text("[role=alert]"); alert != "" || strings.Contains(p.text("main"), "not split into words") {
				t.Errorf("an asset is missing: %s", alert)
			}
		})
	}
}

func TestBaseServesAnAddressWithoutItsLastSlash(t *testing.T) {
	t.Parallel()
	root, routes := writeSite(t, "hubbub", "--base", "/hubbub/"), http.NewServeMux()
	routes.Handle("/hubbub/", http.FileServer(http.Dir(root)))
	routes.HandleFunc("/hubbub", func(w http.ResponseWriter, r *http.Request) { http.ServeFile(w, r, root+"/hubbub/index.html") })
	p := openTab(t, hostFiles(t, routes).URL+"/hubbub")
	p.do(choose(tempFile(t, "ferry.csv", ferryPosts)))
	p.wantSelected(3)
}

func TestAnUpdateIsAnnouncedAndTaken(t *testing.T) {
	t.Parallel()
	const announced = ".notice:not([hidden])"
	root := writeSite(t, "/")
	p := openTab(t, hostFiles(t, http.FileServer(http.Dir(root))).URL+"/")
	if p.until(isControlled); p.text(announced) != "" {
		t.Errorf("a first visit says %q", p.text(announced))
	}
	runProgram(t, "site", root, "--base", "/") // Any difference makes another version.
	const isUpdated = `document.querySelector('base') !== null`
	p.do(chromedp.Reload())
	evaluate[bool](p, `navigator.serviceWorker.ready.then(r => r.update()).then(() => true)`)
	if p.untilShown(announced, "An update is ready"); evaluate[bool](p, isUpdated) {
		t.Error("the update did not wait to be taken")
	}
	p.do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.RunResponse(ctx, chromedp.Click(chromedp.CSS(announced+" button")))
		return err
	}))
	if !evaluate[bool](p, isUpdated) || evaluate[int](p, `caches.keys().then(names => names.length)`) != 1 {
		t.Error("the old version remains")
	}
}

func TestTheBrowserFindsItInstallable(t *testing.T) {
	t.Parallel()
	p := openTabWith(t, serve(t)) // A context of its own would count as a private window, which installs nothing.
	found, err := chromedp.Call(p.ctx, page.GetInstallabilityErrors, cdp.Empty{})
	if err != nil {
		t.Fatal(err)
	}
	for _, obstacle := range found.InstallabilityErrors {
		t.Error(obstacle.ErrorID)
	}
}

func TestAMissingWorkerScriptIsExplained(t *testing.T) {
	t.Parallel()
	const zstdMagic = "\x28\xb5\x2f\xfd"
	for script, alert := range map[string]string{"reader.js": "its helper could not start", "unpacker.js": "could not be loaded from this site"} {
		t.Run(script, func(t *testing.T) {
			root := writeSite(t, "/")
			if err := os.Remove(filepath.Join(root, script)); err != nil {
				t.Fatal(err)
			}
			address := hostFiles(t, http.FileServer(http.Dir(root))).URL + "/"
			window, closeWindow := newWindow(t, chromedp.WithNewBrowserContext())
			t.Cleanup(closeWindow)
			p := watchTab(window, t, address)
			// The reader fails while the page loads.
			p.expectsErrors.Store(true)
			p.do(chromedp.Navigate(address))
			if script == "unpacker.js" {
				p.do(choose(tempFile(t, "tide.csv.zst", zstdMagic+tidePosts)))
			}
			p.untilShown("[role=alert]", alert)
		})
	}
}

func TestAFileOpensWhereStreamsCannotFillOurBuffer(t *testing.T) {
	t.Parallel()
	const plainReadersOnly = `{
		const getReader = ReadableStream.prototype.getReader;
		ReadableStream.prototype.getReader = function (options) {
			if (options) throw new TypeError("not a byte stream");
			return getReader.call(this);
		};
	}
	`
	root := writeSite(t, "/")
	worker := filepath.Join(root, "worker.js")
	if err := os.WriteFile(worker, []byte(plainReadersOnly+contentOf(t, worker)), 0o644); err != nil {
		t.Fatal(err)
	}
	p := openTab(t, hostFiles(t, http.FileServer(http.Dir(root))).URL+"/")
	// The last post lies beyond the first part of the stream.
	p.do(choose(tempFile(t, "tide.csv", "time,text\n2024-05-01T10:00:00Z,high tide\n"+strings.Repeat("\n", 5<<20)+"2024-05-01T16:00:00Z,low tide\n")))
	p.untilPosts(2)
}
