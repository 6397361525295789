package main

import (
	"encoding/json"
	"strings"
	"testing"
)

const fogThenFerry = `time,text
2025-03-06T10:00:00Z,the fog
2025-03-06T11:00:00Z,fog again
2025-03-06T12:00:00Z,the ferry
2025-03-06T13:00:00Z,gulls
`

func TestEmapObeysItsFlags(t *testing.T) {
	_, stdout, stderr := runHubbub(t, fogThenFerry, "emap", "-", "--json", "--cut", "2025-03-06T12:00:00Z", "--drop", "gulls")
	var report emapReport
	if err := json.Unmarshal([]byte(stdout), &report); err != nil {
		t.Fatal(err, stderr)
	}
	if stages := report.Stages; len(stages) != 2 || stages[1].Start != "2025-03-06T12:00:00Z" || strings.Join(stages[1].Terms, " ") != "ferry" {
		t.Errorf("the stages are %+v", stages)
	}
	if !strings.Contains(stderr, "no rivers") {
		t.Errorf("a map without rivers is not explained: %q", stderr)
	}
	for _, flag := range []string{"--cut", "--rivers"} {
		if status, _, stderr := runHubbub(t, fogThenFerry, "emap", "-", flag, "wet"); status != 2 || !strings.Contains(stderr, flag) {
			t.Errorf("%s wet: status %d and %q", flag, status, stderr)
		}
	}
}

func TestEmapStagesShowWrittenForms(t *testing.T) {
	_, stdout, _ := runHubbub(t, strings.ReplaceAll(fogThenFerry, "ferry", "RNLI"), "emap", "-", "--cut", "2025-03-06T12:00:00Z")
	if _, stages, _ := strings.Cut(stdout, "Stage from"); !strings.Contains(stages, "RNLI") {
		t.Errorf("the stages are %q", stages)
	}
}
