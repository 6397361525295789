package timeline

import (
	"slices"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// events drops an entry without a name, which only a damaged workspace can hold.
func (s *strip) events() *eventTree {
	tree := store.Settings[eventTree](s.store, api.EventsKey)
	*tree = slices.DeleteFunc(*tree, func(e event) bool { return len(e.Path) == 0 })
	return tree
}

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

// createEvent opens the new event, which takes the place of the search and the selected time.
func (s *strip) createEvent(d draft) error {
	tree, created, err := s.events().with(s.currentEvent(), d)
	if err == nil {
		*s.events() = tree
		s.store.Selection = s.store.Selection.Without(api.BySearch)
		s.enter(created)
	}
	return err
}

func (s *strip) editEvent(target event, d draft) error {
	open := s.currentEvent()
	tree, err := s.events().edited(target, d)
	*s.events() = tree
	if err == nil && target.holds(open) {
		s.store.Select(tree.find(renamed(open.Path, target, d.name)).clause())
	}
	return err
}

func (s *strip) deleteEvent(doomed event) {
	parent, isOpen := s.events().parent(doomed), doomed.holds(s.currentEvent())
	*s.events() = s.events().without(doomed)
	s.resetForm()
	if isOpen {
		s.enter(parent)
	}
}

// eventButton looks its event up when pressed, since it may have been edited since.
func (s *strip) eventButton(label string, target event, action func(event)) app.HTMLButton {
	return app.Button().Type("button").Text(label).
		OnClick(ui.On(func() { action(s.events().find(target.Path)) }), app.EventScope(target.title()))
}

func (s *strip) breadcrumb() app.UI {
	current := s.currentEvent()
	crumbs := []app.UI{s.eventButton("All posts", event{}, s.enter).Class("quiet")}
	for _, saved := range *s.events() {
		if saved.holds(current) {
			crumbs = append(crumbs, app.Span().Text("›"), s.eventButton(saved.Path[len(saved.Path)-1], saved, s.enter).Class("quiet"))
		}
	}
	return app.Nav().Class("breadcrumb").Aria("label", "Open event").Hidden(len(current.Path) == 0).Body(crumbs...)
}

func (s *strip) eventPanel() app.UI {
	body := []app.UI{s.eventForm()}
	for _, saved := range *s.events() {
		body = append(body, app.Div().Class("event-row").Body(
			s.eventButton(saved.title(), saved, s.enter).Class("quiet").Title(saved.title()),
			s.eventButton("Edit", saved, s.startEditing).Aria("label", "Edit event "+saved.title()),
			s.eventButton("Delete", saved, s.deleteEvent).Aria("label", "Delete event "+saved.title()),
		))
	}
	return ui.Disclosure("Events", body...)
}
