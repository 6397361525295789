//go:build !js

package browsertest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// importShows fails unless an element's text has all these parts.
func (p *tab) importShows(selector string, parts ...string) {
	p.Helper()
	for _, part := range parts {
		if shown := p.text(selector); !strings.Contains(shown, part) {
			p.Errorf("%s reads %q, want %q in it", selector, shown, part)
		}
	}
}

// setInMapper gives a value to the mapper's control with that label.
func (p *tab) setInMapper(label, value string) {
	p.Helper()
	evaluate[bool](p, fmt.Sprintf(`(() => {
		const control = [...document.querySelectorAll('[role=dialog] label')].find(l => l.firstChild.textContent === %q).control;
		control.value = %q;
		return control.dispatchEvent(new Event('change'));
	})()`, label, value))
	p.do()
}

func TestImportReportAndMapper(t *testing.T) {
	t.Parallel()
	p := openApp(t)
	p.do(choose(tempFile(t, "ferry.csv", ferryPosts+"4,2024-05-01T10:09:00Z,quay_watch,ferry has left\n")))
	p.click(p.within(".import-report summary", 0.5, 0.5))
	p.importShows(".import-report", "Import report: 1 skipped", "CSV: 3 posts read, 1 repeat merged, 1 skipped", "author author", "no readable time (line 4)")

	p.click(p.within(".import-report article button", 0.5, 0.5))
	p.until(`document.activeElement.closest('[role=dialog]') !== null`)
	p.do(chromedp.KeyEvent(kb.Escape))
	p.until(`document.querySelector('[role=dialog]') === null`)

	// The date could be either way round, and the text is in the last column, in Windows-1250.
	p.do(choose(tempFile(t, "quay.csv", "date;text;translation\n01/05/2024 14:00;de veerboot is laat;mg\xb3a at the pier\n")))
	p.press("button", "^Check the columns$")
	p.until(`document.querySelector('[role=dialog] table') !== null`)
	p.importShows("[role=dialog]", "quay.csv", "month first", "mg³a at the pier")
	for label, value := range map[string]string{"text": "translation", "Date order": "day-first", "Time zone": "Europe/Warsaw", "Encoding": "Windows-1250"} {
		p.setInMapper(label, value)
	}
	p.until(`document.querySelector('[role=dialog] th:last-child .role').textContent === 'text'`)
	p.click(p.within("[role=dialog] .primary", 0.5, 0.5))
	p.until(`document.querySelector('.import-report').textContent.includes('text translation')`)
	p.do()
	p.search("pier")
	if selected, all := p.counts(); selected != 1 || all != 4 {
		t.Errorf("%d of %d posts, want 1 of 4", selected, all)
	}
	p.importShows("aside", "mgła at the pier", "May", "12:00")
}

func TestDroppedFolder(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	tweet := `{"tweet":{"id_str":"%d","created_at":"Wed May 01 10:00:00 +0000 2024","full_text":"fog on the quay","entities":{}}}`
	files := map[string]string{
		".DS_Store":               "\x00\x00\x00\x01",
		"data/quay.png":           "\x89PNG\r\n\x1a\n\x00\x00\x00\x0dIHDR",
		"data/account.js":         `window.YTD.account.part0 = [{"account":{"accountId":"1","username":"quay_watch"}}]`,
		"data/direct-messages.js": `window.YTD.direct_messages.part0 = [{"createdAt":"2024-05-01T10:00:00Z","text":"a private word"}]`,
	}
	// A browser lists a folder a hundred entries at a time.
	const parts = 110
	for i := range parts {
		files[fmt.Sprintf("data/tweets-part%d.js", i)] = fmt.Sprintf("window.YTD.tweets.part%d = ["+tweet+"]", i, i+1)
	}
	if err := os.Mkdir(filepath.Join(folder, "data"), 0o700); err != nil {
		t.Fatal(err)
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	p := openApp(t)
	dragged := &input.DragData{Items: []*input.DragDataItem{}, Files: []string{folder}, DragOperationsMask: 1}
	for _, step := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		if _, err := chromedp.Call(p.ctx, input.DispatchDragEvent, input.DispatchDragEventParams{Type: step, X: 400, Y: 400, Data: dragged}); err != nil {
			t.Fatal(err)
		}
	}
	p.until(`document.querySelector('.import-report article') !== null`)
	p.do()
	p.search("from:quay_watch")
	if selected, all := p.counts(); selected != parts || all != parts {
		t.Errorf("%d of %d posts have the account's name, want all of %d", selected, all, parts)
	}
	p.importShows(".import-report", "113 files: 110 posts read", "is not read", "and 63 more files")
	if alert := p.text("[role=alert]"); alert != "" {
		t.Errorf("the page alerts: %s", alert)
	}
}

func TestPicturesWithoutPostsRaiseAnAlert(t *testing.T) {
	t.Parallel()
	const picture = "\x89PNG\r\n\x1a\n\x00\x00\x00\x0dIHDR"
	p := openApp(t)
	p.do(choose(tempFile(t, "pier.png", picture), tempFile(t, "quay.png", picture)))
	p.wantIn("[role=alert]", "pier.png: this is a picture")
}
