//go:build !js

package browsertest

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
)

// firefox speaks just enough WebDriver BiDi, since chromedp drives Chromium alone.
type firefox struct {
	*testing.T
	ctx       context.Context
	socket    *websocket.Conn
	lastID    int
	tab       map[string]any
	downloads string
}

func openFirefox(t *testing.T, address string) *firefox {
	t.Helper()
	path, err := exec.LookPath(cmp.Or(os.Getenv("FIREFOX"), "firefox-esr"))
	if err != nil {
		t.Skip("firefox-esr is not on PATH, and FIREFOX is not set")
	}
	ctx, giveUp := context.WithTimeout(t.Context(), patience(t))
	t.Cleanup(giveUp)
	f, profile := &firefox{T: t, ctx: ctx, downloads: t.TempDir()}, t.TempDir()
	// Firefox's own services get a proxy that passes nothing on. Loopback addresses bypass it.
	preferences := fmt.Sprintf(`user_pref("browser.download.folderList", 2); user_pref("browser.download.dir", %q);
		user_pref("network.proxy.type", 1); user_pref("network.proxy.allow_bypass", false); user_pref("network.proxy.failover_direct", false);
		user_pref("network.proxy.http", "127.0.0.1"); user_pref("network.proxy.http_port", %[2]s);
		user_pref("network.proxy.ssl", "127.0.0.1"); user_pref("network.proxy.ssl_port", %[2]s);`,
		f.downloads, strings.TrimPrefix(otherOrigin(t), "http://127.0.0.1:"))
	browser := exec.Command(path, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0")
	browser.Env = append(os.Environ(), "HOME="+profile)
	log, err := browser.StderrPipe()
	if err = cmp.Or(err, os.WriteFile(filepath.Join(profile, "user.js"), []byte(preferences), 0o600), browser.Start()); err != nil {
		t.Fatal(err)
	}
	context.AfterFunc(ctx, func() { _ = browser.Process.Kill() })
	t.Cleanup(func() { _ = browser.Wait() })
	endpoint := ""
	for lines := bufio.NewScanner(log); endpoint == "" && lines.Scan(); {
		endpoint = regexp.MustCompile(`ws://\S+`).FindString(lines.Text())
	}
	go func() { _, _ = io.Copy(io.Discard, log) }()
	if f.socket, _, err = websocket.Dial(ctx, endpoint+"/session", nil); err != nil {
		t.Fatal(err)
	}
	f.call("session.new", map[string]any{"capabilities": map[string]any{}})
	f.tab = map[string]any{"context": f.call("browsingContext.create", map[string]any{"type": "tab"}).Context}
	f.call("browsingContext.navigate", map[string]any{"context": f.tab["context"], "url": address, "wait": "complete"})
	f.settle()
	return f
}

type bidiResult struct {
	Type, Context    string
	ExceptionDetails struct{ Text string }
	Result           struct {
		SharedID string
		Value    json.RawMessage
	}
}

func (f *firefox) call(method string, params map[string]any) bidiResult {
	f.Helper()
	f.lastID++
	var reply struct {
		ID      int
		Message string
		Result  bidiResult
	}
	err := wsjson.Write(f.ctx, f.socket, map[string]any{"id": f.lastID, "method": method, "params": params})
	for err == nil && reply.ID != f.lastID {
		err = wsjson.Read(f.ctx, f.socket, &reply)
	}
	if fault := reply.Message + reply.Result.ExceptionDetails.Text; err != nil || fault != "" {
		f.Fatalf("%s %v: %v %s", method, params, err, fault)
	}
	return reply.Result
}

func (f *firefox) evaluate(expression string) bidiResult {
	f.Helper()
	return f.call("script.evaluate", map[string]any{"expression": expression, "target": f.tab, "awaitPromise": true, "userActivation": true})
}

func (f *firefox) text(expression string) (text string) {
	f.Helper()
	_ = json.Unmarshal(f.evaluate("String("+expression+")").Result.Value, &text) // It is always a string.
	return text
}

func (f *firefox) settle() {
	f.Helper()
	for f.text(`document.querySelector('main')?.getAttribute('aria-busy')`) != "false" {
		time.Sleep(50 * time.Millisecond)
	}
	if alert := f.text(`document.querySelector('[role=alert]')?.textContent ?? ''`); alert != "" {
		f.Fatal(alert)
	}
}

func (f *firefox) choose(path string) {
	f.Helper()
	input := map[string]any{"sharedId": f.evaluate(`document.querySelector('[data-testid=open]')`).Result.SharedID}
	f.call("input.setFiles", map[string]any{"context": f.tab["context"], "element": input, "files": []string{path}})
	f.settle()
}

func (f *firefox) press(selector, name string) {
	f.Helper()
	f.evaluate(fmt.Sprintf(`[...document.querySelectorAll(%q)].find(e => (e.ariaLabel ?? e.textContent).startsWith(%q)).click()`, selector, name))
	f.settle()
}

func (f *firefox) download(button, name string) string {
	f.Helper()
	f.press("button", button)
	for path := filepath.Join(f.downloads, name); f.ctx.Err() == nil; time.Sleep(50 * time.Millisecond) {
		parts, _ := filepath.Glob(filepath.Join(f.downloads, "*.part"))
		if file, err := os.Stat(path); err == nil && file.Size() > 0 && len(parts) == 0 {
			return path
		}
	}
	f.Fatalf("%s saved nothing", button)
	return ""
}

func TestMainJobInFirefox(t *testing.T) {
	t.Parallel()
	const count = `document.querySelector('[data-testid=count]').textContent`
	file, address := smallSample(t), serve(t)
	f := openFirefox(t, address)
	f.choose(file)
	whole := f.text(count)
	for _, view := range viewNames {
		f.press("[role=tab]", view)
		if f.text(`[...document.querySelectorAll('[role=tabpanel] canvas')].some(canvas =>
			new Set(new Int32Array(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size > 20)`) != "true" {
			t.Errorf("the view %s is blank", view)
		}
	}
	f.press("button", "Peak B")
	ofPeak := f.text(count)
	if whole != "2,000 of 2,000 posts" || ofPeak == whole {
		t.Errorf("the count goes from %q to %q", whole, ofPeak)
	}
	saved := f.download("Save workspace", "workspace.hubbub")
	opening := regexp.MustCompile(`<p class="dateline">.*? posts by .*?</p>`).FindString(runProgram(t, "report", saved))
	if opening == "" || !strings.Contains(contentOf(t, f.download("Save briefing", "briefing.html")), opening) {
		t.Errorf("the briefing lacks %q", opening)
	}
	f.press("label", "Keep in this browser")
	f.call("browsingContext.navigate", map[string]any{"context": f.tab["context"], "url": address, "wait": "complete"})
	if f.settle(); f.text(count) != ofPeak {
		t.Errorf("the next visit shows %q, want %q", f.text(count), ofPeak)
	}
}
