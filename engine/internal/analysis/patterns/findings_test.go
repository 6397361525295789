package patterns

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/web/mapdata"
)

// fortnight has three places and hours from Monday 1 March 2021. The first cell of the times holds
// the hours that isMember picks, and that of the places holds Ash.
func fortnight(attribute string, isMember func(time.Time) bool, value func(isMember bool, place int) float64) *api.Patterns {
	p := &api.Patterns{
		Attributes: []string{attribute}, Places: []api.PatternPlace{{Name: "Ash"}, {Name: "Birch"}, {Name: "Cedar"}},
		Settings:    api.PatternSettings{Unit: api.TimeUnit{Minutes: 60}, Places: api.AreaPlaces, Values: []string{attribute}},
		IsOfTable:   attribute != api.PostsMeasure,
		SpaceInTime: api.SOM{Cells: make([]api.SOMCell, 2)},
		TimeInSpace: api.SOM{Cells: []api.SOMCell{{Members: []int{0}}, {Members: []int{1, 2}, Best: 1}}},
	}
	start := time.Date(2021, 3, 1, 0, 0, 0, 0, time.UTC)
	p.Edges = []int64{start.UnixMilli()}
	for unit := range 14 * 24 {
		at, number := start.Add(time.Duration(unit)*time.Hour), 1
		if isMember(at) {
			number = 0
		}
		cell := &p.SpaceInTime.Cells[number]
		cell.Members, cell.Best = append(cell.Members, unit), unit
		p.SpaceInTime.CellOf = append(p.SpaceInTime.CellOf, number)
		p.Edges = append(p.Edges, at.Add(time.Hour).UnixMilli())
		for place := range p.Places {
			p.RawValues = append(p.RawValues, value(number == 0, place))
			p.Values = append(p.Values, float32(value(number == 0, place)))
		}
	}
	return p
}

func firstCellsFinding(m api.SOM) string {
	return m.Findings[slices.IndexFunc(m.Findings, func(f api.Finding) bool { return f.Cell == 0 })].String()
}

func TestFindingsTellWhatWasPlanted(t *testing.T) {
	hours := func(from, to int) func(time.Time) bool {
		return func(at time.Time) bool { return at.Hour() >= from && at.Hour() < to }
	}
	// planted gives Ash and the others their values in the members. Everything else is 100.
	planted := func(ash, others float64) func(bool, int) float64 {
		return func(isMember bool, place int) float64 {
			switch {
			case !isMember:
				return 100
			case place == 0:
				return ash
			}
			return others
		}
	}
	for _, c := range []struct {
		p             *api.Patterns
		times, places string
	}{
		{fortnight("posts", hours(2, 6), planted(10, 10)),
			"Nights, 02:00 to 06:00: quiet everywhere (12% of the average).", "Ash: 33% of all posts, at the usual times."},
		{fortnight("posts", func(at time.Time) bool { return at.Day() == 2 && at.Hour() == 0 }, planted(9000, 100)),
			"Tue 2 Mar 00:00 is unlike any other hour: busy (28 times the average), above all in Ash.",
			"Ash: 21% of its posts came on Tue 2 Mar 00:00, against under 1% of the rest."},
		{fortnight("posts", func(at time.Time) bool { return at.Day() == 5 && at.Hour() >= 9 && at.Hour() < 15 }, planted(2000, 100)),
			"Fri 5 Mar 09:00 to 15:00: busy (6.6 times the average), above all in Ash.",
			"Ash: 27% of its posts came from Fri 5 Mar 09:00 to 15:00, against 2% of the rest."},
		{fortnight("speed", func(at time.Time) bool { return hours(7, 10)(at) && weekdays.holds(at) }, planted(20, 80)),
			"Weekday mornings, 07:00 to 10:00: low speed nearly everywhere (60 against an average of 96).",
			"Ash: low speed (93 against an average of 96), most of all on weekday mornings, 07:00 to 10:00."},
	} {
		describe(c.p, time.FixedZone("local", 0))
		if got := firstCellsFinding(c.p.SpaceInTime); got != c.times {
			t.Errorf("got  %s\nwant %s", got, c.times)
		}
		if got := firstCellsFinding(c.p.TimeInSpace); got != c.places {
			t.Errorf("got  %s\nwant %s", got, c.places)
		}
	}
}

func TestPartsOfTheDayFollowTheSunAtThePlaces(t *testing.T) {
	p := fortnight("posts", func(at time.Time) bool { return at.Hour() >= 8 && at.Hour() < 12 }, func(bool, int) float64 { return 1 })
	describe(p, time.UTC)
	unplaced := firstCellsFinding(p.SpaceInTime)
	p.Places[0].Rings = [][]api.LonLat{{{Lon: -90, Lat: 40}}}
	describe(p, time.UTC)
	if west := firstCellsFinding(p.SpaceInTime); !strings.HasPrefix(west, "Nights, 08:00 to 12:00 UTC:") || !strings.HasPrefix(unplaced, "Every day, 08:00 to 12:00:") {
		t.Errorf("%q in the west, and %q without a position", west, unplaced)
	}
}

func TestEveryCellHasAFindingWithRealNumbers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		attribute, values := rapid.SampledFrom([]string{"posts", "speed"}).Draw(t, "attribute"), []float64{0, 0, 1, 500}
		if attribute == "speed" {
			values = append(values, math.NaN(), -3)
		}
		cycle, period, next := rapid.SliceOfN(rapid.SampledFrom(values), 1, 9).Draw(t, "values"), rapid.IntRange(2, 400).Draw(t, "period"), 0
		p := fortnight(attribute, func(at time.Time) bool { return (at.Day()*24+at.Hour()-24)%period == 0 }, func(bool, int) float64 {
			next++
			return cycle[next%len(cycle)]
		})
		describe(p, time.UTC)
		findings := slices.Concat(p.SpaceInTime.Findings, p.TimeInSpace.Findings)
		for _, f := range findings {
			if len(findings) != 4 || f.Subject == "" || f.Claim == "" || strings.Contains(f.Claim, "NaN") || strings.Contains(f.Claim, "Inf") {
				t.Fatalf("%q among %d", f, len(findings))
			}
		}
	})
}

func TestSquaresAreCalledAfterCities(t *testing.T) {
	city := func(name string, lon float64, population int) mapdata.Place {
		x, y := api.LonLat{Lon: lon}.Mercator()
		return mapdata.Place{Name: name, At: mapdata.Point{X: float32(x), Y: float32(y)}, Population: population}
	}
	cities := []mapdata.Place{city("Ash", 0, 100), city("Birch", 0.04, 900)}
	for middle, want := range map[api.LonLat]string{{}: "Birch", {Lat: -0.5}: "56 km south of Ash", {Lon: 0.54, Lat: 0.5}: "79 km north-east of Birch", {Lon: 9}: ""} {
		if got := squareLabel(middle, 0.1/360, cities); got != want {
			t.Errorf("%v: %q, want %q", middle, got, want)
		}
	}
}
