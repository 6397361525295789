package engine

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/lucasb-eyer/go-colorful"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/patterns/cube"
	"github.com/hubbub/hubbub/engine/internal/analysis/patterns/som"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/sample"
)

func sampleInOrder(count int) []post.Post {
	posts := sample.Generate(count, api.DefaultSampleSeed)
	slices.SortStableFunc(posts, func(a, b post.Post) int { return cmp.Compare(a.Time, b.Time) })
	return posts
}

// patternsAsPostsArrive asks for the maps after each of some equal parts.
func patternsAsPostsArrive(t *testing.T, e *Engine, posts []post.Post, parts int, settings api.PatternSettings) (replies []api.Patterns) {
	for part := range slices.Chunk(posts, len(posts)/parts) {
		for i := range part {
			e.data.Corpus.Add(&part[i])
		}
		replies = append(replies, ask(t, e, api.PatternsRequest{Settings: settings}))
	}
	return replies
}

// upheaval is what a series of updates does to both maps.
type upheaval struct {
	// flips counts the maps that are more like a mirror image of the one before than like itself.
	flips int
	// moved is the mean distance in cells that a member goes in an update, and recoloured the
	// largest change of a cell's colour in CIELab.
	moved, recoloured float64
}

func upheavalOf(replies []api.Patterns) (u upheaval) {
	members := 0
	compare := func(before, after *api.SOM, successor func(object int) int) {
		var gaps [4]float64
		for object, cell := range before.CellOf {
			now := successor(object)
			if now < 0 || now >= len(after.CellOf) {
				continue
			}
			members++
			column, row, right, bottom := cell%after.Columns, cell/after.Columns, after.Columns-1, after.Rows-1
			for i, image := range [][2]int{{column, row}, {right - column, row}, {column, bottom - row}, {right - column, bottom - row}} {
				gaps[i] += cellGap(after, image[1]*after.Columns+image[0], after.CellOf[now])
			}
		}
		if u.moved += gaps[0]; slices.Min(gaps[1:]) < gaps[0] {
			u.flips++
		}
		for cell := range after.Cells {
			was, _ := colorful.Hex(fmt.Sprintf("#%06x", before.Cells[cell].Color))
			now, _ := colorful.Hex(fmt.Sprintf("#%06x", after.Cells[cell].Color))
			u.recoloured = max(u.recoloured, 100*was.DistanceLab(now))
		}
	}
	for i, after := range replies[1:] {
		before := replies[i]
		compare(&before.SpaceInTime, &after.SpaceInTime, func(unit int) int { return cube.UnitAt(after.Edges, before.Edges[unit]) })
		compare(&before.TimeInSpace, &after.TimeInSpace, func(place int) int {
			return slices.IndexFunc(after.Places, func(p api.PatternPlace) bool { return p.Name == before.Places[place].Name })
		})
	}
	u.moved /= float64(members)
	return u
}

// errorAgainstFreshTraining returns the ratio for the worse of the two maps. It trains on the
// reply's own cube, since a feed's E-Map also has a history.
func errorAgainstFreshTraining(t *testing.T, p api.Patterns) (worse float64) {
	values := cube.New(p.Units(), len(p.Places), len(p.Attributes))
	for i, value := range p.Values {
		values.Values[i] = float64(value)
	}
	for live, objects := range map[*api.SOM][][]float64{&p.SpaceInTime: values.Situations(), &p.TimeInSpace: values.Variations()} {
		fresh, err := som.Train(objects, som.Shape{Columns: live.Columns, Rows: live.Rows}, func(int, int) error { return nil })
		if err != nil {
			t.Fatal(err)
		}
		worse = max(worse, live.QuantizationError/fresh.Assign(objects).QuantizationError)
	}
	return worse
}

func TestMapsKeepTheirOrientationAndColoursUnderAFeed(t *testing.T) {
	posts := sampleInOrder(8000)
	for _, source := range []api.PlaceSource{api.GridPlaces, api.RegionPlaces} {
		settings := api.PatternSettings{Places: source}
		// Without a feed the size would follow the data.
		afresh := patternsAsPostsArrive(t, engineWith(), posts, 20, api.PatternSettings{Places: source, Columns: 4, Rows: 3})
		withFeed(t, api.StartFeedRequest{}, func(e *liveEngine) {
			live := patternsAsPostsArrive(e.t, e.Engine, posts, 20, settings)
			got, control := upheavalOf(live), upheavalOf(afresh)
			e.t.Logf("%s: %+v under a feed, and %+v when trained afresh", source, got, control)
			// A difference of 2.3 is just noticeable.
			if got.flips > 0 || got.moved > control.moved/4 || got.recoloured > 2.3 {
				e.t.Errorf("%s: the maps do not keep still", source)
			}
			worse := errorAgainstFreshTraining(e.t, live[len(live)-1])
			if e.t.Logf("%s: the error ends %.2f times as high", source, worse); worse > 1.25 {
				e.t.Errorf("%s: the maps are stuck", source)
			}
		})
	}
}

func TestAFileGivesOneMapHoweverItArrives(t *testing.T) {
	posts := sampleInOrder(4000)
	for _, settings := range []api.PatternSettings{{Places: api.GridPlaces}, {Places: api.RegionPlaces}, {IsStepwise: true, Steps: 2000}} {
		want := ask(t, engineWith(posts...), api.PatternsRequest{Settings: settings})
		slices.Reverse(posts)
		replies := patternsAsPostsArrive(t, engineWith(), posts, 4, settings)
		if got := replies[len(replies)-1]; want.Units() == 0 || !reflect.DeepEqual(got, want) {
			t.Errorf("%+v: the maps depend on the order of the posts, or on what was asked while they loaded", settings)
		}
	}
}

func TestCellTermsFollowAFeed(t *testing.T) {
	withFeed(t, api.StartFeedRequest{}, func(e *liveEngine) {
		e.data.Corpus = commuters(post.AtPoint).data.Corpus
		added := 0
		nightTermsAfter := func(posts int) []string {
			for range posts {
				added++
				e.data.Corpus.Add(&post.Post{ID: fmt.Sprint("late", added), Time: e.data.Corpus.Times[0], Text: "comet"})
			}
			m := ask(e.t, e.Engine, api.PatternsRequest{}).SpaceInTime
			return m.Cells[m.CellOf[0]].Terms
		}
		if first, next := nightTermsAfter(0), nightTermsAfter(20); len(first) == 0 || !slices.Equal(first, next) {
			e.t.Errorf("a few posts change the terms from %v to %v", first, next)
		}
		if terms := nightTermsAfter(30); !slices.Contains(terms, "comet") {
			e.t.Errorf("the terms stay at %v", terms)
		}
	})
}
