package engine

import (
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/patterns/cube"
	"github.com/hubbub/hubbub/engine/internal/analysis/patterns/som"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/internal/realdata"
)

func TestCrimeYearsFormRuns(t *testing.T) {
	e := openShared(t, "tables/us-crime-1960-2000.csv")
	p := ask(t, e, api.PatternsRequest{})
	if len(p.Places) != 51 || p.Units() != 41 || len(p.Attributes) != 7 {
		t.Fatalf("%d places, %d units, attributes %v: %s", len(p.Places), p.Units(), p.Attributes, p.Explanation)
	}
	broken := 0
	for _, cell := range p.SpaceInTime.Cells {
		if len(p.PickUnits(cell.Members).Edges) > 2 {
			broken++
		}
	}
	if broken > 1 || p.SpaceInTime.QuantizationError > 6.1 {
		t.Errorf("%d cells hold broken runs, error %.2f", broken, p.SpaceInTime.QuantizationError)
	}
	wider := ask(t, e, api.PatternsRequest{Settings: api.PatternSettings{Columns: 5}})
	if got := wider.TimeInSpace.QuantizationError; got > 5.9 {
		t.Errorf("time-in-space error %.2f", got)
	}
}

func TestRushHourDiffersFromWeekend(t *testing.T) {
	p := ask(t, openShared(t, "tables/los-angeles-speeds.csv.gz"), api.PatternsRequest{Settings: api.PatternSettings{Columns: 5}})
	if p.Units() != 168 || len(p.Places) != 207 || p.SpaceInTime.QuantizationError > 66 {
		t.Fatalf("%d units, %d places, error %.1f", p.Units(), len(p.Places), p.SpaceInTime.QuantizationError)
	}
	atEight := func(day int) int { return p.SpaceInTime.CellOf[day*24+8] }
	// The week starts on a Thursday.
	for _, day := range []int{0, 1, 4, 5, 6} {
		if atEight(day) == atEight(2) || atEight(day) == atEight(3) {
			t.Errorf("08:00 on day %d shares a cell with the weekend", day)
		}
	}
}

func TestSnowstormNightsDifferFromDays(t *testing.T) {
	p := ask(t, openShared(t, "events/buffalo-snowstorm.csv.gz"), api.PatternsRequest{Zone: "America/New_York"})
	const fourAtNight, sixInTheEvening = 9, 23 // In UTC.
	cellsAt := map[int][]int{}
	for unit, cell := range p.SpaceInTime.CellOf {
		hour := time.UnixMilli(p.Edges[unit]).UTC().Hour()
		cellsAt[hour] = append(cellsAt[hour], cell)
	}
	shared := 0
	for _, cell := range cellsAt[sixInTheEvening] {
		if slices.Contains(cellsAt[fourAtNight], cell) {
			shared++
		}
	}
	if evenings := len(cellsAt[sixInTheEvening]); len(cellsAt[fourAtNight]) == 0 || shared*4 >= evenings {
		t.Errorf("with units of %s, %d of %d evenings share a cell with a night", p.Settings.Unit, shared, evenings)
	}
}

func TestNeighbouringStatesLieCloseOnTheMap(t *testing.T) {
	// Simplified outlines that touch can be this many degrees apart.
	const slack = 0.08
	e := openShared(t, "tables/us-crime-1960-2000.csv", "tables/us-states.geojson")
	p := ask(t, e, api.PatternsRequest{Settings: api.PatternSettings{Columns: 5}})
	if len(p.Notes) > 0 {
		t.Fatal(p.Notes)
	}
	sums, pairs := map[bool]float64{}, map[bool]float64{}
	for a, state := range p.Places {
		outline := geo.NewPolygon(state.Rings...)
		for b, other := range p.Places[:a] {
			touch := slices.ContainsFunc(slices.Concat(other.Rings...), func(corner api.LonLat) bool {
				around := api.Box(corner.Lon-slack, corner.Lat-slack, corner.Lon+slack, corner.Lat+slack)
				return slices.ContainsFunc(around, func(at api.LonLat) bool { return outline.Contains(at.Lon, at.Lat) })
			})
			sums[touch] += cellGap(&p.TimeInSpace, p.TimeInSpace.CellOf[a], p.TimeInSpace.CellOf[b])
			pairs[touch]++
		}
	}
	near, far := sums[true]/pairs[true], sums[false]/pairs[false]
	t.Logf("%.0f pairs of neighbours lie %.2f cells apart, and the other pairs %.2f", pairs[true], near, far)
	if pairs[true] < 100 || near > 0.8*far {
		t.Error("neighbours are not clearly closer")
	}
}

func cellGap(m *api.SOM, a, b int) float64 {
	return math.Hypot(float64(a%m.Columns-b%m.Columns), float64(a/m.Columns-b/m.Columns))
}

