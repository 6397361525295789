package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/task"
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
				Author: fmt.Sprint("rider", i%6), Text: words[i%3], Lat: lat, Lon: float64(i % 3), Location: location,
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
		"no areas":     {Places: api.AreaPlaces},
		"needs a term": {Values: []string{"share:"}},
		"understood":   {Values: []string{"share:(moon"}},
		"too many":     {Unit: api.TimeUnit{Minutes: 1}, Values: slices.Repeat([]string{"posts"}, 200)},
		"too large":    {Unit: api.TimeUnit{Minutes: 1}, Values: []string{"posts", "authors"}, Columns: 20, Rows: 20},
		"two cells":    {Columns: 1, Rows: 1},
		"rate 7":       {Rate: 7},
		"-5 minutes":   {Unit: api.TimeUnit{Minutes: -5}},
	} {
		if got := ask(t, commuters(post.AtPoint), api.PatternsRequest{Settings: settings}).Explanation; !strings.Contains(got, want) {
			t.Errorf("%+v: explanation %q lacks %q", settings, got, want)
		}
	}
}

func TestPostsAreMeasuredFourWays(t *testing.T) {
	var posts []post.Post
	add := func(hour int, lon float64, author, text string) {
		posts = append(posts, post.Post{
			ID: fmt.Sprint(len(posts) + 1), Time: time.Date(2020, 6, 1, hour, 30, 0, 0, time.UTC).UnixMilli(),
			Author: author, Text: text, Lang: "en", Lat: 50, Lon: lon, Location: post.AtPoint,
		})
	}
	add(0, 0, "heron", "I love this wonderful snow, so happy")
	add(0, 0, "heron", "what a great day, I love it")
	add(0, 0, "heron", "awesome, thank you, I love you")
	add(0, 0, "wren", "I hate this awful terrible day")
	add(1, 0, "heron", "horrible snow, I hate it")
	add(1, 1, "heron", "good")
	add(2, 2, "wren", "good")
	p := ask(t, engineWith(posts...), api.PatternsRequest{Settings: api.PatternSettings{
		Unit: api.TimeUnit{Minutes: 60}, Values: []string{"posts", "authors", "sentiment", "share:SNOW"},
	}})
	for unit, want := range [][]float64{{4, 2, 0.5, 0.25}, {1, 1, -1, 1}, {0, 0, math.NaN(), math.NaN()}} {
		if diff := cmp.Diff(want, p.RawValues[unit*3*4:][:4], cmpopts.EquateNaNs()); diff != "" {
			t.Errorf("the busiest square in hour %d: %s", unit, diff)
		}
	}
	if p.Settings.Transform != api.PlaceZScore || p.Value(1, 0, 1) != 0 {
		t.Errorf("several attributes are transformed by %q", p.Settings.Transform)
	}
}

func squareOutline(name string, lon, lat float64) api.Outline {
	return api.Outline{Name: name, Rings: [][]api.LonLat{api.Box(lon-0.4, lat-0.4, lon+0.4, lat+0.4)}}
}

func TestAreasOfOneNameStayApart(t *testing.T) {
	e := commuters(post.AtPoint)
	e.data.Outlines = []api.Outline{squareOutline("Mill", 0, 50), squareOutline("Mill", 1, 50), squareOutline("Marsh", 0, 49), squareOutline("Mill", 0, 50)}
	p := ask(t, e, api.PatternsRequest{})
	if p.Settings.Places != api.AreaPlaces || len(p.Places) != 3 || p.Places[1].Name != "Mill (2)" {
		t.Fatalf("%s: %+v", p.Settings.Places, p.Places)
	}
	selection := api.Selection{{Owner: api.ByPatterns, Filter: api.Picked(p.PickPlaces([]int{1}))}}
	if got := ask(t, e, api.SummaryRequest{Selection: selection}).Selected; got != 48*15 {
		t.Errorf("one area selects %d posts, want a sixth", got)
	}
}

func TestATableIsAveragedAndJoinedByName(t *testing.T) {
	const table = "date,level,gauge\n" +
		"2020-01-01,1,São Tomé\n2020-01-01,3,São Tomé\n2020-01-01,5,Weir\n2020-01-01,7,Lock\n" +
		"2020-01-02,2,São Tomé\n2020-01-02,,Weir\n2020-01-02,16777217,Lock\n" +
		"2020-01-03,4,São Tomé\n2020-01-03,6,Weir\n"
	e := engineWith()
	if _, err := e.Load(t.Context(), []File{{Name: "levels.csv", Reader: strings.NewReader(table)}}, api.ImportOptions{}, nil); err != nil {
		t.Fatal(err)
	}
	e.data.Outlines = []api.Outline{squareOutline("SAO  TOME", 0, 0), squareOutline("weir", 1, 0), squareOutline("weir", 2, 0)}
	p, gap := ask(t, e, api.PatternsRequest{}), math.NaN()
	if diff := cmp.Diff([]float64{7, 2, 5, 16777217, 2, gap, gap, 4, 6}, p.RawValues, cmpopts.EquateNaNs()); diff != "" {
		t.Fatal(p.Explanation, diff)
	}
	if !slices.Equal(p.Notes, []string{"No outline matches 1 of 3 names: Lock."}) || len(p.Places[1].Rings) != 1 || len(p.Places[2].Rings) != 2 {
		t.Errorf("notes %q, places %+v", p.Notes, p.Places)
	}
	counted := ask(t, e, api.PatternsRequest{Settings: api.PatternSettings{CountsRows: true}})
	if diff := cmp.Diff([]float64{1, 2, 1, 1, 1, 1, 0, 1, 1}, counted.RawValues); diff != "" {
		t.Error(diff)
	}
}

func TestLongTrainingReportsProgressAndCanBeCancelled(t *testing.T) {
	e := commuters(post.AtPoint)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := e.tasks.Run(ctx, func(progress api.Progress) {
		if progress.Stage == "Grouping times" && progress.Total == api.MaxPatternSteps {
			cancel()
		}
	}, func(running *task.Task) error {
		_, err := e.patterns.Patterns(running, api.PatternsRequest{Settings: api.PatternSettings{IsStepwise: true, Steps: api.MaxPatternSteps}})
		return err
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
