package patterns

import (
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine"
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/internal/realdata"
	"github.com/hubbub/hubbub/web"
)

var pane = figure.Rect{W: 400, H: 200}

// harbours has three places in a row, two attributes, and hours from start on. The first cell holds
// the even hours or places, and the second the odd ones.
func harbours(start time.Time, hours int) api.Patterns {
	p := api.Patterns{
		Zone: start.Location().String(), Attributes: []string{"boats", "share:fog"},
		Settings: api.PatternSettings{Unit: api.TimeUnit{Minutes: 60}, Places: api.AreaPlaces, Transform: api.PlaceZScore},
	}
	for i, name := range []string{"Ash", "Birch", "Cedar"} {
		p.Places = append(p.Places, api.PatternPlace{Name: name, Rings: [][]api.LonLat{api.Box(float64(i), 0, float64(i+1), 1)}})
	}
	for hour := range hours + 1 {
		p.Edges = append(p.Edges, start.Add(time.Duration(hour)*time.Hour).UnixMilli())
	}
	for i := range hours * 6 {
		p.RawValues, p.Values = append(p.RawValues, 33_871_648+float64(i)/10), append(p.Values, float32(i%6+i/6%2)-3)
	}
	alternating := func(count int) api.SOM {
		m := api.SOM{Columns: 2, Rows: 1, Cells: []api.SOMCell{
			{Color: 0x00aaff, Borders: [3][3]float64{1: {2: 1}}}, {Color: 0xffaa00, Best: 1, Borders: [3][3]float64{1: {0: 1}}},
		}}
		for object := range count {
			m.CellOf, m.Cells[object%2].Members = append(m.CellOf, object%2), append(m.Cells[object%2].Members, object)
		}
		return m
	}
	p.SpaceInTime, p.TimeInSpace = alternating(hours), alternating(3)
	return p
}

func twoDays(look Look) *Sheet {
	return NewSheet(harbours(time.Date(2021, 3, 1, 0, 0, 0, 0, time.UTC), 48), look, figure.Light)
}

var testGround = basemap.New(web.Asset)

// displays draws everything that follows the pointer.
func displays(s *Sheet) map[string][]figure.Item {
	drawn := map[string][]figure.Item{}
	for name, draw := range map[string]func(*figure.Figure){
		"times":    func(f *figure.Figure) { s.Matrix(f, Times, pane) },
		"places":   func(f *figure.Figure) { s.Matrix(f, Places, pane) },
		"arranger": func(f *figure.Figure) { s.Arranger(f, pane) },
		"graph":    func(f *figure.Figure) { s.Graph(f, pane) },
		"map":      func(f *figure.Figure) { s.Map(f, s.FitMap(pane.W, pane.H), testGround) },
	} {
		var f figure.Figure
		draw(&f)
		drawn[name] = f.Items
	}
	return drawn
}

func changedDisplays(before, after map[string][]figure.Item) string {
	var names []string
	for name := range before {
		if !reflect.DeepEqual(before[name], after[name]) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

func TestAHoverReachesEveryDisplayThatShowsIt(t *testing.T) {
	s := twoDays(Look{})
	calm := displays(s)
	for mark, want := range map[Mark]string{
		markOf(Times, 5):                 "arranger graph map times",
		Cell{Times, 1, true}.Mark():      "arranger graph map times",
		markOf(Places, 1):                "arranger graph map places",
		Cell{Places, 0, true}.Mark():     "arranger graph map places",
		{Objects: [len(Kinds)]int{5, 1}}: "arranger graph map places times",
		Nothing:                          "",
	} {
		if s.Hovered = mark; changedDisplays(calm, displays(s)) != want {
			t.Errorf("%+v changes %q, want %q", mark, changedDisplays(calm, displays(s)), want)
		}
	}
}

func TestEveryChoiceChangesWhatItIsAbout(t *testing.T) {
	s := twoDays(Look{})
	usual := displays(s)
	for look, want := range map[Look]string{
		{HidesFeatures: true}:    "places times",
		{HidesIndexes: true}:     "places times",
		{HidesCounts: true}:      "places times",
		{HidesBorders: true}:     "places times",
		{Scale: "Teal to brown"}: "places times",
		{Scale: "unknown"}:       "",
		{MosaicColumns: 1}:       "times",
		{Attribute: "share:fog"}: "graph places times",
		{RowLength: 7}:           "arranger places times",
		{Indent: 3}:              "arranger times",
		{Graph: Stripes}:         "graph",
		{GraphsChange: true}:     "graph",
	} {
		if s.SetLook(look, figure.Light); changedDisplays(usual, displays(s)) != want {
			t.Errorf("%+v changes %q, want %q", look, changedDisplays(usual, displays(s)), want)
		}
	}
}

func TestThePointerFindsWhatIsDrawnThere(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := twoDays(Look{RowLength: rapid.IntRange(0, 60).Draw(t, "row"), Indent: rapid.IntRange(0, 60).Draw(t, "indent")})
		unit, place := rapid.IntRange(0, 47).Draw(t, "unit"), rapid.IntRange(0, 2).Draw(t, "place")
		if got := s.ArrangerMark(pane, s.calendar.tiles(s.arrangerArea(pane))[unit].Center()); got != markOf(Times, unit) {
			t.Errorf("arranger: %+v", got)
		}
		view := s.FitMap(pane.W, pane.H)
		if got := s.MapMark(view, view.ToScreen(s.boxes[place].Center())); got != markOf(Places, place) {
			t.Errorf("map: %+v", got)
		}
		p := s.plotIn(pane)
		if got := s.GraphMark(pane, figure.Point{X: p.x(unit), Y: p.y(s.Value(unit, place, 0))}); got.Objects != [...]int{unit, place} {
			t.Errorf("graph: %+v", got)
		}
	})
}

