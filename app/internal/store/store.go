// Package store holds the state that the views share, and sends their requests to the engine.
// Everything here runs on the main thread, one callback at a time.
package store

import (
	"reflect"
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // Browsers have no zone files.

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/engine/api"
)

// Store is the state of the page. Views read its fields and change them through its methods.
type Store struct {
	Selection api.Selection
	Summary   api.Summary
	Theme     figure.Theme
	Zone      *time.Location
	// IsSample is set when the data holds the synthetic sample.
	IsSample bool
	// Failure is shown as an alert until it is dismissed.
	Failure string
	// Progress is that of the running request; its Stage is empty when there is nothing to show.
	Progress api.Progress
	// BeforeIdle runs when all is answered and rendered, and may still hold the page. Set it before Start.
	BeforeIdle func()

	watchers         []watcher
	viewStates       map[reflect.Type]any
	assets           map[string][]byte
	basemap          *basemap.Map
	summary          Query[api.Summary]
	placeEdits       Query[bool]
	worker           worker
	settings         map[string]any
	history          history
	throttle         refreshThrottle
	holds, settlings int
	releaseDrag      func()
}

type watcher struct {
	ctx     app.Context
	changed func()
}

// New returns the state before any data. It starts nothing.
func New() *Store {
	return &Store{Theme: figure.Light, Zone: time.UTC, viewStates: map[reflect.Type]any{}, settings: map[string]any{}, assets: map[string][]byte{}}
}

// Watch belongs in OnMount. It calls changed now and after every change of selection, data, theme,
// zone or assets, and renders the component again after those and after every reply, until the
// component is dismounted. Changed typically asks its queries and repaints its surfaces.
func (s *Store) Watch(ctx app.Context, changed func()) {
	s.watchAt(len(s.watchers), watcher{ctx, changed})
}

// WatchEarly is Watch for a component that takes long to render. It asks before the others, so that
// it renders while the engine answers them.
func (s *Store) WatchEarly(ctx app.Context, changed func()) {
	const afterFrame = 1
	s.watchAt(min(afterFrame, len(s.watchers)), watcher{ctx, changed})
}

func (s *Store) watchAt(place int, w watcher) {
	defer s.Hold()()
	// Changed may be going through the old list.
	s.watchers = slices.Insert(slices.Clone(s.watchers), place, w)
	w.changed()
}

// Changed tells the watchers that something changed.
func (s *Store) Changed() {
	defer s.Hold()()
	if !s.IsDragging() {
		s.history.record(s.Selection, time.Now())
	}
	s.sendPlaceEdits()
	s.returnSide()
	s.summary.Ask(s, api.SummaryRequest{Selection: s.Selection}, func(summary api.Summary) {
		// Data that is still growing must not set off one refresh after another.
		summary.Version = s.Summary.Version
		s.Summary = summary
	})
	for _, w := range s.mounted() {
		w.changed()
	}
	s.Render()
}

// Render renders the watching components again. Only a surface's callbacks need to call it.
func (s *Store) Render() {
	for _, w := range s.mounted() {
		w.ctx.Update()
	}
}

func (s *Store) mounted() []watcher {
	s.watchers = slices.DeleteFunc(slices.Clone(s.watchers), func(w watcher) bool { return !w.ctx.Src().Mounted() })
	return s.watchers
}

// Select sets a clause. Its label is the text of its chip.
func (s *Store) Select(clause api.Clause) {
	s.Selection = s.Selection.With(clause)
	s.Changed()
}

// Deselect removes the clauses of these owners.
func (s *Store) Deselect(owners ...api.Owner) {
	s.Selection = s.Selection.Without(owners...)
	s.Changed()
}

// SearchText returns the search in force.
func (s *Store) SearchText() string {
	clause, _ := s.Selection.Clause(api.BySearch)
	return clause.Filter.Query
}

// Search replaces the search. A wrong one raises an alert and changes nothing.
func (s *Store) Search(query string) {
	query = strings.TrimSpace(query)
	Send(s, api.CheckQueryRequest{Query: query}, func(problem api.QueryFault) {
		if problem.Message != "" {
			s.Fail("The search is not understood: " + problem.Message + ".")
			return
		}
		s.Failure = ""
		if query == "" {
			s.Deselect(api.BySearch)
			return
		}
		s.Select(api.Clause{Owner: api.BySearch, Label: "Search: " + query, Filter: api.Filter{Query: query}})
	})
}

// HasData reports whether any posts or table rows are open.
func (s *Store) HasData() bool { return s.Summary.Posts+s.Summary.TableRows > 0 }

// Fail shows an alert.
func (s *Store) Fail(message string) {
	s.Failure = message
	s.Render()
}

// Clear stops any load, and forgets the data, the selection, any alert, and the views' state and settings.
func (s *Store) Clear() {
	s.abandonLoads()
	Send(s, api.ClearRequest{}, func(api.Done) {
		s.Selection = nil
		s.Failure = ""
		s.Summary = api.Summary{}
		s.IsSample = false
		s.viewStates = map[reflect.Type]any{}
		s.settings = map[string]any{}
		s.history = history{}
		s.Changed()
	})
}

// ClearPosts forgets the data alone, so that it can be read again under the same names and settings.
func (s *Store) ClearPosts() { Send(s, api.ClearRequest{}, func(api.Done) {}) }

// Time returns Unix milliseconds as a time in the chosen zone.
func (s *Store) Time(milliseconds int64) time.Time { return time.UnixMilli(milliseconds).In(s.Zone) }

// ViewState returns the store's one value of type T. A view is dismounted when its tab is left, so it
// keeps its viewport and queries here.
func ViewState[T any](s *Store) *T {
	key := reflect.TypeFor[T]()
	if s.viewStates[key] == nil {
		s.viewStates[key] = new(T)
	}
	return s.viewStates[key].(*T)
}
