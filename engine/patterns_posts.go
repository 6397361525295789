package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/cube"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func init() { handlePick((*Engine).patternPosts) }

const (
	patternKeywords = 48
	// leastPostsPerUnit keeps a chosen unit long enough to hold more than noise.
	leastPostsPerUnit = 40
	cellTerms         = 4
)

// postPlacer calls visit with each place of a post.
type postPlacer func(id corpus.PostID, visit func(place int))

// postPatterns counts posts by place and time unit, and trains the maps on the counts.
func (e *Engine) postPatterns(t *task, selection api.Selection, p *api.Patterns) error {
	c, s := e.corpus, &p.Settings
	p.Sources, p.Attributes = append(e.spatialSources(), api.KeywordPlaces), []string{"posts"}
	if len(e.tables) > 0 {
		p.Sources = append(p.Sources, api.ColumnPlaces)
	} else if s.Places == api.ColumnPlaces || len(s.Values) > 0 {
		return unfitData("Place and value columns belong to a table: a file with times and numbers but no text.")
	}
	posts, err := e.selected(t, selection)
	if err != nil {
		return err
	}
	if len(posts) == 0 {
		return unfitData("No posts are selected. Remove a filter to look for patterns.")
	}
	span := c.Span(posts)
	if s.Unit == (api.TimeUnit{}) {
		span = c.Bulk(posts)
		inBulk := c.During(posts, span)
		if outside := len(posts) - len(inBulk); outside > 0 {
			p.Notes = append(p.Notes, fmt.Sprintf("Left out, far from the main period: %d of %d posts.", outside, len(posts)))
		}
		posts = inBulk
		s.Unit = cube.ChooseUnit(span, 0, max(24, min(usualUnitCount, len(posts)/leastPostsPerUnit)))
	}
	placer, err := e.placePosts(p, posts)
	if err != nil {
		return err
	}
	counts, err := newCube(p, span)
	if err != nil {
		return err
	}
	byUnit, byPlace := make([][]corpus.PostID, p.Units()), make([][]corpus.PostID, len(p.Places))
	for unit := range byUnit {
		if err := t.step("Counting posts", unit, len(byUnit)); err != nil {
			return err
		}
		byUnit[unit] = c.During(posts, api.TimeRange{From: p.Edges[unit], To: p.Edges[unit+1]})
		var id corpus.PostID
		count := func(place int) {
			*counts.At(unit, place, 0)++
			byPlace[place] = append(byPlace[place], id)
		}
		for _, id = range byUnit[unit] {
			placer(id, count)
		}
	}
	// Raw counts would group by little but the busiest place.
	s.Transform = cmp.Or(s.Transform, api.Logarithm)
	if err := trainPatterns(t, p, counts); err != nil {
		return err
	}
	whole := labels.Count(c, posts)
	e.labelCells(p.SpaceInTime.Cells, byUnit, whole)
	if s.Places != api.KeywordPlaces {
		e.labelCells(p.TimeInSpace.Cells, byPlace, whole)
	}
	return nil
}

// placePosts fills in the reply's places. Keywords stand in where under a fifth of the posts have a point.
func (e *Engine) placePosts(p *api.Patterns, posts []corpus.PostID) (postPlacer, error) {
	c, s := e.corpus, &p.Settings
	var positions []api.LonLat
	for _, id := range posts {
		if c.Locations[id] == post.AtPoint {
			positions = append(positions, api.LonLat{Lon: c.Lons[id], Lat: c.Lats[id]})
		}
	}
	if len(positions)*5 >= len(posts) {
		s.Places = cmp.Or(s.Places, p.Sources[0])
	}
	if s.Places = cmp.Or(s.Places, api.KeywordPlaces); s.Places != api.KeywordPlaces {
		find, err := e.spatialPlaces(p, positions)
		return e.pointPlacer(find), err
	}
	keywords := labels.Spellings(labels.Frequent(c.Vocabulary, labels.Count(c, posts), patternKeywords))
	for _, keyword := range keywords {
		p.Places = append(p.Places, api.PatternPlace{Name: keyword})
	}
	return e.keywordPlacer(keywords), nil
}

func (e *Engine) pointPlacer(find placeFinder) postPlacer {
	c := e.corpus
	return func(id corpus.PostID, visit func(int)) {
		if c.Locations[id] != post.AtPoint {
			return
		}
		if place := find(api.LonLat{Lon: c.Lons[id], Lat: c.Lats[id]}); place >= 0 {
			visit(place)
		}
	}
}

func (e *Engine) keywordPlacer(keywords []string) postPlacer {
	c := e.corpus
	numbers := make([]int32, c.Vocabulary.Len())
	for i, keyword := range keywords {
		if term, isKnown := c.Vocabulary.Find(keyword); isKnown {
			numbers[term] = int32(i + 1)
		}
	}
	return func(id corpus.PostID, visit func(int)) {
		for _, term := range c.Terms(id) {
			if number := numbers[term]; number > 0 {
				visit(int(number - 1))
			}
		}
	}
}

func (e *Engine) labelCells(cells []api.SOMCell, postsOf [][]corpus.PostID, whole labels.Counts) {
	var posts []corpus.PostID
	for i := range cells {
		posts = posts[:0]
		for _, member := range cells[i].Members {
			posts = append(posts, postsOf[member]...)
		}
		if len(posts) > 0 {
			cells[i].Terms = labels.Spellings(labels.Distinctive(e.corpus.Vocabulary, labels.Count(e.corpus, posts), whole, cellTerms))
		}
	}
}

func (e *Engine) patternPosts(_ *task, pick api.PatternPick) (corpus.Set, error) {
	c := e.corpus
	var placer postPlacer
	switch {
	case len(pick.Edges) > 0:
		// The runs and the gaps between them take turns.
		return c.Where(func(id corpus.PostID) bool { return cube.UnitAt(pick.Edges, c.Times[id])%2 == 0 }), nil
	case len(pick.Squares) > 0:
		placer = e.pointPlacer(squareFinder(cube.Grid(pick.Grid), pick.Squares))
	case len(pick.Areas) > 0:
		placer = e.pointPlacer(areaFinder(slices.DeleteFunc(e.closedOutlines(), func(area api.Outline) bool {
			return !slices.Contains(pick.Areas, area.Name)
		})))
	default:
		placer = e.keywordPlacer(pick.Keywords)
	}
	var isPlaced bool
	mark := func(int) { isPlaced = true }
	return c.Where(func(id corpus.PostID) bool {
		isPlaced = false
		placer(id, mark)
		return isPlaced
	}), nil
}
