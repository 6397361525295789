package engine

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// outputs returns every kind of file that can have pseudonyms but the briefing, as text in lower case.
func outputs(t *testing.T, e *Engine, state api.PageState, usesPseudonyms bool) map[string]string {
	files := map[string]string{}
	for _, format := range []api.ExportFormat{api.JSONLines, api.CSV, api.GeoJSON, api.GEXF} {
		files[string(format)] = string(ask(t, e, api.ExportRequest{Selection: state.Selection, Format: format, Pseudonyms: usesPseudonyms, KeepsFields: true}))
	}
	rows := [][]string{{"term"}, {state.Selection.Label()}}
	for _, term := range ask(t, e, api.TopTermsRequest{Most: 100}) {
		rows = append(rows, []string{term.Term})
	}
	files["table"] = string(ask(t, e, api.TableFileRequest{Rows: rows, Pseudonyms: usesPseudonyms}))
	var saved bytes.Buffer
	if err := e.SaveWorkspace(t.Context(), &saved, api.SaveWorkspaceRequest{Page: state, Pseudonyms: usesPseudonyms, KeepsFields: true}, nil); err != nil {
		t.Fatal(err)
	}
	// A workspace has its texts in the clear, but its positions show only once it is opened.
	reopened, _ := reopen(t, saved.Bytes())
	files["workspace"] = saved.String()
	files["reopened workspace"] = string(ask(t, reopened, api.ExportRequest{Format: api.JSONLines}))
	for name, content := range files {
		files[name] = strings.ToLower(content)
	}
	return files
}

// secretData puts a handle wherever a post and the page can hold one.
func secretData(handle string, text func(i int) string) (*Engine, api.PageState) {
	var posts []post.Post
	for i := range 6 {
		posts = append(posts, post.Post{
			ID: fmt.Sprint("at://", handle, "/", i), Time: int64(1e12 + i*60_000), Author: []string{handle, "gull"}[i%2], Text: text(i),
			Kind: post.Repost, Parent: "at://" + handle + "/absent", RepostedAuthor: handle, Lat: 51.5432, Lon: -3.2468, Location: post.AtPoint,
			Place: handle, Profile: handle, URL: "https://t.example/" + handle, Links: []string{"https://t.example/" + handle},
			Source: handle + ".csv", Fields: []post.Field{{Name: "by", Value: handle}},
		})
	}
	byAuthor := api.Picked(api.AuthorPick{Author: handle})
	events, _ := json.Marshal([]api.Named{{Name: "What " + handle + " said", Filter: byAuthor}})
	return engineWith(posts...), api.PageState{
		Selection: api.Selection{
			{Owner: api.BySearch, Label: "from:" + handle, Filter: api.Filter{Query: "from:" + handle}},
			{Owner: api.ByAuthor, Label: handle, Filter: byAuthor},
		},
		Settings: map[string]json.RawMessage{api.SelectionsKey: events},
	}
}

var (
	// No other text of the outputs has three of these letters in a row.
	handleScripts = []string{"qxzj", "QXZJ", "жщюф", "ξψζφ", "鑫淼焱垚", "ヌヲヰヱ", "뷁쀍똠햏", "ضظغث", "ฆฌฎฏ", "झञढङ", "qé_ñ"}
	handleForms   = []string{
		"@%s", "＠%s", "@\u200f%s", "@%s@birds.example", "RT @%s:", "//@%s:", "#地震 @%s、#", "#@%s#", "u/%s",
		"https://t.example/n/%s", "t.example/%s", "at://%s/post/1", "did:plc:%s", "HTTP://t.example/?by=%s&a=1",
	}
)

