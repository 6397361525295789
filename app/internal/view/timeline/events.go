package timeline

import (
	"cmp"
	"slices"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/page"
	"github.com/hubbub/hubbub/engine/api"
)

// event is a named search and time window. A sub-event's filter includes those of its ancestors.
type event struct {
	// Path holds the names of its ancestors and then its own. It is empty for all the data.
	Path   []string   `json:"path"`
	Filter api.Filter `json:"filter"`
}

func (e event) title() string { return strings.Join(e.Path, " › ") }

func (e event) clause() api.Clause {
	return api.Clause{Owner: api.ByEvent, Label: "Event: " + e.title(), Filter: e.Filter}
}

// holds reports whether other is this event or lies inside it.
func (e event) holds(other event) bool {
	return len(e.Path) <= len(other.Path) && slices.Equal(e.Path, other.Path[:len(e.Path)])
}

func (e event) child(name, keywords string, window api.TimeRange) event {
	if outer := e.Filter.Time; !outer.IsZero() && !window.IsZero() {
		window = api.TimeRange{From: max(window.From, outer.From), To: min(window.To, outer.To)}
	}
	filter := api.Filter{Time: cmp.Or(window, e.Filter.Time), All: slices.Clone(e.Filter.All)}
	if keywords != "" {
		filter.All = append(filter.All, api.Filter{Query: keywords})
	}
	return event{append(slices.Clone(e.Path), name), filter}
}

// events is ordered by path, so each follows its ancestors.
func (s *strip) events() *[]event { return page.Saved[[]event](s.store, "events") }

func (s *strip) currentEvent() event {
	clause, _ := s.store.Selection.Clause(api.ByEvent)
	for _, saved := range *s.events() {
		if saved.clause().Label == clause.Label {
			return saved
		}
	}
	return event{}
}

func (s *strip) enter(target event) {
	if len(target.Path) == 0 {
		s.store.Deselect(api.ByEvent, api.ByTime)
		return
	}
	s.store.Selection = s.store.Selection.Without(api.ByTime)
	s.store.Select(target.clause())
}

func (s *strip) createEvent() {
	name := strings.TrimSpace(s.eventName)
	created := s.currentEvent().child(name, s.store.Query(), s.store.Selection.Time())
	switch {
	case name == "":
		s.store.Fail("Give the event a name.")
	case created.Filter.Time.Duration() < 0:
		s.store.Fail("The selected time lies outside the open event.")
	case slices.ContainsFunc(*s.events(), func(saved event) bool { return saved.title() == created.title() }):
		s.store.Fail("There is already an event named " + created.title() + ".")
	default:
		*s.events() = append(*s.events(), created)
		slices.SortFunc(*s.events(), func(a, b event) int { return slices.Compare(a.Path, b.Path) })
		s.eventName, s.store.Failure, s.store.Selection = "", "", s.store.Selection.Without(api.BySearch)
		s.enter(created)
	}
}

func (s *strip) deleteEvent(doomed event) {
	isOpen := doomed.holds(s.currentEvent())
	if *s.events() = slices.DeleteFunc(*s.events(), doomed.holds); isOpen {
		s.enter(event{})
	}
}

func (s *strip) eventButton(label string, target event) app.HTMLButton {
	return app.Button().Type("button").Class("quiet").Text(label).
		OnClick(page.On(func() { s.enter(target) }), app.EventScope(target.title(), target.Filter.Key()))
}

func (s *strip) breadcrumb() app.UI {
	current := s.currentEvent()
	crumbs := []app.UI{s.eventButton("All posts", event{})}
	for _, saved := range *s.events() {
		if len(saved.Path) > 0 && saved.holds(current) {
			crumbs = append(crumbs, app.Span().Text("›"), s.eventButton(saved.Path[len(saved.Path)-1], saved))
		}
	}
	return app.Nav().Class("breadcrumb").Aria("label", "Open event").Hidden(len(current.Path) == 0).Body(crumbs...)
}

func (s *strip) eventPanel() app.UI {
	body := []app.UI{
		app.Form().Class("event-row").OnSubmit(func(_ app.Context, e app.Event) {
			e.PreventDefault()
			s.createEvent()
			e.Get("target").Call("reset")
		}).Body(
			app.Input().Type("text").Placeholder("Event name").Aria("label", "Event name").
				OnInput(func(ctx app.Context, _ app.Event) { s.eventName = ctx.JSSrc().Get("value").String() }),
			app.Button().Type("submit").Text("Create event"),
		),
		app.Small().Text("The search becomes its keywords, and the selected peak or time its window. Inside an event, this makes a sub-event."),
	}
	for _, saved := range *s.events() {
		body = append(body, app.Div().Class("event-row").Body(
			s.eventButton(saved.title(), saved),
			app.Button().Type("button").Text("Delete").Aria("label", "Delete event "+saved.title()).
				OnClick(page.On(func() { s.deleteEvent(saved) }), app.EventScope(saved.title())),
		))
	}
	return page.Disclosure("Events", body...)
}
