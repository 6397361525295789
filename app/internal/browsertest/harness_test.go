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
	"testing"
	"time"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
)

const (
	program = "../../../bin/hubbub"
	// patience only ends a test that hangs; it measures nothing.
	patience = 3 * time.Minute
)

// tab is one page in a browser of its own. Its test fails if the page logs an error or asks another
// origin for anything.
type tab struct {
	*testing.T
	ctx context.Context
}

func needProgram(t *testing.T) {
	t.Helper()
	if _, err := os.Stat(program); err != nil {
		t.Skip("bin/hubbub is not built; run make test")
	}
}

// serve starts the program and returns the address that it prints.
func serve(t *testing.T, args ...string) string {
	t.Helper()
	needProgram(t)
	server := exec.CommandContext(t.Context(), program, append(args, "--addr", "127.0.0.1:0")...)
	out, err := server.StdoutPipe()
	if err = cmp.Or(err, server.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Wait() })
	line, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatalf("the server printed no address: %v", err)
	}
	return regexp.MustCompile(`\w+://\S+`).FindString(line)
}

func openApp(t *testing.T) *tab {
	t.Helper()
	return openTab(t, serve(t))
}

func openTab(t *testing.T, address string) *tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.DisableGPU, chromedp.WindowSize(1440, 900),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if path := os.Getenv("CHROMIUM"); path != "" {
		options = append(options, chromedp.ExecPath(path))
	}
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, giveUp := context.WithTimeout(context.Background(), patience)
	ctx, closeBrowser := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	messages, requests := chromedp.Console(ctx), chromedp.Events(ctx, network.RequestWillBeSent)
	var watchers sync.WaitGroup
	watchers.Go(func() {
		for message, err := range messages {
			if err == nil && (message.Type == "error" || message.Type == chromedp.ConsoleException) {
				t.Errorf("the page logged: %s", message.Text)
			}
		}
	})
	watchers.Go(func() {
		for sent, err := range requests {
			if err == nil && (!strings.HasPrefix(sent.Request.URL, address) || sent.Request.Method != "GET") {
				t.Errorf("the page sent %s %s", sent.Request.Method, sent.Request.URL)
			}
		}
	})
	t.Cleanup(func() {
		closeTab()
		closeBrowser()
		giveUp()
		watchers.Wait()
	})
	p := &tab{t, ctx}
	p.do(chromedp.Navigate(address))
	return p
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
		time.Sleep(20 * time.Millisecond)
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

func sharedFile(t *testing.T, name string) string {
	t.Helper()
	path, _ := filepath.Abs("../../../../shared/data/" + name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("the real data is absent: %v", err)
	}
	return path
}

func tempFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
