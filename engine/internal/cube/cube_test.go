package cube

import (
	"math"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/hubbub/hubbub/engine/api"
)

func TestTransformsKeepMissingValues(t *testing.T) {
	gap := math.NaN()
	for name, test := range map[string]struct {
		apply func(*Cube)
		want  []float64
	}{
		"z-score":    {(*Cube).Standardize, []float64{-1, 0, 0, gap, 1, 0}},
		"difference": {(*Cube).Difference, []float64{gap, gap, 2, gap, 2, gap}},
		"share":      {(*Cube).Share, []float64{0.25, 0.75, 1, gap, 0.625, 0.375}},
	} {
		c := &Cube{3, 2, 1, []float64{1, 3, 3, gap, 5, 3}}
		test.apply(c)
		if diff := cmp.Diff(test.want, c.Values, cmpopts.EquateNaNs()); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestEdgesFollowClockChanges(t *testing.T) {
	zone, err := time.LoadLocation("Europe/Paris")
	if err != nil {
		t.Fatal(err)
	}
	for start, hours := range map[time.Time]int{time.Date(2021, 3, 28, 0, 0, 0, 0, zone): 23, time.Date(2021, 10, 31, 0, 0, 0, 0, zone): 25} {
		day := api.TimeRange{From: start.UnixMilli() + 1, To: start.AddDate(0, 0, 1).UnixMilli()}
		if got := len(Edges(day, api.TimeUnit{Minutes: 60}, zone, 100)) - 1; got != hours {
			t.Errorf("%v has %d hours, want %d", start, got, hours)
		}
		if diff := cmp.Diff([]int64{start.UnixMilli(), day.To}, Edges(day, api.TimeUnit{Minutes: 1440}, zone, 100)); diff != "" {
			t.Error(diff)
		}
		if Edges(day, api.TimeUnit{Minutes: 1}, zone, 100) != nil {
			t.Error("the limit is ignored")
		}
	}
}
