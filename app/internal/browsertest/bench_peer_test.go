//go:build !js

package browsertest

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/chromedp/chromedp"
)

const (
	peerLoad     = `CREATE TABLE posts AS FROM read_csv('posts.csv', header = true, types = {'created_at': 'TIMESTAMP'})`
	peerTokenise = `CREATE TABLE terms AS SELECT created_at, unnest(regexp_extract_all(lower(text), '[#@]?\w+')) AS term FROM posts`
	peerTopTerms = `SELECT term, count(*) AS uses FROM terms
		WHERE created_at BETWEEN make_timestamp(%d) AND make_timestamp(%d) GROUP BY term ORDER BY uses DESC LIMIT 50`
	peerTimeline = `SELECT date_trunc('hour', created_at) AS hour, count(*) FROM terms WHERE term = '%s' GROUP BY hour ORDER BY hour`
)

// peer is a tab with DuckDB-Wasm started and a file chosen.
type peer struct{ *tab }

func servePeer(b *testing.B) string {
	routes := http.NewServeMux()
	routes.Handle("/node_modules/", http.FileServer(http.Dir(benchFile(b, ""))))
	routes.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) { http.ServeFile(w, r, "testdata/peer.html") })
	server := httptest.NewServer(routes)
	b.Cleanup(server.Close)
	return server.URL
}

func openPeer(tb testing.TB, address, file string) peer {
	p := peer{openTab(tb, address)}
	p.query(`SET autoinstall_known_extensions = false; SET autoload_known_extensions = false`)
	p.do(chromedp.SetUploadFiles(chromedp.CSS("input"), []string{file}))
	return p
}

// milliseconds times a promise.
func (p peer) milliseconds(work string) float64 {
	p.Helper()
	return evaluate[float64](p.tab, `(async () => { const began = performance.now(); await (`+work+`); return performance.now() - began; })()`)
}

func (p peer) query(statement string) float64 {
	p.Helper()
	return p.milliseconds(fmt.Sprintf("sql(%q)", statement))
}

// topTerms takes the ends of a range as shares of the file's span.
func (p peer) topTerms(from, to float64) float64 {
	p.Helper()
	span := evaluate[[]float64](p.tab, `sql("SELECT epoch_us(min(created_at))::DOUBLE, epoch_us(max(created_at))::DOUBLE AS last FROM posts").then(rows => rows.get(0).toArray())`)
	at := func(share float64) int64 { return int64(span[0] + share*(span[1]-span[0])) }
	return p.query(fmt.Sprintf(peerTopTerms, at(from), at(to)))
}
