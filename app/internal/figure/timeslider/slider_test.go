package timeslider

import (
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
)

func zoneNamed(t interface{ Fatal(...any) }, name string) *time.Location {
	zone, err := time.LoadLocation(name)
	if err != nil {
		t.Fatal(err)
	}
	return zone
}

func TestUnitsHoldTheirTimeAndNest(t *testing.T) {
	// Clocks changed on these days in New York and, at midnight, in São Paulo.
	changes := []int64{time.Date(2014, 11, 2, 0, 0, 0, 0, time.UTC).UnixMilli(), time.Date(2014, 10, 19, 0, 0, 0, 0, time.UTC).UnixMilli()}
	rapid.Check(t, func(t *rapid.T) {
		zone := zoneNamed(t, rapid.SampledFrom([]string{"UTC", "America/New_York", "America/Sao_Paulo", "Asia/Kathmandu"}).Draw(t, "zone"))
		when := rapid.SampledFrom(changes).Draw(t, "day") + rapid.Int64Range(-30, 30).Draw(t, "hours")*3_599_999
		for u := range Minute {
			bar := u.At(when, zone)
			edges := (u + 1).Edges(bar, zone)
			if !bar.Contains(when) || UnitOf(bar) != u || edges[0] != bar.From || edges[len(edges)-1] != bar.To {
				t.Fatalf("the %v of %d is %v, cut at %v", u, when, bar, edges)
			}
		}
	})
}

func TestStepsCoverTheData(t *testing.T) {
	zone := zoneNamed(t, "America/New_York")
	data := api.TimeRange{From: time.Date(2014, 10, 28, 9, 0, 0, 0, zone).UnixMilli(), To: time.Date(2014, 11, 6, 9, 0, 0, 0, zone).UnixMilli()}
	frames := 0
	for frame, ok := Step(api.TimeRange{}, data, 1, zone); ok; frame, ok = Step(frame, data, 1, zone) {
		if frames++; frame != Day.At(frame.From, zone) {
			t.Errorf("frame %d is not a day: %v", frames, frame)
		}
	}
	if frames != 10 {
		t.Errorf("%d frames, want 10", frames)
	}
}

func TestDragSelectsWholeBarsAndFocusFollows(t *testing.T) {
	level := Level{Hour, api.Volume{Edges: []int64{10, 20, 30, 40, 50}, Counts: []int{1, 2, 9, 3}}}
	s := Slider{Levels: []Level{level}, Width: 408, Height: 50}
	if got := s.Between(0, 150, -70); got != (api.TimeRange{From: 10, To: 30}) {
		t.Errorf("the drag selects %v", got)
	}
	for selected, want := range map[api.TimeRange]int64{{}: 30, {From: 10, To: 30}: 20, {From: 44, To: 45}: 40, {From: 70, To: 80}: 30} {
		if got := level.Focus(selected); got.From != want {
			t.Errorf("the focus of %v is %v", selected, got)
		}
	}
}
