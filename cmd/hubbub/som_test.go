package main

import (
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// yields has three farms whose harvests are low for two years, and then high for two.
func yields() string {
	table := "farm,year,tons\n"
	for year, tons := range []int{10, 12, 50, 52} {
		for _, farm := range []string{"Ash", "Birch", "Cedar"} {
			table += fmt.Sprintf("%s,%d,%d\n", farm, 1990+year, tons)
		}
	}
	return table
}

func TestSOMOfATable(t *testing.T) {
	const early = "1990-01-01T00:00:00Z 1991-01-01T00:00:00Z"
	for flags, want := range map[string]struct {
		members string
		error   float64
	}{
		"--value tons":                          {early, math.Sqrt(3)},
		"--value tons --steps 20000 --radius 1": {early, math.Sqrt(3)},
		"--value tons --normalize place-zscore": {early, math.Sqrt(3) / math.Sqrt(1604.0/3)},
		"--value tons --kind time-in-space":     {"Ash Birch Cedar", 0},
		"":                                      {early + " 1992-01-01T00:00:00Z 1993-01-01T00:00:00Z", 0},
	} {
		_, stdout, stderr := runHubbub(t, yields(), strings.Fields("som - --json --place farm --size 2x1 "+flags)...)
		var found somOutput
		if err := json.Unmarshal([]byte(stdout), &found); err != nil {
			t.Fatal(flags, err, stderr)
		}
		hasMembers := slices.ContainsFunc(found.Cells, func(cell somCell) bool { return strings.Join(cell.Members, " ") == want.members })
		if !hasMembers || math.Abs(found.QuantizationError-want.error) > 0.01 {
			t.Errorf("%q: %+v, want %+v", flags, found, want)
		}
	}
}

func TestSOMNamesWhatIsWrong(t *testing.T) {
	for flags, want := range map[string]struct {
		status int
		says   string
	}{
		"--size 1x1":            {2, "two cells or more"},
		"--size large":          {2, "--size"},
		"--kind both":           {2, "--kind"},
		"--unit 3":              {2, "--unit"},
		"--grid 5":              {2, "--grid"},
		"--grid -5km":           {2, "grid size"},
		"--normalize cube":      {2, "place-zscore"},
		"--rate 2":              {2, "learning rate"},
		"--grid 1km --keywords": {2, "only one of"},
		"--value acres":         {1, "It has: farm, tons"},
		"--value farm":          {1, "does not hold numbers"},
		"--unit 10y":            {1, "at least 3 time units"},
	} {
		if status, _, stderr := runHubbub(t, yields(), strings.Fields("som - "+flags)...); status != want.status || !strings.Contains(stderr, want.says) {
			t.Errorf("%s: status %d and %q, want %+v", flags, status, stderr, want)
		}
	}
}

func TestFindingsReachTheTableAndTheBriefing(t *testing.T) {
	if _, table, stderr := runHubbub(t, yields(), "som", "-", "--value", "tons"); !strings.Contains(table, "1990 to 1991: low tons nearly everywhere (11 against an average of 31).") {
		t.Errorf("the table is %s%s", table, stderr)
	}
	_, sample, _ := runHubbub(t, "", "sample", "--posts", "3000")
	_, table, _ := runHubbub(t, sample, "som", "-")
	_, document, _ := runHubbub(t, sample, "report", "-")
	first := regexp.MustCompile(`(?s)<h2>Patterns</h2>.*?<li><strong>(.*?)</strong>`).FindStringSubmatch(document)
	if first == nil || !strings.Contains(table, first[1]) {
		t.Errorf("the briefing's first finding is %q, and the table is %s", first, table)
	}
}