func TestHoursKeepTheirColumnsAcrossClockChanges(t *testing.T) {
	zone, err := time.LoadLocation("Europe/Paris")
	if err != nil {
		t.Fatal(err)
	}
	for _, start := range []time.Time{time.Date(2021, 3, 27, 9, 0, 0, 0, zone), time.Date(2021, 10, 30, 9, 0, 0, 0, zone)} {
		s := NewSheet(harbours(start, 72), Look{Indent: 5}, figure.Light)
		tiles := s.calendar.tiles(figure.Rect{W: 24, H: 400})
		for unit, tile := range tiles {
			if want := (s.start(unit).Hour() + 5) % 24; int(tile.X) != want || slices.ContainsFunc(tiles[:unit], tile.Overlaps) {
				t.Errorf("%v lies at %+v, want column %d to itself", s.start(unit), tile, want)
			}
		}
	}
}

func TestTooltipsGiveMeasuredValuesExactly(t *testing.T) {
	s := twoDays(Look{})
	s.RawValues[9], s.Values[9] = math.NaN(), float32(math.NaN())
	if got, want := s.Tooltip(markOf(Places, 1)), "boats: 33871648.2 to 33871676.4 (Tue 2 Mar 23:00)"; !strings.Contains(got, want) {
		t.Errorf("%q lacks %q", got, want)
	}
	s.Moment = 1
	want := "Birch, Mon 1 Mar 01:00\nboats: 33871648.8 (z-score 0)\nshare of “fog”: missing\nIts cell: Birch"
	if got := s.Tooltip(markOf(Places, 1)); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSmallMapsHoldAMosaicInEachPlace(t *testing.T) {
	s := twoDays(Look{})
	var f figure.Figure
	s.featureImage(&f, Times, 0, figure.Rect{W: 60, H: 20})
	image := f.Items[0].(figure.Image)
	var across []figure.Color
	for pixel := range slices.Chunk(image.Pixels[4*image.Columns*(image.Rows/2):][:4*image.Columns], 4) {
		if color := (figure.Color{R: pixel[0], G: pixel[1], B: pixel[2], A: pixel[3]}); color.A > 0 && color != s.groundColor() {
			across = append(across, color)
		}
	}
	var want []figure.Color
	for i := range 6 {
		want = append(want, s.valueColor(0, i/2, i%2))
	}
	if got := slices.Compact(across); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestStencilAgreesWithTheHitTest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var ring []figure.Point
		for i := range rapid.IntRange(3, 8).Draw(t, "corners") {
			// The offsets keep the edges off the pixels' middles.
			offset := math.Sqrt(float64(i) + 2.1)
			ring = append(ring, figure.Point{X: float64(rapid.IntRange(-9, 20).Draw(t, "x")) + offset, Y: float64(rapid.IntRange(-9, 20).Draw(t, "y")) + 1/offset})
		}
		st, sh := newStencil(16, 12), shape{ring}
		st.fill(sh, 1)
		for at, paint := range st.paints {
			if middle := (figure.Point{X: float64(at%16) + 0.5, Y: float64(at/16) + 0.5}); sh.contains(middle) != (paint == 1) {
				t.Fatalf("%v has the paint %d", middle, paint)
			}
		}
	})
}

