//go:build !js

package browsertest

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/chromedp/chromedp"
)

// openSibling opens another tab that shares this one's storage.
func (p *tab) openSibling(address string) *tab {
	p.Helper()
	return openTabWith(p.TB, address, chromedp.WithExistingBrowserContext(chromedp.FromContext(p.ctx).BrowserContextID))
}

func TestOneTabOwnsTheKeptCopyAndTheOthersSaySo(t *testing.T) {
	t.Parallel()
	const notices, notKept = ".notice:not([hidden])", "not kept"
	address := serve(t)
	older := openFreshApp(t)
	older.do(choose(tempFile(t, "ferry.csv", ferryPosts)))
	older.setLabelled("Keep in this browser", "")

	live := older.openSibling(address)
	live.untilPosts(3)
	live.untilShown(notices, notKept)
	live.connect(startStandIn(t, "", func(_ *http.Request, send func(string)) {
		for i := range 300 {
			send(fmt.Sprintf(`{"id":"live%d","time":"2024-05-01T10:00:00Z","text":"tide reading"}`, i))
		}
	}).address())
	live.untilPosts(303)
	live.disconnect()
	live.press(".notice button", "^Replace that")
	older.untilShown(notices, notKept)

	older.press("[role=tab]", "^Map$")
	older.setLabelled("Keep in this browser", "")
	if evaluate[bool](older, `[...document.querySelectorAll('label')].find(l => l.textContent.startsWith("Keep in")).control.checked`) {
		t.Error("the switch is on in a tab that is not kept")
	}
	if !older.reload() {
		t.Error("a tab that is not kept closes without a warning")
	}
	older.untilPosts(303)
	older.untilShown(notices, notKept)
	if live.reload() {
		t.Error("the owner warns of posts that are kept")
	}
	live.untilPosts(303)

	older.press("button", "^Forget everything$")
	live.until(`document.body.textContent.includes("Nothing of yours is stored")`)
	if !live.reload() || len(live.stored()) > 0 {
		t.Errorf("the forgotten posts draw no warning, or %q remains", live.stored())
	}
}
