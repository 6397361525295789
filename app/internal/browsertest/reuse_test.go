//go:build !js

package browsertest

import (
	"context"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/storage"
	"github.com/chromedp/chromedp"
)

// session is a browser context that one test at a time uses. Starting the program and parsing its
// word lists takes longer than most tests do, so a page serves on while it looks untouched.
type session struct {
	// keeper stays on the start page, so that the compiled code and the service worker's files outlive each page.
	keeper context.Context
	// page is nil if there is none, and untouched is its first appearance.
	page      context.Context
	closePage func()
	untouched string
}

var idleSessions = make(chan *session, 1024)

const appearance = `document.documentElement.outerHTML.replace(/<(\w+) ([^>]*)>/g, (_, tag, rest) => tag + (rest.match(/[\w-]+="[^"]*"/g) ?? []).sort()) +
	[...document.querySelectorAll('input, select, textarea')].map(control => [control.value, control.checked])`

// openApp returns a tab on the start page, without kept work. For a true first visit, use openTab.
func openApp(t testing.TB) *tab {
	t.Helper()
	s := borrowSession(t)
	p := s.open(t)
	t.Cleanup(func() {
		if t.Failed() || p.expectsErrors.Load() || !s.restore(p) {
			s.discardPage()
		}
	})
	return p
}

// openFreshApp is openApp for a test that changes the page's scripts or its storage.
func openFreshApp(t testing.TB) *tab {
	t.Helper()
	s := borrowSession(t)
	s.discardPage()
	t.Cleanup(s.discardPage)
	return s.open(t)
}

func borrowSession(t testing.TB) (s *session) {
	t.Helper()
	address := serve(t)
	select {
	case s = <-idleSessions:
	default:
		s = &session{}
		s.keeper, _ = newWindow(t, chromedp.WithNewBrowserContext()) // It closes with the browser.
		if err := chromedp.Do(s.keeper, chromedp.Navigate(address), chromedp.WaitReady(chromedp.CSS(`main[aria-busy="false"]`))); err != nil {
			t.Fatal(err)
		}
	}
	t.Cleanup(func() { idleSessions <- s })
	return s
}

func (s *session) open(t testing.TB) *tab {
	t.Helper()
	address := serve(t)
	if s.page != nil {
		return watchTab(s.page, t, address)
	}
	keptWork := storage.ClearDataForOriginParams{Origin: strings.TrimSuffix(address, "/"), StorageTypes: "indexeddb"}
	if _, err := chromedp.Call(s.keeper, storage.ClearDataForOrigin, keptWork); err != nil {
		t.Fatal(err)
	}
	s.page, s.closePage = newWindow(t, chromedp.WithExistingBrowserContext(chromedp.FromContext(s.keeper).BrowserContextID))
	p := watchTab(s.page, t, address)
	p.do(chromedp.Navigate(address))
	s.untouched = evaluate[string](p, appearance)
	return p
}

// restore closes the data, and reports whether nothing else is left of a test.
func (s *session) restore(p *tab) bool {
	for _, button := range []string{"Close data", "Close anyway"} {
		evaluate[bool](p, `![...document.querySelectorAll('button')].find(b => b.textContent === "`+button+`" && !b.closest('[hidden]'))?.click()`)
		p.do()
	}
	evaluate[bool](p, `document.querySelectorAll('details').forEach(menu => menu.open = false), document.activeElement.blur(), !scrollTo(0, 0)`)
	p.do(chromedp.EmulateViewport(windowWidth, windowHeight), chromedp.MouseEvent(chromedp.MouseMoved, 0, 0))
	return evaluate[string](p, appearance) == s.untouched
}

func (s *session) discardPage() {
	if s.page != nil {
		s.closePage()
		s.page = nil
	}
}
