package engine

import (
	"cmp"
	"slices"

	"github.com/dustin/go-humanize"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/cube"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func init() { handlePick((*Engine).patternPosts) }

const (
	// leastPostsPerUnit keeps a chosen unit long enough to hold more than noise.
	leastPostsPerUnit = 40
	leastChosenUnits  = 24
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
func (j *patternJob) ofPosts() (err error) {
	c, s := j.engine.corpus, &j.Settings
	j.Sources = append(j.spatialSources(), api.RegionPlaces)
	if len(j.engine.tables) > 0 {
		j.Sources = append(j.Sources, api.ColumnPlaces)
	} else if s.Places == api.ColumnPlaces {
		return unfitData("A place column belongs to a table: a file with times and numbers but no text.")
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
	values, err := j.newCube(c.Span(posts.ids), 0, max(leastChosenUnits, min(usualUnitCount, posts.placed()/leastPostsPerUnit)))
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
func (j *patternJob) mainPosts() ([]corpus.PostID, error) {
	posts, err := j.engine.selected(j.task, j.selection)
	if err != nil {
		return nil, err
	}
	if len(posts) == 0 {
		return nil, unfitData("No posts are selected. Remove a filter to look for patterns.")
	}
	if j.Settings.Unit != (api.TimeUnit{}) {
		return posts, nil
	}
	c := j.engine.corpus
	inBulk := c.During(posts, c.Bulk(posts))
	if outside := len(posts) - len(inBulk); outside > 0 {
		j.notef("Left out, far from the main period: %s of %s posts.", humanize.Comma(int64(outside)), humanize.Comma(int64(len(posts))))
	}
	return inBulk, nil
}

// placePosts fills in the reply's places, and returns that of each post. E-Map regions stand in
// where under a fifth of the posts have a point.
func (j *patternJob) placePosts(posts []corpus.PostID) ([]int32, error) {
	e, s, points := j.engine, &j.Settings, 0
	for _, id := range posts {
		if e.corpus.Locations[id] == post.AtPoint {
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
	if points > 0 && points < len(posts) {
		j.notef("Only the %s of %s posts with an exact position are counted.", humanize.Comma(int64(points)), humanize.Comma(int64(len(posts))))
	}
	return positioned[corpus.PostID]{posts, e.exactPosition, stateOf[rowPlaces](e)}.place(j)
}

func (e *Engine) exactPosition(id corpus.PostID) (at api.LonLat, has bool) {
	c := e.corpus
	return api.LonLat{Lon: c.Lons[id], Lat: c.Lats[id]}, c.Locations[id] == post.AtPoint
}

func (j *patternJob) placeInRegions(posts []corpus.PostID) ([]int32, error) {
	built, err := j.engine.atlas(j.task, j.plan)
	if err != nil {
		return nil, err
	}
	census := built.Census()
	j.Plan, j.Coast = j.plan, census.Coast
	for _, city := range census.Cities {
		j.Places = append(j.Places, api.PatternPlace{Name: city.Keyword, Region: city.Region})
	}
	placeOf := slices.Repeat([]int32{unplaced}, len(posts))
	for i, id := range posts {
		if city, has := census.CityOf(id); has {
			placeOf[i] = int32(city)
		}
	}
	if slices.Max(placeOf) == unplaced {
		return nil, unfitData("No selected post has a keyword of the E-Map, whose regions serve as places. Widen the selection.")
	}
	return placeOf, nil
}

func (e *Engine) patternPosts(t *task, pick api.PatternPick) (corpus.Set, error) {
	c := e.corpus
	wherePoint := func(holds func(api.LonLat) bool) corpus.Set {
		return c.Where(func(id corpus.PostID) bool {
			at, has := e.exactPosition(id)
			return has && holds(at)
		})
	}
	switch {
	case len(pick.Edges) > 0:
		// The runs and the gaps between them take turns.
		return c.Where(func(id corpus.PostID) bool { return cube.UnitAt(pick.Edges, c.Times[id])%2 == 0 }), nil
	case len(pick.Squares) > 0:
		isPicked := map[cube.Square]bool{}
		for _, square := range pick.Squares {
			isPicked[square] = true
		}
		return wherePoint(func(at api.LonLat) bool { return isPicked[cube.Grid(pick.Grid).Square(at)] }), nil
	case len(pick.Areas) > 0:
		find := areaFinder(slices.DeleteFunc(e.patternAreas(), func(area api.Outline) bool { return !slices.Contains(pick.Areas, area.Name) }))
		return wherePoint(func(at api.LonLat) bool { return find(at) != unplaced }), nil
	}
	built, err := e.atlas(t, pick.Plan)
	if err != nil {
		return nil, err
	}
	census := built.Census()
	isPicked := make([]bool, len(census.Cities))
	for i, city := range census.Cities {
		isPicked[i] = slices.Contains(pick.Keywords, city.Keyword)
	}
	return c.Where(func(id corpus.PostID) bool {
		city, has := census.CityOf(id)
		return has && isPicked[city]
	}), nil
}
