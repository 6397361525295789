package engine

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// commuters post from three northern squares by day and three southern ones by night.
func commuters(location post.Location) *Engine {
	var posts []post.Post
	for hour := range 96 {
		lat, words := 50.0, []string{"office", "meeting", "lunch"}
		if hour%24 < 12 {
			lat, words = 49, []string{"pillow", "dream", "moon"}
		}
		for i := range 45 {
			posts = append(posts, post.Post{
				ID: fmt.Sprint(hour*100 + i + 1), Time: time.Date(2020, 6, 1, hour, i, 0, 0, time.UTC).UnixMilli(),
				Text: words[i%3], Lat: lat, Lon: float64(i % 3), Location: location,
			})
		}
	}
	return engineWith(posts...)
}

func TestPatternCellsSelectTheirPosts(t *testing.T) {
	for location, source := range map[post.Location]api.PlaceSource{post.AtPoint: api.GridPlaces, post.Nowhere: api.RegionPlaces} {
		e := commuters(location)
		p := ask(t, e, api.PatternsRequest{})
		if p.Settings.Places != source || len(p.Places) != 6 || p.Units() != 96 {
			t.Fatalf("%d places from %s by %d units: %s", len(p.Places), p.Settings.Places, p.Units(), p.Explanation)
		}
		night, half := p.SpaceInTime.Cells[p.SpaceInTime.CellOf[0]], p.TimeInSpace.Cells[p.TimeInSpace.CellOf[0]]
		if !slices.Contains(night.Terms, "pillow") {
			t.Errorf("%s: the night's terms are %v", source, night.Terms)
		}
		for _, pick := range []api.PatternPick{p.PickUnits(night.Members), p.PickPlaces(half.Members)} {
			selection := api.Selection{{Owner: api.ByPatterns, Filter: api.Picked(pick)}}
			if got := ask(t, e, api.SummaryRequest{Selection: selection}).Selected; got != 48*45 {
				t.Errorf("%+v selects %d posts, want half", pick, got)
			}
			if again := ask(t, e, api.PatternsRequest{Selection: selection}); again.Units() != 96 || len(again.Places) != 6 {
				t.Error("the view is filtered by its own clause")
			}
		}
	}
}

func TestPatternsExplainUnfitData(t *testing.T) {
	for want, settings := range map[string]api.PatternSettings{
		"3 places":     {GridKm: 10000},
		"3 time units": {Unit: api.TimeUnit{Months: 1}},
		"a table":      {Values: []string{"speed"}},
	} {
		if got := ask(t, commuters(post.AtPoint), api.PatternsRequest{Settings: settings}).Explanation; !strings.Contains(got, want) {
			t.Errorf("%+v: explanation %q lacks %q", settings, got, want)
		}
	}
}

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
