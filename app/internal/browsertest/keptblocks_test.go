//go:build !js

package browsertest

import (
	"encoding/base64"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"
)

func TestKeepingAFeedWritesOnlyWhatIsNew(t *testing.T) {
	t.Parallel()
	var rows strings.Builder
	rows.WriteString("id,time,text\n")
	for i := range 15_000 {
		fmt.Fprintf(&rows, "tide%d,%s,tide reading\n", i, time.Unix(1_700_000_000+int64(i), 0).UTC().Format(time.RFC3339))
	}
	p := openFreshApp(t)
	p.do(choose(tempFile(t, "tides.csv", rows.String())))
	evaluate[bool](p, `{
		const put = IDBObjectStore.prototype.put;
		window.written = 0;
		IDBObjectStore.prototype.put = function (value, key) {
			written += value.size ?? 0;
			return put.call(this, value, key);
		};
	} true`)
	p.setLabelled("Keep in this browser", "")
	p.until(`written > 0`)
	whole := evaluate[int](p, `written`)
	p.connect(startStandIn(t, "", func(_ *http.Request, send func(string)) {
		for i := range 30 {
			send(fmt.Sprintf(`{"id":"live%d","time":"2024-05-01T10:00:00Z","text":"late reading"}`, i))
		}
	}).address())
	p.untilPosts(15_030)
	p.disconnect()
	p.until(fmt.Sprint("written > ", whole))
	if more := evaluate[int](p, `written`) - whole; more > whole/2 {
		t.Errorf("%d bytes were written for the file, and %d more for the feed", whole, more)
	}
	const strays = `inDatabase(async store => await resultOf(store.count()) - (await resultOf(store.get("blocks"))).length - ["copy", "file", "blocks", "state"].length)`
	if left := evaluate[int](p, strays); left != 0 {
		t.Errorf("%d outdated blocks are still stored", left)
	}
	p.reload()
	p.untilPosts(15_030)
}

func TestAKeptCopyOfVersion1OpensAndIsKeptOn(t *testing.T) {
	t.Parallel()
	p := openFreshApp(t)
	// These are the entries that the first release stored.
	evaluate[bool](p, fmt.Sprintf(`inDatabase(async store => {
		store.put(0.5, "copy");
		store.put(new File([Uint8Array.from(atob(%q), c => c.charCodeAt(0))], "Kept in this browser"), "file");
		store.put('{"theme":"Dark"}', "state");
		return true;
	})`, base64.StdEncoding.EncodeToString([]byte(contentOf(t, "../../../testdata/version-1.hubbub")))))
	p.reload()
	p.untilPosts(2)
	p.do(choose(tempFile(t, "ferry.csv", ferryPosts)))
	p.untilPosts(5)
	for !evaluate[bool](p, `inDatabase(async store => await resultOf(store.count("blocks")) > 0)`) {
		time.Sleep(100 * time.Millisecond)
	}
	p.reload()
	p.untilPosts(5)
}
