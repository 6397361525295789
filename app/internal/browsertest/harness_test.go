//go:build !js

// Package browsertest drives the built program, bin/hubbub, in headless Chromium.
package browsertest

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/hubbub/hubbub/internal/realdata"
)

// patience only ends a test that hangs; it measures nothing.
func patience(t testing.TB) time.Duration {
	if _, isBenchmark := t.(*testing.B); isBenchmark {
		return 15 * time.Minute
	}
	return 6 * time.Minute
}

// program can be set to an installed one.
var program, _ = filepath.Abs(cmp.Or(os.Getenv("HUBBUB"), "../../../bin/hubbub"))

// tab is one page, with a storage that no other test is using. Its test fails if the page logs an error or asks another
// origin for anything.
type tab struct {
	testing.TB
	ctx context.Context
	// allowed holds the prefixes of the addresses that it may ask for.
	allowed sync.Map
	// leaveWarnings counts the browser's questions before leaving, which are all answered with yes.
	leaveWarnings atomic.Int32
	expectsErrors atomic.Bool
}

// sharedBrowser starts with the first test that needs it.
var (
	closeBrowser  = func() {}
	sharedBrowser = sync.OnceValues(func() (context.Context, error) {
		options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.DisableGPU,
			chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
		// A test of a secure page serves it with a certificate of its own.
		options = append(options, chromedp.IgnoreCertErrors)
		// Chromium would ask its maker's server about each form, which is none of the page's doing.
		options = append(options, chromedp.Flag("disable-features", "Translate,AutofillServerCommunication"))
		// Tabs share compiled code only within a process: see session.
		options = append(options, chromedp.Flag("process-per-site", true))
		if path := os.Getenv("CHROMIUM"); path != "" {
			options = append(options, chromedp.ExecPath(path))
		}
		if os.Geteuid() == 0 {
			options = append(options, chromedp.NoSandbox)
		}
		ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
		ctx, disconnect := chromedp.NewContext(ctx)
		closeBrowser = func() {
			disconnect()
			stop()
		}
		return ctx, chromedp.Do(ctx)
	})
)

func TestMain(m *testing.M) {
	defer func() {
		closeBrowser()
		stopServer()
	}()
	m.Run()
}

func needProgram(t testing.TB) {
	t.Helper()
	if _, err := os.Stat(program); err != nil {
		t.Skip("bin/hubbub is not built; run make test")
	}
}

// sharedServer has no state, and sharing it saves compressing the site again for each test.
var (
	stopServer   = func() {}
	sharedServer = sync.OnceValues(func() (string, error) {
		ctx, stop := context.WithCancel(context.Background())
		server := exec.CommandContext(ctx, program, "--addr", "127.0.0.1:0")
		server.Dir, server.Stderr = os.TempDir(), os.Stderr
		stopServer = func() {
			stop()
			_ = server.Wait()
		}
		return startServer(server)
	})
)

// serve returns the address of the program when it is run with these arguments.
func serve(t testing.TB, args ...string) string {
	t.Helper()
	needProgram(t)
	start := sharedServer
	if len(args) > 0 {
		server := exec.CommandContext(t.Context(), program, append(args, "--addr", "127.0.0.1:0")...)
		server.Dir, server.Stderr = t.TempDir(), t.Output()
		t.Cleanup(func() { _ = server.Wait() })
		start = func() (string, error) { return startServer(server) }
	}
	address, err := start()
	if err != nil {
		t.Fatal(err)
	}
	return address
}

// startServer returns the address that the program prints.
func startServer(server *exec.Cmd) (string, error) {
	out, err := server.StdoutPipe()
	if err = cmp.Or(err, server.Start()); err != nil {
		return "", err
	}
	line, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		return "", fmt.Errorf("the server printed no address: %w", err)
	}
	return regexp.MustCompile(`\w+://\S+`).FindString(line), nil
}

// runProgram returns what the program prints.
func runProgram(t testing.TB, args ...string) string {
	t.Helper()
	needProgram(t)
	command := exec.CommandContext(t.Context(), program, args...)
	command.Dir, command.Stderr = t.TempDir(), t.Output()
	out, err := command.Output()
	if err != nil {
		t.Fatalf("hubbub %s: %v", strings.Join(args, " "), err)
	}
	return string(out)
}

func openTab(t testing.TB, address string) *tab {
	t.Helper()
	return openTabWith(t, address, chromedp.WithNewBrowserContext())
}

func openTabWith(t testing.TB, address string, options ...chromedp.ContextOption) *tab {
	t.Helper()
	window, closeWindow := newWindow(t, options...)
	t.Cleanup(closeWindow)
	p := watchTab(window, t, address)
	p.do(chromedp.Navigate(address))
	return p
}

const windowWidth, windowHeight = 1440, 800

func newWindow(t testing.TB, options ...chromedp.ContextOption) (window context.Context, closeWindow func()) {
	t.Helper()
	browser, err := sharedBrowser()
	if err != nil {
		t.Fatal(err)
	}
	window, closeWindow = chromedp.NewContext(browser, append(options, chromedp.WithNewWindow(true))...)
	if err := chromedp.Do(window, chromedp.EmulateViewport(windowWidth, windowHeight)); err != nil {
		t.Fatal(err)
	}
	// Tests run side by side, and only one window can really have the focus.
	if _, err := chromedp.Call(window, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true}); err != nil {
		t.Fatal(err)
	}
	return window, closeWindow
}