func TestNoHandleReachesAnyFileWithPseudonyms(t *testing.T) {
	surroundings := []string{" ", "\n", "flood ", " bridge ", "(", ") ", "“", "，", "地震、", "#", "🌊", "...", "/", ": "}
	rapid.Check(t, func(r *rapid.T) {
		letters := []rune(rapid.SampledFrom(handleScripts).Draw(r, "script"))
		handle := string(letters) + rapid.StringOfN(rapid.RuneFrom(letters), 0, 3, -1).Draw(r, "ending")
		around := rapid.SampledFrom(surroundings)
		e, state := secretData(handle, func(int) string {
			return around.Draw(r, "before") + fmt.Sprintf(rapid.SampledFrom(handleForms).Draw(r, "form"), handle) + around.Draw(r, "after")
		})
		for name, content := range outputs(t, e, state, true) {
			for _, secret := range []string{string(letters[:3]), string(letters[1:]), "51.543"} {
				if at := strings.Index(content, strings.ToLower(secret)); at >= 0 {
					r.Fatalf("the %s holds %q: %s", name, secret, content[max(0, at-80):min(len(content), at+40)])
				}
			}
		}
	})
	e, state := secretData("qxzj", func(int) string { return "flood @qxzj" })
	for name, content := range outputs(t, e, state, false) {
		if !strings.Contains(content, "qxzj") {
			t.Errorf("without pseudonyms the %s lacks the handle, so the test could not see a leak there", name)
		}
	}
}

func TestNoHandleReachesABriefingWithPseudonyms(t *testing.T) {
	var posts []post.Post
	for _, handle := range handleScripts {
		for i, form := range handleForms {
			posts = append(posts, post.Post{Time: int64(1e12 + i*60_000), Author: handle, Text: "flood " + fmt.Sprintf(form, handle), Lon: -3.2468, Location: post.AtPoint})
		}
	}
	e := engineWith(posts...)
	for _, usesPseudonyms := range []bool{false, true} {
		briefing := fmt.Sprint(ask(t, e, api.BriefingRequest{Analyses: api.PageState{}.Analyses(), Pseudonyms: usesPseudonyms, MapColumns: 8, MapRows: 8}))
		leaks := slices.DeleteFunc(append(slices.Clone(handleScripts), "-3.2468"), func(secret string) bool { return !strings.Contains(briefing, secret) })
		if (len(leaks) == 0) != usesPseudonyms || !strings.Contains(briefing, "flood") {
			t.Errorf("pseudonyms %v: the briefing holds %q", usesPseudonyms, leaks)
		}
	}
}

func TestPseudonymsKeepTheSelectionAndLeaveOutFieldsUnlessAsked(t *testing.T) {
	e, state := secretData("Ann", func(i int) string { return fmt.Sprint("@gull tide ", i) })
	table := string(ask(t, e, api.ExportRequest{Selection: state.Selection, Format: api.CSV, Pseudonyms: true}))
	if !strings.Contains(table, "\npost3,2001-09-09T01:48:40Z,person1,'@person2 tide 2,repost,post7,51.5,-3.2,point,") ||
		strings.Count(table, "\npost") != 3 || strings.Contains(table, ",by") {
		t.Error(table)
	}
	file := ask(t, e, api.SaveWorkspaceRequest{Page: state, Pseudonyms: true})
	reopened := engineWith()
	if _, err := reopened.Load(t.Context(), []File{{Reader: bytes.NewReader(file)}}, api.ImportOptions{}, nil); err != nil {
		t.Fatal(err)
	}
	selection := ask(t, reopened, api.OpenedWorkspaceRequest{}).Page.Selection
	if got := string(ask(t, reopened, api.ExportRequest{Selection: selection, Format: api.CSV})); got != table {
		t.Errorf("the workspace's selection gives\n%s, want\n%s", got, table)
	}
}

func TestPseudonymsLeaveCountsAndFlagsAlone(t *testing.T) {
	e := engineWith(post.Post{Time: 1, Text: "meet @12 or @b"})
	if got := string(ask(t, e, api.TableFileRequest{Rows: [][]string{{"flag", "posts"}, {"B", "12"}}, Pseudonyms: true})); !strings.HasSuffix(got, "\nB,12\n") {
		t.Error(got)
	}
}

func TestPseudonymsCoarsenATablesPositions(t *testing.T) {
	rows := [][]string{{"term", "lat", "score", "member"}, {"@gull", "51.5432", "1.234", "51.543, -3.247"}}
	if got := string(ask(t, engineWith(), api.TableFileRequest{Rows: rows, Pseudonyms: true})); !strings.HasSuffix(got, "\n'@person1,51.5,1.234,\"51.5, -3.2\"\n") {
		t.Error(got)
	}
}
