package main

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hubbub/hubbub/web"
)

func enterFolderOfFiles(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	files := map[string][]byte{"own/harbour.csv": []byte(harbourPosts), "blank": nil, "out/data/notes.bin": nil, "out/data/hubbub-01.bin": nil, "out/data/hubbub-02.bin": nil}
	if err := writeFiles(".", files); err != nil {
		t.Fatal(err)
	}
}

func TestWrongCallsWithFilesAreExplained(t *testing.T) {
	enterFolderOfFiles(t)
	for line, want := range map[string]struct {
		status int
		says   string
	}{
		"peeks own/harbour.csv":                 {2, `unknown command "peeks"`},
		"own":                                   {2, "unknown command"},
		"absent.csv":                            {1, "absent.csv: "},
		"blank":                                 {1, "no input is usable"},
		"blank --addr 0.0.0.0:0":                {2, "this machine only"},
		"serve blank --addr :0":                 {2, "this machine only"},
		"site new own/harbour.csv":              {2, "--data FILE"},
		"site --data own/harbour.csv blank new": {2, "name one folder"},
		"site new --pseudonyms":                 {2, "needs files"},
		"site new --data own/harbour.csv a.csv": {1, "a.csv: "},
		"site new --data blank":                 {1, "no input is usable"},
	} {
		if status, _, stderr := runHubbub(t, "", strings.Fields(line)...); status != want.status || !strings.Contains(stderr, want.says) {
			t.Errorf("%s: status %d and %q, want %+v", line, status, stderr, want)
		}
	}
	if _, err := os.Stat("new"); err == nil {
		t.Error("a failed call wrote a site")
	}
}

func TestPublishedDataIsTheUsableFilesOrTheirPseudonymousCopy(t *testing.T) {
	enterFolderOfFiles(t)
	publish := func(hasPseudonyms bool) web.DataFile {
		data, err := publishedData(&call{ctx: t.Context(), stderr: io.Discard}, []string{"blank", "own/harbour.csv"}, hasPseudonyms, false)
		if err != nil || len(data.Files) != 1 {
			t.Fatalf("got %+v, %v", data, err)
		}
		return data.Files[0]
	}
	if file := publish(false); file.Name != "harbour.csv" || string(file.Content) != harbourPosts {
		t.Errorf("got %s", file)
	}
	file := publish(true)
	_, posts, _ := runHubbub(t, string(file.Content), "posts", "-")
	if strings.Count(posts, `"author":"person`) != 3 || strings.Contains(posts, "quay_watch") || strings.Contains(file.Name+posts, "harbour") {
		t.Errorf("%s holds %s", file.Name, posts)
	}
}

func TestOnlyTheDataOfEarlierRunsIsRemoved(t *testing.T) {
	enterFolderOfFiles(t)
	err := removeOldData("out", map[string][]byte{"data/hubbub-02.bin": nil})
	left, _ := filepath.Glob("out/data/*")
	if got := filepath.ToSlash(strings.Join(left, " ")); err != nil || got != "out/data/hubbub-02.bin out/data/notes.bin" {
		t.Errorf("%s remain: %v", got, err)
	}
}

func TestFilesAreServedOnlyUnderThisMachinesNames(t *testing.T) {
	const path = "data/hubbub-01.bin"
	handler := onlyThisMachine(siteHandler(map[string][]byte{path: []byte(harbourPosts)}, ""))
	for host, isServed := range map[string]bool{
		"127.0.0.1:8000": true, "localhost:8000": true, "LOCALHOST": true, "[::1]:8000": true,
		"quay.example:8000": false, "localhost.quay.example": false, "127.0.0.1.quay.example:8000": false, "0.0.0.0:8000": false, "": false,
	} {
		reply, request := httptest.NewRecorder(), httptest.NewRequest(http.MethodGet, "/"+path, nil)
		request.Host = host
		handler.ServeHTTP(reply, request)
		if (reply.Body.String() == harbourPosts) != isServed || isServed && reply.Header().Get("Cache-Control") != "no-store" {
			t.Errorf("%q: status %d with %v", host, reply.Code, reply.Header())
		}
	}
}