// watchTab gives a window to a test, for a site at an address.
func watchTab(window context.Context, t testing.TB, address string) *tab {
	ctx, giveUp := context.WithTimeout(window, patience(t))
	p := &tab{TB: t, ctx: ctx}
	p.allow(address)
	p.allow("data:") // The browser draws the icons of its own controls from these.
	watchers := p.watch()
	t.Cleanup(func() {
		giveUp()
		watchers.Wait()
	})
	return p
}

// allow lets the page ask for the addresses that start with a prefix.
func (p *tab) allow(prefix string) { p.allowed.Store(prefix, true) }

func (p *tab) isAllowed(address string) bool {
	for prefix := range p.allowed.Range {
		if strings.HasPrefix(address, prefix.(string)) {
			return true
		}
	}
	return false
}

func (p *tab) watch() *sync.WaitGroup {
	messages, requests := chromedp.Console(p.ctx), chromedp.Events(p.ctx, network.RequestWillBeSent)
	dialogs := chromedp.Events(p.ctx, page.JavascriptDialogOpening)
	var watchers sync.WaitGroup
	watchers.Go(func() {
		for message, err := range messages {
			// The browser itself logs each refused connection to a feed.
			isExpected := p.expectsErrors.Load() || strings.HasPrefix(message.Text, "WebSocket connection to")
			if err == nil && !isExpected && (message.Type == "error" || message.Type == chromedp.ConsoleException) {
				p.Errorf("the page logged: %s", message.Text)
			}
		}
	})
	watchers.Go(func() {
		for sent, err := range requests {
			if err == nil && (!p.isAllowed(sent.Request.URL) || sent.Request.Method != "GET") {
				p.Errorf("the page sent %s %s", sent.Request.Method, sent.Request.URL)
			}
		}
	})
	watchers.Go(func() {
		for dialog, err := range dialogs {
			if err != nil {
				return
			}
			if dialog.Type != "beforeunload" {
				p.Errorf("the page opened a dialog: %s", dialog.Message)
			}
			p.leaveWarnings.Add(1)
			_, _ = chromedp.Call(p.ctx, page.HandleJavaScriptDialog, page.HandleJavaScriptDialogParams{Accept: true})
		}
	})
	return &watchers
}

// do acts, and then waits until every view is repainted.
func (p *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.Fatal(err)
	}
	p.until(`document.querySelector('main[aria-busy="false"]') !== null`)
}

func (p *tab) until(condition string) {
	p.Helper()
	for !evaluate[bool](p, condition) {
		time.Sleep(50 * time.Millisecond)
	}
}

func evaluate[T any](p *tab, expression string) T {
	p.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	if err != nil {
		p.Fatalf("%s: %v", expression, err)
	}
	return value
}

func choose(paths ...string) chromedp.Action[chromedp.Void] {
	return chromedp.SetUploadFiles(chromedp.CSS(`input[type=file][multiple][data-testid="open"]`), paths, chromedp.NodeReady)
}

func (p *tab) text(selector string) string {
	p.Helper()
	return evaluate[string](p, fmt.Sprintf(`document.querySelector(%q)?.textContent ?? ""`, selector))
}

// press clicks the first of the elements whose accessible name matches a pattern.
func (p *tab) press(selector, pattern string) {
	p.Helper()
	if !evaluate[bool](p, fmt.Sprintf(`(() => {
		const found = [...document.querySelectorAll(%q)].find(e => new RegExp(%q).test(e.ariaLabel ?? e.textContent));
		found?.click();
		return !!found;
	})()`, selector, pattern)) {
		p.Fatalf("no %s is named %s", selector, pattern)
	}
	p.do()
}

func (p *tab) search(query string) {
	p.Helper()
	const box = `[role=searchbox][aria-label="Search posts"]`
	evaluate[string](p, fmt.Sprintf(`document.querySelector(%q).value = %q`, box, query))
	p.do(chromedp.SendKeys(chromedp.CSS(box), "\r"))
}

// counts reads "12,345 of 33,648 posts".
func (p *tab) counts() (selected, all int) {
	p.Helper()
	shown := p.text(`[data-testid="count"]`)
	if _, err := fmt.Sscanf(strings.ReplaceAll(shown, ",", ""), "%d of %d posts", &selected, &all); err != nil {
		p.Fatalf("the count reads %q", shown)
	}
	return selected, all
}

// picture returns a digest of the active view's canvases, which must not be blank.
func (p *tab) picture() string {
	p.Helper()
	digest := evaluate[[]int](p, `(() => {
		const colors = new Set();
		let hash = 0;
		for (const canvas of document.querySelectorAll('[role=tabpanel] canvas')) {
			const image = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
			for (const pixel of new Int32Array(image.data.buffer)) { colors.add(pixel); hash = (hash * 31 + pixel) | 0; }
		}
		return [colors.size, hash];
	})()`)
	if digest[0] < 20 {
		p.Fatalf("the view %q is blank", p.text(`[role=tab][aria-selected=true]`))
	}
	return fmt.Sprint(digest)
}

func sharedFile(t testing.TB, name string) string {
	t.Helper()
	// The program and the browser run in other folders.
	path, err := filepath.Abs(realdata.Path(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func tempFile(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
