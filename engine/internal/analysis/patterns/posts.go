package patterns

import (
	"cmp"
	"slices"

	"github.com/dustin/go-humanize"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/analysis/patterns/cube"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/task"
)

const (
	// minPostsPerUnit keeps a chosen unit long enough to hold more than noise.
	minPostsPerUnit = 40
	minChosenUnits  = 24
)

// placedPosts are posts in time order, with the place of each.
type placedPosts struct {
	ids    []corpus.PostID
	places []int32
	// starts has the index of each time unit's first post, and then the number of posts.
	starts []int
}

func (p placedPosts) placed() (count int) {
	for _, place := range p.places {
		if place != unplaced {
			count++
		}
	}
	return count
}

// ofPosts measures posts by place and time unit, and trains the maps on the measures.
func (j *job) ofPosts() (err error) {
	c := j.data.Corpus
	s := &j.Settings
	j.Sources = append(j.spatialSources(), api.NamedPlaces, api.RegionPlaces)
	if len(j.data.Tables) > 0 {
		j.Sources = append(j.Sources, api.ColumnPlaces)
	} else if s.Places == api.ColumnPlaces {
		return unsuitableDataError("A place column belongs to a table: a file with times and numbers but no text.")
	}
	measures, err := j.postMeasures()
	if err != nil {
		return err
	}
	var posts placedPosts
	if posts.ids, err = j.mainPosts(); err != nil {
		return err
	}
	if posts.places, err = j.placePosts(posts.ids); err != nil {
		return err
	}
	values, err := j.newCube(c.Span(posts.ids), 0, max(minChosenUnits, min(usualUnitCount, posts.placed()/minPostsPerUnit)))
	if err != nil {
		return err
	}
	for _, edge := range j.Edges {
		start, _ := slices.BinarySearchFunc(posts.ids, edge, func(id corpus.PostID, edge int64) int { return cmp.Compare(c.Times[id], edge) })
		posts.starts = append(posts.starts, start)
	}
	if err := j.measure(values, posts, measures); err != nil {
		return err
	}
	usual := api.Untransformed
	if !measures[0].isMean {
		// Raw counts would group by little but the busiest place.
		usual = api.Logarithm
	}
	j.live.expect(len(posts.ids))
	if err := j.train(values, usual); err != nil {
		return err
	}
	if err := j.labelCells(posts); err != nil {
		return err
	}
	j.live.remember(j.Patterns)
	return nil
}

// mainPosts returns the selected posts, less long thin tails if the time unit is left to the data.
func (j *job) mainPosts() ([]corpus.PostID, error) {
	posts, err := j.data.Selected(j.task, j.selection)
	if err != nil {
		return nil, err
	}
	if len(posts) == 0 {
		return nil, unsuitableDataError("No posts are selected. Remove a filter to look for patterns.")
	}
	if j.Settings.Unit != (api.TimeUnit{}) {
		return posts, nil
	}
	c := j.data.Corpus
	inBulk := c.During(posts, c.Bulk(posts))
	if outside := len(posts) - len(inBulk); outside > 0 {
		j.notef("Left out, far from the main period: %s of %s posts.", humanize.Comma(int64(outside)), humanize.Comma(int64(len(posts))))
	}
	return inBulk, nil
}

// placePosts fills in the reply's places, and returns that of each post. E-Map regions stand in
// where under a fifth of the posts have a point.
func (j *job) placePosts(posts []corpus.PostID) ([]int32, error) {
	s := &j.Settings
	points := 0
	for _, id := range posts {
		if j.data.Corpus.Locations[id] == post.AtPoint {
			points++
		}
	}
	switch {
	case s.Places != "":
	case j.live.hasMaps() && j.live.last.Settings.Places != api.RegionPlaces && points*10 >= len(posts), points*5 >= len(posts):
		// The margin keeps a feed near the limit from changing its kind of place back and forth.
		s.Places = j.Sources[0]
	default:
		s.Places = api.RegionPlaces
	}
	if s.Places == api.RegionPlaces {
		return j.placeInRegions(posts)
	}
	if s.Places == api.NamedPlaces {
		return j.placeAtNamed(posts)
	}
	if points > 0 && points < len(posts) {
		j.notef("Only the %s of %s posts with an exact position are counted.", humanize.Comma(int64(points)), humanize.Comma(int64(len(posts))))
	}
	return positioned[corpus.PostID]{posts, j.analysis.exactPosition, &j.analysis.postPlaces}.place(j)
}

func (a *Analysis) exactPosition(id corpus.PostID) (at api.LonLat, has bool) {
	c := a.Data.Corpus
	return api.LonLat{Lon: c.Lons[id], Lat: c.Lats[id]}, c.Locations[id] == post.AtPoint
}

func (j *job) placeInRegions(posts []corpus.PostID) ([]int32, error) {
	regions, err := j.analysis.Regions(j.task, j.plan)
	if err != nil {
		return nil, err
	}
	j.Plan, j.Coast = j.plan, regions.Coast
	for _, city := range regions.Cities {
		j.Places = append(j.Places, api.PatternPlace{Name: city.Keyword, Label: city.Name, Region: city.Region})
	}
	placeOf := slices.Repeat([]int32{unplaced}, len(posts))
	for i, id := range posts {
		if city, has := regions.CityOf(id); has {
			placeOf[i] = int32(city)
		}
	}
	if slices.Max(placeOf) == unplaced {
		return nil, unsuitableDataError("No selected post has a keyword of the E-Map, whose regions serve as places. Widen the selection.")
	}
	return placeOf, nil
}

// Pick finds the posts of a cell.
func (a *Analysis) Pick(t *task.Task, pick api.PatternPick) (corpus.Set, error) {
	c := a.Data.Corpus
	wherePoint := func(holds func(api.LonLat) bool) corpus.Set {
		return c.Where(func(id corpus.PostID) bool {
			at, has := a.exactPosition(id)
			return has && holds(at)
		})
	}
	switch {
	case len(pick.Edges) > 0:
		// Edges alternate between the start of a run and its end.
		return c.Where(func(id corpus.PostID) bool { return cube.UnitAt(pick.Edges, c.Times[id])%2 == 0 }), nil
	case len(pick.Squares) > 0:
		isPicked := map[cube.Square]bool{}
		for _, square := range pick.Squares {
			isPicked[square] = true
		}
		return wherePoint(func(at api.LonLat) bool { return isPicked[cube.Grid(pick.Grid).Square(at)] }), nil
	case len(pick.Named) > 0:
		return a.pickNamed(t, pick.Named)
	case len(pick.Areas) > 0:
		find := areaFinder(slices.DeleteFunc(namedAreas(a.Data.Outlines), func(area api.Outline) bool { return !slices.Contains(pick.Areas, area.Name) }))
		return wherePoint(func(at api.LonLat) bool { return find(at) != unplaced }), nil
	}
	regions, err := a.Regions(t, pick.Plan)
	if err != nil {
		return nil, err
	}
	isPicked := make([]bool, len(regions.Cities))
	for i, city := range regions.Cities {
		isPicked[i] = slices.Contains(pick.Keywords, city.Keyword)
	}
	return c.Where(func(id corpus.PostID) bool {
		city, has := regions.CityOf(id)
		return has && isPicked[city]
	}), nil
}
