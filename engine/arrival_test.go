package engine

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// untidyRecords returns the sample as several tools might have collected it: with copies that lack a
// position or are cut off, handles in two cases, posts that share an id or have none, and deletions.
func untidyRecords(t *testing.T, count int) (lines []string) {
	t.Helper()
	add := func(record map[string]any) {
		line, err := json.Marshal(record)
		if err != nil {
			t.Fatal(err)
		}
		lines = append(lines, string(line)+"\n")
	}
	for i, p := range sampleInOrder(count) {
		// Whole minutes make many ties.
		at := time.UnixMilli(p.Time).UTC().Truncate(time.Minute)
		record := map[string]any{
			"id": p.ID, "time": at, "author": p.Author, "text": p.Text, "kind": p.Kind.String(), "parent": p.Parent, "lang": p.Lang,
			"likes": i % 9, "fields": map[string]string{"group": []string{"north", "south", ""}[i%3]},
		}
		if i%4 == 0 {
			add(record)
			record["author"] = strings.ToUpper(p.Author)
			record["likes"] = i % 13
		}
		if p.Location != post.Nowhere {
			record["lat"] = p.Lat
			record["lon"] = p.Lon
		}
		switch i % 23 {
		case 1:
			add(record)
			record["text"] = p.Text[:max(0, strings.LastIndex(p.Text, " "))] + "…"
		case 2:
			add(record)
			record["author"] = "second_" + p.Author
		case 3:
			record["id"] = ""
		case 5:
			add(map[string]any{"delete": map[string]any{"status": map[string]string{"id_str": p.ID}}})
		}
		add(record)
	}
	return lines
}

// loadInParts gives every part one name, since the name of a post's file is rightly a part of the answers.
func loadInParts(t *testing.T, lines []string, random *rand.Rand) *Engine {
	t.Helper()
	e := engineWith()
	for len(lines) > 0 {
		var files []File
		for len(lines) > 0 && len(files) < 2 {
			size := min(len(lines), 50+random.IntN(600))
			files = append(files, File{Name: "posts.jsonl", Reader: strings.NewReader(strings.Join(lines[:size], ""))})
			lines = lines[size:]
		}
		if _, err := e.Load(t.Context(), files, api.ImportOptions{}, nil); err != nil {
			t.Fatal(err)
		}
		// What is worked out from a part of the data must leave no trace.
		answers(t, e, []any{api.TimelineRequest{}, api.PostsRequest{Most: 5}, api.AnomaliesRequest{Settings: api.DefaultAnomalySettings}})
	}
	return e
}

func TestNoAnswerDependsOnTheOrderOfRecordsOrOnHowTheyAreSplit(t *testing.T) {
	lines := untidyRecords(t, 2000)
	want := engineWith()
	if _, err := want.Load(t.Context(), []File{{Name: "posts.jsonl", Reader: strings.NewReader(strings.Join(lines, ""))}}, api.ImportOptions{}, nil); err != nil {
		t.Fatal(err)
	}
	workspace := ask(t, want, api.SaveWorkspaceRequest{})
	requests := everyRequest(t, want, ask(t, want, api.TopTermsRequest{Most: 1})[0].Term)
	for seed := range uint64(3) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 0))
			shuffled := make([]string, len(lines))
			for i, from := range random.Perm(len(lines)) {
				shuffled[i] = lines[from]
			}
			got := loadInParts(t, shuffled, random)
			if diff := diffAnswers(t, want, got, requests); diff != "" {
				t.Error(diff)
			}
			if !bytes.Equal(workspace, ask(t, got, api.SaveWorkspaceRequest{})) {
				t.Error("the workspaces differ")
			}
		})
	}
}

func TestShowingAMapChangesNoWorkspace(t *testing.T) {
	e := engineWith(post.Post{ID: "a", Time: 1, Text: "fog", Profile: "Lisbon"})
	before := ask(t, e, api.SaveWorkspaceRequest{})
	placed := api.Selection{{Filter: api.Filter{Query: "has:geo"}}}
	if ask(t, e, api.SummaryRequest{Selection: placed}).Selected != 1 {
		t.Fatal("the post was not placed")
	}
	if !bytes.Equal(before, ask(t, e, api.SaveWorkspaceRequest{})) {
		t.Error("the workspace has changed")
	}
}

func TestRowNumbersBelongToTheirFile(t *testing.T) {
	table := func(name, author string, hour int) File {
		const rows = "id,time,author,text,retweet_of\n1,2024-05-01T%[2]d:00:00Z,%[1]s,fog at the quay,\n2,2024-05-01T%[2]d:05:00Z,fan_of_%[1]s,so it is,1\n"
		return File{Name: name, Reader: strings.NewReader(fmt.Sprintf(rows, author, hour))}
	}
	e := engineWith()
	options := api.ImportOptions{Columns: map[string]string{"parent": "retweet_of"}}
	if _, err := e.Load(t.Context(), []File{table("may/posts.csv", "wren", 10), table("june/posts.csv", "gull", 11)}, options, nil); err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, p := range ask(t, e, api.PostsRequest{Order: api.Earliest, Most: 9}).Posts {
		got = append(got, fmt.Sprint(p.Attribute("source"), " ", p.Author, " ", p.Reposts))
	}
	const want = "may/posts.csv wren 1, may/posts.csv fan_of_wren 0, june/posts.csv gull 1, june/posts.csv fan_of_gull 0"
	if strings.Join(got, ", ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}
