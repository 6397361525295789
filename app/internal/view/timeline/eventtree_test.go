package timeline

import (
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/hubbub/hubbub/engine/api"
)

// nested returns a tree in which each event lies inside the one before.
func nested(t *testing.T, drafts ...draft) (tree eventTree) {
	t.Helper()
	var parent event
	for _, d := range drafts {
		var err error
		if tree, parent, err = tree.with(parent, d); err != nil {
			t.Fatal(err)
		}
	}
	return tree
}

var match, goal, replay = draft{"Match", "city", api.TimeRange{From: 1, To: 90}}, draft{"Goal", "", api.TimeRange{From: 20, To: 30}}, draft{name: "Replay", keywords: "offside"}

func TestAnEditReachesEverySubEvent(t *testing.T) {
	tree, derby := nested(t, match, goal, replay), draft{"Derby", "city OR united", api.TimeRange{From: 25, To: 99}}
	got, err := tree.edited(tree[0], derby)
	if diff := cmp.Diff(nested(t, derby, goal, replay), got); diff != "" || err != nil {
		t.Error(diff, err)
	}
	want := api.Filter{Time: api.TimeRange{From: 25, To: 30}, All: []api.Filter{{Query: "city OR united"}, {Query: "offside"}}}
	if diff := cmp.Diff(want, got[2].Filter); diff != "" {
		t.Error(diff)
	}
}

func TestAWrongEditIsExplainedAndChangesNothing(t *testing.T) {
	tree, _, _ := nested(t, match, goal).with(event{}, draft{name: "Storm"})
	for want, d := range map[string]draft{
		"needs a name": {}, "already one named Storm": {name: "Storm"},
		"must end after":         {name: "Match", window: api.TimeRange{From: 5, To: 5}},
		"Goal would lie outside": {name: "Match", window: api.TimeRange{From: 30, To: 90}},
	} {
		if got, err := tree.edited(tree[0], d); err == nil || !strings.Contains(err.Error(), want) || !cmp.Equal(got, tree) {
			t.Errorf("%+v: %v, want %q", d, err, want)
		}
	}
}

func TestAnUntouchedTimeSurvivesTheRepeatedHour(t *testing.T) {
	london, err := time.LoadLocation("Europe/London")
	if err != nil {
		t.Fatal(err)
	}
	for _, hour := range []int{0, 1} {
		filled := time.Date(2024, 10, 27, hour, 30, 0, 0, time.UTC).UnixMilli()
		if got, err := readTime("2024-10-27T01:30", london, filled, 0); got != filled {
			t.Errorf("got %d (%v), want %d", got, err, filled)
		}
	}
}