func TestAttackFallsIntoStagesOverRegions(t *testing.T) {
	p := ask(t, openShared(t, "events/charlie-hebdo.jsonl.gz"), api.PatternsRequest{})
	if p.Settings.Places != api.RegionPlaces || len(p.Coast) == 0 || len(p.Places[0].Region) == 0 {
		t.Fatalf("the places are %s: %s", p.Settings.Places, p.Explanation)
	}
	m, changes := p.SpaceInTime, 0
	for unit, cell := range m.CellOf[1:] {
		if cell != m.CellOf[unit] {
			changes++
		}
	}
	if changes > p.Units()/8 {
		t.Errorf("the cell changes %d times in %d units, which makes no stages", changes, p.Units())
	}
	stages := map[int]bool{}
	for when, about := range map[string][]string{
		"2015-01-07T12:00:00Z": {"satirical", "shooting", "magazine"},
		"2015-01-09T09:15:00Z": {"chase", "shootout", "hostage"},
		"2015-01-09T13:45:00Z": {"kosher", "supermarket", "grocery"},
		"2015-01-09T16:15:00Z": {"killed", "freed", "storm"},
		"2015-01-09T16:30:00Z": {"killed", "freed", "storm"},
	} {
		at, _ := time.Parse(time.RFC3339, when)
		cell := m.CellOf[cube.UnitAt(p.Edges, at.UnixMilli())]
		stages[cell] = true
		if !slices.ContainsFunc(m.Cells[cell].Terms, func(term string) bool { return slices.Contains(about, strings.Fields(term)[0]) }) {
			t.Errorf("the stage at %s is about %v, want one of %v", when, m.Cells[cell].Terms, about)
		}
	}
	if len(stages) < 4 {
		t.Errorf("the attack, the chase, the siege and its end lie in the cells %v", slices.Collect(maps.Keys(stages)))
	}
}

// trafficHours returns the speeds of each hour of the Los Angeles week.
func trafficHours(t testing.TB) [][]float64 {
	t.Helper()
	file, err := os.Open(realdata.Path(t, "tables/los-angeles-speeds.csv.gz"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	e := engineWith()
	if _, err := e.Load(t.Context(), []File{{Name: file.Name(), Reader: file}}, api.ImportOptions{}, nil); err != nil {
		t.Fatal(err)
	}
	p, err := Ask(t.Context(), e, api.PatternsRequest{})
	if err != nil {
		t.Fatal(err)
	}
	return slices.Collect(slices.Chunk(p.RawValues, len(p.Places)))
}

// trainingRace trains the traffic map both ways.
type trainingRace struct {
	batchTime, stepsTime   time.Duration
	batchError, stepsError float64
}

func (r *trainingRace) run(t testing.TB, hours [][]float64) {
	t.Helper()
	shape, unwatched := som.Shape{Columns: 5, Rows: 3}, func(int, int) error { return nil }
	start := time.Now()
	batch, batchErr := som.Train(hours, shape, unwatched)
	between := time.Now()
	steps, stepsErr := som.TrainInSteps(hours, shape, som.PublishedSchedule, unwatched)
	r.batchTime, r.stepsTime = r.batchTime+between.Sub(start), r.stepsTime+time.Since(between)
	if batchErr != nil || stepsErr != nil {
		t.Fatal(batchErr, stepsErr)
	}
	r.batchError, r.stepsError = batch.Assign(hours).QuantizationError, steps.Assign(hours).QuantizationError
	if r.batchError > 1.03*r.stepsError {
		t.Errorf("the error is %.1f in batches and %.1f in steps", r.batchError, r.stepsError)
	}
}

func TestBatchesFitTrafficAsWellAsThePapersSteps(t *testing.T) {
	var race trainingRace
	// A weak baseline would make the comparison empty. R's kohonen reaches 64.5 to 65.8.
	if race.run(t, trafficHours(t)); race.stepsError > 66 {
		t.Errorf("the error of the steps is %.1f", race.stepsError)
	}
}

func BenchmarkSOMBatchesAgainstSteps(b *testing.B) {
	hours := trafficHours(b)
	var race trainingRace
	for b.Loop() {
		race.run(b, hours)
	}
	share := race.batchTime.Seconds() / race.stepsTime.Seconds()
	b.ReportMetric(1000*race.batchTime.Seconds()/float64(b.N), "batch-ms")
	b.ReportMetric(1000*race.stepsTime.Seconds()/float64(b.N), "steps-ms")
	b.ReportMetric(share, "time-ratio")
	b.ReportMetric(race.batchError/race.stepsError, "error-ratio")
	if share > 0.25 {
		b.Errorf("batches take %.2f of the time of steps, want a quarter at most", share)
	}
}

func TestOutliersDoNotTakeTheCells(t *testing.T) {
	for _, name := range []string{"tables/us-crime-1960-2000.csv", "events/napa-earthquake.txt.gz", "events/iowa-storms.txt.gz", "events/germanwings-de.jsonl.gz"} {
		p := ask(t, openShared(t, name), api.PatternsRequest{})
		for _, m := range []api.SOM{p.SpaceInTime, p.TimeInSpace} {
			lone := slices.DeleteFunc(slices.Clone(m.Cells), func(cell api.SOMCell) bool { return len(cell.Members) != 1 })
			if len(m.Cells) < 4 || 4*len(lone) > len(m.Cells) {
				t.Errorf("%s: %d of %d cells have one member", name, len(lone), len(m.Cells))
			}
		}
	}
}
