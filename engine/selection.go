package engine

import (
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/query"
)

type selectionState struct {
	sets   memo[corpus.Set]
	lists  memo[[]corpus.PostID]
	counts memo[labels.Counts]
}

// selected returns the counted posts of a selection, in time order. The slice is shared.
func (e *Engine) selected(t *task, selection api.Selection) ([]corpus.PostID, error) {
	// A range is cut out of the ordered list last, so moving a brush filters nothing again.
	var others api.Filter
	var ranges []api.TimeRange
	for _, clause := range selection {
		filter := clause.Filter
		ranges, filter.Time = append(ranges, filter.Time), api.TimeRange{}
		if filter.Key() != (api.Filter{}).Key() {
			others.All = append(others.All, filter)
		}
	}
	posts := e.corpus.ByTime()
	if len(others.All) > 0 {
		var err error
		posts, err = stateOf[selectionState](e).lists.get(e, others.Key(), func() ([]corpus.PostID, error) {
			set, err := e.matching(t, others)
			if err != nil {
				return nil, err
			}
			return set.Filter(e.corpus.ByTime()), nil
		})
		if err != nil {
			return nil, err
		}
	}
	for _, span := range ranges {
		posts = e.corpus.During(posts, span)
	}
	return posts, nil
}

// termCounts returns how many posts of a selection use each term. The counts are shared.
func (e *Engine) termCounts(t *task, selection api.Selection) (labels.Counts, error) {
	return stateOf[selectionState](e).counts.get(e, selection.Key(), func() (labels.Counts, error) {
		posts, err := e.selected(t, selection)
		return labels.Count(e.corpus, posts), err
	})
}

// matching returns the rows that pass a filter, context and deleted ones too. The set is shared.
func (e *Engine) matching(t *task, filter api.Filter) (corpus.Set, error) {
	return stateOf[selectionState](e).sets.get(e, filter.Key(), func() (corpus.Set, error) {
		passing := e.corpus.NewSet()
		passing.Invert()
		for _, condition := range [...]func(*task, api.Filter) (corpus.Set, error){e.inTime, e.inQuery, e.inArea, e.inPick, e.inParts} {
			set, err := condition(t, filter)
			if err != nil {
				return nil, err
			}
			if set != nil {
				passing.Intersect(set)
			}
		}
		return passing, nil
	})
}

// inTime, like the conditions after it, returns nil when the filter does not use it.
func (e *Engine) inTime(_ *task, filter api.Filter) (corpus.Set, error) {
	if filter.Time.IsZero() {
		return nil, nil
	}
	return e.corpus.Where(func(id corpus.PostID) bool { return filter.Time.Contains(e.corpus.Times[id]) }), nil
}

func (e *Engine) inQuery(t *task, filter api.Filter) (corpus.Set, error) {
	parsed, err := query.Parse(filter.Query)
	if err != nil || parsed == nil {
		return nil, err
	}
	if parsed.NeedsPositions() {
		if err := e.locate(t); err != nil {
			return nil, err
		}
	}
	return parsed.Match(e.corpus), nil
}

func (e *Engine) inArea(t *task, filter api.Filter) (corpus.Set, error) {
	if len(filter.Area) == 0 {
		return nil, nil
	}
	if err := e.locate(t); err != nil {
		return nil, err
	}
	c, polygon := e.corpus, geo.NewPolygon(filter.Area)
	return c.Where(func(id corpus.PostID) bool {
		return c.Locations[id] != post.Nowhere && polygon.Contains(c.Lons[id], c.Lats[id])
	}), nil
}

func (e *Engine) inPick(t *task, filter api.Filter) (corpus.Set, error) {
	if filter.Pick.Kind == "" {
		return nil, nil
	}
	find, isKnown := pickFinders[filter.Pick.Kind]
	if !isKnown {
		return nil, fmt.Errorf("unknown kind of selection %q", filter.Pick.Kind)
	}
	return find(e, t, filter)
}

func (e *Engine) inParts(t *task, filter api.Filter) (corpus.Set, error) {
	if len(filter.All)+len(filter.Any)+len(filter.None) == 0 {
		return nil, nil
	}
	sets := make([]corpus.Set, 0, len(filter.All))
	for _, part := range slices.Concat(filter.None, filter.Any, filter.All) {
		set, err := e.matching(t, part)
		if err != nil {
			return nil, err
		}
		sets = append(sets, set)
	}
	union := func(count int) corpus.Set {
		united := e.corpus.NewSet()
		for _, set := range sets[:count] {
			united.Unite(set)
		}
		sets = sets[count:]
		return united
	}
	passing := union(len(filter.None))
	passing.Invert()
	if len(filter.Any) > 0 {
		passing.Intersect(union(len(filter.Any)))
	}
	for _, set := range sets {
		passing.Intersect(set)
	}
	return passing, nil
}

// pickFinders takes the kind of a pick.
var pickFinders = map[string]func(*Engine, *task, api.Filter) (corpus.Set, error){}

// handlePick registers the method that finds the posts of picks of type P.
func handlePick[P api.Pickable](find func(*Engine, *task, P) (corpus.Set, error)) {
	var zero P
	pickFinders[zero.PickKind()] = func(e *Engine, t *task, filter api.Filter) (corpus.Set, error) {
		what, ok := api.PickOf[P](filter)
		if !ok {
			return nil, fmt.Errorf("damaged selection of kind %q", filter.Pick.Kind)
		}
		return find(e, t, what)
	}
}
