//go:build !js

package browsertest

import (
	"fmt"
	"net/http"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
)

func TestALargeFileIsToldAlikeWithTheAssistantAndWithoutIt(t *testing.T) {
	t.Parallel()
	if runtime.NumCPU() == 1 {
		t.Skip("one core gets no assistant")
	}
	var rows strings.Builder
	rows.WriteString("time,text\n")
	for i := range 66_000 {
		fmt.Fprintf(&rows, "%d,%s %d\n", 1_700_000_000+i, []string{"I love the fair in Leeds", "I hate this awful flood in York"}[i%3%2], i)
	}
	file, site := tempFile(t, "large.csv", rows.String()), http.FileServer(http.Dir(writeSite(t, "/")))
	// An assistant that works downloads the names of places too.
	open := func(script string) (told string, nameDownloads int32) {
		var downloads atomic.Int32
		address := hostFiles(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Cache-Control", "no-store")
			switch {
			case strings.HasSuffix(r.URL.Path, "/place-names.gz"):
				downloads.Add(1)
			case r.URL.Path == "/offline.js", r.URL.Path == "/assistant.js" && script != "":
				w.Header().Set("Content-Type", "text/javascript")
				_, _ = fmt.Fprint(w, script)
				return
			}
			site.ServeHTTP(w, r)
		})).URL + "/"
		p := openTab(t, address)
		p.expectsErrors.Store(script != "")
		p.do(choose(file))
		p.untilPosts(66_000)
		return p.text("[role=tabpanel]"), downloads.Load()
	}
	assisted, downloads := open("")
	if !strings.Contains(assisted, "Leeds, York") || downloads != 2 {
		t.Errorf("the names were downloaded %d times, and the Overview says %q", downloads, assisted)
	}
	if alone, _ := open(`if (!self.registration) throw new Error("no assistant")`); alone != assisted {
		t.Errorf("the Overview says %q with the assistant, and %q without", assisted, alone)
	}
}
