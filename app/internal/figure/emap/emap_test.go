package emap

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// disc has its spots as close together as those of a real coast.
func disc(x, y, radius float64) (ring []api.Spot) {
	steps := int(2 * radius)
	for i := range steps + 1 {
		sine, cosine := math.Sincos(2 * math.Pi * float64(i%steps) / float64(steps))
		ring = append(ring, api.Spot{X: x + radius*cosine, Y: y + radius*sine})
	}
	return ring
}

func straight(from, to api.Spot) (course []api.Spot) {
	for i := range 41 {
		course = append(course, api.Spot(between(figure.Point(from), figure.Point(to), float64(i)/40)))
	}
	return course
}

func crowdedEMap() api.EMap {
	land := [][]api.Spot{disc(600, 480, 460)}
	emap := api.EMap{Coast: land, Scale: []int64{0, 10, 1000}}
	for i := range 80 {
		at := api.Spot{X: float64(250 + i%10*80), Y: float64(270 + i/10*60)}
		emap.Cities = append(emap.Cities, api.City{Keyword: fmt.Sprint("harbour", i), At: at, Posts: 80 - i})
	}
	emap.Cities[0].Region = land
	for i := range 2000 {
		emap.Towns = append(emap.Towns, api.Town{Posts: 2000 - i, At: api.Spot{X: float64(450 + i%40*8), Y: float64(900 - i/40*3)}, Span: api.TimeRange{To: int64(i + 1)}})
	}
	emap.Rivers = []api.River{{From: 1, To: 2, Reposts: 7, Course: straight(api.Spot{X: 450, Y: 120}, api.Spot{X: 750, Y: 120})}}
	return emap
}

func sceneOf(emap api.EMap, width, height float64) Scene {
	return Scene{Sheet: NewSheet(emap, nil), View: Home(emap, width, height), Theme: figure.Light, Zone: time.UTC}
}

func checkTexts(t *testing.T, drawn *figure.Figure) (texts []string) {
	t.Helper()
	var placer figure.Placer
	for _, item := range drawn.Items {
		if text, isText := item.(figure.Text); isText {
			if texts = append(texts, text.Text); !placer.Place(text.Box()) || !holds(drawn.Bounds(), text.Box()) {
				t.Errorf("width %v: %q collides or is cut off", drawn.Width, text.Text)
			}
		}
	}
	return texts
}

func TestTextsNeverCollideOrLeaveThePicture(t *testing.T) {
	for _, width := range []float64{390, 500, 680, 1400} {
		scene := sceneOf(crowdedEMap(), width, max(440, width*0.7))
		scene.Picked.Area, scene.Caption = []api.Spot{{X: 400, Y: 350}, {X: 600, Y: 350}, {X: 500, Y: 500}}, "8 Mar 10:00"
		scene.Words = []api.TermWeight{{Term: "ferry", Posts: 9}, {Term: "fog", Posts: 4}, {Term: "delay", Posts: 1}}
		if texts := checkTexts(t, scene.Draw()); len(texts) < 15 || !slices.Contains(texts, "ferry") {
			t.Errorf("width %v: only %q", width, texts)
		}
	}
}

func TestLegendExplainsEveryLayerOnASmallScreen(t *testing.T) {
	emap := crowdedEMap()
	emap.WholeCoast = emap.Coast
	scene := sceneOf(emap, 680, 400)
	routes := []api.Route{{Stops: []api.Spot{{X: 300, Y: 300}, {X: 500, Y: 300}}, Count: 1}}
	scene.Layers.ShowsDensity, scene.Routes = true, api.Routes{Trajectories: routes, Connections: routes}
	texts := checkTexts(t, scene.Draw())
	for _, k := range scene.keys(nil) {
		if !slices.Contains(texts, k.meaning) {
			t.Errorf("the legend lacks %q", k.meaning)
		}
	}
}

func TestAtFindsEachKindOfThing(t *testing.T) {
	scene := sceneOf(crowdedEMap(), 1400, 1000)
	scene.Routes.Trajectories = []api.Route{{Author: "ann", Count: 3, Stops: []api.Spot{{X: 1100, Y: 500}, {X: 1200, Y: 500}}}}
	for at, want := range map[api.Spot]string{
		scene.Sheet.Cities[42].At: ">harbour42 0 38", {X: 160, Y: 480}: ">harbour0 0 80", {X: 150, Y: 50}: "> 0 0",
		{X: 600, Y: 121}: "harbour1>harbour2 0 7", {X: 450, Y: 903}: ">harbour0 1 2000", {X: 1150, Y: 482}: "ann> 0 3",
	} {
		hit, _ := scene.At(scene.toScreen(at))
		if got := fmt.Sprint(hit.Author, hit.Pick.Source, ">", hit.Pick.Keyword, " ", hit.Pick.Span.To, hit.Count); got != want {
			t.Errorf("at %v: %q, want %q", at, got, want)
		}
	}
}

func TestTownsAppearAsOneZooms(t *testing.T) {
	scene := sceneOf(crowdedEMap(), 800, 500)
	far := len(scene.shownTowns())
	scene.View.Scale *= 4
	if near := len(scene.shownTowns()); far == 0 || far > 400 || near != 2000 {
		t.Errorf("%d towns from afar and %d close up", far, near)
	}
}

