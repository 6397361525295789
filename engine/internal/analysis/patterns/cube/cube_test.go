package cube

import (
	"math"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/geo"
)

func TestTransformsKeepMissingValues(t *testing.T) {
	gap := math.NaN()
	for name, test := range map[string]struct {
		apply func(*Cube)
		want  []float64
	}{
		"z-score":    {(*Cube).Standardize, []float64{-1, 0, 0, gap, 1, 0}},
		"difference": {(*Cube).Difference, []float64{gap, gap, 2, gap, 2, gap}},
		"logarithm":  {(*Cube).Log, []float64{math.Log(2), math.Log(4), math.Log(4), gap, math.Log(6), math.Log(4)}},
		"share":      {(*Cube).Share, []float64{0.25, 0.75, 1, gap, 0.625, 0.375}},
	} {
		c := &Cube{3, 2, 1, []float64{1, 3, 3, gap, 5, 3}}
		test.apply(c)
		if diff := cmp.Diff(test.want, c.Values, cmpopts.EquateNaNs(), cmpopts.EquateApprox(0, 1e-12)); diff != "" {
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

// These zones change their clocks at midnight, by half an hour, or by a whole day.
func TestEdgesLieOnTheWallClockInAwkwardZones(t *testing.T) {
	zones := []string{"America/Sao_Paulo", "America/Havana", "Atlantic/Azores", "Asia/Beirut", "Australia/Lord_Howe", "Pacific/Apia"}
	rapid.Check(t, func(t *rapid.T) {
		zone, err := time.LoadLocation(rapid.SampledFrom(zones).Draw(t, "zone"))
		if err != nil {
			t.Fatal(err)
		}
		_, change := time.Date(2011, time.Month(rapid.IntRange(1, 12).Draw(t, "month")), 1, 0, 0, 0, 0, zone).ZoneBounds()
		from := change.Add(-time.Duration(rapid.IntRange(0, 3000).Draw(t, "minutes before")) * time.Minute)
		span := api.TimeRange{From: from.UnixMilli(), To: change.Add(48 * time.Hour).UnixMilli()}
		hours := Edges(span, api.TimeUnit{Minutes: 60}, zone, 200)
		for _, edge := range hours {
			if at := time.UnixMilli(edge).In(zone); at.Minute() != 0 {
				t.Fatalf("an hour starts at %v", at)
			}
		}
		days := Edges(span, api.TimeUnit{Minutes: 1440}, zone, 200)
		for _, edge := range days {
			if at := time.UnixMilli(edge).In(zone); at.Day() == at.Add(-time.Second).Day() {
				t.Fatalf("a day starts at %v", at)
			}
		}
		for _, edges := range [][]int64{hours, days} {
			if UnitAt(edges, span.From) != 0 || UnitAt(edges, span.To-1) != len(edges)-2 {
				t.Fatalf("%v does not just cover %v", edges, span)
			}
		}
	})
}

func TestLongUnitsFollowTheCalendar(t *testing.T) {
	day := time.Date(1964, 2, 29, 12, 0, 0, 0, time.UTC).UnixMilli()
	for written, want := range map[string][2]string{
		"1w": {"1964-02-24", "1964-03-02"}, "1mo": {"1964-02-01", "1964-03-01"}, "3mo": {"1964-01-01", "1964-04-01"}, "10y": {"1960-01-01", "1970-01-01"},
	} {
		unit, _ := api.ParseTimeUnit(written)
		edges := Edges(api.TimeRange{From: day, To: day + 1}, unit, time.UTC, 10)
		date := func(i int) string { return time.UnixMilli(edges[i]).UTC().Format(time.DateOnly) }
		if got := [2]string{date(0), date(1)}; got != want || unit.String() != written {
			t.Errorf("%s: %v, want %v", unit, got, want)
		}
	}
}

func TestSquaresHaveTheChosenWidthAtAnyLatitude(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		at := api.LonLat{Lon: rapid.Float64Range(-179, 179).Draw(t, "lon"), Lat: rapid.Float64Range(-70, 70).Draw(t, "lat")}
		grid, _ := FitGrid([]api.LonLat{at}, 2)
		ring := grid.Place(grid.Square(at)).Rings[0]
		if width, height := geo.Distance(ring[0], ring[1]), geo.Distance(ring[1], ring[2]); math.Abs(width-2) > 0.06 || math.Abs(height-2) > 0.06 {
			t.Fatalf("%.3f by %.3f km", width, height)
		}
	})
}

func TestChosenGridIgnoresTheDateLine(t *testing.T) {
	_, across := FitGrid([]api.LonLat{{Lon: 179.5, Lat: -17}, {Lon: -179.5, Lat: -17}}, 0)
	if _, beside := FitGrid([]api.LonLat{{Lon: 170.5, Lat: -17}, {Lon: 171.5, Lat: -17}}, 0); across != beside {
		t.Errorf("%v km across the date line and %v km beside it", across, beside)
	}
}
