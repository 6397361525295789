// Package page is what the views share: the store, the line to the engine, canvases and widgets.
// Everything here runs on the main thread, one callback at a time.
package page

import (
	"reflect"
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // Browsers have no zone files.

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

// Store is the state of the page. Views read its fields and change them through its methods.
type Store struct {
	Selection api.Selection
	Summary   api.Summary
	Theme     figure.Theme
	Zone      *time.Location
	// Failure is shown as an alert until it is dismissed.
	Failure string
	// Progress is that of the running request; its Stage is empty when there is nothing to show.
	Progress api.Progress

	watchers         []watcher
	surfaces         []*Surface
	kept             map[reflect.Type]any
	assets           map[string][]byte
	summary          Lane[api.Summary]
	worker           worker
	saved            map[string]any
	history          history
	growth           growth
	holds, settlings int
}

type watcher struct {
	ctx     app.Context
	changed func()
}

// NewStore returns the state before any data. It starts nothing.
func NewStore() *Store {
	return &Store{Theme: figure.Light, Zone: time.UTC, kept: map[reflect.Type]any{}, saved: map[string]any{}, assets: map[string][]byte{}}
}

// Watch belongs in OnMount. It calls changed now and after every change of selection, data, theme,
// zone or assets, and renders the component again after those and after every reply, until the
// component is dismounted. Changed typically asks its lanes and repaints its surfaces.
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
	defer s.hold()()
	// Changed may be going through the old list.
	s.watchers = slices.Insert(slices.Clone(s.watchers), place, w)
	w.changed()
}

// Changed tells the watchers that something changed.
func (s *Store) Changed() {
	defer s.hold()()
	s.history.record(s.Selection, time.Now())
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

// Query returns the search in force.
func (s *Store) Query() string {
	clause, _ := s.Selection.Clause(api.BySearch)
	return clause.Filter.Query
}

// Search replaces the search. A wrong one raises an alert and changes nothing.
func (s *Store) Search(query string) {
	query = strings.TrimSpace(query)
	Send(s, api.CheckQueryRequest{Query: query}, func(fault api.QueryFault) {
		if fault.Message != "" {
			s.Fail("The search is not understood: " + fault.Message + ".")
			return
		}
		if s.Failure = ""; query == "" {
			s.Deselect(api.BySearch)
			return
		}
		s.Select(api.Clause{Owner: api.BySearch, Label: "Search: " + query, Filter: api.Filter{Query: query}})
	})
}

// Fail shows an alert.
func (s *Store) Fail(message string) {
	s.Failure = message
	s.Render()
}

// Clear forgets the data, the selection and what the views kept.
func (s *Store) Clear() {
	Send(s, api.ClearRequest{}, func(api.Done) {
		s.Selection, s.Summary, s.kept = nil, api.Summary{}, map[reflect.Type]any{}
		s.saved, s.history = map[string]any{}, history{}
		s.Changed()
	})
}

// ClearPosts forgets the data alone, so that it can be read again under the same names and settings.
func (s *Store) ClearPosts() { Send(s, api.ClearRequest{}, func(api.Done) {}) }

// Time returns Unix milliseconds as a time in the chosen zone.
func (s *Store) Time(milliseconds int64) time.Time { return time.UnixMilli(milliseconds).In(s.Zone) }

// Kept returns the store's one value of type T. A view is dismounted when its tab is left, so it
// keeps its viewport, settings and lanes here.
func Kept[T any](s *Store) *T {
	key := reflect.TypeFor[T]()
	if s.kept[key] == nil {
		s.kept[key] = new(T)
	}
	return s.kept[key].(*T)
}

// Asset returns a file of web/assets. Until it has been fetched it returns nil, and the watchers
// are told when it arrives.
func (s *Store) Asset(name string) []byte {
	data, isAsked := s.assets[name]
	if !isAsked {
		s.assets[name] = nil
		s.fetchAsset(name, "Could not load "+name+" from this site", func(fetched []byte) {
			s.assets[name] = fetched
			s.Changed()
		})
	}
	return data
}

// fetchAsset keeps the page busy meanwhile. If it fails, it raises an alert that begins with failure.
func (s *Store) fetchAsset(name, failure string, done func(data []byte)) {
	release := s.hold()
	app.Window().Call("hubbubFetch", "assets/"+name, once(func(args []app.Value) {
		defer release()
		if !args[0].Truthy() {
			s.Fail(failure + ": " + args[1].String())
			return
		}
		done(bytesFromJS(args[0]))
	}))
}
