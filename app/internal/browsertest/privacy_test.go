//go:build !js

package browsertest

import (
	"encoding/base64"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
)

// recorder is the browser's proxy, so it sees the requests of the page, the worker and the service
// worker alike. It serves the site itself and passes nothing on.
type recorder struct {
	root, address string
	lock          sync.Mutex
	fetched       int
	leaks         []string
}

// plainHeaders are those that the browser writes. Any other could carry data.
var plainHeaders = regexp.MustCompile(`^(Accept.*|Sec-.*|If-.*|User-Agent|Referer|Origin|Proxy-Connection|Cache-Control|Pragma|Service-Worker|Upgrade-Insecure-Requests)$`)

func (r *recorder) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	_, absent := os.Stat(filepath.Join(r.root, request.URL.Path))
	isPlain := request.Method == http.MethodGet && request.ContentLength == 0 && absent == nil && request.RequestURI == r.address+request.URL.Path
	for name := range request.Header {
		isPlain = isPlain && plainHeaders.MatchString(name)
	}
	r.lock.Lock()
	if r.fetched++; !isPlain {
		r.leaks = append(r.leaks, request.Method+" "+request.RequestURI)
	}
	r.lock.Unlock()
	if isPlain {
		http.FileServer(http.Dir(r.root)).ServeHTTP(w, request)
	}
}

func (r *recorder) seen() (fetched int, leaks []string) {
	r.lock.Lock()
	defer r.lock.Unlock()
	return r.fetched, slices.Clone(r.leaks)
}

// openRecorded takes the content policy out of the site, so that an attempt shows instead of being blocked.
func openRecorded(t *testing.T, root string) (*tab, *recorder) {
	t.Helper()
	rewriteFile(t, root+"/index.html", func(index string) string {
		return regexp.MustCompile(`<meta http-equiv="Content-Security-Policy".*`).ReplaceAllString(index, "")
	})
	proxy := httptest.NewUnstartedServer(nil)
	r := &recorder{root: root, address: "http://" + proxy.Listener.Addr().String()}
	proxy.Config.Handler = r
	proxy.Start()
	t.Cleanup(proxy.Close)
	p := openTabWith(t, r.address+"/", chromedp.WithNewBrowserContext(func(context *target.CreateBrowserContextParams) {
		context.ProxyServer, context.ProxyBypassList = proxy.URL, "<-loopback>"
	}))
	p.until(isControlled)
	return p, r
}

// otherOrigin stands for every other site.
func otherOrigin(t *testing.T) string { return hostFiles(t, http.NotFoundHandler()).URL }

func TestTheRecorderSeesLeaksFromThePageAndBothWorkers(t *testing.T) {
	t.Parallel()
	root, other := writeSite(t, "/"), otherOrigin(t)
	for script, leak := range map[string]string{
		"paint.js":   `fetch("style.css?post=fog")`,
		"worker.js":  `fetch("` + other + `/worker", {mode: "no-cors"})`,
		"offline.js": `fetch("style.css", {method: "POST", body: "fog"})`,
	} {
		rewriteFile(t, filepath.Join(root, script), func(source string) string { return source + leak + ";\n" })
	}
	p, r := openRecorded(t, root)
	for _, want := range []string{"GET " + r.address + "/style.css?post=fog", "GET " + other + "/worker", "POST " + r.address + "/style.css"} {
		for _, leaks := r.seen(); !slices.Contains(leaks, want); _, leaks = r.seen() {
			p.do()
		}
	}
}

// hostilePosts try to become markup, a formula, a script link and a request.
func hostilePosts(other string) string {
	var lines strings.Builder
	for i := range 90 {
		attack := []string{
			`<img src="` + other + `/img" onerror="window.ran=1">`, `</text></svg><script>window.ran=1</script>`, `=HYPERLINK("` + other + `/cell")`,
		}[i%3]
		line, _ := json.Marshal(map[string]any{
			"id": fmt.Sprint(1234567890123456000 + i), "time": fmt.Sprintf("2025-03-08T10:00:%02dZ", i%60), "author": attack + strconv.Itoa(i%9),
			"text": attack + " kraken " + other + "/text", "kind": []string{"post", "repost"}[min(i, 1)], "parent": []string{"", "1234567890123456000"}[min(i, 1)],
			"lat": 51.5, "lon": -3.1, "links": []string{other + "/link", "javascript:window.ran=1", "data:text/html,fog"},
		})
		lines.Write(append(line, '\n'))
	}
	return lines.String()
}

