package store

import (
	"encoding/json"
	"slices"
	"testing"
	"time"

	"github.com/hubbub/hubbub/engine/api"
)

func TestOpeningAWorkspaceKeepsEarlierNames(t *testing.T) {
	s := New()
	*Settings[[]api.Named](s, "selections") = []api.Named{{Name: "Quay"}, {Name: "Pier"}}
	s.RestoreSettings(map[string]json.RawMessage{"selections": []byte(`[{"name":"Pier","filter":{"query":"saved"}}]`)})
	got := *Settings[[]api.Named](s, "selections")
	if len(got) != 2 || got[0].Filter.Query != "saved" || got[1].Name != "Quay" {
		t.Errorf("%+v", got)
	}
}

func TestOneDragIsOneStepOfTheHistory(t *testing.T) {
	var h history
	var now time.Time
	for step, pause := range []time.Duration{time.Hour, gestureGap / 2, gestureGap / 2, time.Hour} {
		now = now.Add(pause)
		h.record(api.Selection{{Owner: api.ByTime, Filter: api.Filter{Time: api.TimeRange{To: int64(step + 1)}}}}, now)
	}
	var ends []int64
	for _, selection := range h.past {
		ends = append(ends, selection.Time().To)
	}
	if !slices.Equal(ends, []int64{0, 3}) {
		t.Errorf("Undo leads through ranges that end at %v, want none and 3", ends)
	}
}
