package dataset

import (
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/geo"
	"github.com/hubbub/hubbub/engine/internal/labels"
	"github.com/hubbub/hubbub/engine/internal/post"
	"github.com/hubbub/hubbub/engine/internal/query"
	"github.com/hubbub/hubbub/engine/internal/task"
	"github.com/hubbub/hubbub/engine/internal/terms"
)

// Selected returns the counted posts of a selection, in time order. The slice is shared.
func (d *Dataset) Selected(t *task.Task, selection api.Selection) ([]corpus.PostID, error) {
	// A range is cut out of the ordered list last, so moving a brush filters nothing again.
	var others api.Filter
	var ranges []api.TimeRange
	for _, clause := range selection {
		filter := clause.Filter
		ranges = append(ranges, filter.Time)
		filter.Time = api.TimeRange{}
		if filter.Key() != (api.Filter{}).Key() {
			others.All = append(others.All, filter)
		}
	}
	posts := d.Corpus.ByTime()
	if len(others.All) > 0 {
		var err error
		posts, err = d.lists.At(d.Version()).GetOrCompute(others.Key(), func() ([]corpus.PostID, error) {
			set, err := d.Matching(t, others)
			if err != nil {
				return nil, err
			}
			return set.Filter(d.Corpus.ByTime()), nil
		})
		if err != nil {
			return nil, err
		}
	}
	for _, span := range ranges {
		posts = d.Corpus.During(posts, span)
	}
	return posts, nil
}

// TermCounts returns how many posts of a selection use each term of an index, which must be up to date.
// The counts are shared.
func (d *Dataset) TermCounts(t *task.Task, index *terms.Index, selection api.Selection) (labels.Counts, error) {
	key := fmt.Sprint(index == d.reading.terms, selection.Key())
	return d.termCounts.At(d.Version()).GetOrCompute(key, func() (labels.Counts, error) {
		posts, err := d.Selected(t, selection)
		if err != nil {
			return labels.Counts{}, err
		}
		if err := t.Checkpoint("Counting terms", 0, len(posts)); err != nil {
			return labels.Counts{}, err
		}
		return labels.Count(index, posts), nil
	})
}

// Matching returns the rows that pass a filter, context and deleted ones too. The set is shared.
func (d *Dataset) Matching(t *task.Task, filter api.Filter) (corpus.Set, error) {
	return d.sets.At(d.Version()).GetOrCompute(filter.Key(), func() (corpus.Set, error) {
		passing := d.Corpus.NewSet()
		passing.Invert()
		for _, condition := range [...]func(*task.Task, api.Filter) (corpus.Set, error){d.inTime, d.inQuery, d.inArea, d.inPick, d.inParts} {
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
func (d *Dataset) inTime(_ *task.Task, filter api.Filter) (corpus.Set, error) {
	if filter.Time.IsZero() {
		return nil, nil
	}
	return d.Corpus.Where(func(id corpus.PostID) bool { return filter.Time.Contains(d.Corpus.Times[id]) }), nil
}

func (d *Dataset) inQuery(t *task.Task, filter api.Filter) (corpus.Set, error) {
	parsed, err := query.Parse(filter.Query, d.Corpus.Fields()...)
	if err != nil || parsed == nil {
		return nil, err
	}
	if parsed.NeedsCopies() {
		index, err := d.Copies(t)
		if err != nil {
			return nil, err
		}
		parsed.UseCopies(index.IsCopied)
	}
	if parsed.NeedsPositions() {
		if err := d.Locate(t); err != nil {
			return nil, err
		}
	}
	var learned query.Reading
	if parsed.NeedsLanguages() {
		if learned.Languages, err = d.Languages(t); err != nil {
			return nil, err
		}
	}
	if parsed.NeedsTerms() {
		if learned.Terms, err = d.Terms(t); err != nil {
			return nil, err
		}
	}
	if err := d.findNamed(t, parsed); err != nil {
		return nil, err
	}
	return parsed.MatchWithCheckpoints(d.Corpus, learned, t.Stage("Searching"))
}

func (d *Dataset) inArea(t *task.Task, filter api.Filter) (corpus.Set, error) {
	if len(filter.Area) == 0 {
		return nil, nil
	}
	if err := d.Locate(t); err != nil {
		return nil, err
	}
	c := d.Corpus
	polygon := geo.NewPolygon(filter.Area)
	return c.Where(func(id corpus.PostID) bool {
		return c.Locations[id] != post.Nowhere && polygon.Contains(c.Lons[id], c.Lats[id])
	}), nil
}

func (d *Dataset) inParts(t *task.Task, filter api.Filter) (corpus.Set, error) {
	if len(filter.All)+len(filter.Any)+len(filter.None) == 0 {
		return nil, nil
	}
	sets := make([]corpus.Set, 0, len(filter.All))
	for _, part := range slices.Concat(filter.None, filter.Any, filter.All) {
		set, err := d.Matching(t, part)
		if err != nil {
			return nil, err
		}
		sets = append(sets, set)
	}
	union := func(count int) corpus.Set {
		united := d.Corpus.NewSet()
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