func TestPagesHoldEveryMemberOnce(t *testing.T) {
	s, cell := twoDays(Look{}), Cell{Times, 1, true}
	rapid.Check(t, func(t *rapid.T) {
		box := figure.Rect{W: rapid.Float64Range(50, 900).Draw(t, "width"), H: rapid.Float64Range(50, 500).Draw(t, "height")}
		var shown []int
		for number := range s.PageOf(cell, box, 0).Count {
			p := s.PageOf(cell, box, number)
			for i := range p.Members {
				shown = append(shown, p.Mark(p.card(i).Center()).Objects[Times])
			}
		}
		if !slices.Equal(shown, s.Contents(cell).Members) {
			t.Errorf("the pages show %v", shown)
		}
	})
}

func TestLinesBreakAtMissingValuesAndManyBecomePixels(t *testing.T) {
	s := twoDays(Look{})
	s.Values[6*10] = float32(math.NaN())
	if pieces := s.plotIn(pane).line(0); len(pieces) != 2 {
		t.Errorf("the line has %d pieces", len(pieces))
	}
	p := NewSheet(harbours(time.Unix(0, 0).UTC(), 2000), Look{}, figure.Light).plotIn(pane)
	var f figure.Figure
	p.drawLines(&f, []int{0, 1, 2}, 1)
	image := f.Items[0].(figure.Image)
	// The three lines swing from -3 to -2, from -1 to 0 and from 1 to 2.
	for value, isCovered := range map[float64]bool{-2.5: true, -1.5: false, -0.5: true, 0.5: false, 1.5: true} {
		row := int((p.y(value) - p.area.Y) * density)
		if alpha := image.Pixels[4*(row*image.Columns+image.Columns/2)+3]; (alpha > 0) != isCovered {
			t.Errorf("at %v the opacity is %d", value, alpha)
		}
	}
}

func TestFocusFollowsTimesAndPlacesIntoTheNextSheet(t *testing.T) {
	before := twoDays(Look{})
	before.Selected, before.Hovered = Cell{Places, 1, true}, Mark{Objects: [...]int{30, 0}}
	reply := harbours(time.Date(2021, 3, 2, 0, 0, 0, 0, time.UTC), 48)
	slices.Reverse(reply.Places)
	after := NewSheet(reply, Look{}, figure.Light)
	if after.Inherit(before, before.Filter(before.Selected).Pick); after.Selected != before.Selected || after.Hovered.Objects != [...]int{6, 2} {
		t.Errorf("%+v", after.Focus)
	}
}

func TestACellThatLosesItsPickedMembersIsNoLongerSelected(t *testing.T) {
	before := twoDays(Look{})
	before.Selected = Cell{Times, 0, true}
	// Starting an hour later swaps the members of the two cells.
	for hour, staysSelected := range map[int]bool{1: false, 2: true} {
		after := NewSheet(harbours(time.Date(2021, 3, 1, hour, 0, 0, 0, time.UTC), 60), Look{}, figure.Light)
		if after.Inherit(before, before.Filter(before.Selected).Pick); after.Selected.IsSet != staysSelected {
			t.Errorf("from hour %d: %+v", hour, after.Selected)
		}
	}
}

func TestArrangerShowsRushHoursAsColumns(t *testing.T) {
	file, err := os.Open(realdata.Path(t, "tables/los-angeles-speeds.csv.gz"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	e := engine.New(engine.Host{Asset: web.Asset})
	if _, err := e.Load(t.Context(), []engine.File{{Name: file.Name(), Reader: file}}, api.ImportOptions{}, nil); err != nil {
		t.Fatal(err)
	}
	reply, err := engine.Ask(t.Context(), e, api.PatternsRequest{Settings: api.PatternSettings{Columns: 5}})
	if err != nil {
		t.Fatal(err)
	}
	s := NewSheet(reply, Look{}, figure.Light)
	area := s.arrangerArea(pane)
	colorAt := func(day, hour int) figure.Color {
		return s.memberColor(Times, s.ArrangerMark(pane, gridBox(area, 24, 7, day*24+hour).Center()).Objects[Times])
	}
	gap := func(a, b figure.Color) float64 {
		return math.Hypot(math.Hypot(float64(a.R)-float64(b.R), float64(a.G)-float64(b.G)), float64(a.B)-float64(b.B))
	}
	// The rows start on a Thursday.
	working := []int{0, 1, 4, 5, 6}
	for _, rush := range []int{8, 17} {
		var down, toCalm float64
		for _, day := range working {
			for _, other := range working {
				down = max(down, gap(colorAt(day, rush), colorAt(other, rush)))
			}
			toCalm += min(gap(colorAt(day, rush), colorAt(3, rush)), gap(colorAt(day, rush), colorAt(day, 3))) / float64(len(working))
		}
		if down >= toCalm {
			t.Errorf("at %d:00 working days differ by up to %.0f, and from Sunday or the night by %.0f", rush, down, toCalm)
		}
	}
}
