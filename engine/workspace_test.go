package engine

import (
	"bytes"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/text"
	"github.com/hubbub/hubbub/internal/realdata"
)

// These are also the contents of testdata/version-1.hubbub and version-2.hubbub.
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
	e.data.Tables, e.data.Outlines = savedTables, savedOutlines
	e.data.EditStopList(savedState.StopWords)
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

func fileAt(t *testing.T, path string) []byte {
	t.Helper()
	file, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestWorkspacesOpenWhole(t *testing.T) {
	for name, file := range map[string][]byte{
		"just saved": savedWorkspace(t), "version 1": fileAt(t, "../testdata/version-1.hubbub"), "version 2": fileAt(t, "../testdata/version-2.hubbub"),
	} {
		e, _ := reopen(t, file)
		var posts []post.Post
		for _, id := range e.data.Corpus.WithContext() {
			posts = append(posts, e.data.Corpus.Post(id))
		}
		got := []any{posts, e.data.Tables, e.data.Outlines, ask(t, e, api.OpenedWorkspaceRequest{})}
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
	}{{whole[:len(whole)-5], "damaged"}, {flipped, "damaged"}, {bytes.Replace(whole, []byte(" 2\n"), []byte(" 3\n"), 1), "newer"}} {
		if e, report := reopen(t, bad.file); !strings.Contains(report.Failure, bad.says) || e.data.Corpus.Rows() > 0 {
			t.Errorf("failure %q with %d rows, want %q and none", report.Failure, e.data.Corpus.Rows(), bad.says)
		}
	}
}

func TestAReopenedWorkspaceGivesEveryAnswerAlike(t *testing.T) {
	saved := engineWith(sampleInOrder(6000)...)
	reopened, _ := reopen(t, ask(t, saved, api.SaveWorkspaceRequest{}))
	if diff := diffAnswers(t, saved, reopened, everyRequest(t, saved, "flood")); diff != "" {
		t.Error(diff)
	}
}

// A workspace's checksums prove nothing of its tokens.
func TestForgedTokensFailNoRequest(t *testing.T) {
	posts := sampleInOrder(400)
	random := rand.New(rand.NewPCG(1, 2))
	for _, kinds := range []int{3, 12, 300} {
		e := engineWith()
		c := e.data.Corpus
		for c.Vocabulary.QueuePause(); c.Vocabulary.Queued() < kinds; {
			pieces := []string{"a", "s", " ", "#", "@", "_", "'", "3", "-", "و", "ال", "雪", "ー", "😀", "\u0301", "\x00"}
			term := ""
			for range 1 + random.IntN(4) {
				term += pieces[random.IntN(len(pieces))]
			}
			if class := text.Class(random.IntN(int(text.Link))); text.CanBeToken(term, class) {
				c.Vocabulary.Queue(term, class)
			}
		}
		terms := slices.Clone(c.Vocabulary.Take())
		for _, p := range posts {
			_, body := post.SplitRT(p.Text)
			tokens := make([]text.TermID, random.IntN(40))
			for i := range tokens {
				tokens[i] = terms[random.IntN(len(terms))]
			}
			c.RestoreTokens(corpus.TextID(c.TextColumns()[corpus.BodyColumn].Add(body)), tokens, "")
		}
		c.AddBatch(posts)
		if replies := answers(t, e, everyRequest(t, e, "a")); replies[0].(api.Summary).Posts == 0 {
			t.Error("there are no posts")
		}
	}
}

func TestAWorkspaceMergesWithWhatIsOpen(t *testing.T) {
	posts := sampleInOrder(6000)
	want := ask(t, engineWith(posts...), api.SaveWorkspaceRequest{})
	later := engineWith(posts[2000:]...)
	var file bytes.Buffer
	if err := later.SaveWorkspace(t.Context(), &file, api.SaveWorkspaceRequest{}, nil); err != nil {
		t.Fatal(err)
	}
	e := engineWith(posts[:3000]...)
	before := e.data.Corpus.Count()
	report, err := e.Load(t.Context(), []File{{Name: "later", Reader: &file}}, api.ImportOptions{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	added := e.data.Corpus.Count() - before
	if read := report.Files[0]; read.Posts != added || read.Duplicates != later.data.Corpus.Count()-added || read.Duplicates == 0 {
		t.Errorf("%d posts were added, and the report is %+v", added, read)
	}
	if !bytes.Equal(want, ask(t, e, api.SaveWorkspaceRequest{})) {
		t.Error("the two parts do not make the whole")
	}
}

func TestRealFilesSurviveAWorkspace(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(realdata.Path(t, "formats"), "*", "*"))
	if len(paths) == 0 {
		t.Fatal("the folder of formats is empty")
	}
	paths = append(paths, realdata.Path(t, "tables/us-crime-1960-2000.csv"), realdata.Path(t, "tables/us-states.geojson"), realdata.Path(t, "released/version-1-city.hubbub"))
	for _, path := range paths {
		everything := func(e *Engine) []any {
			return []any{string(ask(t, e, api.ExportRequest{Format: api.JSONLines})), e.data.Tables, e.data.Outlines}
		}
		first, _ := reopen(t, fileAt(t, path))
		want := everything(first)
		second, report := reopen(t, ask(t, first, api.SaveWorkspaceRequest{}))
		if diff := cmp.Diff(want, everything(second), cmpopts.EquateNaNs(), cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("%s: %s %.1000s", path, report.Failure, diff)
		}
	}
}
