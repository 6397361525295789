package dataset

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// PickFinder finds the posts of one kind of pick.
type PickFinder struct {
	Kind string
	// find returns, beside the posts, the search that stands in for a pick that no longer finds any.
	find func(*task.Task, api.Filter) (posts corpus.Set, fallback api.Filter, err error)
}

// Pick returns the finder for picks of type P.
func Pick[P api.Pickable](find func(*task.Task, P) (corpus.Set, error)) PickFinder {
	var zero P
	return PickFinder{zero.PickKind(), func(t *task.Task, filter api.Filter) (corpus.Set, api.Filter, error) {
		what, ok := api.PickOf[P](filter)
		if !ok {
			return nil, api.Filter{}, fmt.Errorf("damaged selection of kind %q", filter.Pick.Kind)
		}
		posts, err := find(t, what)
		if named, hasWords := any(what).(interface{ Fallback() api.Filter }); err == nil && hasWords && isEmpty(posts) {
			return posts, named.Fallback(), nil
		}
		return posts, api.Filter{}, err
	}}
}

func isEmpty(set corpus.Set) bool {
	return !slices.ContainsFunc(set, func(bits uint64) bool { return bits != 0 })
}

func (d *Dataset) findPick(t *task.Task, filter api.Filter) (posts corpus.Set, fallback api.Filter, err error) {
	for _, finder := range d.Picks {
		if finder.Kind == filter.Pick.Kind {
			return finder.find(t, filter)
		}
	}
	return nil, api.Filter{}, fmt.Errorf("unknown kind of selection %q", filter.Pick.Kind)
}

func (d *Dataset) inPick(t *task.Task, filter api.Filter) (corpus.Set, error) {
	if filter.Pick.Kind == "" {
		return nil, nil
	}
	posts, fallback, err := d.findPick(t, filter)
	if fallback.Query != "" {
		return d.Matching(t, fallback)
	}
	return posts, err
}

// Repair turns the picks of a selection that have fallen back into plain searches.
func (d *Dataset) Repair(t *task.Task, request api.RepairRequest) (repairs []api.Repair, err error) {
	for _, clause := range request.Selection {
		if kind := clause.Filter.Pick.Kind; kind != (api.EMapPick{}).PickKind() && kind != (api.AnomalyPick{}).PickKind() {
			continue
		}
		_, fallback, err := d.findPick(t, clause.Filter)
		if err != nil {
			return nil, err
		}
		if fallback.Query != "" {
			fallback.Time = cmp.Or(fallback.Time, clause.Filter.Time)
			repairs = append(repairs, api.Repair{
				Clause: api.Clause{Owner: clause.Owner, Label: "Search: " + fallback.Query, Filter: fallback},
				Note:   fmt.Sprintf("The saved selection “%s” no longer exists, so a search for %s takes its place.", clause.Label, fallback.Query),
			})
		}
	}
	return repairs, nil
}
