package main

import (
	"compress/gzip"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/web"
)

const testPage = "<p>page</p>"

func askServer(method, path string, header http.Header) *httptest.ResponseRecorder {
	reply, request := httptest.NewRecorder(), httptest.NewRequest(method, path, nil)
	request.Header = header
	siteHandler(map[string][]byte{"index.html": []byte(testPage)}, web.Hosting{}.ContentPolicy()).ServeHTTP(reply, request)
	return reply
}

func TestServerServesOnlyItsOwnFiles(t *testing.T) {
	for _, line := range []string{"GET /serve.go", "GET /assets/", "GET /../hubbub/serve.go", "GET /%2e%2e/hubbub/serve.go", "POST /"} {
		method, path, _ := strings.Cut(line, " ")
		if reply := askServer(method, path, nil); reply.Code < http.StatusMultipleChoices {
			t.Errorf("%s: status %d", line, reply.Code)
		}
	}
}

func TestServerCompressesAndSendsThePolicy(t *testing.T) {
	reply := askServer(http.MethodGet, "/", http.Header{"Accept-Encoding": {"gzip, br"}})
	unpacker, err := gzip.NewReader(reply.Body)
	if err != nil {
		t.Fatal(err)
	}
	if page, _ := io.ReadAll(unpacker); string(page) != testPage || !strings.HasPrefix(reply.Header().Get("Content-Security-Policy"), "default-src 'none'") {
		t.Errorf("%q with %v", page, reply.Header())
	}
	if plain := askServer(http.MethodGet, "/", nil); plain.Body.String() != testPage {
		t.Errorf("a client without gzip gets %q", plain.Body)
	}
	if again := askServer(http.MethodGet, "/", http.Header{"If-None-Match": {reply.Header().Get("ETag")}}); again.Code != http.StatusNotModified {
		t.Errorf("an unchanged file gets status %d", again.Code)
	}
}

func TestServerListensOnLoopbackByDefault(t *testing.T) {
	if _, help, _ := runHubbub(t, "", "serve", "--help"); !strings.Contains(help, `(default "127.0.0.1:8000")`) {
		t.Error(help)
	}
}
