package main

import (
	"encoding/json"
	"os"
	"strings"
	"testing"
)

// harbourWorkspace holds harbourPosts with the search "ferry", the events Fog and Fog › End, the named
// selection Gone, a bin of 30 s and the zone of Tokyo.
func harbourWorkspace(t *testing.T) string {
	t.Helper()
	file, err := os.ReadFile("../../testdata/version-1-names.hubbub")
	if err != nil {
		t.Fatal(err)
	}
	return string(file)
}

func TestAWorkspaceGivesItsSelectionAndNames(t *testing.T) {
	saved := harbourWorkspace(t)
	for line, wantIDs := range map[string]string{
		"posts":                                "123",
		"export":                               "13",
		"export --selection all":               "123",
		"export --query fog":                   "12",
		"export --query fog --selection saved": "1",
		"export --selection Fog":               "12",
		"export --selection Fog/End":           "2",
		"posts --selection Gone":               "3",
	} {
		_, stdout, stderr := runHubbub(t, saved, strings.Fields(strings.Replace(line, "export", "export --format jsonl", 1)+" -")...)
		ids := ""
		for line := range strings.Lines(stdout) {
			var post struct{ ID string }
			_ = json.Unmarshal([]byte(line), &post)
			ids += post.ID
		}
		if ids != wantIDs {
			t.Errorf("%s: posts %s, want %s; %s", line, ids, wantIDs, stderr)
		}
	}
}

func TestAWorkspaceGivesItsSettingsUnlessAFlagDoes(t *testing.T) {
	saved := harbourWorkspace(t)
	for line, want := range map[string]string{
		"peaks - --json":          `"bin_seconds": 30,`,
		"peaks - --json --bin 1m": `"bin_seconds": 60,`,
		"report -":                "from 1 May 2024 19:00 JST",
	} {
		if _, stdout, stderr := runHubbub(t, saved, strings.Fields(line)...); !strings.Contains(stdout, want) || !strings.Contains(stderr, "Search: ferry") {
			t.Errorf("%s: %.300s%s, want %s and a word of the selection", line, stdout, stderr, want)
		}
	}
}

func TestWrongUsesOfAWorkspaceAreExplained(t *testing.T) {
	saved := harbourWorkspace(t)
	for _, wrong := range []struct {
		input, flags string
		status       int
		says         string
	}{
		{saved, "--selection Mist", 2, `"Fog/End", "Gone"`},
		{harbourPosts, "--selection Fog", 2, "needs a workspace"},
		{saved[:len(saved)-9], "", 1, "damaged: it is cut short"},
		{strings.Replace(saved, " 1\n", " 7\n", 1), "", 1, "version 7, from a newer Hubbub"},
	} {
		if status, _, stderr := runHubbub(t, wrong.input, strings.Fields("posts - "+wrong.flags)...); status != wrong.status || !strings.Contains(stderr, wrong.says) {
			t.Errorf("status %d and %q, want %d and %q", status, stderr, wrong.status, wrong.says)
		}
	}
}
