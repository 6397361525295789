package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// quayPosts have ids that a spreadsheet would round. Every fourth is about the ferry.
func quayPosts() string {
	rows := []string{"id,time,lang,text"}
	for i := range 400 {
		rows = append(rows, fmt.Sprintf("9%017d,2024-05-01T10:%02d:%02dZ,nl,%s %d", i, i/60, i%60, []string{"veerboot", "kade", "kade", "kade"}[i%4], i))
	}
	return strings.Join(rows, "\n")
}

// labelledDraw adds a column to what --draw writes, in which the ferry is negative and the quay positive.
func labelledDraw(t *testing.T, flags string) string {
	t.Helper()
	_, stdout, stderr := runHubbub(t, quayPosts(), strings.Fields("sentiment - "+flags)...)
	rows, err := csv.NewReader(strings.NewReader(stdout)).ReadAll()
	if err != nil || !strings.HasPrefix(stdout, "id,text\n") {
		t.Fatalf("%v: %s%s", err, stdout, stderr)
	}
	labelled := "id;text;label\n"
	for _, row := range rows[1:] {
		label := map[string]string{"veerboot": "Negative", "kade": "positive"}[strings.Fields(row[1])[0]]
		labelled += row[0] + ";" + row[1] + ";" + label + "\n"
	}
	return labelled
}

func runWithLabels(t *testing.T, labels, flags string) (status int, stdout, stderr string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "labels.csv")
	if err := os.WriteFile(path, []byte(labels), 0o600); err != nil {
		t.Fatal(err)
	}
	return runHubbub(t, quayPosts(), append(strings.Fields("sentiment - --json "+flags), "--labels", path)...)
}

func TestDrawnAndLabelledPostsCheckTheShare(t *testing.T) {
	labels := labelledDraw(t, "--draw 60 --seed 7")
	for flags, isVerified := range map[string]bool{"--seed 7": true, "": false} {
		_, stdout, stderr := runWithLabels(t, labels+"900000000000000001;not read yet;\n", flags)
		var got struct {
			Checked  int
			Interval [2]float64
		}
		err := json.Unmarshal([]byte(stdout), &got)
		if err != nil || got.Checked != 60 || got.Interval[0] > 0.75 || got.Interval[1] < 0.75 || got.Interval[1]-got.Interval[0] > 0.25 {
			t.Errorf("%q: %v: %s%s", flags, err, stdout, stderr)
		}
		if strings.Contains(stderr, "--seed") == isVerified {
			t.Errorf("%q: the notes are %q", flags, stderr)
		}
	}
}

func TestLabelsOfAPartDoNotCheckTheWhole(t *testing.T) {
	labels := labelledDraw(t, "--draw 40 --query veerboot")
	if status, stdout, stderr := runWithLabels(t, labels, "--query veerboot"); status != 0 || !strings.Contains(stdout, `"positive_share": 0`+"\n") {
		t.Errorf("the part: %s%s", stdout, stderr)
	}
	if status, _, stderr := runWithLabels(t, labels, ""); status != 1 || !strings.Contains(stderr, "random sample of this selection") {
		t.Errorf("the whole: status %d, %s", status, stderr)
	}
}

func TestAWrongLabelFileNamesTheLine(t *testing.T) {
	const id = "900000000000000001"
	for labels, want := range map[string]string{
		"id,label\n" + id + ",positive\n9.0E+17,negative\n":            `line 3: no post has the id "9.0E+17"`,
		"id,text,label\n" + id + ",\"two\nlines\",neutral\n1,a,glad\n": `line 4: the label "glad"`,
		id + ",positive\n'" + id + ",cannot tell\n":                    "line 2: the post \"" + id + "\" has another label on line 1",
		"id,text\n" + id + ",kade\n":                                   "line 1: no column is named label",
		"id,label\n" + id + ",\"positive\n":                            "line 2",
		"id,label\n":                                                   "no line has a label",
	} {
		if status, _, stderr := runWithLabels(t, labels, ""); status != 1 || !strings.Contains(stderr, want) {
			t.Errorf("%q: status %d and %q, want %q", labels, status, stderr, want)
		}
	}
}