func TestRiversWidenDownstreamAndWhereTheyMerge(t *testing.T) {
	fork, mouth := api.Spot{X: 100, Y: 50}, api.Spot{X: 200, Y: 50}
	lone := api.River{Reposts: 5, Course: slices.Concat(straight(api.Spot{Y: 900}, api.Spot{X: 100, Y: 900}), straight(api.Spot{X: 101, Y: 900}, api.Spot{X: 200, Y: 900}))}
	branch := func(y float64) api.River {
		return api.River{Reposts: 5, Course: slices.Concat(straight(api.Spot{Y: y}, api.Spot{X: 99, Y: 50}), straight(fork, mouth))}
	}
	widths := riverWidths([]api.River{lone, branch(0), branch(100)})
	for _, river := range widths {
		if !slices.IsSorted(river) || river[0] >= river[70] {
			t.Errorf("widths %v do not grow", river)
		}
	}
	if widths[1][20] != widths[0][20] || widths[1][70] <= widths[0][70] {
		t.Error("a river is not as wide as a lone one above the fork, and wider below it")
	}
}

func TestTheCoastMovesSteadilyBetweenTwoSheets(t *testing.T) {
	island := func(radius float64, posts int) *Sheet {
		return NewSheet(api.EMap{Coast: [][]api.Spot{disc(500, 500, radius)}, Cities: []api.City{{Keyword: "fog", Posts: posts}}}, nil)
	}
	small, large := island(100, 10), island(140, 50)
	for _, share := range []float64{0, 0.25, 0.5, 0.75, 1} {
		between := large.From(small, share)
		if len(between.Coast) != 1 || between.Cities[0].Posts != 10+int(40*share) {
			t.Fatalf("at %v: %d coasts and %d posts", share, len(between.Coast), between.Cities[0].Posts)
		}
		for _, at := range between.Coast[0] {
			if radius := math.Hypot(at.X-500, at.Y-500); math.Abs(radius-100-40*share) > 1.5 {
				t.Fatalf("at %v the coast is %.1f out", share, radius)
			}
		}
	}
}

func TestAFrameOfGrowthLeavesNoMarkOnTheFinalPicture(t *testing.T) {
	emap := crowdedEMap()
	emap.Relief = api.Relief{Columns: 160, Rows: 100, Light: make([]byte, 160*100)}
	grown, earlier := sceneOf(emap, 800, 500), NewSheet(api.EMap{Coast: [][]api.Spot{disc(600, 480, 100)}}, nil)
	growing := grown
	growing.Sheet = grown.Sheet.From(earlier, 0.1)
	if growing.Draw(); !reflect.DeepEqual(grown.Draw(), sceneOf(emap, 800, 500).Draw()) {
		t.Error("the pictures differ")
	}
}

func TestDensityIsHighestWhereThePostsAre(t *testing.T) {
	busy, quiet := api.Spot{X: 20, Y: 20}, api.Spot{X: 1580, Y: 980}
	bands := traceDensity([]api.Town{{At: busy, Posts: 100}, {At: quiet, Posts: 10}})
	if top := bands[densityBands-1]; !busy.Within(top...) || quiet.Within(top...) || !quiet.Within(bands[0]...) {
		t.Error("the bands do not follow the posts")
	}
}

func TestProjectionKeepsWhatIsInsideARing(t *testing.T) {
	ring := disc(600, 480, 460)
	rapid.Check(t, func(t *rapid.T) {
		center := figure.Point{X: rapid.Float64Range(0, 1200).Draw(t, "x"), Y: rapid.Float64Range(0, 1000).Draw(t, "y")}
		scene := Scene{View: figure.Viewport{Width: 800, Height: 500, Center: center, Scale: rapid.Float64Range(0.3, 5).Draw(t, "scale")}}
		var projected []api.Spot
		for _, point := range slices.Concat(scene.projectCurves([][]api.Spot{ring})...) {
			projected = append(projected, api.Spot(point))
		}
		for _, pixel := range append(scene.frame().Corners(), scene.frame().Center()) {
			inland := 460 - scene.View.ToWorld(pixel).Distance(figure.Point{X: 600, Y: 480})
			if math.Abs(inland) > 2 && api.Spot(pixel).Within(projected) != (inland > 0) {
				t.Fatalf("%v is on the wrong side of the coast", pixel)
			}
		}
	})
}

func TestStripNamesEachStageWithoutCollisions(t *testing.T) {
	emap := crowdedEMap()
	emap.Stages = []api.Stage{
		{Terms: []string{"fog"}, NewTerms: []string{"fog"}, NewNames: []string{"fog", strings.Repeat("long", 30)}, Players: []string{"ann"}, Coast: emap.Coast},
		{FirstSlot: 1, Terms: []string{"fog"}, Names: []string{"fog"}},
	}
	texts := checkTexts(t, Strip{EMap: emap, Theme: figure.Dark, Zone: time.UTC}.Draw(400, 128))
	if got := []string{texts[0], texts[1], texts[3], texts[4]}; !slices.Equal(got, []string{"New: fog", "By ann", "Still: fog", "No reposts"}) {
		t.Errorf("got %q", got)
	}
}

func TestActivityBrushFollowsTheUnevenScale(t *testing.T) {
	chart := Activity{Scale: []int64{0, 10, 20, 100, 5000}}
	span := chart.Span(0.7, 0.3)
	if span != (api.TimeRange{From: 10, To: 100}) || chart.shareAt(span.From) != 0.25 || chart.shareAt(60) != 0.625 {
		t.Errorf("the brush is %v, from %v of the width", span, chart.shareAt(span.From))
	}
	if block, posts := chart.Block(api.City{BySlot: []int{1, 2, 3, 4}}, 2); posts != 7 || block != (api.TimeRange{From: 20, To: 5000}) {
		t.Errorf("the last block has %d posts in %v", posts, block)
	}
}
