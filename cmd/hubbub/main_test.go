package main

import (
	"encoding/json"
	"strings"
	"testing"
)

const harbourPosts = `id,time,author,lat,lon,text
1,2024-05-01T10:00:00Z,quay_watch,51.5,3.5,ferry delayed by fog
2,2024-05-01T10:05:00Z,gull_counter,52.5,4.5,fog is lifting
2,2024-05-01T10:05:00Z,gull_counter,52.5,4.5,fog is lifting
3,2024-05-01T10:09:00Z,quay_watch,,,ferry has left
`

func runHubbub(t *testing.T, stdin string, args ...string) (status int, stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	status = run(&call{t.Context(), args, strings.NewReader(stdin), &out, &errs})
	return status, out.String(), errs.String()
}

func TestExitStatusAndMessage(t *testing.T) {
	for line, want := range map[string]struct {
		status int
		says   string
	}{
		"inspect - absent.csv":           {0, "absent.csv"},
		"inspect absent.csv":             {1, "no input is usable"},
		"inspect":                        {2, "at least one file"},
		"summarise -":                    {2, "unknown command"},
		"export - --format xlsx":         {2, "csv, jsonl"},
		"site out --base http://a/":      {2, "not a path"},
		"inspect - --colour":             {2, "unknown flag"},
		"inspect - --query (fog":         {2, "never closed"},
		"inspect - --from yesterday":     {2, "not a time"},
		"inspect - --bbox 1,2,3":         {2, "west,south,east,north"},
		"inspect - --zone Mars/Olympus":  {2, "--zone"},
		"inspect - --column mood=author": {2, "ROLE=NAME"},
	} {
		if status, _, stderr := runHubbub(t, harbourPosts, strings.Fields(line)...); status != want.status || !strings.Contains(stderr, want.says) {
			t.Errorf("%s: status %d and %q, want %+v", line, status, stderr, want)
		}
	}
}

func TestInspectObeysTheFilters(t *testing.T) {
	for flags, want := range map[string]int{
		"": 3, "--query fog": 2, "--from 2024-05-01T10:05:00Z": 2, "--to 2024-05-01T10:05:00Z": 1, "--bbox -1,52,5,53": 1,
	} {
		_, stdout, stderr := runHubbub(t, harbourPosts, strings.Fields("inspect --json - "+flags)...)
		var found inspection
		if err := json.Unmarshal([]byte(stdout), &found); err != nil || found.Posts != want || found.Duplicates != 1 {
			t.Errorf("%s: %s%s, want %d posts and one repeat", flags, stdout, stderr, want)
		}
	}
}

func TestEveryAnalysisOfTheSampleGivesItsJSON(t *testing.T) {
	_, sample, _ := runHubbub(t, "", "sample")
	for name, list := range map[string]string{"peaks": "peaks", "anomalies": "anomalies", "emap": "cities", "som": "cells", "stories": "stories"} {
		status, stdout, stderr := runHubbub(t, sample, name, "-", "--json", "--svg", t.TempDir()+"/picture.svg")
		var reply map[string]any
		err := json.Unmarshal([]byte(stdout), &reply)
		if found, _ := reply[list].([]any); status != 0 || err != nil || len(found) == 0 {
			t.Errorf("%s: status %d, %v, %d %s; %s", name, status, err, len(found), list, stderr)
		}
	}
}

func TestTextCannotSteerTheTerminal(t *testing.T) {
	if got := printable("a\x1b[2Jb\u202ec"); got != "a [2Jb c" {
		t.Errorf("got %q", got)
	}
}
