package timeline

import (
	"errors"
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// form is the state of the event form. Its boxes are set directly, so that a render never undoes typing.
type form struct {
	// editing has no path while the form makes a new event.
	editing event
	// filled is what the boxes were last set to, in zone.
	filled draft
	zone   *time.Location
}

// boxLayout is that of a datetime-local box, which leaves out seconds that are zero.
const boxLayout, shortBoxLayout = "2006-01-02T15:04:05", "2006-01-02T15:04"

func (s *strip) eventForm() app.UI {
	heading, submit, isEditing := "New event", "Create event", len(s.form.editing.Path) > 0
	if isEditing {
		heading, submit = "Edit "+s.form.editing.title(), "Save event"
	} else if open := s.currentEvent(); len(open.Path) > 0 {
		heading = "New sub-event of " + open.title()
	}
	box := func(label, name, kind, help string) app.UI {
		return ui.Field(label, help, app.Input().Type(kind).Name(name).Step(1).AutoComplete(false).Aria("label", "Event "+name))
	}
	return app.Form().Class("event-form").OnSubmit(s.submitForm).Body(
		app.Strong().Text(heading),
		box("Name", "name", "text", ""),
		box("Keywords", "keywords", "text", "A search, such as storm OR #flood. Leave it empty for all posts."),
		box("From", "start", "datetime-local", ""),
		box("To", "end", "datetime-local", "Optional, in "+s.store.Zone.String()+". A selected peak or time fills them in."),
		app.Div().Class("event-actions").Body(
			ui.Button("Cancel", s.resetForm).Hidden(!isEditing),
			app.Button().Type("submit").Text(submit),
		),
	)
}

func (s *strip) box(name string) app.Value {
	return s.JSValue().Call("querySelector", `.event-form [name="`+name+`"]`)
}

// offerSelection keeps a new event's keywords and window in step with the search and the selected time.
func (s *strip) offerSelection() {
	offer := draft{keywords: s.store.SearchText(), window: s.store.Selection.Time()}
	if len(s.form.editing.Path) == 0 && (offer != s.form.filled || s.form.zone != s.store.Zone) {
		s.fill(offer)
	}
}

func (s *strip) fill(d draft) {
	s.form.filled = d
	s.form.zone = s.store.Zone
	s.box("keywords").Set("value", d.keywords)
	start, end := d.window.From, d.window.To
	if d.window.IsZero() {
		start, end = api.Always.From, api.Always.To
	}
	for name, at := range map[string]int64{"start": start, "end": end} {
		written := ""
		if at != api.Always.From && at != api.Always.To {
			written = s.store.Time(at).Format(boxLayout)
		}
		s.box(name).Set("value", written)
	}
}

func (s *strip) resetForm() {
	s.form = form{}
	s.box("name").Set("value", "")
	s.offerSelection()
}

func (s *strip) startEditing(target event) {
	d := s.events().draftOf(target)
	s.form.editing = target
	s.fill(d)
	s.box("name").Set("value", d.name)
	s.box("name").Call("focus")
}

// startNaming opens the form on the selected time.
func (s *strip) startNaming() {
	s.resetForm()
	s.box("name").Call("closest", "details").Set("open", true)
	s.box("name").Call("focus")
}

func (s *strip) readForm() (d draft, err error) {
	value := func(name string) string { return strings.TrimSpace(s.box(name).Get("value").String()) }
	d = draft{name: value("name"), keywords: value("keywords")}
	from, fromErr := readTime(value("start"), s.form.zone, s.form.filled.window.From, api.Always.From)
	to, toErr := readTime(value("end"), s.form.zone, s.form.filled.window.To, api.Always.To)
	if window := (api.TimeRange{From: from, To: to}); window != api.Always {
		d.window = window
	}
	return d, errors.Join(fromErr, toErr)
}

// readTime gives back the time that was filled in if the box still shows it, since an hour is
// ambiguous on the night that the clocks go back.
func readTime(written string, zone *time.Location, filled, unset int64) (int64, error) {
	if written == "" {
		return unset, nil
	}
	if len(written) == len(shortBoxLayout) {
		written += ":00"
	}
	if written == time.UnixMilli(filled).In(zone).Format(boxLayout) {
		return filled, nil
	}
	at, err := time.ParseInLocation(boxLayout, written, zone)
	if err != nil {
		return 0, errors.New(written + " is not a time")
	}
	return at.UnixMilli(), nil
}

func (s *strip) submitForm(_ app.Context, submission app.Event) {
	submission.PreventDefault()
	d, err := s.readForm()
	store.Send(s.store, api.CheckQueryRequest{Query: d.keywords}, func(problem api.QueryFault) {
		switch target := s.events().find(s.form.editing.Path); {
		case err != nil:
		case problem.Message != "":
			err = errors.New("its keywords are not understood: " + problem.Message)
		case len(target.Path) > 0:
			err = s.editEvent(target, d)
		default:
			err = s.createEvent(d)
		}
		if err != nil {
			s.store.Fail("The event was not saved: " + err.Error() + ".")
			return
		}
		s.store.Failure = ""
		s.resetForm()
		s.box("name").Call("closest", "details").Set("open", false)
	})
}