func TestNoViewOrExportLeaksOrLetsTextAct(t *testing.T) {
	t.Parallel()
	other := otherOrigin(t)
	p, r := openRecorded(t, writeSite(t, "/"))
	p.do(choose(smallSample(t), tempFile(t, "hostile.jsonl", hostilePosts(other))))
	p.setLabelled("Keep in this browser", "")
	exported := map[string]bool{}
	for _, view := range viewNames {
		p.press("[role=tab]", "^"+view+"$")
		p.hover(p.within("[role=tabpanel] canvas", 0.5, 0.5))
		for _, button := range evaluate[[]string](p, `[...[...document.querySelectorAll('summary')].find(s => s.textContent === 'Export')
			.parentNode.querySelectorAll('button')].map(b => b.ariaLabel ?? b.textContent)`) {
			if !exported[button] {
				exported[button] = true
				checkExport(t, p.download("^"+regexp.QuoteMeta(button)+"$"))
			}
		}
	}
	for _, button := range []string{"Save briefing", "CSV", "JSON Lines", "GeoJSON", "Repost graph (GEXF)", "Peaks as CSV", "Anomalies as CSV", "SOM cells as CSV", "Timeline as PNG"} {
		if !exported[button] {
			t.Errorf("there is no export %q", button)
		}
	}
	p.download("^Save workspace$")
	p.search("kraken")
	p.untilShown("aside", "<img src=")
	for _, list := range []string{"People", "Links"} {
		p.press("aside button", "^"+list+"$")
	}
	links := evaluate[[]string](p, `[...document.links].map(a => a.href + ' ' + a.relList.contains('noreferrer'))`)
	if !slices.Contains(links, other+"/link true") || slices.ContainsFunc(links, func(link string) bool { return !regexp.MustCompile(`^https?://.* true$`).MatchString(link) }) {
		t.Errorf("the links, and whether they hide the referrer: %q", links)
	}
	if evaluate[bool](p, `'ran' in window || document.querySelector('main img, main script') !== null`) {
		t.Error("a post's text became markup")
	}
	if fetched, leaks := r.seen(); fetched == 0 || len(leaks) > 0 {
		t.Errorf("of %d requests, these are not for the site's own files: %q", fetched, leaks)
	}
}

func checkExport(t *testing.T, path string) {
	t.Helper()
	var err error
	switch content := contentOf(t, path); filepath.Ext(path) {
	case ".svg", ".gexf":
		err = checkXML(content)
	case ".html":
		err = checkBriefing(content)
	case ".csv":
		err = checkCSV(content)
	case ".png":
		_, err = png.Decode(strings.NewReader(content))
	case ".geojson", ".jsonl":
		for values := json.NewDecoder(strings.NewReader(content)); err == nil && values.More(); {
			err = values.Decode(new(any))
		}
	default:
		err = errors.New("its format is not known")
	}
	if err != nil {
		t.Errorf("%s: %v", filepath.Base(path), err)
	}
}

func checkXML(content string) error {
	tokens := xml.NewDecoder(strings.NewReader(content))
	for {
		token, err := tokens.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if element, isStart := token.(xml.StartElement); isStart && slices.Contains([]string{"script", "img"}, element.Name.Local) {
			return fmt.Errorf("it has the element %s", element.Name.Local)
		}
	}
}

func checkBriefing(content string) error {
	if active := regexp.MustCompile(`<(script|svg|a |link|img src)`).FindString(content); active != "" || !strings.Contains(content, "&lt;img src=") {
		return fmt.Errorf("a post is not shown as text: %q", active)
	}
	for _, match := range regexp.MustCompile(`base64,([^"]*)`).FindAllStringSubmatch(content, -1) {
		svg, _ := base64.StdEncoding.DecodeString(match[1])
		if err := checkXML(string(svg)); err != nil {
			return err
		}
	}
	return nil
}

func checkCSV(content string) error {
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(content, "\uFEFF"))).ReadAll()
	if err != nil || len(rows) < 2 {
		return fmt.Errorf("%d rows: %w", len(rows), err)
	}
	unsafe := regexp.MustCompile(`^([=+@]|-\D|\d{16,}$)`)
	if at := slices.IndexFunc(slices.Concat(rows...), unsafe.MatchString); at >= 0 {
		return fmt.Errorf("a spreadsheet would change %q", slices.Concat(rows...)[at])
	}
	return nil
}

func TestThePolicyBlocksOtherOriginsOnAnyHost(t *testing.T) {
	t.Parallel()
	other := otherOrigin(t)
	for name, address := range map[string]string{"own server": serve(t), "plain server": hostFiles(t, http.FileServer(http.Dir(writeSite(t, "/")))).URL + "/"} {
		p := openTab(t, address)
		p.expectsErrors.Store(true)
		p.allow(other)
		blocked := evaluate[string](p, fmt.Sprintf(`new Promise(done => {
			document.addEventListener('securitypolicyviolation', event => done(event.effectiveDirective));
			fetch(%q, {mode: 'no-cors'}).then(() => done('nothing'), () => {});
		})`, other))
		if blocked != "connect-src" {
			t.Errorf("%s: the policy blocked %s", name, blocked)
		}
	}
}
