package timeline

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
)

// event is a named search and time window. A sub-event's filter includes those of its ancestors.
// The zero value is all the data.
type event api.Named

// eventTree is ordered by path, so each event follows its ancestors.
type eventTree []event

// draft is what the user gives for one event, without what it inherits.
type draft struct {
	name, keywords string
	window         api.TimeRange
}

func (e event) title() string { return api.Named(e).Title() }

func (e event) clause() api.Clause {
	return api.Clause{Owner: api.ByEvent, Label: "Event: " + e.title(), Filter: e.Filter}
}

// holds reports whether other is this event or lies inside it.
func (e event) holds(other event) bool {
	return len(e.Path) <= len(other.Path) && slices.Equal(e.Path, other.Path[:len(e.Path)])
}

func (e event) child(d draft) (event, error) {
	window := d.window
	switch outer := e.Filter.Time; {
	case d.name == "":
		return event{}, errors.New("it needs a name")
	case !window.IsZero() && window.Duration() <= 0:
		return event{}, errors.New("its window must end after it starts")
	case !window.IsZero() && !outer.IsZero():
		window = (api.TimeRange{From: max(window.From, outer.From), To: min(window.To, outer.To)})
		if window.Duration() <= 0 {
			return event{}, fmt.Errorf("the window of %s would lie outside that of %s", d.name, e.title())
		}
	}
	filter := api.Filter{Time: cmp.Or(window, e.Filter.Time), All: slices.Clone(e.Filter.All)}
	if d.keywords != "" {
		filter.All = append(filter.All, api.Filter{Query: d.keywords})
	}
	return event{Path: append(slices.Clone(e.Path), d.name), Filter: filter}, nil
}

// find returns the zero event if none has the path.
func (tree eventTree) find(path []string) event {
	if at := slices.IndexFunc(tree, func(e event) bool { return slices.Equal(e.Path, path) }); at >= 0 {
		return tree[at]
	}
	return event{}
}

func (tree eventTree) parent(e event) event { return tree.find(e.Path[:len(e.Path)-1]) }

// draftOf is the inverse of child.
func (tree eventTree) draftOf(e event) draft {
	d, inherited := draft{name: e.Path[len(e.Path)-1]}, tree.parent(e).Filter
	if len(e.Filter.All) > len(inherited.All) {
		d.keywords = e.Filter.All[len(inherited.All)].Query
	}
	if e.Filter.Time != inherited.Time {
		d.window = e.Filter.Time
	}
	return d
}

// with returns the tree with a new event in parent, and that event.
func (tree eventTree) with(parent event, d draft) (eventTree, event, error) {
	created, err := parent.child(d)
	if err != nil {
		return tree, created, err
	}
	if slices.ContainsFunc(tree, func(e event) bool { return e.title() == created.title() }) {
		return tree, created, fmt.Errorf("there is already one named %s", created.title())
	}
	grown := append(slices.Clone(tree), created)
	slices.SortFunc(grown, func(a, b event) int { return slices.Compare(a.Path, b.Path) })
	return grown, created, nil
}

// without returns the tree without an event and its sub-events.
func (tree eventTree) without(doomed event) eventTree {
	return slices.DeleteFunc(slices.Clone(tree), doomed.holds)
}

// edited returns the tree with one event changed, and its sub-events made anew inside it.
func (tree eventTree) edited(target event, d draft) (eventTree, error) {
	next, _, err := tree.without(target).with(tree.parent(target), d)
	for _, e := range tree {
		if err == nil && target.holds(e) && len(e.Path) > len(target.Path) {
			next, _, err = next.with(next.find(renamed(tree.parent(e).Path, target, d.name)), tree.draftOf(e))
		}
	}
	if err != nil {
		return tree, err
	}
	return next, nil
}

// renamed returns a path inside target as it is once target has a new name.
func renamed(path []string, target event, name string) []string {
	path = slices.Clone(path)
	path[len(target.Path)-1] = name
	return path
}
