package web

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestOnlyPublishedDataIsKeptOffline(t *testing.T) {
	workerOf := func(data *Data) string {
		site, err := Site(fstest.MapFS{"hubbub.wasm": {}, "wasm_exec.js": {}}, Hosting{Data: data})
		if err != nil || strings.Contains(string(site[DataList]), "ferry.csv") != (data != nil) {
			t.Fatalf("the list is %s: %v", site[DataList], err)
		}
		return string(site["offline.js"])
	}
	files := []DataFile{{"ferry.csv", []byte("fog")}}
	if workerOf(&Data{Files: files}) != workerOf(nil) {
		t.Error("the user's own files reach the service worker")
	}
	published := workerOf(&Data{Files: files, IsPublished: true})
	if inventory, _, _ := strings.Cut(published, "\n"); !strings.Contains(inventory, `"data.json","data/hubbub-`) {
		t.Errorf("published files are not kept: %s", inventory)
	}
	if published == workerOf(&Data{Files: []DataFile{{"ferry.csv", []byte("sun")}}, IsPublished: true}) {
		t.Error("other data makes no update")
	}
}
