package sidebar

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

const noValue = "(none)"

// fieldNames puts first the categories that divide the posts, since their lists say most.
func (s *sidebar) fieldNames() []string {
	var categories, others []string
	for _, field := range s.fields.Reply.Fields {
		if field.Kind == api.CategoryField && field.Values > 1 {
			categories = append(categories, field.Name)
		} else {
			others = append(others, field.Name)
		}
	}
	return append(categories, others...)
}

func (s *sidebar) field() string {
	if len(s.fields.Reply.Fields) == 0 {
		return ""
	}
	return offered(s.fieldNames(), s.settings().Field)
}

func (s *sidebar) pickedValues(field string) []string {
	clause, _ := s.store.Selection.Clause(api.ByField(field))
	pick, _ := api.PickOf[api.FieldPick](clause.Filter)
	return pick.Values
}

func (s *sidebar) valueEntries() (entries []app.UI) {
	list := s.values.Reply
	picked, tallest := s.pickedValues(list.Field), 0
	for _, value := range list.Values {
		tallest = max(tallest, value.Posts)
	}
	for _, value := range list.Values {
		shown := cmp.Or(value.Value, noValue)
		entries = append(entries, app.Li().Class("field-value").Body(
			app.Button().Type("button").Title("%s", shown).Aria("pressed", strconv.FormatBool(slices.Contains(picked, value.Value))).
				OnClick(ui.On(func() { s.toggleValue(list.Field, value.Value) }), app.EventScope(list.Field, value.Value)).
				Body(
					app.Span().Dir("auto").Text(shown),
					app.Small().Text(ui.Number(value.Posts)),
					app.Progress().Aria("hidden", "true").Max(tallest).Value(value.Posts),
				),
		))
	}
	if more := list.Total - len(list.Values); more > 0 {
		entries = append(entries, app.Li().Body(app.Small().Text("and "+ui.Number(more)+" rarer values, which a search can find")))
	}
	return entries
}

// toggleValue adds a value to those that the field lets through, or takes it out.
func (s *sidebar) toggleValue(field, value string) {
	values := s.pickedValues(field)
	if at := slices.Index(values, value); at >= 0 {
		values = slices.Delete(values, at, at+1)
	} else {
		values = append(values, value)
	}
	if len(values) == 0 {
		s.store.Deselect(api.ByField(field))
		return
	}
	var shown []string
	for _, value := range values {
		shown = append(shown, cmp.Or(value, noValue))
	}
	s.store.Select(api.Clause{
		Owner: api.ByField(field), Label: field + ": " + strings.Join(shown, " or "),
		Filter: api.Picked(api.FieldPick{Field: field, Values: values}),
	})
}
