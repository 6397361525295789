package engine

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// These are also the contents of testdata/version-1.hubbub.
var (
	savedPosts = []post.Post{
		{ID: "900", Time: 1000, Author: "quay_watch", Text: "fog\r\nat the <quay>", IsContext: true},
		{ID: "901", Time: 2000, Author: "gull_counter", Text: "RT @quay_watch: fog", Kind: post.Repost, Parent: "900", Profile: "Harbour"},
		{Time: 3000, Text: "clear now", Lat: 51.5, Lon: -3.25, Location: post.AtPoint, Place: "Pier", Lang: "en", Links: []string{"https://tides.example/a"}},
	}
	savedTables = []*post.Table{{Name: "tides", Times: []int64{1, 2}, Columns: []post.Column{
		{Name: "height", Cells: []string{"4.5", ""}, Numbers: []float64{4.5, math.NaN()}},
	}}}
	savedOutlines = []api.Outline{{Name: "Bay", Rings: [][]api.LonLat{api.Box(-4, 51, -3, 52)}}}
	savedState    = api.OpenedWorkspace{IsOpened: true, StopWords: api.StopWords{Added: []string{"quay"}}, Page: api.PageState{
		Selection: api.Selection{{Owner: api.BySearch, Label: "Search: fog", Filter: api.Filter{Query: "fog"}}},
		Tab:       "Map", Theme: "Dark", Zone: "Europe/London",
	}}
)

func savedWorkspace(t *testing.T) []byte {
	e := engineWith(savedPosts...)
	e.tables, e.outlines = savedTables, savedOutlines
	e.editStopList(savedState.StopWords)
	return ask(t, e, api.SaveWorkspaceRequest{Page: savedState.Page})
}

func reopen(t *testing.T, file []byte) (*Engine, api.FileReport) {
	t.Helper()
	e := engineWith()
	report, err := e.Load(t.Context(), []File{{Name: "saved", Reader: bytes.NewReader(file)}}, api.ImportOptions{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return e, report.Files[0]
}

func TestWorkspacesOpenWhole(t *testing.T) {
	version1, err := os.ReadFile("../testdata/version-1.hubbub")
	if err != nil {
		t.Fatal(err)
	}
	for name, file := range map[string][]byte{"just saved": savedWorkspace(t), "version 1": version1} {
		e, _ := reopen(t, file)
		var posts []post.Post
		for id := range corpus.PostID(e.corpus.Rows()) {
			posts = append(posts, e.corpus.Post(id))
		}
		got := []any{posts, e.tables, e.outlines, ask(t, e, api.OpenedWorkspaceRequest{})}
		if diff := cmp.Diff([]any{savedPosts, savedTables, savedOutlines, savedState}, got, cmpopts.EquateNaNs(), cmpopts.IgnoreFields(savedState, "Version")); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestDamagedAndNewerWorkspacesAreRefused(t *testing.T) {
	whole := savedWorkspace(t)
	flipped := bytes.Clone(whole)
	flipped[len(flipped)-30] ^= 1
	for _, bad := range []struct {
		file []byte
		says string
	}{{whole[:len(whole)-5], "damaged"}, {flipped, "damaged"}, {bytes.Replace(whole, []byte(" 1\n"), []byte(" 2\n"), 1), "newer"}} {
		if e, report := reopen(t, bad.file); !strings.Contains(report.Failure, bad.says) || e.corpus.Rows() > 0 {
			t.Errorf("failure %q with %d rows, want %q and none", report.Failure, e.corpus.Rows(), bad.says)
		}
	}
}

func TestRealFilesSurviveAWorkspace(t *testing.T) {
	paths, _ := filepath.Glob("../../shared/data/formats/*/*")
	if len(paths) == 0 {
		t.Skip("the real data is absent")
	}
	paths = append(paths, "../../shared/data/tables/us-crime-1960-2000.csv", "../../shared/data/tables/us-states.geojson")
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		everything := func(e *Engine) []any {
			return []any{string(ask(t, e, api.ExportRequest{Format: api.JSONLines})), e.tables, e.outlines}
		}
		first, _ := reopen(t, content)
		want := everything(first)
		second, report := reopen(t, ask(t, first, api.SaveWorkspaceRequest{}))
		if diff := cmp.Diff(want, everything(second), cmpopts.EquateNaNs(), cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("%s: %s %.1000s", path, report.Failure, diff)
		}
	}
}
